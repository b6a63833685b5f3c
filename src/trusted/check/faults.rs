//! What can be wrong with each kind of proof.

use crate::trusted::model::Number;

/// What is wrong with a step of an LRAT proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it")]
pub enum LratFault {
    #[error("the proof ends without the empty clause")]
    Unfinished,
    #[error("clause {0} does not exist or was deleted")]
    MissingClause(i64),
    #[error("the clause number {0} is not free")]
    TakenNumber(i64),
    #[error("the hint {0} is neither unit nor in conflict")]
    NotUnit(i64),
    #[error("the hints lead to no conflict")]
    NoConflict,
    #[error("clause {0} is listed twice, or lacks the negated pivot")]
    NotCandidate(i64),
    #[error("the hints lead to no conflict, and clause {0} has the negated pivot and no hints")]
    UncheckedCandidate(i64),
}

/// What is wrong with a node of a `tree` proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it")]
pub enum TreeFault {
    #[error("the proof ends while branches are open")]
    Unfinished,
    #[error("the proof goes on after the tree is closed")]
    TrailingSteps,
    #[error("it names a sensor that watches none of the points")]
    UnknownSensor,
    #[error("it names a point that the proof does not list")]
    UnknownPoint,
    #[error("it starts a sensor that is used up or waiting")]
    Unavailable,
    #[error("it gives up at a point that can still be covered")]
    NotDead,
}

/// What is wrong with a `weights` proof. Its steps are numbered from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it")]
pub enum WeightsFault {
    #[error("sensor {0:?} has a negative weight")]
    NegativeWeight(String),
    #[error("the weight of a cover is not positive")]
    WeightlessCover,
    #[error("the weighted batteries would pay for a longer schedule than the bound")]
    BatteriesSuffice,
    #[error("the steps do not begin with a positive scale")]
    NoScale,
    #[error("the proof ends while branches are open")]
    Unfinished,
    #[error("the proof goes on after the tree is closed")]
    TrailingSteps,
    #[error("step {0} takes a sensor that is unknown, dead, decided already or too heavy")]
    Unavailable(u64),
    #[error("step {0} names a point that is not listed, or is covered already")]
    NotUncovered(u64),
    #[error("step {0} has a negative price")]
    NegativePrice(u64),
    #[error("step {0} gives up at a point that a light cover may still reach")]
    NotDead(u64),
    #[error("step {0} gives up at a point that may be missed")]
    MayBeMissed(u64),
}

/// What is wrong with a gadget, or with a claim about its ports.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it")]
pub enum GadgetFault {
    #[error("a gadget needs a `lifetime` above 0")]
    NoLifetime,
    #[error("a gadget needs at least one sensor in `ports`")]
    NoPorts,
    #[error("the port {0:?} needs a duration above 0 and at most the lifetime")]
    UnfitPort(String),
    #[error("the claim's lifetime is not the instance's")]
    OtherLifetime,
    #[error("the claim's ports are not the instance's, in its order")]
    OtherPorts,
    #[error("a schedule leaves the port {0:?} off")]
    UnusedPort(String),
    #[error(
        "the port {port:?} starts at {start}, not at a multiple of the step from 0 to lifetime - duration"
    )]
    IllegalStart { port: String, start: Number },
    #[error("two schedules give the ports the same starts")]
    RepeatedTuple,
    #[error("the proof breaks symmetry, which could hide a tuple")]
    SymmetryRule,
    #[error("gadgets are audited in the paper's model, and this instance has a requirement")]
    Requirement,
}
