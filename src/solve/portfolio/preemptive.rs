//! Runs the methods for schedules in which sensors may pause.

use std::sync::Arc;

use crate::solve::columns::lp::Generation;
use crate::solve::columns::{flow, multiplicative, optimum};
use crate::solve::incumbent::PreemptiveIncumbent;
use crate::solve::presolve::{Original, Presolved};
use crate::solve::proved::Findings;
use crate::solve::{SolveError, SolveOptions, workers};
use crate::stop::Stop;
use crate::trusted::geometry::{Members, TooLarge};

/// With no more sensors than this every stage is short, and a thread would cost more than the work.
const FEW_SENSORS: usize = 32;

/// The best preemptive schedule and bound that can be found before `stop`.
pub fn run(original: &Arc<Original>, options: &SolveOptions, stop: &Stop) -> Result<Findings, SolveError> {
    let incumbent = Arc::new(PreemptiveIncumbent::new(original, options));
    let job = {
        let (original, incumbent, seed, stop) =
            (original.clone(), incumbent.clone(), options.seed, stop.clone());
        move || optimise(&original, &incumbent, seed, &stop)
    };
    let ended = if original.instance.sensors().len() <= FEW_SENSORS {
        Some(job())
    } else {
        workers::run_one(stop, job)
    };
    ended.transpose().map_err(|error| SolveError::TooLarge(error.to_string()))?;
    Ok(incumbent.findings())
}

fn optimise(
    original: &Arc<Original>,
    incumbent: &PreemptiveIncumbent,
    seed: u64,
    stop: &Stop,
) -> Result<(), TooLarge> {
    if incumbent.is_closed() {
        return Ok(());
    }
    if let Members::Ranges(ranges) = original.cells.members() {
        flow::run(original, ranges, incumbent, stop);
        return Ok(());
    }
    let problem = Presolved::new(original)?;
    if Generation::suits(&problem) {
        optimum::run(&problem, incumbent, seed, stop);
    } else {
        multiplicative::run(&problem, incumbent, seed, stop);
    }
    Ok(())
}
