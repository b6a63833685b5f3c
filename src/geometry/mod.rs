//! Which sensors are live at a point, and the cells of a region.
//!
//! Upper bounds trust [`live_at`] alone. Schedules trust [`Cells`] to be complete.

mod cells;
mod lists;
mod live;
mod overlap;
mod plane;
mod rectangles;
mod strip;

pub(crate) use cells::{Cells, Members};
pub(crate) use lists::{Lists, TooLarge};
pub(crate) use live::{first_outside, live_at};
pub(crate) use overlap::{Overlap, overlap};
pub(crate) use plane::{bounding_box, holds};
