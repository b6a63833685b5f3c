//! The choice of exact method.

use std::fmt;

/// The exact method that looks for the optimum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// A portfolio of everything that suits the instance.
    #[default]
    Auto,
    /// SAT, by CaDiCaL. Needs the feature `cadical`.
    Cadical,
    /// SAT, by varisat.
    Varisat,
    /// The time-indexed integer program.
    Ilp,
    /// The skyline tree search.
    Tree,
    /// The dynamic program of Theorem 2.1, for strips.
    Dp,
}

impl Engine {
    #[cfg(feature = "cli")]
    pub(crate) const ALL: [Engine; 6] =
        [Self::Auto, Self::Cadical, Self::Varisat, Self::Ilp, Self::Tree, Self::Dp];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Cadical => "cadical",
            Self::Varisat => "varisat",
            Self::Ilp => "ilp",
            Self::Tree => "tree",
            Self::Dp => "dp",
        }
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
