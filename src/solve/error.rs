//! Why `solve` fails.

use super::Engine;
use crate::trusted::check::Rejection;
use crate::trusted::model::Number;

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
    /// The length of a slot cannot be used.
    #[error("a slot has to be longer than 0, and have at most 420 digits, which {0} is not")]
    InvalidSlot(Number),
    /// The checker refused the solver's answer. This is a bug in the solver.
    #[error("the checker refused the solver's own answer, which is a bug: {0}")]
    Refused(#[from] Rejection),
}
