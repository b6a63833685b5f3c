//! A certificate: two bounds and the evidence for each.

use super::proof::Proof;
use super::{Mode, Number, Plan, PortClaim, Version};

/// A schedule that lasts `lower`, and a proof that none lasts longer than `upper`.
///
/// These are claims. Only [`verify`](crate::verify) says whether they are true.
#[derive(Clone, Debug)]
pub struct Certificate {
    pub(crate) version: Version,
    /// Positive, and only if the plan is preemptive.
    pub(crate) slot: Option<Number>,
    pub(crate) lower: Number,
    pub(crate) upper: Number,
    pub(crate) plan: Plan,
    pub(crate) proof: Proof,
    /// For a gadget, which starts of its ports can be completed. The bounds do not lean on it.
    pub(crate) ports: Option<PortClaim>,
}

impl Certificate {
    pub(crate) fn mode(&self) -> Mode {
        Mode::new(self.is_preemptive(), self.slot.clone())
    }

    /// The lifetime that the schedule is said to reach.
    pub fn lower(&self) -> &Number {
        &self.lower
    }

    /// The lifetime that no schedule is said to exceed.
    pub fn upper(&self) -> &Number {
        &self.upper
    }

    /// The schedule.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// Whether the bounds speak of schedules in which sensors may pause.
    pub fn is_preemptive(&self) -> bool {
        self.plan.is_preemptive()
    }

    /// The length of a slot, if the bounds speak of schedules in whole slots.
    pub fn slot(&self) -> Option<&Number> {
        self.slot.as_ref()
    }

    /// How `upper` is proved: `load`, `lrat`, `tree` or `weights`.
    pub fn proof_kind(&self) -> &'static str {
        self.proof.kind()
    }

    /// For a gadget, the tuples of the ports' starts that are said to be possible, and no others.
    pub fn possible_tuples(&self) -> Option<Vec<Vec<Number>>> {
        let claim = self.ports.as_ref()?;
        Some(claim.possible.iter().filter_map(|schedule| claim.tuple(schedule).ok()).collect())
    }
}
