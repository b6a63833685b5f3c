//! The `weights` proof. Until it is checked here, every such proof is rejected.

use super::Rejection;
use crate::geometry::Lists;
use crate::model::proof::WeightsProof;
use crate::model::{Instance, Number};

/// What is wrong with a `weights` proof.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say it")]
pub enum WeightsFault {
    #[error("this kind of proof is not checked yet")]
    Unchecked,
}

/// Accepts a proof that no preemptive schedule covers `cells` for longer than `upper`.
pub fn check_preemptive(
    _: &Instance,
    _cells: &Lists,
    _: &WeightsProof,
    _upper: &Number,
) -> Result<(), Rejection> {
    Err(Rejection::Weights(WeightsFault::Unchecked))
}

/// Accepts a proof that no schedule covers `cells` for as long as `lifetime`.
pub fn check_unreachable(
    _: &Instance,
    _cells: &Lists,
    _: &WeightsProof,
    _lifetime: &Number,
) -> Result<(), Rejection> {
    Err(Rejection::Weights(WeightsFault::Unchecked))
}
