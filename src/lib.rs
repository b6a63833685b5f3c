//! Certified optimal schedules for battery-limited sensors.
//!
//! Each [`Sensor`] of an [`Instance`] watches a shape, and runs without a break once it starts.
//! A [`Certificate`] holds a schedule and a proof that none lasts longer. [`verify`] checks one and
//! trusts no solver, and [`evaluate`] says how long any schedule lasts. All numbers are exact.
//!
//! With no Cargo feature the crate is just that. The default features add:
//!
//! | To | Use |
//! |---|---|
//! | Find and certify the optimum | `solve` |
//! | Find weak places, and the battery that mends them | `advise` |
//! | Read tables, graphs and GeoJSON, or make instances | `formats`, `generate` |
//! | Run the approximation algorithms, or test your own | `approx`, `crosscheck` |
//! | Build and audit hardness reductions | `reductions`, `audit` |
//! | Draw a result, or hand a model to another solver | `plot`, `exchange` |

mod describe;
mod trusted;

#[cfg(feature = "solvers")]
mod bisection;
#[cfg(feature = "solvers")]
mod overlap;
#[cfg(feature = "solvers")]
mod stop;
#[cfg(feature = "solvers")]
mod ticks;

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
pub mod advise;
#[cfg(feature = "solvers")]
pub mod audit;
#[cfg(feature = "solvers")]
pub mod crosscheck;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

pub use describe::load::load;
pub use trusted::check::{
    GadgetFault, Gap, LratFault, Rejection, Shortfall, TreeFault, Verdict, WeightsFault, evaluate,
    evaluate_plan, verify,
};
pub use trusted::model::{
    Certificate, Disk, Ellipse, InputError, Instance, Interval, Kind, Network, Number, NumberError, Phase,
    Plan, Point, Polygon, Rect, Region, Requirement, Schedule, Sensor, Shape, Start,
};
#[cfg(feature = "solvers")]
pub use {
    solve::{Engine, Reason, Solution, SolveError, SolveOptions, solve},
    stop::Stop,
    store::SaveError,
};

#[cfg(all(doctest, feature = "solvers"))]
#[doc = include_str!("../README.md")]
struct Readme;
