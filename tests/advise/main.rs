//! Advice, and answers in the user's terms, through the library and the binary.
#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;

mod blind;
mod command;
mod least;
mod reasons;
mod terms;
