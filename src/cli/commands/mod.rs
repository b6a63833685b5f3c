//! One file for each command.

pub mod advise;
pub mod approx;
pub mod audit;
pub mod bench;
pub mod compare;
pub mod completions;
pub mod convert;
pub mod crosscheck;
pub mod encode;
pub mod generate;
pub mod hunt;
pub mod import;
pub mod info;
pub mod plot;
pub mod reduce;
pub mod solve;
pub mod verify;
