//! What `verify` and `plot` take beside an instance: a certificate, or a schedule in any form.

use std::path::Path;

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::{ReadOptions, text, timetable};
use crate::trusted::model::json::{self, certificate, present};
use crate::trusted::model::{Certificate, InputError, Instance, Number, Plan};

/// The contents of a result file. All of it is claims, until the checker has accepted it.
#[derive(Debug)]
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only `verify` reads a stated lifetime"))]
pub(crate) enum Claim {
    Certificate(Box<Certificate>),
    /// A certificate that has lost its proof. It must not pass as a valid schedule.
    Unproved(Plan),
    /// A schedule, with the lifetime that the file says it reaches.
    Schedule(Plan, Option<Number>),
}

impl Claim {
    pub(crate) fn plan(&self) -> &Plan {
        match self {
            Claim::Certificate(certificate) => certificate.plan(),
            Claim::Unproved(plan) | Claim::Schedule(plan, _) => plan,
        }
    }
}

impl ReadOptions {
    /// Reads a schedule for `instance`: CSV with `id`, `start` and perhaps `end`, or any JSON with
    /// a `schedule`. Of the options, only the encoding and the decimal mark apply.
    ///
    /// ```
    /// let instance = sensorcover::formats::read("certificates/figure1.json")?.instance;
    /// let plan = sensorcover::formats::ReadOptions::new().parse_schedule("id;start\nA;0\n", &instance)?;
    /// assert_eq!(sensorcover::evaluate_plan(&instance, &plan)?.time, 0.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn parse_schedule(
        &self,
        contents: impl Into<Vec<u8>>,
        instance: &Instance,
    ) -> Result<Plan, InputError> {
        self.parse_result(contents.into(), Some(Path::new("")), instance, &mut Vec::new())
            .map(|claim| claim.plan().clone())
    }

    /// Reads a result for `instance`. A certificate's proof may lie beside `path`.
    pub(crate) fn parse_result(
        &self,
        bytes: Vec<u8>,
        path: Option<&Path>,
        instance: &Instance,
        notes: &mut Vec<String>,
    ) -> Result<Claim, InputError> {
        let text = text::decode_as(bytes, self.encoding.as_deref(), notes)?;
        if text.trim_start().chars().next().is_none_or(|first| "{[".contains(first)) {
            return from_json(&text, path);
        }
        timetable::read(&text, instance, self.decimal, notes).map(|plan| Claim::Schedule(plan, None))
    }
}

/// The keys that tell the kinds of result apart.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Keys {
    #[serde(deserialize_with = "present")]
    format: Option<Number>,
    #[serde(deserialize_with = "present")]
    proof: Option<Option<ProofKeys>>,
    gadget: Option<IgnoredAny>,
    status: Option<IgnoredAny>,
    upper: Option<IgnoredAny>,
    lower: Option<Number>,
    lifetime: Option<Number>,
}

#[derive(Deserialize)]
#[serde(expecting = "a proof")]
struct ProofKeys {
    kind: Option<String>,
    steps: Option<IgnoredAny>,
    file: Option<IgnoredAny>,
}

fn from_json(text: &str, path: Option<&Path>) -> Result<Claim, InputError> {
    let as_certificate = || certificate::read(text, path).map(|found| Claim::Certificate(Box::new(found)));
    // This spares a sound certificate the pass that tells the kinds apart.
    if text.contains("\"proof\"")
        && let Ok(claim) = as_certificate()
    {
        return Ok(claim);
    }
    let keys: Keys = json::parse(text)?;
    // The output of `solve` has an `upper` too, but says with `status` that it is no certificate.
    if keys.format.is_none()
        && keys.proof.is_none()
        && keys.gadget.is_none()
        && (keys.status.is_some() || keys.upper.is_none())
    {
        return Ok(Claim::Schedule(Plan::from_json(text)?, keys.lower.max(keys.lifetime)));
    }
    let lacks_proof = keys.proof.flatten().is_none_or(|ProofKeys { kind, steps, file }| {
        steps.or(file).is_none() && matches!(kind.as_deref(), None | Some("lrat" | "tree" | "weights"))
    });
    if lacks_proof && keys.format.is_none_or(|format| format == Number::ONE) {
        return Plan::from_json(text).map(Claim::Unproved);
    }
    as_certificate()
}
