//! Why `solve` fails.

use super::Engine;
use crate::trusted::check::Rejection;

/// Why there is no [`Solution`](crate::Solution). Running out of time is not among the reasons.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The chosen engine cannot take this instance.
    #[error("the {engine} engine does not suit this instance: {reason}; use the {instead} engine")]
    #[non_exhaustive]
    Unsuitable {
        /// The engine that was asked for.
        engine: Engine,
        /// What stands in its way.
        reason: String,
        /// One that does suit.
        instead: Engine,
    },
    /// The instance is beyond a limit.
    #[error("{0}")]
    TooLarge(String),
    /// The schedule or certificate to begin from does not hold for this instance.
    #[error("the start is not valid for this instance: {0}")]
    InvalidStart(String),
    /// The checker refused the solver's answer. This is a bug in the solver.
    #[error("the checker refused the solver's own answer, which is a bug: {0}")]
    Refused(#[from] Rejection),
}
