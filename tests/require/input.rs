//! The key `require`: what is read, what is written, and what is refused.

use fastrand::Rng;
use sensorcover::{Instance, Network, Requirement};

use crate::common::instance;
use crate::world::{Keys, World};

#[test]
fn a_requirement_is_written_as_it_was_read() {
    let mut rng = Rng::with_seed(1);
    for bits in 0..16 {
        let given = World::random(Keys::from_bits(bits), &mut rng).instance();
        assert_eq!(instance(&given.to_json()), given);
        assert_eq!(given.to_json().contains("require"), *given.requirement() != Requirement::new());
    }
}

#[test]
fn a_faulty_requirement_is_refused_with_its_place() {
    let sets = r#""kind": "sets", "sensors": [{"id": "a", "covers": ["x", "y"]}]"#;
    let strip = r#""kind": "strip", "sensors": [{"interval": [0, 1]}]"#;
    let plane = r#""kind": "plane", "region": {"targets": [[1, 2]]}, "sensors": []"#;
    for (base, require, message) in [
        (sets, r#"{"coverage": 0}"#, "require.coverage: a point needs from 1 to 4000000 sensors, not 0"),
        (sets, r#"{"coverage": 1.5}"#, "require.coverage: 1.5 is not a count"),
        (sets, r#"{"coverage": 4294967298}"#, "require.coverage: 4294967298 is not a count"),
        (sets, r#"{"coverage": null}"#, "key require.coverage: expected a number"),
        (sets, r#"{"coverage": 2, "coverage": 1}"#, "duplicate field `coverage`"),
        (sets, r#"{"covrage": 2}"#, "unknown field `covrage`"),
        (sets, "null", "key require"),
        (sets, r#"{"may_miss": -1}"#, "require.may_miss: -1 is not a count"),
        (sets, r#"{"may_miss": 2}"#, "require.may_miss: 2 is not fewer than all 2 points"),
        (strip, r#"{"may_miss": 1}"#, "require.may_miss: it needs targets or elements"),
        (
            strip,
            r#"{"demands": [{"point": 0, "coverage": 2}]}"#,
            "require.demands: it needs targets or elements",
        ),
        (
            sets,
            r#"{"demands": [{"point": "z", "coverage": 2}]}"#,
            r#"require.demands[0]: element "z" is not in the region"#,
        ),
        (
            plane,
            r#"{"demands": [{"point": [2, 1], "coverage": 2}]}"#,
            "require.demands[0]: (2, 1) is not in the region",
        ),
        (
            plane,
            r#"{"demands": [{"point": [1], "coverage": 2}]}"#,
            "require.demands[0].point: expected [x, y]",
        ),
        (sets, r#"{"demands": [{"point": "x", "coverage": 0}]}"#, "require.demands[0]: a point needs from 1"),
        (
            sets,
            r#"{"demands": [{"point": "x", "coverage": 2}, {"point": "x", "coverage": 3}]}"#,
            r#"require.demands[1]: element "x" has a demand already"#,
        ),
        (sets, r#"{"network": {"links": []}}"#, "missing field `gateways`"),
        (
            sets,
            r#"{"network": {"gateways": ["b"]}}"#,
            r#"require.network.gateways[0]: no sensor has the id "b""#,
        ),
        (
            sets,
            r#"{"network": {"gateways": [], "links": [["a", "a"], ["a", "c"]]}}"#,
            r#"require.network.links[1]: no sensor has the id "c""#,
        ),
    ] {
        let error =
            Instance::from_json(&format!(r#"{{{base}, "require": {require}}}"#)).unwrap_err().to_string();
        assert!(error.contains(message), "{require}: {error}");
    }
    let stray = Requirement::new().with_network(Network::new(vec![0], vec![[0, 1]]));
    let error = instance(&format!("{{{sets}}}")).with_requirement(stray).unwrap_err();
    assert_eq!(error.to_string(), "require.network: there is no sensor at position 1");
}
