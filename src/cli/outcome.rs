//! How a command ends.

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// Optimal, valid, holds.
    Settled = 0,
    /// Invalid, or a counterexample was found.
    Refuted = 1,
    /// Bad usage or input, or output that could not be written.
    Unusable = 2,
    /// The limit or a signal came first.
    Undecided = 3,
}

/// An error to show the user. It ends the command with [`Status::Unusable`].
pub type Failure = Box<dyn std::error::Error>;

pub type Outcome = Result<Status, Failure>;
