//! The `ilp` engine: bisection on the lifetime, with the integer program solved through `good_lp`.

use good_lp::solvers::WithTimeLimit;
use good_lp::{Expression, ProblemVariables, ResolutionError, Solution, SolverModel, microlp, variable};

use super::Program;
use crate::solve::board::Board;
use crate::solve::problem::{Problem, Time, UNUSED};
use crate::solve::search::{Effort, Fault, Search, Turn};
use crate::trusted::encode::Question;

/// Variables, rows and nonzero coefficients.
const LARGEST: [u128; 3] = [20_000, 50_000, 2_000_000];

pub struct Ilp;

fn question(problem: &Problem, lifetime: Time) -> Option<Question> {
    problem.question(&(0..problem.cells.len() as u32).collect::<Vec<_>>(), &lifetime.into())
}

/// Why the engine cannot take the problem, if it cannot.
pub fn objection(problem: &Problem) -> Option<String> {
    Program::excess(&question(problem, problem.load)?, LARGEST)
}

impl Search for Ilp {
    fn name(&self) -> &'static str {
        "integer program"
    }

    /// The library cannot be paused, so one turn does everything.
    fn advance(&mut self, board: &Board, _: Effort) -> Result<Turn, Fault> {
        let (mut highest, mut failure) = (*board.open().end(), None);
        while *board.open().start() <= highest && !board.stop.is_requested() {
            let target = (board.open().start() + highest + 1) / 2;
            match solve(board, target) {
                Ok(starts) => _ = board.offer_schedule(&starts, target)?,
                Err(error) => {
                    highest = target - 1;
                    failure = if matches!(error, ResolutionError::Infeasible) { None } else { Some(error) };
                }
            }
        }
        match failure {
            Some(error) => Err(Fault::Failed(format!("the library left a lifetime undecided: {error}"))),
            None => Ok(Turn::Exhausted),
        }
    }
}

fn solve(board: &Board, lifetime: Time) -> Result<Vec<Time>, ResolutionError> {
    let question = question(&board.problem, lifetime).ok_or(ResolutionError::Infeasible)?;
    let program = Program::new(&question);
    let mut variables = ProblemVariables::new();
    let starts = variables.add_vector(variable().binary(), program.variables());
    let mut model = variables.minimise(0).using(microlp);
    for choice in program.choices() {
        model.add_constraint(starts[choice].iter().sum::<Expression>().leq(1));
    }
    for covering in program.coverings() {
        model.add_constraint(covering.map(|start| starts[start]).sum::<Expression>().geq(1));
    }
    // One hard lifetime must leave time for the easier ones, and for the proof.
    if let Some(remaining) = board.stop.remaining() {
        model = model.with_time_limit(remaining.as_secs_f64() / 3.0);
    }
    let solution = model.solve()?;
    let mut schedule = vec![UNUSED; board.problem.durations.len()];
    for (sensor, start) in program.decode(|start| solution.value(starts[start]) > 0.5) {
        schedule[sensor] = start as Time;
    }
    Ok(schedule)
}
