//! What the headings of a table say, before any cell is looked at.

mod columns;
mod heading;
mod hints;
mod layout;
mod roles;
mod spelling;

pub use columns::{Choice, Columns, Pick};
pub use heading::Heading;
pub use layout::Layout;
pub use roles::{LOOSE, Rank, Role};
