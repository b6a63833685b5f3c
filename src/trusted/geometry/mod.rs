//! Which sensors are live at a point, and the cells of a region.
//!
//! Upper bounds trust [`live_at`] alone. Schedules trust [`Cells`] to be complete, or, on an area
//! with too many cells, [`hole`] to miss none. `docs/geometry.md` argues both.

mod area;
mod cells;
mod decimal;
mod lightest;
mod lists;
mod live;
mod overlap;
mod plane;
mod rectangles;
mod strip;
#[cfg(test)]
mod tests;

pub(crate) use cells::{Cells, Members};
use lightest::{Layout, Weight};
pub(crate) use lightest::{bottleneck, hole};
pub(crate) use lists::{Lists, TooLarge};
pub(crate) use live::{first_outside, live_at};
pub(crate) use overlap::{Overlap, overlap};
pub(crate) use plane::{bounding_box, holds};
