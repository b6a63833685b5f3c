//! Certificates in JSON.

use std::path::Path;
use std::sync::Arc;

use serde::Deserialize;

use super::scalars::Witness;
use super::schedule::{Row, read_plan, read_starts};
use super::{Name, Strict, parse, present, read_file};
use crate::trusted::model::proof::{Encoding, LratProof, Proof, Rule, Steps, TreeProof, WeightsProof};
use crate::trusted::model::{Certificate, InputError, Number, Point, PortClaim, Version, limits};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a certificate")]
struct CertificateFields {
    #[serde(rename = "$schema", default, deserialize_with = "present")]
    _schema: Option<String>,
    format: u32,
    preemptive: bool,
    #[serde(default, deserialize_with = "present")]
    slot: Option<Number>,
    lower: Number,
    upper: Number,
    schedule: Vec<Strict<Row>>,
    proof: Strict<ProofFields>,
    #[serde(default, deserialize_with = "present")]
    gadget: Option<Strict<GadgetFields>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a gadget's claim")]
struct GadgetFields {
    lifetime: Number,
    ports: Vec<Name>,
    possible: Vec<Vec<Strict<Row>>>,
    proof: Strict<ProofFields>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a proof")]
struct ProofFields {
    kind: String,
    points: Vec<Witness>,
    #[serde(default, deserialize_with = "present")]
    blockers: Option<Vec<Vec<Name>>>,
    #[serde(default, deserialize_with = "present")]
    encoding: Option<Strict<Encoding>>,
    #[serde(default, deserialize_with = "present")]
    rules: Option<Vec<Strict<Rule>>>,
    #[serde(default, deserialize_with = "present")]
    weights: Option<Vec<(Arc<str>, Number)>>,
    #[serde(default, deserialize_with = "present")]
    cover_weight: Option<Number>,
    #[serde(default, deserialize_with = "present")]
    steps: Option<String>,
    #[serde(default, deserialize_with = "present")]
    file: Option<String>,
}

impl Certificate {
    /// Reads a certificate file. A proof that lies beside it is opened when it is verified.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, InputError> {
        let path = path.as_ref();
        let text = String::from_utf8(read_file(path)?)
            .map_err(|error| InputError::new(format!("not UTF-8 text: {error}")));
        text.and_then(|text| read(&text, Some(path))).map_err(|error| error.in_file(path.display()))
    }

