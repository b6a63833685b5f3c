//! The engines `ilp` and `dp`. Until they exist, both are refused.

use super::problem::Problem;
use super::search::Search;
use super::{Engine, SolveError};

/// Refuses `ilp` or `dp` where it does not suit the problem. Other engines pass.
pub fn admit(engine: Engine, _problem: &Problem) -> Result<(), SolveError> {
    match engine {
        Engine::Ilp | Engine::Dp => Err(SolveError::Unsuitable {
            engine,
            reason: "it is not built yet".into(),
            instead: Engine::Auto,
        }),
        _ => Ok(()),
    }
}

/// The search behind `ilp` or `dp`; `None` for other engines.
pub fn search(_engine: Engine) -> Option<Box<dyn Search>> {
    None
}
