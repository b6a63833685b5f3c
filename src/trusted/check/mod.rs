//! The checker. It believes nothing but the instance, and links no solver.

mod bound;
mod coverage;
mod cuts;
mod faults;
pub(crate) mod gadget;
mod gap;
pub(crate) mod lrat;
mod rejection;
mod schedule;
mod stretches;
#[cfg(test)]
mod tests;
mod tokens;
mod tree;
mod watch;
mod weights;

use crate::trusted::geometry::Cells;
use crate::trusted::model::{Certificate, Instance, Number, Plan, Schedule};
pub(crate) use bound::check_upper;
pub(crate) use coverage::Coverage;
pub(crate) use cuts::{Cuts, witness_cells};
pub use faults::{GadgetFault, LratFault, TreeFault, WeightsFault};
pub(crate) use gap::Diagnosis;
pub use gap::{Gap, Shortfall};
pub use rejection::Rejection;
pub(crate) use schedule::check_slots;
pub(crate) use schedule::first_gap;
use schedule::gap_by_any_means;
#[cfg(any(test, feature = "solvers"))]
pub(crate) use schedule::plan_gap;
pub(crate) use watch::{Watch, heard};

/// Bounds that the checker has accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// The certificate's schedule lasts at least this long.
    pub lower: Number,
    /// No schedule lasts longer.
    pub upper: Number,
    /// Whether the bounds speak of schedules in which sensors may pause.
    pub preemptive: bool,
    /// The length of a slot, if they speak only of schedules in whole slots.
    pub slot: Option<Number>,
}

impl Verdict {
    /// Whether the bounds meet.
    pub fn is_optimal(&self) -> bool {
        self.lower == self.upper
    }
}

/// Checks every claim of a certificate against the instance.
///
/// ```
/// use sensorcover::{Certificate, Instance, verify};
/// let instance = Instance::from_json(r#"{"kind": "sets", "sensors": [{"covers": ["door"], "duration": 6}]}"#)?;
/// let certificate = Certificate::from_json(r#"{
///     "format": 1, "preemptive": false, "lower": 6, "upper": 6,
///     "schedule": [{"id": "1", "start": 0}],
///     "proof": {"kind": "load", "points": ["door"]}
/// }"#)?;
/// assert!(verify(&instance, &certificate)?.is_optimal());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify(instance: &Instance, certificate: &Certificate) -> Result<Verdict, Rejection> {
    let Certificate { version, slot, lower, upper, plan, proof, ports } = certificate;
    check_slots(plan, slot.as_ref())?;
    let cells = Cells::of(instance);
    lasts(lower, || gap_by_any_means(instance, cells.as_ref(), plan))?;
    check_upper(instance, proof, upper, &certificate.mode(), *version)?;
    if let Some(claim) = ports {
        gadget::check(instance, &cells?, claim)?;
    }
    Ok(Verdict {
        lower: lower.clone(),
        upper: upper.clone(),
        preemptive: plan.is_preemptive(),
        slot: slot.clone(),
    })
}

/// Where and when a schedule first fails. That time is its lifetime.
///
/// ```
/// let text = r#"{"kind": "sets", "sensors": [{"id": "a", "covers": ["door"], "duration": 6}]}"#;
/// let instance = sensorcover::Instance::from_json(text)?;
/// let gap = sensorcover::evaluate(&instance, &[("a", 0)].into_iter().collect())?;
/// assert_eq!(gap.time, 6.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn evaluate(instance: &Instance, schedule: &Schedule) -> Result<Gap, Rejection> {
    evaluate_plan(instance, &Plan::Starts(schedule.clone()))
}

/// As [`evaluate`], for a schedule with or without preemption.
pub fn evaluate_plan(instance: &Instance, plan: &Plan) -> Result<Gap, Rejection> {
    gap_by_any_means(instance, Cells::of(instance).as_ref(), plan)
}

/// Accepts a plan that covers `cells`, which must be the instance's, for at least `lower`.
#[cfg(any(test, feature = "solvers"))]
pub(crate) fn check_lower(
    instance: &Instance,
    cells: &Cells,
    plan: &Plan,
    lower: &Number,
) -> Result<(), Rejection> {
    lasts(lower, || plan_gap(instance, cells, plan))
}

fn lasts(lower: &Number, gap: impl FnOnce() -> Result<Gap, Rejection>) -> Result<(), Rejection> {
    if lower.is_negative() {
        return Err(Rejection::NegativeBound);
    }
    let gap = gap()?;
    if gap.time < *lower {
        return Err(Rejection::EndsEarly { gap, claimed: lower.clone() });
    }
    Ok(())
}