    /// Reads a certificate that holds its whole proof.
    pub fn from_json(text: &str) -> Result<Self, InputError> {
        read(text, None)
    }
}

/// Reads a certificate that came from `path`, beside which its proof may lie.
pub(crate) fn read(text: &str, path: Option<&Path>) -> Result<Certificate, InputError> {
    #[derive(Deserialize)]
    struct Header {
        format: Number,
    }
    let version_of = |format: Number| match format.to_integer() {
        Some(1) => Ok(Version::One),
        Some(2) => Ok(Version::Two),
        _ => Err(InputError::at("format", format!("this version reads formats 1 and 2, not {format}"))),
    };
    // A fault of the version comes first, so that a later format is not reported as a misspelt key.
    let fields: CertificateFields = parse(text).map_err(|error| {
        parse(text).and_then(|Header { format }| version_of(format)).err().unwrap_or(error)
    })?;
    let version = version_of(fields.format.into())?;
    if version == Version::One && (fields.slot.is_some() || fields.proof.0.blockers.is_some()) {
        return Err(InputError::at("format", "format 1 has neither `slot` nor `blockers`"));
    }
    if let Some(slot) = &fields.slot {
        if !fields.preemptive || !slot.is_positive() {
            return Err(InputError::at("slot", "a slot is longer than 0, and needs `preemptive` to be true"));
        }
        if slot.is_wider_than(limits::INSTANCE_BITS) {
            return Err(InputError::at("slot", "the number is beyond the limit of 420 digits"));
        }
    }
    Ok(Certificate {
        version,
        slot: fields.slot,
        lower: fields.lower,
        upper: fields.upper,
        plan: read_plan(fields.schedule, fields.preemptive)?,
        proof: read_proof(fields.proof.0, path).map_err(|cause| InputError::at("proof", cause))?,
        ports: fields.gadget.map(|gadget| read_gadget(gadget.0, path)).transpose()?,
    })
}

fn read_gadget(fields: GadgetFields, path: Option<&Path>) -> Result<PortClaim, InputError> {
    let fail = |cause: String| InputError::at("gadget.proof", cause);
    if fields.proof.0.blockers.is_some() {
        return Err(fail("a gadget's proof has no `blockers`".into()));
    }
    let Proof::Lrat(proof) = read_proof(fields.proof.0, path).map_err(fail)? else {
        return Err(fail("a gadget's proof is of kind \"lrat\"".into()));
    };
    let schedule = |(k, rows)| read_starts(rows, &format!("gadget.possible[{k}]"));
    Ok(PortClaim {
        lifetime: fields.lifetime,
        ports: fields.ports.iter().map(|name| name.0.to_string()).collect(),
        possible: fields.possible.into_iter().enumerate().map(schedule).collect::<Result<_, _>>()?,
        proof,
    })
}

fn read_proof(fields: ProofFields, path: Option<&Path>) -> Result<Proof, String> {
    let mut points: Vec<Point> = fields.points.into_iter().map(|witness| witness.0).collect();
    let is_one_point = points.len() == 1 && fields.blockers.is_none();
    let ids = |names: Vec<Name>| names.into_iter().map(|name| name.0).collect();
    let blockers = fields.blockers.into_iter().flatten().map(ids).collect();
    let steps = match (fields.steps, fields.file) {
        (None, None) => None,
        (Some(text), None) => Some(text.into_bytes().into()),
        (None, Some(name)) => Some(beside(path, &name)?),
        (Some(_), Some(_)) => return Err("a proof has `steps` or `file`, not both".into()),
    };
    let needs = |keys: &str| Err(format!("a proof of kind {:?} has exactly {keys}", fields.kind));
    match (&*fields.kind, steps, fields.encoding, fields.rules, fields.weights, fields.cover_weight) {
        ("load", None, None, None, None, None) if is_one_point => Ok(Proof::Load(points.remove(0))),
        ("tree", Some(steps), None, None, None, None) => {
            Ok(Proof::Tree(TreeProof { points, blockers, steps }))
        }
        ("lrat", Some(steps), Some(Strict(encoding)), Some(rules), None, None) => {
            let rules = rules.into_iter().map(|rule| rule.0).collect();
            Ok(Proof::Lrat(LratProof { points, blockers, encoding, rules, steps }))
        }
        ("weights", Some(steps), None, None, Some(weights), Some(cover_weight)) => {
            Ok(Proof::Weights(WeightsProof { points, blockers, weights, cover_weight, steps }))
        }
        ("load", ..) => needs("one point in `points`, and no other key"),
        ("tree", ..) => needs("`points`, and `steps` or `file`"),
        ("lrat", ..) => needs("`points`, `encoding`, `rules`, and `steps` or `file`"),
        ("weights", ..) => needs("`points`, `weights`, `cover_weight`, and `steps` or `file`"),
        (kind, ..) => Err(format!("unknown kind {kind:?}; expected load, lrat, tree or weights")),
    }
}

/// A bare name cannot leave the folder, on any platform.
fn beside(path: Option<&Path>, name: &str) -> Result<Steps, String> {
    if matches!(name, "" | "." | "..") || name.contains(['/', '\\', ':', '\0']) {
        return Err(format!("`file` must be a bare file name, not {name:?}"));
    }
    let path =
        path.ok_or("the proof lies in another file, so the certificate has to be read from its folder")?;
    // The proof of a certificate that is reached through a link lies beside the link or beside its target.
    let (near, far) =
        (path.with_file_name(name), path.canonicalize().map(|target| target.with_file_name(name)));
    Ok(Steps::File(
        far.ok()
            .filter(|far| far.exists() && !near.symlink_metadata().is_ok_and(|found| found.is_file()))
            .unwrap_or(near),
    ))
}
