//! Reading instances and results, and the commands that need no solver.
#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;

mod batteries;
mod cameras;
mod commands;
mod degrees;
mod graphs;
mod limits;
mod lists;
mod mutations;
mod numbered;
mod positions;
mod reading;
mod requirements;
mod rows;
mod saved;
mod schedules;
mod sites;
mod sources;
mod tables;
mod verify;
mod workbooks;
