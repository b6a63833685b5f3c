//! From a proof's witnesses to its cuts. See `encodings/cuts.md`.

use std::sync::Arc;

use foldhash::HashMap;

use super::schedule::distinct_sensors;
use super::{Rejection, Watch};
use crate::trusted::geometry::{Cells, Lists, Members, first_outside, live_at};
use crate::trusted::model::{Instance, Point};

/// Sets of sensors, each with the number of them that a cover needs: first the points', then the blockers'.
pub struct Cuts {
    /// Positions in the instance, none of them twice in one cut.
    pub sensors: Lists,
    pub needs: Vec<u32>,
    /// The cuts from this one on are *firm*. A cover may fail `may_miss` of those before it.
    pub first_firm: usize,
    pub may_miss: usize,
    /// The listed points. Whatever meets the requirement passes a [`Watch`] over them.
    pub points: Cells,
}

impl Cuts {
    pub fn new(instance: &Instance, points: &[Point], blockers: &[Vec<Arc<str>>]) -> Result<Self, Rejection> {
        let may_miss = instance.requirement().may_miss();
        let mut sensors = witness_cells(instance, points)?;
        if may_miss > 0 {
            refuse_repeats(instance, points)?;
        }
        let cells = Cells::at(points.to_vec(), Members::Lists(sensors.transposed(instance.sensors().len())));
        if !blockers.is_empty() {
            let is_usable = |sensor: &&usize| instance.sensors()[**sensor].duration().is_positive();
            let mut watch = Watch::new(instance, &cells);
            let all: Vec<usize> = (0..instance.sensors().len()).collect();
            all.iter().filter(is_usable).for_each(|&sensor| watch.switch(sensor, true));
            for (number, ids) in (1..).zip(blockers) {
                let blocker = distinct_sensors(instance, ids.iter().map(|id| &**id))?;
                blocker.iter().filter(is_usable).for_each(|&sensor| watch.switch(sensor, false));
                watch.failure().ok_or(Rejection::NotBlocking(number))?;
                blocker.iter().filter(is_usable).for_each(|&sensor| watch.switch(sensor, true));
                sensors.try_push(blocker.iter().map(|&sensor| sensor as u32))?;
            }
        }
        let mut needs = instance.requirement().demands_at(points.len(), |k| points[k].clone());
        needs.resize(sensors.len(), 1);
        let first_firm = if may_miss > 0 { points.len() } else { 0 };
        Ok(Self { sensors, needs, first_firm, may_miss, points: cells })
    }

    /// Sets of which every cover holds a sensor.
    pub fn firm(&self) -> Lists {
        self.sensors.iter().skip(self.first_firm).map(|cut| cut.iter().copied()).collect()
    }
}

/// A point that is listed more often than in the region would use up misses that it has no right to.
fn refuse_repeats(instance: &Instance, points: &[Point]) -> Result<(), Rejection> {
    let mut left = HashMap::<Point, usize>::default();
    instance
        .region()
        .listed_points()
        .into_iter()
        .flatten()
        .for_each(|point| *left.entry(point).or_default() += 1);
    for point in points {
        let count = left.get_mut(point).filter(|count| **count > 0);
        *count.ok_or_else(|| Rejection::RepeatedPoint(point.clone()))? -= 1;
    }
    Ok(())
}

/// The sensors live at each point, once all the points are seen to lie in the region.
pub fn witness_cells(instance: &Instance, points: &[Point]) -> Result<Lists, Rejection> {
    match first_outside(instance.region(), points) {
        Some(point) => Err(Rejection::OutsideRegion(point.clone())),
        None => Ok(live_at(instance, points)?),
    }
}
