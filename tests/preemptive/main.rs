//! Preemptive optima, the `weights` proof, and the engines `ilp` and `dp`.
#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;

mod engines;
mod families;
mod optima;
mod oracle;
mod weights;
