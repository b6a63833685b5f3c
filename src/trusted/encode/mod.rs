//! The question "can these cells stay covered this long?", and that question as clauses.
//!
//! Stored certificates name clauses by number, so an encoding never changes once released.
//! A better one gets a new name. `encodings/` has a page for each.

mod formula;
mod order;
mod question;
#[cfg(test)]
mod tests;

pub(crate) use formula::{Formula, FormulaTooLarge, Term};
pub(crate) use order::OrderEncoding;
#[cfg(feature = "solvers")]
pub(crate) use order::StartVariables;
pub(crate) use question::Question;
