//! Proofs of upper bounds. `docs/certificates.md` specifies them.

mod steps;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Number, Point};
pub use steps::Steps;

/// Sets of sensors, by id, without any one of which all the others together fall short.
pub type Blockers = Vec<Vec<Arc<str>>>;

/// Why no schedule lasts longer than a bound. Each kind speaks only of its witnesses.
#[derive(Clone, Debug)]
pub enum Proof {
    /// The batteries at this point add up to no more.
    Load(Point),
    Lrat(LratProof),
    Tree(TreeProof),
    Weights(WeightsProof),
}

/// A refutation of the clauses that say the points stay covered one step longer.
#[derive(Clone, Debug)]
pub struct LratProof {
    pub points: Vec<Point>,
    pub blockers: Blockers,
    pub encoding: Encoding,
    pub rules: Vec<Rule>,
    pub steps: Steps,
}

/// An exhausted skyline search for a schedule one step longer.
#[derive(Clone, Debug)]
pub struct TreeProof {
    pub points: Vec<Point>,
    pub blockers: Blockers,
    pub steps: Steps,
}

/// Sensor weights under which every cover is heavy, so the batteries pay for few covers.
#[derive(Clone, Debug)]
pub struct WeightsProof {
    pub points: Vec<Point>,
    pub blockers: Blockers,
    /// By sensor id. A sensor that is not listed weighs 0.
    pub weights: Vec<(Arc<str>, Number)>,
    /// What every cover of the points weighs at least.
    pub cover_weight: Number,
    /// The branch tree that shows it.
    pub steps: Steps,
}

/// A frozen way to write a question as clauses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Encoding {
    Order,
}

/// A family of extra clauses that keeps a satisfiable formula satisfiable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Rule {
    /// No two sensors of a cell overlap by more than its slack.
    Overlap,
    /// Beside a cell without slack, the sensors that enter fill the slots of those that leave.
    Boundary,
    /// In a cell with a little slack, only that many sensors overlap an earlier one.
    Waste,
    /// Sensors that cannot be told apart start in order.
    Twins,
    /// Of a schedule and its reversal in time, only one is kept.
    Mirror,
    /// With unit durations, time slots are first used in order.
    Slots,
}

impl Rule {
    pub const ALL: [Rule; 6] =
        [Rule::Overlap, Rule::Boundary, Rule::Waste, Rule::Twins, Rule::Mirror, Rule::Slots];

    /// Whether the rule discards schedules, rather than following from the other clauses.
    pub fn breaks_symmetry(self) -> bool {
        !matches!(self, Rule::Overlap | Rule::Boundary | Rule::Waste)
    }
}

impl Proof {
    pub fn kind(&self) -> &'static str {
        match self {
            Proof::Load(_) => "load",
            Proof::Lrat(_) => "lrat",
            Proof::Tree(_) => "tree",
            Proof::Weights(_) => "weights",
        }
    }

    pub fn blockers(&self) -> &[Vec<Arc<str>>] {
        match self {
            Proof::Load(_) => &[],
            Proof::Lrat(LratProof { blockers, .. })
            | Proof::Tree(TreeProof { blockers, .. })
            | Proof::Weights(WeightsProof { blockers, .. }) => blockers,
        }
    }

    pub fn points(&self) -> &[Point] {
        match self {
            Proof::Load(point) => std::slice::from_ref(point),
            Proof::Lrat(LratProof { points, .. })
            | Proof::Tree(TreeProof { points, .. })
            | Proof::Weights(WeightsProof { points, .. }) => points,
        }
    }
}
