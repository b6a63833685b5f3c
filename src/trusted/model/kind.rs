//! Strips, the plane, and sets.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The three families of instances.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Kind {
    /// Intervals along a fence.
    Strip,
    /// Shapes in the plane.
    Plane,
    /// Arbitrary subsets of a universe.
    Sets,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Kind::Strip => "strip",
            Kind::Plane => "plane",
            Kind::Sets => "sets",
        })
    }
}
