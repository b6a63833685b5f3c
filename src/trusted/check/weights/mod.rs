//! The `weights` proof. See `encodings/weights.md`.
//!
//! If every cover weighs at least `w`, a schedule that lasts `T` burns at least `T·w` of weighted
//! battery. No sensor is on for longer than `min(d, T)`, whether or not it may pause.

mod covers;

use super::WeightsFault;
use super::schedule::{distinct_sensors, limited};
use super::{Cuts, Rejection};
use crate::trusted::model::proof::WeightsProof;
use crate::trusted::model::{Instance, Number, Version};

/// Accepts a proof that no preemptive schedule meets the cuts for longer than `upper`.
///
/// The surplus is concave in the lifetime and 0 at 0. So if it is negative at `upper`, or 0 and
/// falling, it is negative from there on.
pub fn check_preemptive(
    instance: &Instance,
    cuts: &Cuts,
    proof: &WeightsProof,
    upper: &Number,
    version: Version,
) -> Result<(), Rejection> {
    let weights = weights_by_position(instance, proof)?;
    let surplus = surplus(instance, &weights, &proof.cover_weight, upper)?;
    let mut outlasting = instance.sensors().iter().zip(&weights).filter(|(s, _)| s.duration() > upper);
    let slope = outlasting.try_fold(-&proof.cover_weight, |sum, (_, weight)| limited(sum + weight))?;
    if surplus.is_positive() || (surplus.is_zero() && !slope.is_negative()) {
        return Err(WeightsFault::BatteriesSuffice.into());
    }
    covers::check(instance, cuts, &weights, &proof.cover_weight, proof.steps.open()?, version)
}

/// Accepts a proof that no schedule meets the cuts for as long as `lifetime`.
pub fn check_unreachable(
    instance: &Instance,
    cuts: &Cuts,
    proof: &WeightsProof,
    lifetime: &Number,
    version: Version,
) -> Result<(), Rejection> {
    let weights = weights_by_position(instance, proof)?;
    if !surplus(instance, &weights, &proof.cover_weight, lifetime)?.is_negative() {
        return Err(WeightsFault::BatteriesSuffice.into());
    }
    covers::check(instance, cuts, &weights, &proof.cover_weight, proof.steps.open()?, version)
}

fn weights_by_position(instance: &Instance, proof: &WeightsProof) -> Result<Vec<Number>, Rejection> {
    if !proof.cover_weight.is_positive() {
        return Err(WeightsFault::WeightlessCover.into());
    }
    let sensors = distinct_sensors(instance, proof.weights.iter().map(|(id, _)| &**id))?;
    let mut weights = vec![Number::ZERO; instance.sensors().len()];
    for (sensor, (id, weight)) in sensors.into_iter().zip(&proof.weights) {
        if weight.is_negative() {
            return Err(WeightsFault::NegativeWeight(id.to_string()).into());
        }
        weights[sensor] = weight.clone();
    }
    Ok(weights)
}

/// The weighted battery that a schedule of this lifetime can draw on, less what its covers burn.
fn surplus(
    instance: &Instance,
    weights: &[Number],
    cover_weight: &Number,
    lifetime: &Number,
) -> Result<Number, Rejection> {
    let mut supplies = instance.sensors().iter().zip(weights).map(|(s, y)| y * s.duration().min(lifetime));
    supplies.try_fold(-(cover_weight * lifetime), |sum, supply| limited(sum + supply))
}
