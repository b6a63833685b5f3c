//! The `dp` engine: bisection on the lifetime, with the dynamic program of Theorem 2.1.

use crate::approx::strip::Strip;
use crate::approx::{Halt, dp};
use crate::bisection::Bisection;
use crate::solve::fault::Fault;
use crate::solve::incumbent::Incumbent;
use crate::solve::presolve::{Presolved, Time, UNUSED};
use crate::solve::search::{Search, Turn};
use crate::solve::work::Meter;
use crate::trusted::geometry::Members;

/// The table grows exponentially with the lifetime.
const MOST_STEPS: Time = 1000;

pub struct Dp;

/// Why the engine cannot take the problem, if it cannot.
pub fn objection(problem: &Presolved) -> Option<String> {
    if !matches!(problem.original.cells.members(), Members::Ranges(_)) {
        return Some("the dynamic program works only on strips".into());
    }
    (problem.load > MOST_STEPS)
        .then(|| format!("the load is more than the table's limit of {MOST_STEPS} steps"))
}

impl Search for Dp {
    fn name(&self) -> &'static str {
        "dynamic program"
    }

    /// The table cannot be paused, so one turn does everything.
    fn advance(&mut self, incumbent: &Incumbent, _: &mut Meter) -> Result<Turn, Fault> {
        let problem = &incumbent.problem;
        let durations: Vec<_> = problem.durations.iter().map(|&duration| duration.into()).collect();
        let strip = Strip::new(&problem.original.cells, &durations);
        let mut bisection = Bisection::new(incumbent.open().start() - 1, *incumbent.open().end());
        let mut is_cut_short = false;
        while let Some(target) = bisection.target() {
            match dp::decide(&strip, target.into(), dp::STATE_LIMIT, &incumbent.stop) {
                Ok(Some(used)) => {
                    let mut starts = vec![UNUSED; durations.len()];
                    used.into_iter().for_each(|(sensor, start)| starts[sensor as usize] = start as Time);
                    bisection.record(incumbent.offer_schedule(&starts, target)?, true);
                }
                Err(Halt::Stopped) => return Ok(Turn::Exhausted),
                failed => {
                    bisection.record(target, false);
                    is_cut_short = failed.is_err();
                }
            }
        }
        if is_cut_short {
            return Err(Fault::Failed(format!("its table reached the limit of {} states", dp::STATE_LIMIT)));
        }
        Ok(Turn::Exhausted)
    }
}
