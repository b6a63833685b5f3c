//! Puts together the schedules and certificates that the searches propose.

use crate::trusted::model::proof::Proof;
use crate::trusted::model::{Certificate, Instance, Mode, Number, Plan, Schedule, Start, Version};

impl Certificate {
    /// In the oldest format that can state it. The plan has to suit the mode.
    pub(crate) fn new(
        instance: &Instance,
        mode: &Mode,
        bounds: [Number; 2],
        plan: Plan,
        proof: Proof,
    ) -> Self {
        let ([lower, upper], version) = (bounds, Version::needed(instance, mode));
        Self { version, slot: mode.slot().cloned(), lower, upper, plan, proof, ports: None }
    }
}

impl Schedule {
    /// A schedule from positions in the instance, ordered by start and then by position.
    pub(crate) fn from_positions(
        instance: &Instance,
        starts: impl IntoIterator<Item = (usize, Number)>,
    ) -> Self {
        let mut starts: Vec<_> = starts.into_iter().map(|(sensor, start)| (start, sensor)).collect();
        starts.sort_unstable();
        let named =
            |(start, sensor): (Number, usize)| Start { id: instance.sensors()[sensor].id.clone(), start };
        Self { starts: starts.into_iter().map(named).collect() }
    }
}

impl Mode {
    pub fn slot(&self) -> Option<&Number> {
        if let Mode::Slots(slot) = self { Some(slot) } else { None }
    }
}

impl Version {
    /// The oldest one that can state a claim.
    pub fn needed(instance: &Instance, mode: &Mode) -> Self {
        if instance.requirement().is_plain() && mode.slot().is_none() { Version::One } else { Version::Two }
    }
}
