//! Searches for schedules and proofs. Nothing here is trusted: the checker sees every answer.
//!
//! `docs/architecture.md` has the map, and `docs/glossary.md` the words.

mod bits;
mod checkpoint;
mod columns;
mod covers;
mod engine;
mod error;
pub(crate) mod exact;
mod fault;
mod heuristics;
mod incumbent;
mod options;
mod portfolio;
pub(crate) mod presolve;
pub(crate) mod proved;
mod run;
mod search;
mod solution;
pub(crate) mod start;
mod target;
mod work;
pub(crate) mod workers;

use std::sync::Arc;
use std::time::Instant;

use crate::stop::Stop;
use crate::trusted::model::{Instance, Mode, Number};
pub use engine::Engine;
pub use error::SolveError;
pub use options::SolveOptions;
use presolve::Original;
use proved::Findings;
use run::Run;
pub use solution::Solution;
pub use target::Reason;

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
    let (stop, mode) = (options.stop.within(options.time_limit), options.mode()?);
    let cause = || if stop.is_interrupted() { Reason::Interrupted } else { Reason::TimeLimit };
    let (began, shared) = (Instant::now(), instance.clone());
    // A start has to be measured on the cells, however long they take.
    let patience = if options.start.is_some() { Stop::new() } else { stop.clone() };
    let find_cells = {
        let mode = mode.clone();
        move || Original::in_mode(&shared, mode)
    };
    let Some(original) = workers::run_sized(instance.sensors().len(), &patience, find_cells).transpose()?
    else {
        let upper = Original::bound_without_cells(instance, &mode)?;
        let reason = options.target().met(&Number::ZERO, upper.value()).unwrap_or_else(cause);
        return Solution::new(
            instance,
            &mode,
            Number::ZERO,
            Findings::nothing(mode != Mode::Starts, upper),
            None,
            reason,
            None,
        );
    };
    let searching =
        stop.remaining().map(|left| left.saturating_sub(WRAPPING_UP * began.elapsed()).max(left / 2));
    let run = Arc::new(Run::new(original, options, stop.within(searching))?);
    let findings = checkpoint::during(&run, options.checkpoint.as_ref(), || portfolio::search(&run))?;
    run.conclude(findings, if run.stop.is_requested() { cause() } else { Reason::Exhausted })
}
