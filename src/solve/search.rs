//! What the portfolio asks of a search.

use super::fault::Fault;
use super::incumbent::Incumbent;
use super::presolve::Time;
use super::work::Meter;

/// Whether a search wants another turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    Again,
    /// Nothing to do unless a bound moves.
    Idle,
    Exhausted,
}

/// A search that can be paused. It is built on the thread that runs it, so it need not be `Send`.
pub trait Search {
    /// For warnings.
    fn name(&self) -> &'static str;

    /// Works until the meter runs out, and offers what it finds to the incumbent. The meter is the
    /// same from turn to turn, so what is left or overdrawn carries over.
    fn advance(&mut self, incumbent: &Incumbent, meter: &mut Meter) -> Result<Turn, Fault>;
}

/// Which of the open lifetimes a search tries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aim {
    /// Just above the best schedule: the easiest to reach, and a refutation closes the gap.
    Bottom,
    /// The upper bound: the easiest to refute, and a schedule closes the gap.
    Top,
}

impl Aim {
    pub fn target(self, incumbent: &Incumbent) -> Time {
        let open = incumbent.open();
        if self == Aim::Bottom { *open.start() } else { *open.end() }
    }
}
