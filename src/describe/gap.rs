//! Why a schedule fails where it does.

use std::fmt;

use crate::trusted::check::{Diagnosis, Gap, Shortfall, heard};
use crate::trusted::geometry::live_at;
use crate::trusted::model::{Instance, Point};

impl Diagnosis for Shortfall {
    fn new(instance: &Instance, point: &Point, active: &[usize]) -> Option<Self> {
        let (requirement, sensors) = (instance.requirement(), instance.sensors());
        let may_miss = requirement.may_miss();
        let mut points = vec![point.clone()];
        points
            .extend((may_miss > 0).then(|| instance.region().listed_points()).flatten().unwrap_or_default());
        let live = live_at(instance, &points).ok()?;
        let demands = requirement.demands_at(points.len(), |k| points[k].clone());
        // `None` for a sensor that is off.
        let mut is_heard = vec![None; sensors.len()];
        active.iter().for_each(|&sensor| is_heard[sensor] = Some(false));
        heard(instance, active).into_iter().for_each(|sensor| is_heard[sensor] = Some(true));
        let is_heard = &is_heard;
        let at =
            |k: usize, heard| live[k].iter().filter(move |&&sensor| is_heard[sensor as usize] == Some(heard));
        let ids = |heard| at(0, heard).map(|&sensor| sensors[sensor as usize].id().to_owned()).collect();
        let missed = (1..points.len()).filter(|&k| at(k, true).count() < demands[k] as usize);
        let missed = missed.map(|k| points[k].clone()).collect();
        Some(Self { demand: demands[0], watchers: ids(true), cut_off: ids(false), missed, may_miss })
    }
}

impl fmt::Display for Gap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { point, time, shortfall } = self;
        let Some(shortfall) = shortfall else { return write!(f, "nothing watches {point} at time {time}") };
        let Shortfall { demand, watchers, cut_off, missed, may_miss } = &**shortfall;
        if *may_miss > 0 {
            write!(f, "{} points are missed where {may_miss} may be, and ", missed.len())?;
        }
        match watchers.len() {
            0 => write!(f, "nothing watches {point} at time {time}")?,
            count => write!(f, "{point} has {count} of the {demand} sensors that it needs at time {time}")?,
        }
        cut_off
            .first()
            .map_or(Ok(()), |id| write!(f, ": sensor {id:?} sees it, but is cut off from the sink"))
    }
}
