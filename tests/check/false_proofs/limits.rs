//! A small certificate cannot make the checker build something huge.

use std::fmt::Write;

use super::lrat::ORDER;
use super::{PATH, assert_beyond_limit, bound, check, files};

#[test]
fn a_long_horizon_is_refused_before_anything_is_built() {
    let verdict = |upper, keys: &str| {
        check(PATH, &bound(false, upper, &format!(r#"{keys}, "points": ["x"], "steps": "-1""#)))
    };
    for upper in ["1e7", "4294967296", "1e30"] {
        assert_beyond_limit(verdict(upper, ORDER), "formula");
        assert_eq!(verdict(upper, r#""kind": "tree""#), Ok(()));
    }
    assert_beyond_limit(verdict("1e31", r#""kind": "tree""#), "2^100");
}

#[test]
fn a_duration_beyond_every_machine_word_is_capped() {
    let text = r#"{"kind": "sets", "sensors": [{"covers": ["x"], "duration": 1e400}, {"covers": ["x"]}]}"#;
    let verdict = check(text, &bound(false, "1e30", r#""kind": "tree", "points": ["x"], "steps": "1 2 -1""#));
    assert_eq!(
        verdict,
        Err(sensorcover::Rejection::Tree { node: 3, fault: sensorcover::TreeFault::NotDead })
    );
}

#[test]
fn a_sum_of_fractions_cannot_grow_without_end() {
    let phase = |k| format!(r#"{{"sensors": [], "length": "1/1{}{k}"}}"#, "0".repeat(8000));
    let schedule = format!("[{}]", [1, 3, 7].map(phase).join(","));
    let text = bound(true, "2", r#""kind": "load", "points": ["x"]"#).replace("[]", &schedule);
    assert_beyond_limit(check(PATH, &text), "a sum is wider");
}

/// Every sensor sees the one element, and the proof names it again and again.
fn repeated_witness(sensors: usize, points: usize, steps: &str) -> Result<(), sensorcover::Rejection> {
    let instance =
        format!(r#"{{"kind": "sets", "sensors": [{}]}}"#, vec![r#"{"covers": [1]}"#; sensors].join(","));
    let proof = format!(r#""kind": "tree", "points": {:?}, "steps": {steps:?}"#, vec!["1"; points]);
    check(&instance, &bound(false, "1", &proof))
}

#[test]
#[ignore = "takes a gigabyte"]
fn long_repeated_witnesses_cannot_fill_the_memory() {
    assert_beyond_limit(repeated_witness(10_001, 10_000, "-1"), "more sensors in all");
    let branch: Vec<String> = (1..=4000).map(|sensor| sensor.to_string()).collect();
    assert_beyond_limit(repeated_witness(4000, 4000, &branch.join(" ")), "a branch of the tree");
}

#[test]
#[ignore = "takes a gigabyte"]
fn long_lrat_steps_cannot_fill_the_memory() {
    assert_beyond_limit(files::replay(&[b"d".to_vec(), vec![2; 20_000_001]].concat()), "an LRAT step");
    let mut steps = String::new();
    (7..18).for_each(|id| writeln!(steps, "{id} -1 {}0 0", "1 ".repeat(19_000_000)).unwrap());
    assert_beyond_limit(files::replay(steps.as_bytes()), "keeps more alive");
}
