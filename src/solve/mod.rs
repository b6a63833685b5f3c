//! Searches for schedules and proofs. Nothing here is trusted: the checker sees every answer.

pub(crate) mod board;
mod deep_strip;
pub(crate) mod engines;
mod fine_steps;
mod options;
mod portfolio;
pub(crate) mod preemptive;
pub(crate) mod problem;
pub(crate) mod proved;
mod redundancy;
mod roster;
pub(crate) mod sat;
pub(crate) mod search;
mod solution;
mod ticks;
mod turns;
pub(crate) mod workers;

use std::sync::Arc;
use std::time::Instant;

use crate::trusted::geometry::Cells;
use crate::trusted::model::Instance;
pub use options::{Engine, SolveOptions};
use proved::ProvedBound;
pub use solution::{Solution, SolveError};

/// An instance with its cells, and the bound that its lightest cell gives.
pub(crate) struct Survey {
    pub instance: Instance,
    pub cells: Cells,
    pub load: ProvedBound,
}

impl Survey {
    pub fn new(instance: &Instance) -> Result<Self, SolveError> {
        let cells = Cells::of(instance).map_err(|error| SolveError::TooLarge(error.to_string()))?;
        let load = ProvedBound::load_at(instance, cells.witness(cells.lightest(instance).0))?;
        Ok(Self { instance: instance.clone(), cells, load })
    }
}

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
    let Some(survey) =
        workers::run_sized(instance.sensors().len(), &stop, move || Survey::new(&shared)).transpose()?
    else {
        return Solution::unsurveyed(instance, options.preemptive, instance.region().some_point());
    };
    let survey = Arc::new(survey);
    // Tidying, checking and writing a schedule take time in proportion to the survey's.
    let stop =
        stop.within(stop.remaining().map(|left| left.saturating_sub(4 * began.elapsed()).max(left / 2)));
    let findings = if options.preemptive {
        preemptive::run(&survey, options, &stop)?
    } else {
        portfolio::run(&survey, options, &stop)?
    };
    Solution::checked(&survey, findings)
}
