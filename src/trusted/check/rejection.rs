//! Why the checker said no.

use std::io;

use super::{GadgetFault, Gap, LratFault, TreeFault, WeightsFault};
use crate::trusted::encode::FormulaTooLarge;
use crate::trusted::geometry::TooLarge;
use crate::trusted::model::{Number, Point};

/// Why a schedule or a certificate is not accepted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it")]
pub enum Rejection {
    #[error("the instance has no sensor with the id {0:?}")]
    UnknownSensor(String),
    #[error("sensor {0:?} is listed twice")]
    RepeatedSensor(String),
    #[error("sensor {0:?} starts before time 0")]
    NegativeStart(String),
    #[error("phase {0} has a negative length")]
    NegativeLength(usize),
    #[error("sensor {0:?} is on for longer than its battery lasts")]
    Overdrawn(String),
    #[error("the schedule does not last {claimed}: {gap}")]
    EndsEarly { gap: Gap, claimed: Number },
    #[error("a bound is negative")]
    NegativeBound,
    #[error("the witness {0} is not in the region")]
    OutsideRegion(Point),
    #[error("the batteries at the witness add up to {load}, which does not prove the bound {claimed}")]
    LoadTooHigh { load: Number, claimed: Number },
    #[error("a proof of kind {0:?} says nothing about preemptive schedules")]
    NotPreemptive(&'static str),
    #[error("LRAT proof, step {step}: {fault}")]
    Lrat { step: u64, fault: LratFault },
    #[error("tree proof, node {node}: {fault}")]
    Tree { node: u64, fault: TreeFault },
    #[error("weights proof: {0}")]
    Weights(WeightsFault),
    #[error("gadget: {0}")]
    Gadget(GadgetFault),
    #[error("the proof cannot be read: {0}")]
    Unreadable(String),
    /// The check was not carried out, so the claim may be true or false.
    #[error("{0}")]
    BeyondLimit(String),
    #[error("phase {0} is not a whole number of slots")]
    BrokenSlot(usize),
    #[error("the proof assumes that no point may be missed, and this instance lets some be")]
    AssumesNoMiss,
    #[error("the witness {0} is listed more often than the region has it")]
    RepeatedPoint(Point),
    #[error("blocker {0} blocks nothing: the other sensors keep the proof's points watched")]
    NotBlocking(usize),
}

impl From<TooLarge> for Rejection {
    fn from(error: TooLarge) -> Self {
        Rejection::BeyondLimit(error.to_string())
    }
}

impl From<FormulaTooLarge> for Rejection {
    fn from(error: FormulaTooLarge) -> Self {
        Rejection::BeyondLimit(error.to_string())
    }
}

impl From<io::Error> for Rejection {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::FileTooLarge => Rejection::BeyondLimit(error.to_string()),
            _ => Rejection::Unreadable(error.to_string()),
        }
    }
}

impl From<WeightsFault> for Rejection {
    fn from(fault: WeightsFault) -> Self {
        Rejection::Weights(fault)
    }
}

impl From<GadgetFault> for Rejection {
    fn from(fault: GadgetFault) -> Self {
        Rejection::Gadget(fault)
    }
}
