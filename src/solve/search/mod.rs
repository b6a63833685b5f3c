//! Searches that take turns on a thread and share a [`Board`].

pub(super) mod beam;
pub(super) mod clauses;
pub(super) mod exact;
pub(super) mod greedy;
pub(super) mod local;
pub(super) mod sweep;
#[cfg(test)]
mod tests;
pub(super) mod tree;

use super::board::Board;
use super::problem::Time;
use crate::trusted::check::Rejection;

/// Work, counted by each search in its own steps and scaled to about a microsecond apiece.
/// Turns are measured in it and never by the clock, so that one thread gives one result.
pub type Effort = u64;

/// Whether a search wants another turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    Again,
    /// Nothing to do unless a bound moves.
    Idle,
    Exhausted,
}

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

/// A search that can be paused. It is built on the thread that runs it, so it need not be `Send`.
pub trait Search {
    /// For warnings.
    fn name(&self) -> &'static str;

    /// Works for about `effort`, or until `board.stop`, and offers what it finds to the board.
    fn advance(&mut self, board: &Board, effort: Effort) -> Result<Turn, Fault>;
}

/// Which of the open lifetimes a search tries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aim {
    /// Just above the best schedule: the easiest to reach, and a refutation settles everything.
    Bottom,
    /// The upper bound: the easiest to refute, and a schedule settles everything.
    Top,
}

impl Aim {
    pub fn target(self, board: &Board) -> Time {
        let open = board.open();
        if self == Aim::Bottom { *open.start() } else { *open.end() }
    }
}
