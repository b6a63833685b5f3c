//! Time as machine integers.

use super::Survey;
use crate::trusted::model::{Number, Schedule};

/// Time in ticks.
pub type Time = i64;

/// The start of a sensor that stays off.
pub const UNUSED: Time = -1;

/// Sums of this many ticks over all sensors still fit a [`Time`].
const MOST_TICKS: i64 = 1 << 40;

pub struct Ticks {
    /// The instance's step, or a multiple if the load is too many steps.
    pub length: Number,
    /// Rounded down, and at most `load`.
    pub durations: Vec<Time>,
    /// Rounded down.
    pub load: Time,
}

impl Ticks {
    pub fn new(survey: &Survey) -> Self {
        let (instance, load) = (&survey.instance, survey.load.value());
        let length =
            instance.step() * (load / instance.step() / Number::from(MOST_TICKS)).ceil().max(Number::ONE);
        let ticks =
            |duration: &Number| (duration.min(load) / &length).floor().to_integer().unwrap_or(0) as Time;
        Self {
            durations: instance.sensors().iter().map(|sensor| ticks(sensor.duration())).collect(),
            load: ticks(load),
            length,
        }
    }
}

/// The schedule with these starts, by position in the instance.
pub fn schedule(survey: &Survey, tick: &Number, starts: &[Time]) -> Schedule {
    let used = starts.iter().enumerate().filter(|&(_, &start)| start != UNUSED);
    Schedule::from_positions(
        &survey.instance,
        used.map(|(sensor, &start)| (sensor, Number::from(start) * tick)),
    )
}
