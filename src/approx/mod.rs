//! The paper's approximation algorithms, and three yardsticks.
//!
//! Each run returns a schedule, the lifetime that the checker measured for it, and the lifetime that
//! the algorithm's proof promises on that instance.
//!
//! ```
//! use sensorcover::approx::{Algorithm, ApproxOptions, approximate};
//! let text = r#"{"kind": "strip", "sensors": [{"interval": [0, 2], "duration": 9}, {"interval": [0, 2]}]}"#;
//! let instance = sensorcover::Instance::from_json(text)?;
//! let found = approximate(&instance, Algorithm::Skyline, &ApproxOptions::new())?;
//! assert_eq!((found.lifetime, found.guarantee), (10.into(), 2.into()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod algorithm;
pub(crate) mod bootstrap;
mod constrained;
mod cutting;
mod derandomized;
mod domain;
pub(crate) mod dp;
pub(crate) mod draws;
pub(crate) mod grouping;
mod loglog;
mod options;
mod outcome;
mod partition;
mod prepared;
mod ptas;
mod random;
pub(crate) mod sampling;
pub(crate) mod sets;
mod skyline;
mod squares;
pub(crate) mod strip;
mod uniform;

pub use algorithm::Algorithm;
pub use options::ApproxOptions;
pub(crate) use outcome::Halt;
pub use outcome::{ApproxError, Approximation};
use outcome::{Run, Trace};
pub(crate) use prepared::Prepared;

use crate::trusted::model::Instance;

/// Time in ticks. A tick is the instance's step, unless the load is more than 2^72 steps.
pub(crate) type Time = i128;

/// The sensors that are used, by position, each with its start.
pub(crate) type Starts = Vec<(u32, Time)>;

/// Runs one algorithm, and has the checker measure its schedule.
pub fn approximate(
    instance: &Instance,
    algorithm: Algorithm,
    options: &ApproxOptions,
) -> Result<Approximation, ApproxError> {
    algorithm.check_domain(instance)?;
    Prepared::new(instance)?.run(algorithm, options)
}
