//! How coarse the slots of a table are. When one grain stops paying, a search takes another.

use fastrand::Rng;

use crate::solve::presolve::Time;
use crate::solve::work::{MICROSECOND, MILLISECOND, Work};

/// Work between looks at the incumbent.
pub const SLICE: Work = 400 * MICROSECOND;
/// Slots to a mean duration at the coarsest grain, and how many grains there are at most.
const COARSEST: f32 = 4.0;
const GRAINS: u32 = 7;
/// Work at one grain without a gain, in the first cycle. Later cycles wait longer.
const PATIENCE: Work = 6 * MILLISECOND;
/// The most that a table may take, in bytes. A thread has up to three.
const MOST_BYTES: usize = 100 << 20;
/// Up to this mean duration, a drawn grain is always one tick.
pub const FINE_ENOUGH: f32 = 10.0;
/// The slots to a mean duration that are drawn from at first. Coarser ones lose too much to rounding,
/// and in finer ones the search is slow and timid.
const DRAWN: [f32; 2] = [5.0, 20.0];
/// The finest that may be drawn grows by its first value in so many grains, for the last few ticks.
const GRAINS_A_REFINEMENT: f32 = 40.0;

/// The fewest ticks in a slot for which a table fits in memory, unless that is too coarse to be of use.
fn finest(mean_duration: f32, slot_bytes: usize, target: Time) -> Option<Time> {
    let finest = (target as usize).div_ceil((MOST_BYTES / slot_bytes).max(1)).max(1) as Time;
    (finest == 1 || (2 * finest) as f32 <= mean_duration).then_some(finest)
}

/// Ticks in a slot, drawn at random, so that each table rounds the durations in another way.
pub fn drawn_grain(
    mean_duration: f32,
    slot_bytes: usize,
    target: Time,
    tried: u32,
    rng: &mut Rng,
) -> Option<Time> {
    let [fewest, most] = DRAWN;
    let most = most * (1.0 + tried as f32 / GRAINS_A_REFINEMENT);
    let slot = mean_duration / (fewest * libm::powf(most / fewest, rng.f32()));
    Some(finest(mean_duration, slot_bytes, target)?.max(slot as Time))
}

/// Ticks in a slot after `tried` grains, and the work to spend there without a gain. Each grain is twice
/// as fine as the last, and after the finest the cycle begins again.
/// `None` if no table that fits in memory is fine enough.
pub fn grain(mean_duration: f32, slot_bytes: usize, target: Time, tried: u32) -> Option<(Time, Work)> {
    let finest = finest(mean_duration, slot_bytes, target)?;
    let coarsest = (mean_duration / COARSEST) as Time;
    if coarsest <= 2 || finest > coarsest {
        return Some((finest, Work::MAX));
    }
    let count = ((coarsest / finest).ilog2() + 1).min(GRAINS);
    Some((coarsest >> (tried % count), PATIENCE * Work::from(1 + (tried / count).isqrt())))
}
