//! Where, when and why a schedule fails.

use std::fmt;

use serde::Serialize;

use super::heard;
use crate::trusted::geometry::live_at;
use crate::trusted::model::{Instance, Number, Point};

/// The first moment at which the requirement fails, and a point that is unwatched then.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Gap {
    /// A point that too few sensors see at that time: without a requirement, none.
    pub point: Point,
    /// The schedule's lifetime.
    pub time: Number,
    /// What is lacking, if the instance has a requirement.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shortfall: Option<Box<Shortfall>>,
}

/// How the active sensors fall short of a requirement at a [`Gap`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Shortfall {
    /// How many sensors the point needs.
    pub demand: u32,
    /// The active sensors that see the point and count.
    pub watchers: Vec<String>,
    /// The active sensors that see the point, but are cut off from the sink.
    pub cut_off: Vec<String>,
    /// Under `may_miss`, all the points that are unwatched, of which there are too many.
    pub missed: Vec<Point>,
    /// How many may be.
    pub may_miss: usize,
}

impl Gap {
    /// The gap at `point` while the `active` sensors are on.
    pub(super) fn new(instance: &Instance, point: Point, time: Number, active: &[usize]) -> Self {
        let is_plain = instance.requirement().is_plain();
        let shortfall = if is_plain { None } else { Shortfall::new(instance, &point, active).map(Box::new) };
        Self { point, time, shortfall }
    }
}

impl Shortfall {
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
