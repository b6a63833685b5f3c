//! When a run has done what it was asked for, and why it ended.

use std::fmt;

use serde::Serialize;

use crate::trusted::model::Number;

/// Why a run ended. If several hold, it is the first of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// The bounds met.
    Closed,
    /// The lifetime that was asked about is reached or refuted.
    Lifetime,
    /// The gap is as small as was asked for.
    Gap,
    /// The stop switch was turned on.
    Interrupted,
    /// Time ran out.
    TimeLimit,
    /// No search could do more, so more time would not help.
    Exhausted,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Closed => "closed",
            Self::Lifetime => "lifetime",
            Self::Gap => "gap",
            Self::Interrupted => "interrupted",
            Self::TimeLimit => "time_limit",
            Self::Exhausted => "exhausted",
        })
    }
}

impl Serialize for Reason {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// What is enough, short of the optimum.
#[derive(Clone)]
pub struct Target {
    pub lifetime: Option<Number>,
    pub gap: Option<Number>,
}

impl Target {
    /// Why these bounds end the run, if they do.
    pub fn met(&self, lower: &Number, upper: &Number) -> Option<Reason> {
        if lower >= upper {
            Some(Reason::Closed)
        } else if self.lifetime.as_ref().is_some_and(|lifetime| lower >= lifetime || upper < lifetime) {
            Some(Reason::Lifetime)
        } else {
            self.gap.as_ref().filter(|&gap| upper - lower <= gap * upper).map(|_| Reason::Gap)
        }
    }
}
