//! What `solve` returns.

use super::SolveError;
use super::presolve::Original;
use super::proved::{Findings, ProvedBound};
use crate::trusted::check::{self, Rejection};
use crate::trusted::model::proof::Proof;
use crate::trusted::model::{Certificate, Instance, Mode, Number, Plan, Point, Schedule};

/// A schedule and an upper bound, both accepted by the checker.
#[derive(Clone, Debug)]
pub struct Solution {
    certificate: Certificate,
    lightest: Option<(Point, Number)>,
    warnings: Vec<String>,
}

impl Solution {
    /// The lower bound is what the checker measures, whatever the search believed.
    pub(super) fn checked(original: &Original, findings: Findings) -> Result<Self, SolveError> {
        let lower = check::plan_gap(&original.instance, &original.cells, &findings.plan)?.time;
        let lightest = (original.load.proof().points()[0].clone(), original.load.value().clone());
        Self::new(&original.instance, lower, findings, Some(lightest))
    }

    /// For a run that was stopped before the cells were known.
    pub(super) fn without_cells(
        instance: &Instance,
        preemptive: bool,
        point: Point,
    ) -> Result<Self, SolveError> {
        Self::new(
            instance,
            Number::ZERO,
            Findings::nothing(preemptive, ProvedBound::load_at(instance, point)?),
            None,
        )
    }

    fn new(
        instance: &Instance,
        lower: Number,
        findings: Findings,
        lightest: Option<(Point, Number)>,
    ) -> Result<Self, SolveError> {
        let Findings { plan, upper, warnings } = findings;
        let proof: Proof = upper.proof().clone();
        if plan.is_preemptive() && !upper.binds_preemptive() {
            return Err(Rejection::NotPreemptive(proof.kind()).into());
        }
        let certificate = Certificate::new(
            instance,
            &Mode::new(plan.is_preemptive(), None),
            [lower, upper.value().clone()],
            plan,
            proof,
        );
        Ok(Self { certificate, lightest, warnings })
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

    /// Searches that failed and were dropped while the rest went on.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
