//! Clauses that discard schedules which are copies of others.
//!
//! Read a schedule as the list of its starts, in the question's order of sensors. Each rule here
//! holds in the lexicographically least covering schedule. That is why they are sound together,
//! and a new rule must hold in that same schedule.

use super::{OrderEncoding, StartVariables};
use crate::trusted::encode::{FormulaTooLarge, Question};

impl StartVariables {
    /// The sensors that have more than one possible start.
    fn movable(&self) -> impl Iterator<Item = u32> {
        (0..self.sensor_count()).filter(|&sensor| self.latest_start(sensor) > 0)
    }
}

impl OrderEncoding {
    /// A sensor starts no earlier than its previous twin, or the two could be swapped.
    pub(super) fn order_twins(&mut self, question: &Question) -> Result<(), FormulaTooLarge> {
        let Self { formula, starts } = self;
        let first_twins = question.first_twins();
        let mut last_twins = first_twins.clone();
        for (sensor, first) in (0..).zip(first_twins).filter(|(sensor, first)| sensor != first) {
            let previous = std::mem::replace(&mut last_twins[first as usize], sensor);
            for time in 0..starts.latest_start(sensor) {
                formula.add([!starts.started(sensor, time), starts.started(previous, time)])?;
            }
        }
        Ok(())
    }

    /// The first movable sensor starts in the earlier half of its range, or time could be reversed.
    pub(super) fn break_mirror(&mut self) -> Result<(), FormulaTooLarge> {
        let Self { formula, starts } = self;
        let first = starts.movable().next();
        first.map_or(Ok(()), |sensor| formula.add([starts.started(sensor, starts.latest_start(sensor) / 2)]))
    }

    /// If every movable sensor lasts one step, any two slots can be swapped. So no sensor takes a
    /// slot unless an earlier sensor has the slot before it. The first few sensors do the good.
    pub(super) fn order_slots(&mut self) -> Result<(), FormulaTooLarge> {
        let Self { formula, starts } = self;
        if starts.movable().any(|sensor| starts.duration(sensor) != 1) {
            return Ok(());
        }
        let leaders: Vec<u32> = starts.movable().take(2 * starts.horizon as usize).collect();
        for (rank, &sensor) in leaders.iter().enumerate() {
            for time in 1..starts.horizon {
                let earlier = leaders[..rank].iter().map(|&earlier| starts.active(earlier, time - 1));
                formula.add([!starts.active(sensor, time)].into_iter().chain(earlier))?;
            }
        }
        Ok(())
    }
}
