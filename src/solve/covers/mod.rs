//! Covers under a requirement: completing a set to one, and the cuts that every one has to meet.

mod completion;
mod cuts;
mod enumeration;
mod separator;

pub use completion::{CANDIDATES, Completion};
pub use cuts::{Cuts, blocker_against};
pub use enumeration::{all_blockers, all_but};
pub use separator::lightest_separator;
