//! A gadget's claim about its ports. See `encodings/gadget.md`.
//!
//! A schedule shows each listed tuple to be possible. A refutation shows that no other is.

use foldhash::{HashMap, HashSet};

use super::{GadgetFault, Rejection, first_gap, lrat, witness_cells};
use crate::trusted::encode::{OrderEncoding, Question, Term};
use crate::trusted::geometry::Cells;
use crate::trusted::model::proof::{Encoding, LratProof, Rule};
use crate::trusted::model::{Instance, Number, Point, PortClaim};

/// An instance whose lifetime and ports make sense.
pub struct Gadget<'a> {
    instance: &'a Instance,
    pub lifetime: &'a Number,
}

/// Clauses that have a model exactly if some tuple is possible that has not been set aside.
pub struct PortFormula {
    pub encoding: OrderEncoding,
    /// Says which sensor each variable is for, to whoever looks for the tuples.
    #[cfg_attr(not(feature = "solvers"), expect(dead_code))]
    pub question: Question,
    /// The ports' numbers in the question.
    pub ports: Vec<u32>,
}

impl<'a> Gadget<'a> {
    pub fn new(instance: &'a Instance) -> Result<Self, GadgetFault> {
        if !instance.requirement().is_plain() {
            return Err(GadgetFault::Requirement);
        }
        let lifetime =
            instance.lifetime().filter(|time| time.is_positive()).ok_or(GadgetFault::NoLifetime)?;
        if instance.ports().is_empty() {
            return Err(GadgetFault::NoPorts);
        }
        let mut ports = instance.ports().iter().map(|&port| &instance.sensors()[port]);
        match ports.find(|port| port.duration().is_zero() || port.duration() > lifetime) {
            Some(port) => Err(GadgetFault::UnfitPort(port.id().into())),
            None => Ok(Self { instance, lifetime }),
        }
    }

    pub fn port_ids(&self) -> Vec<String> {
        self.instance.ports().iter().map(|&port| self.instance.sensors()[port].id().into()).collect()
    }

    /// A tuple in steps, if each of its starts is legal.
    pub fn in_steps(&self, tuple: &[Number]) -> Result<Vec<i128>, GadgetFault> {
        let steps = |(&port, start): (&usize, &Number)| {
            let port = &self.instance.sensors()[port];
            let fits = !start.is_negative() && start + port.duration() <= *self.lifetime;
            let steps = (start / self.instance.step()).to_integer().filter(|_| fits);
            steps.ok_or_else(|| GadgetFault::IllegalStart { port: port.id().into(), start: start.clone() })
        };
        self.instance.ports().iter().zip(tuple).map(steps).collect()
    }

    /// The formula for these witness points, with no tuple set aside yet.
    pub fn formula(&self, points: &[Point], rules: &[Rule]) -> Result<PortFormula, Rejection> {
        if rules.iter().any(|rule| rule.breaks_symmetry()) {
            return Err(GadgetFault::SymmetryRule.into());
        }
        let steps = self.lifetime / self.instance.step();
        let positions: Vec<u32> = self.instance.ports().iter().map(|&port| port as u32).collect();
        let question =
            Question::new(self.instance, &witness_cells(self.instance, points)?, &positions, &steps.ceil())
                .ok_or_else(|| {
                Rejection::BeyondLimit("the lifetime is longer than the limit of 2^100 steps".into())
            })?;
        let mut encoding = OrderEncoding::new(&question, rules)?;
        // Every port has a duration, so the question numbers it.
        let numbers: HashMap<u32, u32> = question.positions.iter().copied().zip(0..).collect();
        let ports: Vec<u32> = positions.iter().map(|position| numbers[position]).collect();
        if steps != steps.ceil() {
            // The horizon's last step reaches past the lifetime, and no port may.
            for &port in &ports {
                encoding
                    .formula
                    .add([encoding.starts.started(port, encoding.starts.latest_start(port) - 1)])?;
            }
        }
        Ok(PortFormula { encoding, question, ports })
    }
}

impl PortFormula {
    /// Adds the clause "some port starts at another time". The tuple must come from [`Gadget::in_steps`].
    pub fn set_aside(&mut self, tuple: &[i128]) -> Result<(), Rejection> {
        let OrderEncoding { formula, starts, .. } = &mut self.encoding;
        // A legal start lies inside the horizon, which the encoding has seen to fit.
        let differs = |(&port, &start): (&u32, &i128)| -> [Term; 2] {
            [starts.started(port, start as i32 - 1), !starts.started(port, start as i32)]
        };
        Ok(formula.add(self.ports.iter().zip(tuple).flat_map(differs))?)
    }
}

pub fn check(instance: &Instance, cells: &Cells, claim: &PortClaim) -> Result<(), Rejection> {
    let gadget = Gadget::new(instance)?;
    if claim.lifetime != *gadget.lifetime {
        return Err(GadgetFault::OtherLifetime.into());
    }
    if claim.ports != gadget.port_ids() {
        return Err(GadgetFault::OtherPorts.into());
    }
    let LratProof { points, encoding: Encoding::Order, rules, steps, .. } = &claim.proof;
    let mut formula = gadget.formula(points, rules)?;
    let mut seen = HashSet::default();
    for schedule in &claim.possible {
        let gap = first_gap(instance, cells, schedule)?;
        if gap.time < claim.lifetime {
            return Err(Rejection::EndsEarly { gap, claimed: claim.lifetime.clone() });
        }
        let tuple = claim.tuple(schedule).map_err(|port| GadgetFault::UnusedPort(port.into()))?;
        let tuple = gadget.in_steps(&tuple)?;
        formula.set_aside(&tuple)?;
        if !seen.insert(tuple) {
            return Err(GadgetFault::RepeatedTuple.into());
        }
    }
    lrat::check(&formula.encoding.formula, steps.open()?)
}
