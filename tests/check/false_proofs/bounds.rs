//! What every kind of proof shares: the bounds and the witnesses.

use sensorcover::{Certificate, Point, Rejection, TreeFault, verify};

use super::lrat::{ORDER, REFUTATION};
use super::tree::TREE;
use super::{PATH, TRIANGLE, all_points, bound, check};
use crate::common::{instance, number};

fn load_at(instance: &str, preemptive: bool, upper: &str, point: &str) -> Result<(), Rejection> {
    check(instance, &bound(preemptive, upper, &format!(r#""kind": "load", "points": [{point}]"#)))
}

#[test]
fn the_load_is_not_rounded() {
    for preemptive in [false, true] {
        assert_eq!(load_at(PATH, preemptive, "2", "\"x\""), Ok(()));
        for upper in ["0", "1.999"] {
            let reason = Rejection::LoadTooHigh { load: 2.into(), claimed: number(upper) };
            assert_eq!(load_at(PATH, preemptive, upper, "\"x\""), Err(reason));
        }
    }
}

#[test]
fn a_proof_about_whole_steps_answers_no_preemptive_claim() {
    let lrat = format!(r#"{ORDER}, {}, "steps": {REFUTATION:?}"#, all_points(TRIANGLE));
    let tree = format!(r#""kind": "tree", {}, "steps": {TREE:?}"#, all_points(TRIANGLE));
    for (kind, proof) in [("lrat", lrat), ("tree", tree)] {
        assert_eq!(check(TRIANGLE, &bound(false, "1.9", &proof)), Ok(()));
        assert_eq!(check(TRIANGLE, &bound(true, "1", &proof)), Err(Rejection::NotPreemptive(kind)));
        assert_eq!(check(TRIANGLE, &bound(false, "-1", &proof)), Err(Rejection::NegativeBound));
    }
}

#[test]
fn the_step_is_that_of_the_whole_instance() {
    let text = r#"{"kind": "sets", "sensors": [{"covers": ["x"], "duration": 1.5}, {"covers": ["x"], "duration": 1}]}"#;
    let verdict =
        |upper| check(text, &bound(false, upper, r#""kind": "tree", "points": ["x"], "steps": "-1""#));
    assert_eq!(verdict("2.5"), Ok(()));
    assert_eq!(verdict("2.49"), Err(Rejection::Tree { node: 1, fault: TreeFault::NotDead }));
}

#[test]
fn a_lower_bound_needs_its_schedule() {
    let verdict = |lower: &str| {
        let text = bound(false, "2", r#""kind": "load", "points": ["x"]"#)
            .replace("\"lower\": 0", &format!("\"lower\": {lower}"))
            .replace("[]", r#"[{"id": "a", "start": 0}, {"id": "c", "start": 1}]"#);
        verify(&instance(PATH), &Certificate::from_json(&text).unwrap())
    };
    let accepted = verdict("1").unwrap();
    assert_eq!((accepted.is_optimal(), accepted.lower, accepted.upper), (false, 1.into(), 2.into()));
    let reason = "the schedule does not last 1.001: nothing watches element \"y\" at time 1";
    assert_eq!(verdict("1.001").unwrap_err().to_string(), reason);
    assert_eq!(verdict("-1"), Err(Rejection::NegativeBound));
}

#[test]
fn a_witness_has_to_lie_in_the_region() {
    let regions = [
        (r#""strip", "region": [0, 5]"#, "[0] [4.9]", r#"[5] [-1e-400] [0,0] "0""#),
        (r#""plane", "region": {"rect": [0, 0, 2, 1]}"#, "[0,0] [2,1]", "[2.1,1] [-1,0] [1,1.1] [1,-1] [1]"),
        (r#""plane", "region": {"polygon": [[0, 0], [2, 0], [0, 2]]}"#, "[1,1] [0.5,0.5]", "[1,1.01] [1]"),
        (r#""plane", "region": {"targets": [[0, 1], [1e30, 0]]}"#, "[0,1] [1e30,0]", "[1,0] [1e31,0] [0]"),
        (r#""sets", "universe": [1]"#, r#""1""#, r#""2" [1]"#),
    ];
    for (region, inside, outside) in regions {
        let text = format!(r#"{{"kind": {region}, "sensors": []}}"#);
        inside.split(' ').for_each(|point| assert_eq!(load_at(&text, false, "0", point), Ok(()), "{point}"));
        for point in outside.split(' ') {
            assert!(matches!(load_at(&text, false, "0", point), Err(Rejection::OutsideRegion(_))), "{point}");
        }
    }
}

#[test]
fn every_witness_is_looked_at() {
    for (points, leaf) in [(r#""w", "x", "y""#, 1), (r#""x", "w", "y""#, 2), (r#""x", "y", "w""#, 3)] {
        let proof = format!(r#""kind": "tree", "points": [{points}], "steps": "-{leaf}""#);
        assert_eq!(
            check(PATH, &bound(false, "0", &proof)),
            Err(Rejection::OutsideRegion(Point::Element("w".into())))
        );
    }
}

#[test]
fn no_witness_proves_nothing() {
    let reason = |keys: &str| {
        check(PATH, &bound(false, "0", &format!(r#"{keys}, "points": []"#))).unwrap_err().to_string()
    };
    assert!(reason(r#""kind": "tree", "steps": "-1""#).contains("a point that the proof does not list"));
    assert!(reason(&format!(r#"{ORDER}, "steps": "1 0 0""#)).contains("no conflict"));
    let weights = r#""kind": "weights", "weights": [], "cover_weight": 1, "steps": "1 * -1""#;
    assert!(reason(weights).contains("a point that is not listed"));
}

#[test]
fn a_sensor_is_live_on_its_closed_edge_but_not_at_the_end_of_its_interval() {
    let shapes = [
        (r#""interval": [1, 2]"#, "[1] [1.9]", "[0.9] [2]"),
        (r#""rect": [1, 1, 2, 3]"#, "[1,1] [2,3]", "[2.01,3] [1,0.99]"),
        (r#""disk": [1, 2, 5]"#, "[4,6] [-4,2] [1,7] [1,-3] [6,2]", "[4,6.01] [-2.01,-2]"),
        (r#""ellipse": [1, 2, 10, 5]"#, "[7,6] [11,2] [-9,2] [1,-3] [1,7]", "[7,6.01] [-5.01,-2]"),
        (r#""ellipse": [1, 2, 3, 0]"#, "[4,2]", "[4.01,2] [1,2.01]"),
        (
            r#""polygon": [[0, 0], [9, 0], [0, 9]], "holes": [[[1, 1], [3, 1], [1, 3]]]"#,
            "[4,5] [2,2] [0.5,1]",
            "[4,5.01] [2,1.99]",
        ),
    ];
    for (shape, live, dark) in shapes {
        let region = match shape.contains("interval") {
            true => r#""strip", "region": [0, 5]"#,
            false => r#""plane", "region": {"rect": [-20, -20, 20, 20]}"#,
        };
        let text = format!(r#"{{"kind": {region}, "sensors": [{{{shape}}}]}}"#);
        let too_high = Rejection::LoadTooHigh { load: 1.into(), claimed: 0.into() };
        live.split(' ').for_each(|point| {
            assert_eq!(load_at(&text, false, "0", point), Err(too_high.clone()), "{point}")
        });
        dark.split(' ').for_each(|point| assert_eq!(load_at(&text, false, "0", point), Ok(()), "{point}"));
    }
}
