//! Upper bounds: from a claim to the question that its proof has to settle.

use super::{Rejection, lrat, tree, weights};
use crate::trusted::encode::{OrderEncoding, Question};
use crate::trusted::geometry::{Lists, first_outside, live_at};
use crate::trusted::model::proof::{Encoding, LratProof, Proof};
use crate::trusted::model::{Instance, Number, Point};

/// Accepts a proof that no schedule lasts longer than `upper`.
pub fn check_upper(
    instance: &Instance,
    proof: &Proof,
    upper: &Number,
    preemptive: bool,
) -> Result<(), Rejection> {
    if upper.is_negative() {
        return Err(Rejection::NegativeBound);
    }
    let cells = witness_cells(instance, proof.points())?;
    // Without preemption, a schedule that outlasts `upper` can be rounded to last this many steps.
    let horizon = (upper / instance.step()).floor() + Number::ONE;
    let question = || {
        Question::new(instance, &cells, &[], &horizon)
            .ok_or_else(|| Rejection::BeyondLimit("the bound is longer than the limit of 2^100 steps".into()))
    };
    match proof {
        Proof::Load(_) => {
            let load: Number =
                cells[0].iter().map(|&sensor| instance.sensors()[sensor as usize].duration()).sum();
            if load > *upper { Err(Rejection::LoadTooHigh { load, claimed: upper.clone() }) } else { Ok(()) }
        }
        Proof::Weights(proof) if preemptive => weights::check_preemptive(instance, &cells, proof, upper),
        Proof::Weights(proof) => {
            weights::check_unreachable(instance, &cells, proof, &(&horizon * instance.step()))
        }
        Proof::Lrat(_) | Proof::Tree(_) if preemptive => Err(Rejection::NotPreemptive(proof.kind())),
        Proof::Lrat(LratProof { encoding: Encoding::Order, rules, steps, .. }) => {
            lrat::check(&OrderEncoding::new(&question()?, rules)?.formula, steps.open()?)
        }
        Proof::Tree(proof) => tree::check(&question()?, proof.steps.open()?),
    }
}

/// The sensors live at each point, once all the points are seen to lie in the region.
pub fn witness_cells(instance: &Instance, points: &[Point]) -> Result<Lists, Rejection> {
    match first_outside(instance.region(), points) {
        Some(point) => Err(Rejection::OutsideRegion(point.clone())),
        None => Ok(live_at(instance, points)?),
    }
}
