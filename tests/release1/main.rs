//! What release 1 offered stays: its API, its flags, its JSON fields, its files and its seeds.
//!
//! Release 1 itself wrote the data beside these tests. None of it ever changes.
#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;

mod answers;
mod api;
mod flags;
mod seeds;
