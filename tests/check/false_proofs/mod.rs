//! Each way in which a proof can be false, with the reason that the checker has to give.

mod bounds;
mod files;
mod gadget;
mod limits;
mod lrat;
mod tree;
mod weights;

use sensorcover::{Certificate, Rejection, verify};

use crate::common::instance;

/// The load is 2, the optimum 1, and the preemptive optimum 1.5.
const TRIANGLE: &str = r#"{"kind": "sets", "sensors": [
    {"id": "a", "covers": ["x", "y"]}, {"id": "b", "covers": ["y", "z"]}, {"id": "c", "covers": ["z", "x"]}]}"#;

/// The triangle without its point `z`. The optimum is 2, so every proof of the bound 1 is false.
const PATH: &str = r#"{"kind": "sets", "sensors": [
    {"id": "a", "covers": ["x", "y"]}, {"id": "b", "covers": ["y"]}, {"id": "c", "covers": ["x"]}]}"#;

/// A certificate with an empty schedule, and these keys in its proof.
fn bound(preemptive: bool, upper: &str, proof: &str) -> String {
    format!(
        r#"{{"format": 1, "preemptive": {preemptive}, "lower": 0, "upper": {upper}, "schedule": [], "proof": {{{proof}}}}}"#
    )
}

fn check(instance_json: &str, certificate: &str) -> Result<(), Rejection> {
    verify(&instance(instance_json), &Certificate::from_json(certificate).unwrap()).map(drop)
}

/// The key that names every point of [`TRIANGLE`] or of [`PATH`].
fn all_points(instance_json: &str) -> &'static str {
    if instance_json == TRIANGLE { r#""points": ["x", "y", "z"]"# } else { r#""points": ["x", "y"]"# }
}

#[track_caller]
fn assert_unreadable(verdict: Result<(), Rejection>, cause: &str) {
    assert!(matches!(&verdict, Err(Rejection::Unreadable(text)) if text.contains(cause)), "{verdict:?}");
}

#[track_caller]
fn assert_beyond_limit(verdict: Result<(), Rejection>, limit: &str) {
    assert!(matches!(&verdict, Err(Rejection::BeyondLimit(text)) if text.contains(limit)), "{verdict:?}");
}
