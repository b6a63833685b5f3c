//! Audits of gadgets. The command line also audits reductions and the paper, and hunts for gaps.

#[cfg(feature = "cli")]
pub(crate) mod exec;
mod gadget;
#[cfg(feature = "cli")]
pub(crate) mod hunt;
#[cfg(feature = "cli")]
pub(crate) mod paper;
#[cfg(feature = "cli")]
pub(crate) mod program;
#[cfg(feature = "cli")]
pub(crate) mod reduction;
mod shortage;

use crate::solve::SolveError;
use crate::trusted::check::Rejection;
use crate::trusted::model::InputError;
pub use gadget::{GadgetAudit, gadget};
pub use shortage::Shortage;

/// Why an audit could not be carried out. Running out of time is not among the reasons.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum AuditError {
    /// The input is not what the audit takes.
    #[error(transparent)]
    Input(#[from] InputError),
    /// An instance is beyond a limit, or the checker refused an answer.
    #[error(transparent)]
    Solve(#[from] SolveError),
    /// A result could not be saved.
    #[error(transparent)]
    Save(#[from] crate::store::SaveError),
    /// A user's command could not be started.
    #[error("{0}")]
    Command(String),
    /// A search failed.
    #[error("the search failed: {0}")]
    Search(String),
}

impl AuditError {
    fn search(fault: impl ToString) -> Self {
        Self::Search(fault.to_string())
    }
}

impl From<Rejection> for AuditError {
    fn from(rejection: Rejection) -> Self {
        Self::Solve(match rejection {
            Rejection::BeyondLimit(limit) => SolveError::TooLarge(limit),
            refusal => refusal.into(),
        })
    }
}
