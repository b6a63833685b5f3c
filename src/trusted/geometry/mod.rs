//! Which sensors are live at a point, and the cells of a region.
//!
//! Upper bounds trust [`live_at`] alone. Schedules trust [`Cells`] to be complete, or, on an area
//! with too many cells, [`hole`] to miss none. `docs/geometry.md` argues both.

pub(crate) mod area;
mod cells;
mod hull;
mod layout;
mod lists;
mod live;
mod plane;
pub(crate) mod rectangles;
mod strip;
mod targets;
#[cfg(test)]
mod tests;
mod weight;

pub(crate) use cells::{Cells, Members, Witness};
pub(crate) use hull::Hull;
pub(crate) use layout::{Layout, hole};
pub(crate) use lists::{Lists, TooLarge};
pub(crate) use live::{first_outside, live_at};
#[cfg(feature = "solvers")]
pub(crate) use plane::bounding_box;
pub(crate) use plane::holds;
use weight::Weight;
