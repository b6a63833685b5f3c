//! Certificates as JSON.

use super::{line, object, rows};
use crate::trusted::model::proof::{Proof, Steps};
use crate::trusted::model::{Certificate, Plan, Point};

/// Where a writer has put the steps of a proof.
pub(crate) enum Placed {
    Inline(String),
    Beside(String),
}

/// The JSON text of a certificate. `place` decides where the steps of each proof go.
pub(crate) fn write<E>(
    certificate: &Certificate,
    mut place: impl FnMut(&Steps) -> Result<Placed, E>,
) -> Result<String, E> {
    let mut fields = vec![
        ("format", line(&(certificate.version as u32))),
        ("preemptive", line(&certificate.is_preemptive())),
    ];
    fields.extend(certificate.slot().map(|slot| ("slot", line(slot))));
    fields.extend([
        ("lower", line(&certificate.lower)),
        ("upper", line(&certificate.upper)),
        (
            "schedule",
            match &certificate.plan {
                Plan::Starts(schedule) => rows(schedule.starts()),
                Plan::Phases(phases) => rows(phases),
            },
        ),
        ("proof", write_proof(&certificate.proof, &mut place)?),
    ]);
    if let Some(claim) = &certificate.ports {
        let gadget = [
            ("lifetime", line(&claim.lifetime)),
            ("ports", line(&claim.ports)),
            ("possible", rows(&claim.possible)),
            ("proof", write_proof(&Proof::Lrat(claim.proof.clone()), &mut place)?),
        ];
        fields.push(("gadget", object(&gadget).replace('\n', "\n ")));
    }
    Ok(object(&fields) + "\n")
}

fn write_proof<E>(proof: &Proof, place: &mut impl FnMut(&Steps) -> Result<Placed, E>) -> Result<String, E> {
    // The brackets keep the coordinate `"1/3"` apart from an element of that name.
    let witness = |point: &Point| if let Point::Line(x) = point { line(&[x]) } else { line(point) };
    let points: Vec<String> = proof.points().iter().map(witness).collect();
    let mut fields = vec![("kind", line(proof.kind())), ("points", format!("[{}]", points.join(",")))];
    fields.extend((!proof.blockers().is_empty()).then(|| ("blockers", line(proof.blockers()))));
    let steps = match proof {
        Proof::Load(_) => None,
        Proof::Tree(proof) => Some(&proof.steps),
        Proof::Lrat(proof) => {
            fields.extend([("encoding", line(&proof.encoding)), ("rules", line(&proof.rules))]);
            Some(&proof.steps)
        }
        Proof::Weights(proof) => {
            fields.extend([("weights", line(&proof.weights)), ("cover_weight", line(&proof.cover_weight))]);
            Some(&proof.steps)
        }
    };
    fields.extend(steps.map(place).transpose()?.map(|placed| match placed {
        Placed::Inline(text) => ("steps", line(&text)),
        Placed::Beside(name) => ("file", line(&name)),
    }));
    let fields: Vec<String> = fields.iter().map(|(key, value)| format!("\"{key}\":{value}")).collect();
    Ok(format!("{{{}}}", fields.join(",")))
}
