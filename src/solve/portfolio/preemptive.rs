//! Runs the methods for schedules in which sensors may pause.

use std::sync::Arc;

use super::general;
use crate::solve::columns::lp::Generation;
use crate::solve::columns::{flow, multiplicative, optimum};
use crate::solve::incumbent::PreemptiveIncumbent;
use crate::solve::presolve::Presolved;
use crate::solve::proved::Findings;
use crate::solve::run::Run;
use crate::solve::{Engine, SolveError, workers};
use crate::trusted::geometry::{Members, TooLarge};

/// With no more sensors than this every stage is short, and a thread would cost more than the work.
const FEW_SENSORS: usize = 32;

/// The best preemptive schedule and bound that can be found before the stop.
pub fn search(run: &Arc<Run>) -> Result<Findings, SolveError> {
    let incumbent = Arc::new(PreemptiveIncumbent::new(run));
    if run.options.engine != Engine::Auto {
        incumbent.warn(format!(
            "the {} engine was not used: a preemptive run has methods of its own",
            run.options.engine
        ));
    }
    let shared = incumbent.clone();
    run.publish(move || shared.findings());
    let job = {
        let (run, incumbent) = (run.clone(), incumbent.clone());
        move || optimise(&run, &incumbent)
    };
    let is_small = run.original.instance.sensors().len() <= FEW_SENSORS;
    let ended = if is_small { Some(job()) } else { workers::run_one(&incumbent.stop, job) };
    ended.transpose().map_err(|error| SolveError::TooLarge(error.to_string()))?;
    Ok(incumbent.findings())
}

fn optimise(run: &Run, incumbent: &PreemptiveIncumbent) -> Result<(), TooLarge> {
    let (original, seed, stop) = (&run.original, run.options.seed, &incumbent.stop);
    if stop.is_requested() {
        return Ok(());
    }
    if let Members::Ranges(ranges) = original.cells.members()
        && original.instance.requirement().is_plain()
    {
        flow::run(original, ranges, incumbent, stop);
        return Ok(());
    }
    let problem = Presolved::new(original)?;
    if problem.has_requirement() {
        general::run_preemptive(&problem, incumbent, seed);
        return Ok(());
    }
    super::keep_greedy(run, &problem, stop);
    if Generation::suits(&problem) {
        optimum::run(&problem, incumbent, seed, stop);
    } else {
        multiplicative::run(&problem, incumbent, seed, stop);
    }
    Ok(())
}
