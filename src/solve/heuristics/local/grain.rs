//! How coarse the slots of a table are. When one grain stops paying the next is twice as fine, and
//! after the finest the cycle begins again.

use crate::solve::presolve::Time;
use crate::solve::work::{MICROSECOND, MILLISECOND, Work};

/// Work between looks at the incumbent.
pub const SLICE: Work = 400 * MICROSECOND;
/// Slots to a mean duration at the coarsest grain, and how many grains there are at most.
const COARSEST: f32 = 4.0;
const GRAINS: u32 = 7;
/// Work at one grain without a gain, in the first cycle. Later cycles wait longer.
const PATIENCE: Work = 6 * MILLISECOND;
/// The most that a table may take, in bytes.
const MOST_BYTES: usize = 250 << 20;

/// Ticks in a slot after `tried` grains, and the work to spend there without a gain.
/// `None` if no table that fits in memory is fine enough.
pub fn grain(mean_duration: f32, slot_bytes: usize, target: Time, tried: u32) -> Option<(Time, Work)> {
    let finest = (target as usize).div_ceil((MOST_BYTES / slot_bytes).max(1)).max(1) as Time;
    let coarsest = (mean_duration / COARSEST) as Time;
    if coarsest <= 2 || finest > coarsest {
        return (finest == 1 || (2 * finest) as f32 <= mean_duration).then_some((finest, Work::MAX));
    }
    let count = ((coarsest / finest).ilog2() + 1).min(GRAINS);
    Some((coarsest >> (tried % count), PATIENCE * Work::from(1 + (tried / count).isqrt())))
}
