//! From the text of a table, or from rows held in memory, to columns and the rows below them.

mod attempts;
mod body;
mod header;
mod held;
mod peek;
mod records;
mod table;

pub use header::Source;
pub use held::{HeldRow, Named, Nouns};
pub use records::{Delimiter, Row};
pub use table::{Table, is_total};
