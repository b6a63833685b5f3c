//! The `dp` engine: bisection on the lifetime, with the dynamic program of Theorem 2.1.

use crate::approx::strip::Strip;
use crate::approx::{Halt, dp};
use crate::solve::board::Board;
use crate::solve::problem::{Problem, Time, UNUSED};
use crate::solve::search::{Effort, Fault, Search, Turn};
use crate::trusted::geometry::Members;

/// The table grows exponentially with the lifetime.
const MOST_STEPS: Time = 1000;

pub struct Dp;

/// Why the engine cannot take the problem, if it cannot.
pub fn objection(problem: &Problem) -> Option<String> {
    if !matches!(problem.survey.cells.members(), Members::Ranges(_)) {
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
    fn advance(&mut self, board: &Board, _: Effort) -> Result<Turn, Fault> {
        let problem = &board.problem;
        let durations: Vec<_> = problem.durations.iter().map(|&duration| duration.into()).collect();
        let strip = Strip::new(&problem.survey.cells, &durations);
        let (mut highest, mut is_cut_short) = (*board.open().end(), false);
        // The load comes first, since it is so often reached.
        let mut target = highest;
        while *board.open().start() <= highest {
            match dp::decide(&strip, target.into(), dp::STATE_LIMIT, &board.stop) {
                Ok(Some(used)) => {
                    let mut starts = vec![UNUSED; durations.len()];
                    used.into_iter().for_each(|(sensor, start)| starts[sensor as usize] = start as Time);
                    board.offer_schedule(&starts, target)?;
                }
                Err(Halt::Stopped) => return Ok(Turn::Exhausted),
                failed => (highest, is_cut_short) = (target - 1, failed.is_err()),
            }
            target = (board.open().start() + highest + 1) / 2;
        }
        if is_cut_short {
            return Err(Fault::Failed(format!("its table reached the limit of {} states", dp::STATE_LIMIT)));
        }
        Ok(Turn::Exhausted)
    }
}
