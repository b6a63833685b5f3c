//! How a search fails.

use crate::trusted::check::Rejection;

/// Why a search is dropped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    #[error("it proposed a schedule that does not last as long as it claimed")]
    FalseSchedule,
    #[error("the checker refused its proof: {0}")]
    FalseProof(#[from] Rejection),
    #[error("{0}")]
    Failed(String),
}
