//! Section 4: random starts.

use fastrand::Rng;

use super::draws::Draws;
use super::sets::Sets;
use super::{Halt, Run, Starts, Time};
use crate::stop::Stop;

/// A lifetime, divided into at most 2n slots of whole ticks. Sensors start where slots do.
///
/// A sensor that fills k slots draws its first from −(k − 1) to the last slot, evenly.
/// So it has the same chance to be on in every slot.
pub(super) struct Slots {
    pub lifetime: Time,
    pub count: usize,
    width: Time,
}

impl Slots {
    fn new(sets: &Sets, lifetime: Time) -> Self {
        let width = (lifetime - 1) / (2 * sets.durations.len() as Time) + 1;
        Self { lifetime, count: ((lifetime - 1) / width + 1) as usize, width }
    }

    /// A long lifetime for which the expected number of bare pairs of a cell and a slot is at most
    /// 1/2. This is the paper's union bound, with each probability worked out instead of estimated.
    pub fn longest(sets: &Sets, stop: &Stop) -> Result<Self, Halt> {
        let load = sets.sums(|sensor| sets.duration(sensor)).into_iter().min().unwrap_or(0);
        // Every sensor outlasts one tick, so that much is certain.
        let (mut safe, mut upper) = (1, load);
        while safe < upper {
            Halt::poll(stop)?;
            let slots = Self::new(sets, (safe + upper + 1) / 2);
            let bare: f64 = slots.log_misses(sets).into_iter().map(libm::exp).sum();
            if bare * slots.count as f64 <= 0.5 { safe = slots.lifetime } else { upper = slots.lifetime - 1 }
        }
        Ok(Self::new(sets, safe))
    }

    /// The whole slots that a sensor fills. `None` if it outlasts the lifetime, and so starts at 0.
    pub fn length(&self, duration: Time) -> Option<usize> {
        (duration < self.lifetime).then(|| (duration / self.width) as usize)
    }

    /// The logarithm of the probability that a sensor is off in a given slot.
    pub fn log_miss(&self, duration: Time) -> f64 {
        let of_length = |length| -libm::log1p(length as f64 / (self.count - 1) as f64);
        self.length(duration).map_or(f64::NEG_INFINITY, of_length)
    }

    /// For each cell, the logarithm of the probability that it is bare in a given slot.
    pub fn log_misses(&self, sets: &Sets) -> Vec<f64> {
        sets.sums(|sensor| self.log_miss(sets.duration(sensor)))
    }

    pub fn start(&self, slot: usize) -> Time {
        slot as Time * self.width
    }
}

/// Draws until the schedule lasts, which at least every other one does.
pub(super) fn run(sets: &Sets, rng: &mut Rng, stop: &Stop) -> Result<Run, Halt> {
    draw_until_it_lasts(sets, &Slots::longest(sets, stop)?, rng, stop)
}

fn draw_until_it_lasts(sets: &Sets, slots: &Slots, rng: &mut Rng, stop: &Stop) -> Result<Run, Halt> {
    let mut draws = Draws::default();
    loop {
        Halt::poll(stop)?;
        let mut draw = |length: usize| {
            let lead = length.saturating_sub(1);
            (rng.u64(..(slots.count + lead) as u64) as usize).saturating_sub(lead)
        };
        let mut start = |sensor| slots.start(slots.length(sets.duration(sensor)).map_or(0, &mut draw));
        let mut starts: Starts = sets.useful().map(|sensor| (sensor, start(sensor))).collect();
        starts.sort_by_key(|&(_, start)| start);
        if draws.count(sets.lifetime(starts.iter().copied()) >= slots.lifetime) || draws.refute_the_bound() {
            return Ok(Run::new(starts, slots.lifetime).after(draws));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Forty sensors on one cell last 40 only in one of the 40! orders.
    #[test]
    fn a_wrong_bound_ends_below_its_guarantee() {
        let sets = Sets { cells: 1, cells_of: (0..40).map(|_| [0]).collect(), durations: vec![1; 40] };
        let run =
            draw_until_it_lasts(&sets, &Slots::new(&sets, 40), &mut Rng::with_seed(0), &Stop::new()).unwrap();
        assert!(run.trace.draws.refute_the_bound() && run.guarantee > sets.lifetime(run.starts).into());
    }
}
