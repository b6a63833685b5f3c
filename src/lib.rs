//! Certified optimal schedules for battery-limited sensors.

mod check;
mod encode;
mod geometry;
mod model;

#[cfg(feature = "solvers")]
mod stop;

#[cfg(feature = "solvers")]
pub mod approx;
#[cfg(feature = "solvers")]
pub mod generate;
#[cfg(feature = "solvers")]
pub mod reductions;

#[cfg(feature = "solvers")]
mod solve;

#[cfg(feature = "solvers")]
pub mod exchange;
#[cfg(feature = "solvers")]
pub mod formats;
#[cfg(feature = "solvers")]
pub mod plot;
#[cfg(feature = "solvers")]
mod store;

#[cfg(feature = "solvers")]
pub mod audit;
#[cfg(feature = "solvers")]
pub mod crosscheck;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

pub use check::*;
pub use model::*;
#[cfg(feature = "solvers")]
pub use {
    solve::{Engine, Solution, SolveError, SolveOptions, solve},
    stop::Stop,
    store::SaveError,
};
