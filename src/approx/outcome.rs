//! What an approximation returns.

use super::draws::Draws;
use super::{Algorithm, Starts, Time};
use crate::stop::Stop;
use crate::trusted::geometry::TooLarge;
use crate::trusted::model::{Number, Schedule};

/// A schedule, with what it reaches and what was promised.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Approximation {
    /// How long the schedule lasts, as the checker measured it.
    pub lifetime: Number,
    /// The least sum of durations at any point. No schedule lasts longer.
    pub load: Number,
    /// The lifetime that the algorithm's proof promises on this instance; 0 if it promises nothing.
    pub guarantee: Number,
    /// The ε that was used, for an algorithm that has one.
    pub epsilon: Option<Number>,
    /// The start times.
    pub schedule: Schedule,
    pub(crate) trace: Trace,
}

impl Approximation {
    /// How many random draws the run made, and how many of them it kept. The proof of a randomised
    /// algorithm says that at least every other draw is kept, on average.
    pub fn draws(&self) -> (u64, u64) {
        (self.trace.draws.made, self.trace.draws.kept)
    }
}

/// Which parts of an algorithm a run exercised. It says nothing about those that it did not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Trace {
    pub draws: Draws,
    /// The groups that were formed before the last round.
    pub early_groups: usize,
    /// The cells that `loglog` gave to the small class, and to the large ones.
    pub cells_by_class: [u32; 2],
}

/// Why there is no [`Approximation`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ApproxError {
    /// The instance is outside the algorithm's domain, or too large for this algorithm.
    #[error("`{algorithm}` does not suit this instance: {reason}; use `{instead}`")]
    #[non_exhaustive]
    Unsuitable {
        /// The algorithm that was asked for.
        algorithm: Algorithm,
        /// What stands in its way.
        reason: String,
        /// One that applies.
        instead: Algorithm,
    },
    /// The instance has a requirement, which none of these algorithms knows.
    #[error(
        "`{0}` keeps one sensor on each point, and this instance has a requirement (`require`); use `solve`"
    )]
    Requirement(Algorithm),
    /// ε is out of range.
    #[error("epsilon must lie between 0.000001 and 1, and {0} does not")]
    Epsilon(Number),
    /// The instance is beyond a limit.
    #[error("{0}")]
    TooLarge(String),
    /// The stop came first.
    #[error("stopped before the algorithm had finished")]
    Stopped,
    /// The checker refused the schedule. This is a bug in the algorithm.
    #[error("the checker refused the algorithm's schedule, which is a bug: {0}")]
    Refused(crate::trusted::check::Rejection),
}

/// An algorithm's answer, in ticks.
#[derive(Debug, Default)]
pub(crate) struct Run {
    pub starts: Starts,
    pub guarantee: Number,
    /// 1/ε.
    pub q: Option<Time>,
    pub trace: Trace,
}

impl Run {
    pub fn new(starts: Starts, guarantee: impl Into<Number>) -> Self {
        Self { starts, guarantee: guarantee.into(), ..Self::default() }
    }

    pub fn after(mut self, draws: Draws) -> Self {
        self.trace.draws = draws;
        self
    }
}

/// Why an algorithm gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    Stopped,
    /// The dynamic program reached its state limit.
    TooManyStates,
    /// The cells cannot be listed.
    TooLarge,
}

impl Halt {
    pub fn poll(stop: &Stop) -> Result<(), Halt> {
        if stop.is_requested() { Err(Halt::Stopped) } else { Ok(()) }
    }
}

impl From<TooLarge> for Halt {
    fn from(_: TooLarge) -> Self {
        Halt::TooLarge
    }
}
