//! The engines `ilp` and `dp`. They find schedules; the usual searches then prove the bound.

use crate::solve::exact::{dp, ilp};
use crate::solve::presolve::Presolved;
use crate::solve::search::Search;
use crate::solve::{Engine, SolveError};

/// Beyond this, the methods that have a variable or a state for each step are of little use.
const MANY_STEPS: i64 = 1000;

/// Refuses `ilp` or `dp` where it does not suit the problem. Other engines pass.
pub fn admit(engine: Engine, problem: &Presolved) -> Result<(), SolveError> {
    let objection = match engine {
        Engine::Ilp | Engine::Dp if problem.pauses => Some("it does not let sensors pause".into()),
        Engine::Dp if problem.has_requirement() => {
            Some("the paper's dynamic program knows no requirement".into())
        }
        Engine::Ilp => ilp::objection(problem),
        Engine::Dp => dp::objection(problem),
        _ => None,
    };
    // Only the tree search is indifferent to the number of steps.
    let instead = if problem.load > MANY_STEPS { Engine::Tree } else { Engine::Auto };
    objection.map_or(Ok(()), |reason| Err(SolveError::Unsuitable { engine, reason, instead }))
}

/// The search behind `ilp` or `dp`; `None` for other engines.
pub fn search(engine: Engine) -> Option<Box<dyn Search>> {
    match engine {
        Engine::Ilp => Some(Box::new(ilp::Ilp)),
        Engine::Dp => Some(Box::new(dp::Dp)),
        _ => None,
    }
}
