//! A region as finitely many cells.

use std::fmt;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};

use super::{Layout, Lists, TooLarge, live, plane, strip};
use crate::trusted::model::{Instance, Number, Point, Region, Sensor};

/// Enough cells to stand for a whole region. A cell is the set of sensors live at its witness.
///
/// The sensors live at any point of the region include all those of some cell here. So whatever
/// covers these cells covers the region. There is at least one cell; some may contain others.
pub struct Cells {
    len: usize,
    members: Members,
    witness: Box<dyn Witness>,
}

/// Gives a cell's witness. The bounds keep the public types that hold cells free to go anywhere.
pub(super) trait Witness:
    Fn(usize) -> Point + Send + Sync + UnwindSafe + RefUnwindSafe + 'static
{
}

impl<F: Fn(usize) -> Point + Send + Sync + UnwindSafe + RefUnwindSafe + 'static> Witness for F {}

impl fmt::Debug for Cells {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cells").field("len", &self.len).finish_non_exhaustive()
    }
}

/// For each sensor, the cells that hold it.
#[derive(Debug)]
pub enum Members {
    /// On a strip they are consecutive, and a deep strip has no room for lists.
    Ranges(Vec<Range<u32>>),
    /// In increasing order.
    Lists(Lists),
}

impl Cells {
    pub fn of(instance: &Instance) -> Result<Cells, TooLarge> {
        let sensors = instance.sensors();
        match instance.region() {
            Region::Interval(region) => Ok(strip::cells(region, sensors)),
            Region::Targets(targets) => {
                let seen = plane::seen_by(sensors, &targets.iter().map(|[x, y]| [x, y]).collect::<Vec<_>>())?;
                let points = targets.iter().map(|[x, y]| Point::Plane(x.clone(), y.clone()));
                Ok(Cells::at(points.collect(), Members::Lists(seen)))
            }
            Region::Universe(names) => {
                let seen = sensors.iter().map(|sensor| live::elements(sensor).iter().copied()).collect();
                Ok(Cells::at(names.iter().cloned().map(Point::Element).collect(), Members::Lists(seen)))
            }
            area @ (Region::Rect(_) | Region::Polygon(_) | Region::Polygons(_)) => {
                Layout::of(area, sensors.iter().map(Sensor::shape)).ok_or(TooLarge)?.cells()
            }
        }
    }

    /// Witnesses are worked out on demand, since few are ever asked for.
    pub(super) fn new(len: usize, members: Members, witness: impl Witness) -> Self {
        Self { len, members, witness: Box::new(witness) }
    }

    pub fn at(witnesses: Vec<Point>, members: Members) -> Self {
        Self::new(witnesses.len(), members, move |cell| witnesses[cell].clone())
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// A point of the region at which exactly the sensors of this cell are live.
    pub fn witness(&self, cell: usize) -> Point {
        (self.witness)(cell)
    }

    pub fn members(&self) -> &Members {
        &self.members
    }

    /// The first cell whose durations add up to the least, and that sum: the instance's load.
    pub fn lightest(&self, instance: &Instance) -> (usize, Number) {
        let mut loads = vec![Number::ZERO; self.len() + 1];
        let durations = instance.sensors().iter().map(|sensor| sensor.duration());
        match &self.members {
            Members::Ranges(ranges) => {
                for (range, duration) in ranges.iter().zip(durations) {
                    loads[range.start as usize] += duration;
                    loads[range.end as usize] -= duration;
                }
                for cell in 1..self.len() {
                    loads[cell] = &loads[cell] + &loads[cell - 1];
                }
            }
            Members::Lists(lists) => {
                for (cells, duration) in lists.iter().zip(durations) {
                    cells.iter().for_each(|&cell| loads[cell as usize] += duration);
                }
            }
        }
        let cell = (0..self.len()).min_by_key(|&cell| &loads[cell]).unwrap_or(0);
        (cell, loads.swap_remove(cell))
    }
}
