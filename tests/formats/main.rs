//! Reading instances and results, and the commands that need no solver.
#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;

mod commands;
mod degrees;
mod graphs;
mod limits;
mod numbered;
mod reading;
mod saved;
mod schedules;
mod tables;
mod verify;
