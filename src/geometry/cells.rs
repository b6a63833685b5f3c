//! A region as finitely many cells.

use std::ops::Range;

use super::{Lists, TooLarge, live, plane, rectangles, strip};
use crate::model::{Instance, Number, Point, Region};

/// Enough cells to stand for a whole region. A cell is the set of sensors live at its witness.
///
/// The sensors live at any point of the region include all those of some cell here. So whatever
/// covers these cells covers the region. There is at least one cell; some may contain others.
#[derive(Debug)]
pub struct Cells {
    pub(super) witnesses: Vec<Point>,
    pub(super) members: Members,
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
            Region::Rect(region) => rectangles::cells(region, sensors),
            Region::Polygon(_) => Err(TooLarge),
            Region::Targets(targets) => Ok(Cells {
                witnesses: targets.iter().map(|[x, y]| Point::Plane(x.clone(), y.clone())).collect(),
                members: Members::Lists(plane::seen_by(
                    sensors,
                    &targets.iter().map(|[x, y]| [x, y]).collect::<Vec<_>>(),
                )?),
            }),
            Region::Universe(names) => Ok(Cells {
                witnesses: names.iter().cloned().map(Point::Element).collect(),
                members: Members::Lists(
                    sensors.iter().map(|sensor| live::elements(sensor).iter().copied()).collect(),
                ),
            }),
        }
    }

    pub fn len(&self) -> usize {
        self.witnesses.len()
    }

    /// A point of the region at which exactly the sensors of this cell are live.
    pub fn witness(&self, cell: usize) -> Point {
        self.witnesses[cell].clone()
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
