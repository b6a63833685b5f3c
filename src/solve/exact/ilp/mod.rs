//! The `ilp` engine: bisection on the lifetime, with the integer program solved through `good_lp`.

mod network;
mod program;
mod row;

use good_lp::solvers::WithTimeLimit;
use good_lp::{Expression, ProblemVariables, ResolutionError, Solution, SolverModel, microlp, variable};

use crate::bisection::Bisection;
use crate::solve::fault::Fault;
use crate::solve::incumbent::Incumbent;
use crate::solve::presolve::{Presolved, Time, UNUSED};
use crate::solve::search::{Search, Turn};
use crate::solve::work::Meter;
pub use program::Program;
pub use row::Row;

/// Variables, rows and nonzero coefficients, beyond which the library stands no chance.
const LARGEST: [u128; 3] = [20_000, 50_000, 2_000_000];
/// One hard lifetime must leave time for the easier ones, and for the proof.
const SHARE_OF_TIME_LEFT: f64 = 1.0 / 3.0;

pub struct Ilp;

/// Why the engine cannot take the problem, if it cannot.
pub fn objection(problem: &Presolved) -> Option<String> {
    Program::new(problem, &Program::question(problem, &problem.load.into())?, LARGEST).err()
}

impl Search for Ilp {
    fn name(&self) -> &'static str {
        "integer program"
    }

    /// The library cannot be paused, so one turn does everything.
    fn advance(&mut self, incumbent: &Incumbent, meter: &mut Meter) -> Result<Turn, Fault> {
        let mut bisection = Bisection::new(incumbent.open().start() - 1, *incumbent.open().end());
        let mut failure = None;
        while let Some(target) = bisection.target().filter(|_| meter.may_go_on()) {
            match solve(incumbent, target) {
                Ok(starts) => bisection.record(incumbent.offer_schedule(&starts, target)?, true),
                Err(error) => {
                    bisection.record(target, false);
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

fn solve(incumbent: &Incumbent, lifetime: Time) -> Result<Vec<Time>, ResolutionError> {
    let problem = &incumbent.problem;
    let question = Program::question(problem, &lifetime.into()).ok_or(ResolutionError::Infeasible)?;
    let program = Program::new(problem, &question, LARGEST).map_err(ResolutionError::Str)?;
    let mut variables = ProblemVariables::new();
    let binaries = variables.add_vector(variable().binary(), program.variables());
    let mut model = variables.minimise(0).using(microlp);
    for Row { terms, least, .. } in program.rows() {
        let sum: Expression = terms.into_iter().map(|(factor, variable)| binaries[variable] * factor).sum();
        model.add_constraint(sum.geq(least));
    }
    if let Some(remaining) = incumbent.stop.remaining() {
        model = model.with_time_limit(remaining.as_secs_f64() * SHARE_OF_TIME_LEFT);
    }
    let solution = model.solve()?;
    let mut schedule = vec![UNUSED; problem.durations.len()];
    for (sensor, start) in program.decode(|start| solution.value(binaries[start]) > 0.5) {
        schedule[sensor] = start as Time;
    }
    Ok(schedule)
}
