//! Theorem 2.10: each cell is covered by the class of durations that is heaviest there.

use super::strip::Strip;
use super::{Halt, Run, Time, Trace, bootstrap, grouping, uniform};
use crate::stop::Stop;

/// Durations are rounded down to powers of 2. The ℓ = ⌈2 log log n⌉ highest powers are the large
/// classes 1 to ℓ, and everything shorter is the small class 0.
pub(super) fn run(strip: &Strip, q: Option<Time>, stop: &Stop) -> Result<Run, Halt> {
    let large_classes = (2.0 * libm::log2(libm::log2(strip.pieces.len().max(3) as f64))).ceil() as u32;
    let top = strip.durations().max().map_or(0, Time::ilog2);
    let class_of = |duration: Time| large_classes.saturating_sub(top - duration.ilog2());
    let members = |class: u32| {
        strip.with_durations(|piece| Time::from(class_of(piece.duration) == class) << piece.duration.ilog2())
    };
    // A tie goes to the longer durations, whose schedule is exact.
    let mut heaviest = vec![(0, 0); strip.cells as usize];
    for class in 0..=large_classes {
        for (best, load) in heaviest.iter_mut().zip(members(class).loads()) {
            *best = (load, class).max(*best);
        }
    }
    let (mut runs, mut trace) = (Vec::new(), Trace::default());
    for class in 0..=large_classes {
        Halt::poll(stop)?;
        let part = members(class).only(|cell| heaviest[cell].1 == class);
        trace.cells_by_class[usize::from(class > 0)] += part.cells;
        if part.cells > 0 {
            runs.push(if class == 0 {
                grouping::run(part, q, bootstrap::rounds, stop)?
            } else {
                uniform::run(&part)
            });
        }
    }
    Ok(Run {
        guarantee: runs.iter().map(|run| run.guarantee.clone()).min().unwrap_or_default(),
        q: runs.iter().find_map(|run| run.q),
        starts: runs.into_iter().flat_map(|run| run.starts).collect(),
        trace,
    })
}
