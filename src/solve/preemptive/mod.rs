//! Schedules in which sensors may pause. Until they are searched for, only the load is known.

use std::sync::Arc;

use super::problem::Problem;
use super::proved::Findings;
use super::search::Search;
use super::{SolveError, SolveOptions, Survey};
use crate::stop::Stop;

/// The best preemptive schedule and bound that can be found before `stop`.
pub fn run(survey: &Arc<Survey>, _options: &SolveOptions, _stop: &Stop) -> Result<Findings, SolveError> {
    Ok(Findings::nothing(true, survey.load.clone()))
}

/// Searches that put the preemptive relaxation to work for a problem without preemption.
pub fn searches(_problem: &Problem, _seed: u64) -> Vec<Box<dyn Search>> {
    Vec::new()
}
