//! The algorithms by name, and the instances that each is made for.

use std::fmt;

use super::ApproxError;
use crate::trusted::model::{Instance, Kind, Number, Sensor, Shape};

/// An approximation algorithm. Theorems and sections are those of the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Section 2.1: exact on a strip with equal durations.
    Uniform,
    /// Theorem 2.1: exact on a strip whose load is few steps.
    Dp,
    /// Corollary 2.3: the dynamic program on truncated durations, within 1 + ε of the optimum.
    Ptas,
    /// Algorithm 1: stacks a strip's sensors into groups of one duration.
    Grouping,
    /// Theorem 2.8: groups the shortest sensors first, in rounds.
    Bootstrap,
    /// Theorem 2.10: each class of durations covers its own part of a strip.
    Loglog,
    /// The greedy of Gibson and Varadarajan, which lasts a fifth of a strip's load.
    Skyline,
    /// Lemma 3.7: random covers that leave half the load, for equal durations.
    Sampling,
    /// Theorem 3.8: sampling over the faces of a cutting, for equal durations in the plane.
    Cutting,
    /// Theorem 3.9: sampling in each cell of a grid, for equal squares with equal durations.
    Squares,
    /// Section 4: random starts.
    Random,
    /// Section 4, by conditional probabilities.
    Derandomized,
    /// A baseline after Feige et al.: the covers among the parts of a random partition.
    Partition,
    /// A baseline after Slijepcevic and Potkonjak: covers that serve the most constrained cell first.
    Constrained,
}

impl Algorithm {
    /// Every algorithm.
    pub const ALL: &[Algorithm] = &[
        Self::Uniform,
        Self::Dp,
        Self::Ptas,
        Self::Grouping,
        Self::Bootstrap,
        Self::Loglog,
        Self::Skyline,
        Self::Sampling,
        Self::Cutting,
        Self::Squares,
        Self::Random,
        Self::Derandomized,
        Self::Partition,
        Self::Constrained,
    ];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Uniform => "uniform",
            Self::Dp => "dp",
            Self::Ptas => "ptas",
            Self::Grouping => "grouping",
            Self::Bootstrap => "bootstrap",
            Self::Loglog => "loglog",
            Self::Skyline => "skyline",
            Self::Sampling => "sampling",
            Self::Cutting => "cutting",
            Self::Squares => "squares",
            Self::Random => "random",
            Self::Derandomized => "derandomized",
            Self::Partition => "partition",
            Self::Constrained => "constrained",
        }
    }

    /// Whether the instance is of the sort that the algorithm is made for. It may still be too large.
    pub fn applies_to(self, instance: &Instance) -> bool {
        self.check_domain(instance).is_ok()
    }

    /// The one kind of instance that it takes, or `None` if it takes all.
    pub(crate) fn kind(self) -> Option<Kind> {
        use Algorithm::*;
        match self {
            Uniform | Dp | Ptas | Grouping | Bootstrap | Loglog | Skyline => Some(Kind::Strip),
            Cutting | Squares => Some(Kind::Plane),
            Sampling | Random | Derandomized | Partition | Constrained => None,
        }
    }

    pub(crate) fn needs_equal_durations(self) -> bool {
        matches!(self, Self::Uniform | Self::Sampling | Self::Cutting | Self::Squares)
    }

    #[cfg(feature = "cli")]
    pub(crate) fn takes_epsilon(self) -> bool {
        matches!(self, Self::Ptas | Self::Grouping | Self::Bootstrap | Self::Loglog)
    }

    /// An algorithm that takes every instance of the kind.
    pub(crate) fn general(kind: Kind) -> Self {
        if kind == Kind::Strip { Self::Skyline } else { Self::Derandomized }
    }

    pub(crate) fn check_domain(self, instance: &Instance) -> Result<(), ApproxError> {
        let general = Self::general(instance.kind());
        let unsuitable = |reason, instead| Err(ApproxError::Unsuitable { algorithm: self, reason, instead });
        if let Some(kind) = self.kind().filter(|&kind| kind != instance.kind()) {
            return unsuitable(format!("it needs kind \"{kind}\", not \"{}\"", instance.kind()), general);
        }
        let mut alive = instance.sensors().iter().filter(|sensor| sensor.duration().is_positive());
        let Some(first) = alive.clone().next() else { return Ok(()) };
        if self.needs_equal_durations()
            && let Some(other) = alive.clone().find(|sensor| sensor.duration() != first.duration())
        {
            let [a, b] =
                [first, other].map(|sensor| format!("{:?} lasts {}", sensor.id(), sensor.duration()));
            return unsuitable(format!("it needs equal durations, but {a} and {b}"), general);
        }
        if self == Self::Squares
            && let Some(other) = alive.find(|sensor| side(sensor).is_none() || side(sensor) != side(first))
        {
            let fault = if side(other).is_none() { "is no square" } else { "has another size" };
            return unsuitable(
                format!("it needs equal squares, but {:?} {fault}", other.id()),
                Self::Cutting,
            );
        }
        Ok(())
    }
}

/// The side of the square that a sensor watches, if it watches one.
pub(super) fn side(sensor: &Sensor) -> Option<Number> {
    let Shape::Rect(rect) = sensor.shape() else { return None };
    Some(&rect.x1 - &rect.x0).filter(|width| width.is_positive() && *width == &rect.y1 - &rect.y0)
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
