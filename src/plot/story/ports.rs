//! The starts that a schedule gives a gadget's ports.

use super::runs::Run;
use crate::trusted::check::gadget::Gadget;
use crate::trusted::model::{Certificate, Instance, Number, Plan};

/// Starts of the ports that a schedule completes to the gadget's lifetime.
pub struct Tuple {
    pub starts: Vec<Number>,
    /// `None` if the gadget allows no tuple at all, as when it is being explored.
    pub is_allowed: Option<bool>,
}

impl Tuple {
    /// `None` unless the runs give each port a legal start, and `lasts` reaches the gadget's lifetime.
    pub fn completed_by(instance: &Instance, runs: &[Run], lasts: &Number) -> Option<Self> {
        let gadget = Gadget::new(instance).ok().filter(|gadget| lasts >= gadget.lifetime)?;
        let start = |&port: &usize| runs.iter().find(|run| run.sensor == port).map(|run| run.from.clone());
        let starts: Vec<Number> = instance.ports().iter().map(start).collect::<Option<_>>()?;
        gadget.in_steps(&starts).ok()?;
        Some(Self { is_allowed: is_allowed(instance, &starts), starts })
    }
}

pub fn is_allowed(instance: &Instance, starts: &[Number]) -> Option<bool> {
    let allowed = instance.allowed().filter(|allowed| !allowed.is_empty())?;
    Some(allowed.iter().any(|tuple| tuple == starts))
}

/// Of the schedules in a gadget's certificate, the first that breaks the gadget.
pub fn counterexample(instance: &Instance, certificate: &Certificate) -> Option<Plan> {
    let claim = certificate.ports.as_ref()?;
    let is_forbidden = |schedule: &&_| {
        claim.tuple(schedule).is_ok_and(|starts| is_allowed(instance, &starts) == Some(false))
    };
    claim.possible.iter().find(is_forbidden).cloned().map(Plan::Starts)
}
