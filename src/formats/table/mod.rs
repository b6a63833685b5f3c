//! Tables as people save them.
//!
//! `records` splits the text, `header` finds the row that `roles` can make sense of, and a `Sheet`
//! reads values from the columns in use. The rows are read twice rather than kept: first to settle
//! how the numbers are spelt, then for their values.

mod attributes;
mod columns;
mod header;
mod layout;
mod lists;
mod numbers;
mod records;
mod roles;
mod sensors;
mod sheet;
mod units;

pub use numbers::Decimal;
pub(super) use {
    attributes::Attributes,
    columns::{Choice, Columns},
    header::{Header, is_total},
    records::Row,
    roles::Role,
    sensors::{has_header, no_header, read_sensors, read_targets},
    sheet::Sheet,
    units::{METRE, Unit},
};
