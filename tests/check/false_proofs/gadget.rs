use sensorcover::GadgetFault::*;
use sensorcover::{Certificate, LratFault, Rejection};

use super::check;

const PIPE: &str = r#"{"kind": "sets", "lifetime": 2, "ports": ["in", "out"], "sensors": [
    {"id": "in", "covers": ["x"]}, {"id": "link", "covers": ["x", "y"]}, {"id": "out", "covers": ["y"]},
    {"id": "spare", "covers": []}, {"id": "dead", "covers": [], "duration": 0}]}"#;

const EARLY: &str = r#"[{"id": "in", "start": 0}, {"id": "out", "start": 0}, {"id": "link", "start": 1}]"#;
const LATE: &str = r#"[{"id": "link", "start": 0}, {"id": "in", "start": 1}, {"id": "out", "start": 1}]"#;

fn certificate(possible: &[&str]) -> String {
    format!(
        r#"{{"format": 1, "preemptive": false, "lower": 0, "upper": 2, "schedule": [],
            "proof": {{"kind": "load", "points": ["x"]}},
            "gadget": {{"lifetime": 2, "ports": ["in", "out"], "possible": [{}],
              "proof": {{"kind": "lrat", "points": ["x", "y"], "encoding": "order", "rules": [],
                         "steps": "7 2 0 1 3 5 0 8 0 7 2 4 6 0"}}}}}}"#,
        possible.join(",")
    )
}

#[test]
fn the_tuples_are_listed_exactly() {
    let whole = certificate(&[EARLY, LATE]);
    assert_eq!(check(PIPE, &whole), Ok(()));
    let tuples = Certificate::from_json(&whole).unwrap().possible_tuples();
    assert_eq!(tuples, Some(vec![vec![0.into(); 2], vec![1.into(); 2]]));
    let missing = Rejection::Lrat { step: 2, fault: LratFault::MissingClause(6) };
    assert_eq!(check(PIPE, &certificate(&[EARLY])), Err(missing));
    assert_eq!(check(PIPE, &certificate(&[EARLY, EARLY])), Err(RepeatedTuple.into()));
    let impossible = EARLY.replace(r#""out", "start": 0"#, r#""out", "start": 1"#);
    assert!(matches!(
        check(PIPE, &certificate(&[EARLY, LATE, &impossible])),
        Err(Rejection::EndsEarly { .. })
    ));
}

#[test]
fn no_rule_that_breaks_symmetry_is_admitted() {
    for rule in ["twins", "mirror", "slots"] {
        let text =
            certificate(&[EARLY]).replace("\"rules\": []", &format!("\"rules\": [\"overlap\", {rule:?}]"));
        assert_eq!(check(PIPE, &text), Err(SymmetryRule.into()));
    }
}

#[test]
fn the_claim_is_about_the_instances_own_ports_and_lifetime() {
    let cases = [
        ("\"lifetime\": 2", "\"lifetime\": 1", OtherLifetime),
        ("\"lifetime\": 2", "\"lifetime\": 0", NoLifetime),
        ("\"lifetime\": 2", "\"lifetime\": 0.5", UnfitPort("in".into())),
        (r#"["in", "out"]"#, r#"["out", "in"]"#, OtherPorts),
        (r#"["in", "out"]"#, r#"["in", "dead"]"#, UnfitPort("dead".into())),
        (r#"["in", "out"]"#, "[]", NoPorts),
    ];
    for (old, new, fault) in cases {
        assert_eq!(check(&PIPE.replace(old, new), &certificate(&[EARLY, LATE])), Err(fault.into()));
    }
}

#[test]
fn every_port_has_a_legal_start() {
    let with_spare = |text: &str| text.replace(r#"["in", "out"]"#, r#"["in", "spare"]"#);
    let verdict = |rows: &str| check(&with_spare(PIPE), &with_spare(&certificate(&[rows])));
    assert_eq!(verdict(EARLY), Err(UnusedPort("spare".into()).into()));
    for start in ["0.5", "2", "4294967296"] {
        let rows = EARLY.replace(']', &format!(r#", {{"id": "spare", "start": {start}}}]"#));
        assert_eq!(
            verdict(&rows),
            Err(IllegalStart { port: "spare".into(), start: start.parse().unwrap() }.into())
        );
    }
}
