//! Corollary 2.3: the dynamic program on truncated durations.

use num_integer::Integer;

use super::strip::Strip;
use super::{Halt, Run, Time, dp};
use crate::stop::Stop;

/// The default 1/ε.
const QUARTER: Time = 4;

/// Durations are rounded down to a unit of at most d_min·ε/(1 + ε). Each keeps a share 1/(1 + ε) of
/// its length, so an optimal schedule still works once its clock is scaled by that share.
pub(super) fn run(strip: &Strip, q: Option<Time>, stop: &Stop) -> Result<Run, Halt> {
    let q = q.unwrap_or(QUARTER);
    let unit = (strip.durations().min().unwrap_or(0) / (q + 1)).max(1);
    let step = strip.durations().fold(0, |step, duration| (duration / unit).gcd(&step)).max(1) * unit;
    let truncated = strip.with_durations(|piece| piece.duration / step);
    let starts = dp::optimum(&truncated, stop)?.into_iter().map(|(id, start)| (id, start * step)).collect();
    Ok(Run { q: Some(q), ..Run::new(starts, dp::promise(&truncated) * step) })
}
