//! Requirements and whole slots: the solver against brute force, and the checker against false proofs.
#![cfg(feature = "solvers")]

#[path = "../common/mod.rs"]
mod common;

mod exchange;
mod false_proofs;
mod forgery;
mod input;
mod lean;
mod optima;
mod schedules;
mod world;
