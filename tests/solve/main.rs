//! The solver, through the library and the binary.
#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;

mod command;
mod families;
mod optima;
mod saving;
mod steering;
mod stops;
