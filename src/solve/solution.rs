//! What `solve` returns.

use super::presolve::Original;
use super::proved::Findings;
use super::{Reason, SolveError};
use crate::trusted::check::{self, Rejection};
use crate::trusted::model::proof::Proof;
use crate::trusted::model::{Certificate, Instance, Mode, Number, Plan, Point, Schedule};

/// A schedule and an upper bound, both accepted by the checker.
#[derive(Clone, Debug)]
pub struct Solution {
    certificate: Certificate,
    lightest: Option<(Point, Number)>,
    reason: Reason,
    start_lifetime: Option<Number>,
    warnings: Vec<String>,
}

impl Solution {
    /// `lower` is what the checker has measured. There is no `original` if the cells were never known.
    pub(super) fn new(
        instance: &Instance,
        mode: &Mode,
        lower: Number,
        findings: Findings,
        original: Option<&Original>,
        reason: Reason,
        start_lifetime: Option<Number>,
    ) -> Result<Self, SolveError> {
        let Findings { plan, upper, warnings } = findings;
        let proof: Proof = upper.proof().clone();
        check::check_slots(&plan, mode.slot())?;
        if plan.is_preemptive() == (*mode == Mode::Starts) || !upper.binds(mode) {
            return Err(Rejection::NotPreemptive(proof.kind()).into());
        }
        let certificate = Certificate::new(instance, mode, [lower, upper.value().clone()], plan, proof);
        let lightest = original.map(|original| original.lightest.clone());
        Ok(Self { certificate, lightest, reason, start_lifetime, warnings })
    }

    /// Why the run ended.
    pub fn reason(&self) -> Reason {
        self.reason
    }

    /// How long the schedule lasts that the run began from, if it was given one.
    pub fn start_lifetime(&self) -> Option<&Number> {
        self.start_lifetime.as_ref()
    }

    /// Whether the bounds meet.
    pub fn is_optimal(&self) -> bool {
        self.lower() == self.upper()
    }

    /// How long the schedule lasts.
    pub fn lower(&self) -> &Number {
        self.certificate.lower()
    }

    /// No schedule lasts longer than this.
    pub fn upper(&self) -> &Number {
        self.certificate.upper()
    }

    /// The least sum of durations at any point. `None` if the run was stopped before it was known.
    pub fn load(&self) -> Option<&Number> {
        self.lightest.as_ref().map(|(_, load)| load)
    }

    /// A point at which the durations add up to the load.
    pub fn lightest_point(&self) -> Option<&Point> {
        self.lightest.as_ref().map(|(point, _)| point)
    }

    /// The start times. `None` for a preemptive run, whose phases are in [`Certificate::plan`].
    pub fn schedule(&self) -> Option<&Schedule> {
        if let Plan::Starts(schedule) = self.certificate.plan() { Some(schedule) } else { None }
    }

    /// Both bounds with their evidence, for [`verify`](crate::verify) or for saving.
    pub fn certificate(&self) -> &Certificate {
        &self.certificate
    }

    /// Searches that failed and were dropped while the rest went on, and settings that had no effect.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
