//! A solution for a program: one line of JSON.

use std::borrow::Cow;
use std::path::Path;
use std::time::Instant;

use serde::Serialize;

use super::explain::blind_part;
use crate::cli::Failure;
use crate::cli::blind::BlindReport;
use crate::cli::bound::Bottleneck;
use crate::cli::terms::Terms;
use crate::solve::{Reason, Solution};
use crate::trusted::model::{Instance, Number, Plan};

#[derive(Serialize)]
pub struct Report<'a> {
    file: Cow<'a, str>,
    status: &'static str,
    reason: Reason,
    lower: &'a Number,
    upper: &'a Number,
    #[serde(skip_serializing_if = "Option::is_none")]
    start_lifetime: Option<&'a Number>,
    unit: Option<&'static str>,
    load: Option<&'a Number>,
    preemptive: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    slot: Option<&'a Number>,
    proof_kind: &'static str,
    #[serde(flatten)]
    batch: Option<Batch>,
    bottleneck: Option<Bottleneck<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    blind: Option<BlindReport>,
    schedule: &'a Plan,
}

/// What a table of many files needs.
#[derive(Serialize)]
pub struct Batch {
    seconds: f64,
    sensors: usize,
    certificate: Option<String>,
}

#[derive(Serialize)]
pub struct ErrorReport<'a> {
    file: Cow<'a, str>,
    status: &'static str,
    error: String,
}

impl<'a> Report<'a> {
    pub fn new(
        file: &'a Path,
        instance: &'a Instance,
        solution: &'a Solution,
        terms: &Terms,
        batch: Option<Batch>,
    ) -> Self {
        let certificate = solution.certificate();
        Self {
            file: file.to_string_lossy(),
            status: if solution.is_optimal() { "optimal" } else { "bounded" },
            reason: solution.reason(),
            lower: solution.lower(),
            upper: solution.upper(),
            start_lifetime: solution.start_lifetime(),
            unit: terms.unit,
            load: solution.load(),
            preemptive: certificate.is_preemptive(),
            slot: certificate.slot(),
            proof_kind: certificate.proof_kind(),
            batch,
            bottleneck: solution.lightest_point().and_then(|point| Bottleneck::at(instance, point, terms)),
            blind: blind_part(instance, solution).map(|part| BlindReport::new(&part, terms)),
            schedule: certificate.plan(),
        }
    }
}

impl Batch {
    pub fn new(began: Instant, instance: &Instance, certificate: Option<String>) -> Self {
        let seconds = began.elapsed().as_micros() as f64 / 1e6;
        Self { seconds, sensors: instance.sensors().len(), certificate }
    }
}

impl<'a> ErrorReport<'a> {
    pub fn new(file: &'a Path, error: &Failure) -> Self {
        Self { file: file.to_string_lossy(), status: "error", error: error.to_string() }
    }
}
