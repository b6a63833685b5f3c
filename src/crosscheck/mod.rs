//! Holds any algorithm against the certified optimum.
//!
//! [`assert_ratio`] does it for one schedule, in a test of your own. With the feature `proptest`,
//! `instances` supplies nasty instances that shrink. The `crosscheck` command does both for a
//! program in any language.

#[cfg(feature = "cli")]
pub(crate) mod answer;
#[cfg(feature = "cli")]
pub(crate) mod campaign;
mod ratio;
mod rounding;
#[cfg(any(feature = "cli", feature = "proptest"))]
mod shrink;
#[cfg(feature = "proptest")]
mod strategy;
#[cfg(feature = "cli")]
pub(crate) mod trial;

pub use ratio::assert_ratio;
#[cfg(feature = "cli")]
pub(crate) use ratio::plain_bound;
pub use rounding::{Rounding, float_rounding};
#[cfg(feature = "proptest")]
pub use strategy::{Instances, instances};
