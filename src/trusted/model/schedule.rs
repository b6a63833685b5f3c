//! Schedules, with and without preemption.

use std::sync::Arc;

use serde::Serialize;

use super::Number;

/// When one sensor is switched on.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Start {
    pub(crate) id: Arc<str>,
    pub(crate) start: Number,
}

impl Start {
    /// The sensor's id.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The time at which it is switched on.
    pub fn start(&self) -> &Number {
        &self.start
    }
}

/// Start times for some of the sensors. The rest stay off.
///
/// ```
/// let schedule: sensorcover::Schedule = [("A", 0), ("B", 3)].into_iter().collect();
/// assert_eq!(schedule.starts()[1].id(), "B");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(transparent)]
pub struct Schedule {
    pub(crate) starts: Vec<Start>,
}

impl Schedule {
    /// The sensors that are used, each with its start.
    pub fn starts(&self) -> &[Start] {
        &self.starts
    }
}

impl<I: AsRef<str>, N: Into<Number>> FromIterator<(I, N)> for Schedule {
    fn from_iter<T: IntoIterator<Item = (I, N)>>(starts: T) -> Self {
        let start = |(id, start): (I, N)| Start { id: id.as_ref().into(), start: start.into() };
        Self { starts: starts.into_iter().map(start).collect() }
    }
}

/// A stretch of a preemptive schedule, during which one set of sensors is on.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Phase {
    pub(crate) sensors: Vec<Arc<str>>,
    pub(crate) length: Number,
}

impl Phase {
    /// The sensors with these ids run for `length`.
    pub fn new(sensors: impl IntoIterator<Item = impl AsRef<str>>, length: impl Into<Number>) -> Self {
        Self { sensors: sensors.into_iter().map(|id| id.as_ref().into()).collect(), length: length.into() }
    }

    /// The ids of the sensors that are on.
    pub fn sensors(&self) -> impl ExactSizeIterator<Item = &str> {
        self.sensors.iter().map(|id| &**id)
    }

    /// How long they stay on.
    pub fn length(&self) -> &Number {
        &self.length
    }
}

/// A schedule of either sort.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Plan {
    /// Each sensor runs once, without a break.
    Starts(Schedule),
    /// Sensors may pause: the phases run one after another.
    Phases(Vec<Phase>),
}

impl Plan {
    /// Whether sensors may pause.
    pub fn is_preemptive(&self) -> bool {
        matches!(self, Plan::Phases(_))
    }
}
