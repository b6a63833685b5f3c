//! Runs searches side by side until the bounds meet.

use std::sync::Arc;

use super::board::Board;
use super::problem::{Problem, UNUSED};
use super::proved::Findings;
use super::search::{Search, Turn, tree::TreeSearch};
use super::{SolveError, SolveOptions, Survey, engines, preemptive};
use crate::model::{Number, Plan, Schedule};
use crate::stop::Stop;

pub fn run(survey: &Arc<Survey>, options: &SolveOptions, stop: &Stop) -> Result<Findings, SolveError> {
    let problem = Problem::new(survey).map_err(|error| SolveError::TooLarge(error.to_string()))?;
    let board = Board::new(problem, options, stop);
    let mut searches: Vec<Box<dyn Search>> = Vec::new();
    engines::admit(options.engine, &board.problem)?;
    searches.extend(engines::search(options.engine));
    searches.push(Box::new(TreeSearch::default()));
    searches.extend(preemptive::searches(&board.problem, options.seed));
    let mut effort = 100;
    while !searches.is_empty() && !board.stop.is_requested() {
        searches.retain_mut(|search| match search.advance(&board, effort) {
            Ok(turn) => turn == Turn::Again,
            Err(fault) => {
                board.best().warnings.push(format!("the {} was dropped: {fault}", search.name()));
                false
            }
        });
        effort = (effort * 2).min(100_000);
    }
    let best = board.best().clone();
    let used = best.starts.iter().enumerate().filter(|&(_, &start)| start != UNUSED);
    let starts = used.map(|(sensor, &start)| (sensor, Number::from(start) * &board.problem.tick));
    Ok(Findings {
        plan: Plan::Starts(Schedule::from_positions(&survey.instance, starts)),
        upper: best.bound,
        warnings: best.warnings,
    })
}
