//! The algorithms by name.

use std::fmt;

use crate::trusted::model::Kind;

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
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
