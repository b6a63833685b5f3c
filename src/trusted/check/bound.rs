//! Upper bounds: from a claim to the question that its proof has to settle.

use super::{Cuts, Rejection, lrat, tree, weights};
use crate::trusted::encode::{OrderEncoding, Question};
use crate::trusted::model::proof::{Encoding, LratProof, Proof};
use crate::trusted::model::{Instance, Mode, Number, Version};

/// Accepts a proof that no schedule of this mode lasts longer than `upper`.
pub fn check_upper(
    instance: &Instance,
    proof: &Proof,
    upper: &Number,
    mode: &Mode,
    version: Version,
) -> Result<(), Rejection> {
    if upper.is_negative() {
        return Err(Rejection::NegativeBound);
    }
    if instance.requirement().may_miss() > 0 && (version == Version::One || matches!(proof, Proof::Load(_))) {
        return Err(Rejection::AssumesNoMiss);
    }
    // With nothing to be missed, a requirement asks at least what format 1 knows of.
    let instance = &match (version, mode) {
        (Version::Two, Mode::Slots(slot)) => instance.in_slots(slot),
        (Version::Two, _) => instance.clone(),
        (Version::One, Mode::Starts | Mode::Preemptive) if proof.blockers().is_empty() => {
            instance.without_requirement()
        }
        (Version::One, _) => return Err(Rejection::Unreadable("it needs format 2".into())),
    };
    let cuts = Cuts::new(instance, proof.points(), proof.blockers())?;
    // Unless sensors may pause at will, a schedule that outlasts `upper` can be made to last this many steps.
    let horizon = (upper / instance.step()).floor() + Number::ONE;
    let question = || match mode {
        Mode::Starts => Question::new(instance, &cuts.firm(), &[], &horizon).ok_or_else(|| {
            Rejection::BeyondLimit("the bound is longer than the limit of 2^100 steps".into())
        }),
        Mode::Slots(_) => Question::in_slots(instance, &cuts.firm(), &horizon)
            .ok_or_else(|| Rejection::BeyondLimit("the sensors have more slots than the limit".into())),
        Mode::Preemptive => Err(Rejection::NotPreemptive(proof.kind())),
    };
    match proof {
        Proof::Load(_) => {
            let load: Number =
                cuts.sensors[0].iter().map(|&sensor| instance.sensors()[sensor as usize].duration()).sum();
            if load > *upper { Err(Rejection::LoadTooHigh { load, claimed: upper.clone() }) } else { Ok(()) }
        }
        Proof::Weights(proof) if *mode == Mode::Preemptive => {
            weights::check_preemptive(instance, &cuts, proof, upper, version)
        }
        Proof::Weights(proof) => {
            weights::check_unreachable(instance, &cuts, proof, &(&horizon * instance.step()), version)
        }
        Proof::Lrat(LratProof { encoding: Encoding::Order, rules, steps, .. }) => {
            lrat::check(&OrderEncoding::new(&question()?, rules)?.formula, steps.open()?)
        }
        Proof::Tree(proof) => tree::check(&question()?, proof.steps.open()?),
    }
}
