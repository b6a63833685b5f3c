//! Tables as people save them.
//!
//! `rows` finds the header that `headings` can make sense of. `meaning` then looks at the cells to
//! settle what headings leave open, and refuses a table that it cannot settle. A `Sheet` reads the
//! columns in use, with the parsers in `cells`, and `values` makes positions, batteries and views
//! of them. The rows of a text are split again for each pass rather than kept.

pub(super) mod cells;
mod headings;
mod meaning;
mod rows;
mod sensors;
mod shapes;
mod sheet;
mod targets;
mod values;
mod watched;

pub use cells::numbers::Decimal;
pub(super) use {
    headings::{Choice, Columns, Heading, Role},
    meaning::parts::names_part,
    rows::{HeldRow, Named, Nouns, Source, is_total},
    sensors::{lists_sensors, read_sensors},
    sheet::Sheet,
    targets::{Wanted, lists_targets, read_targets},
};
