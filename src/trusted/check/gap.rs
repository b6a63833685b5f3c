//! Where, when and why a schedule fails.

use serde::Serialize;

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

/// Works out what is lacking. That only explains a gap, so it is done outside the trusted base.
pub(crate) trait Diagnosis: Sized {
    fn new(instance: &Instance, point: &Point, active: &[usize]) -> Option<Self>;
}
