//! Shared by the test suites.
#![allow(dead_code, reason = "each suite uses its own part")]

pub mod brute;
#[cfg(feature = "cli")]
pub mod cli;
pub mod dpll;
pub mod opb;
pub mod panel;

use sensorcover::{Instance, Number};

pub const FIGURE_1: &str = include_str!("../../certificates/figure1.json");

pub fn instance(json: &str) -> Instance {
    Instance::from_json(json).unwrap()
}

pub fn number(text: &str) -> Number {
    text.parse().unwrap()
}
