//! Schedules in which sensors may pause, and what they tell about those in which they may not.
//!
//! `docs/preemptive.md` describes the methods.

mod bounding;
mod columns;
mod flow;
mod lp;
mod meter;
mod multiplicative;
mod pricing;
mod relaxation;
mod standing;

use std::sync::Arc;

use super::problem::Problem;
use super::proved::Findings;
use super::search::Search;
use super::{SolveError, SolveOptions, Survey, workers};
use crate::stop::Stop;
use crate::trusted::geometry::{Members, TooLarge};
use lp::Generation;
use standing::Standing;

/// With no more sensors than this every step is short, and a thread would cost more than the work.
const FEW_SENSORS: usize = 32;

/// The best preemptive schedule and bound that can be found before `stop`.
pub fn run(survey: &Arc<Survey>, options: &SolveOptions, stop: &Stop) -> Result<Findings, SolveError> {
    let standing = Arc::new(Standing::new(survey, options));
    let job = {
        let (survey, standing, seed, stop) = (survey.clone(), standing.clone(), options.seed, stop.clone());
        move || optimise(&survey, &standing, seed, &stop)
    };
    let ended = if survey.instance.sensors().len() <= FEW_SENSORS {
        Some(job())
    } else {
        workers::run_one(stop, job)
    };
    ended.transpose().map_err(|error| SolveError::TooLarge(error.to_string()))?;
    Ok(standing.findings())
}

fn optimise(survey: &Arc<Survey>, standing: &Standing, seed: u64, stop: &Stop) -> Result<(), TooLarge> {
    if standing.is_settled() {
        return Ok(());
    }
    if let Members::Ranges(ranges) = survey.cells.members() {
        flow::run(survey, ranges, standing, stop);
        return Ok(());
    }
    let problem = Problem::new(survey)?;
    if Generation::suits(&problem) {
        columns::run(&problem, standing, seed, stop);
    } else {
        multiplicative::run(&problem, standing, seed, stop);
    }
    Ok(())
}

/// Searches that put the preemptive relaxation to work for a problem without preemption.
/// There are none for a strip, where the relaxation reaches the load.
pub fn searches(problem: &Problem, seed: u64) -> Vec<Box<dyn Search>> {
    if matches!(problem.survey.cells.members(), Members::Ranges(_)) || !Generation::suits(problem) {
        return Vec::new();
    }
    vec![Box::new(relaxation::Relaxation::new(seed))]
}

/// Each sensor's duration as a fraction of the load, which must be positive. More is of no use.
fn batteries(problem: &Problem) -> Vec<f64> {
    let load = problem.survey.load.value();
    let durations = problem.survey.instance.sensors().iter().map(|sensor| sensor.duration());
    durations.map(|d| if d.is_zero() { 0.0 } else { (d.min(load) / load).to_f64().max(1e-100) }).collect()
}
