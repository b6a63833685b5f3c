//! The approximations and the cross-check, through the library and the binary.
#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;

mod commands;
mod compare;
mod crosscheck;
mod deep;
mod plane;
#[cfg(feature = "proptest")]
mod ratios;
mod rounding;
mod sets;
mod small;
mod strips;
