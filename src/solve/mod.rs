//! Searches for schedules and proofs. Nothing here is trusted: the checker sees every answer.
//!
//! `docs/architecture.md` has the map, and `docs/glossary.md` the words.

mod columns;
mod error;
pub(crate) mod exact;
mod fault;
mod heuristics;
mod incumbent;
mod options;
mod portfolio;
pub(crate) mod presolve;
pub(crate) mod proved;
mod search;
mod solution;
mod work;
pub(crate) mod workers;

use std::sync::Arc;
use std::time::Instant;

use crate::trusted::model::Instance;
pub use error::SolveError;
pub use options::{Engine, SolveOptions};
use presolve::Original;
pub use solution::Solution;

/// Postsolve, checking and writing a schedule take up to this many times as long as finding the cells.
const WRAPPING_UP: u32 = 4;

/// Finds the longest schedule, with a proof that none is longer.
///
/// If it is stopped first, it returns the best schedule and the best proved bound so far.
/// Either way the checker has accepted both.
///
/// ```
/// let text = r#"{"kind": "strip", "sensors": [{"interval": [0, 2], "duration": 3}, {"interval": [0, 2]}]}"#;
/// let instance = sensorcover::Instance::from_json(text)?;
/// let solution = sensorcover::solve(&instance, &sensorcover::SolveOptions::new())?;
/// assert!(solution.is_optimal());
/// assert_eq!(*solution.lower(), 4.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(instance: &Instance, options: &SolveOptions) -> Result<Solution, SolveError> {
    let stop = options.stop.within(options.time_limit);
    let (began, shared) = (Instant::now(), instance.clone());
    let Some(original) =
        workers::run_sized(instance.sensors().len(), &stop, move || Original::new(&shared)).transpose()?
    else {
        return Solution::without_cells(instance, options.preemptive, instance.region().some_point());
    };
    let original = Arc::new(original);
    let stop = stop.within(
        stop.remaining().map(|left| left.saturating_sub(WRAPPING_UP * began.elapsed()).max(left / 2)),
    );
    let findings = if options.preemptive {
        portfolio::preemptive::run(&original, options, &stop)?
    } else {
        portfolio::run(&original, options, &stop)?
    };
    Solution::checked(&original, findings)
}
