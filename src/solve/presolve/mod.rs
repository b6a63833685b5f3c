//! Presolve: from an instance to minimal cells and whole ticks. Postsolve: back to a lean schedule.

mod dominance;
mod original;
mod postsolve;
mod presolved;
mod time;

pub use dominance::minimal_cells;
pub use original::Original;
pub use postsolve::{postsolved, without_redundant};
pub use presolved::Presolved;
pub use time::{Time, UNUSED};

/// Positions of sensors, in increasing order, that together watch every cell.
pub type Cover = Vec<u32>;
