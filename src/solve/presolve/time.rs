//! Time as machine integers.

use super::Original;
use crate::ticks::Ticks;
use crate::trusted::model::{Number, Schedule};

/// Time in ticks.
pub type Time = i64;

/// The start of a sensor that stays off.
pub const UNUSED: Time = -1;

/// Sums of this many ticks over all sensors still fit a [`Time`].
const MOST_TICKS: i64 = 1 << 40;

impl Original {
    pub fn ticks(&self) -> Ticks<Time> {
        Ticks::new(&self.instance, self.load.value(), MOST_TICKS)
    }

    /// The schedule with these starts, by position in the instance.
    pub fn schedule(&self, tick: &Number, starts: &[Time]) -> Schedule {
        let used = starts.iter().enumerate().filter(|&(_, &start)| start != UNUSED);
        Schedule::from_positions(
            &self.instance,
            used.map(|(sensor, &start)| (sensor, Number::from(start) * tick)),
        )
    }
}
