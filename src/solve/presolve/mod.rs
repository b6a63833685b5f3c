//! Presolve: from an instance to minimal cells and whole ticks. Postsolve: back to a lean schedule.

mod active;
pub mod ceiling;
mod dominance;
mod links;
mod original;
mod patch;
mod postsolve;
mod presolved;
mod sparse_set;
mod time;
mod timeline;

pub use active::Active;
pub use dominance::minimal_cells;
pub use links::Links;
pub use original::Original;
pub use postsolve::{postsolved, postsolved_phases, without_redundant};
pub use presolved::Presolved;
pub use sparse_set::SparseSet;
pub use time::{Time, UNUSED};
pub use timeline::{Phases, Timeline};

/// Positions of sensors, in increasing order, that together meet the requirement.
pub type Cover = Vec<u32>;
