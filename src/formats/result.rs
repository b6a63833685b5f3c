//! What `verify` and `plot` take beside an instance: a certificate, or a schedule in any form.

use std::path::Path;

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::{ReadOptions, text, timetable};
use crate::model::json::{self, certificate};
use crate::model::{Certificate, InputError, Instance, Number, Plan};

/// The contents of a result file. All of it is claims, until the checker has accepted it.
#[derive(Debug)]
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
    /// Reads a result for `instance` from a file, or from standard input for `-`.
    pub(crate) fn read_result(
        &self,
        path: &Path,
        instance: &Instance,
        notes: &mut Vec<String>,
    ) -> Result<Claim, InputError> {
        let read = |bytes| {
            let text = text::decode_as(bytes, self.encoding.as_deref(), notes)?;
            if text.trim_start().starts_with(['{', '[']) || text.trim_start().is_empty() {
                from_json(&text, path.parent().filter(|_| !text::is_stdin(path)))
            } else {
                timetable::read(&text, instance, self.decimal, notes).map(|plan| Claim::Schedule(plan, None))
            }
        };
        text::bytes_of(path).and_then(read).map_err(|error| error.in_file(text::name_of(path)))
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

/// Tells a key whose value is `null` from one that is not there.
fn present<'de, D: serde::Deserializer<'de>, T: Deserialize<'de>>(
    deserializer: D,
) -> Result<Option<T>, D::Error> {
    T::deserialize(deserializer).map(Some)
}

fn from_json(text: &str, folder: Option<&Path>) -> Result<Claim, InputError> {
    let keys: Keys = json::parse(text)?;
    // The output of `solve` has an `upper` too, but says with `status` that it is no certificate.
    if keys.format.is_none()
        && keys.proof.is_none()
        && keys.gadget.is_none()
        && (keys.status.is_some() || keys.upper.is_none())
    {
        return Ok(Claim::Schedule(Plan::from_json(text)?, keys.lower.or(keys.lifetime)));
    }
    let lacks_proof = keys.proof.flatten().is_none_or(|ProofKeys { kind, steps, file }| {
        steps.or(file).is_none() && matches!(kind.as_deref(), None | Some("lrat" | "tree" | "weights"))
    });
    if lacks_proof && keys.format.is_none_or(|format| format == Number::ONE) {
        return Plan::from_json(text).map(Claim::Unproved);
    }
    certificate::read(text, folder).map(|certificate| Claim::Certificate(Box::new(certificate)))
}
