//! Settles from the cells what the headings leave open.
//!
//! The rule: a column or a row that could change the answer is understood, or the table is refused
//! with the cause and the flag that settles it. Nothing here overrules `--columns`.

pub mod companions;
pub mod hemispheres;
pub mod ids;
pub mod lifetimes;
pub mod parts;
mod profile;
pub mod strangers;
pub mod unread;

pub use profile::Profile;
