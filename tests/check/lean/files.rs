//! The program itself: its output, its exit statuses, and files that are not as they should be.

use std::fs;

use serde_json::{Value, json};

use crate::common::panel::program;

const DOOR: &str = r#"{"kind": "sets", "sensors": [{"id": "é😀", "covers": ["door"], "duration": "7/3"}]}"#;
const TRUE: &str = r#"{"format": 1, "preemptive": false, "lower": 0.25e-1, "upper": "7/3",
    "schedule": [{"id": "\u00e9\ud83d\ude00", "start": 0}], "proof": {"kind": "tree", "points": ["door"], "steps": "-1"}}"#;

/// The file `steps` and a link to it lie beside the certificate.
fn run(instance: &str, certificate: &str) -> (Option<i32>, Value) {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [("instance.json", instance), ("certificate.json", certificate), ("steps", "-1")] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    #[cfg(unix)]
    std::os::unix::fs::symlink("steps", folder.path().join("link")).unwrap();
    let output = program().args(["instance.json", "certificate.json"]).current_dir(&folder).output().unwrap();
    (output.status.code(), serde_json::from_slice(&output.stdout).unwrap())
}

#[test]
#[ignore = "needs the checker in lean/"]
fn it_prints_what_it_checked_and_no_more() {
    let verdict =
        json!({"valid": true, "preemptive": false, "lower": 0.025, "upper": "7/3", "unchecked": []});
    assert_eq!(run(DOOR, TRUE), (Some(0), verdict.clone()));
    assert_eq!(run(DOOR, &TRUE.replace(r#""steps": "-1""#, r#""file": "steps""#)), (Some(0), verdict));

    let (_, room) = run(include_str!("../format1/room.json"), include_str!("../format1/room.load.json"));
    assert_eq!((&room["lower"], &room["unchecked"]), (&Value::Null, &json!(["lower"])));
    let (_, pipe) = run(include_str!("../format1/pipe.json"), include_str!("../format1/pipe.gadget.json"));
    assert_eq!((&pipe["lower"], &pipe["unchecked"]), (&json!(2), &json!(["gadget"])));
}

#[test]
#[ignore = "needs the checker in lean/"]
fn each_fault_has_its_status_and_its_reason() {
    let (steps, deep) = (r#""steps": "-1""#, "[".repeat(100_000));
    let faults = [
        ("0.25e-1", "3", 1, "falls short at time 7/3"),
        ("\"7/3\"", "2", 1, "does not close"),
        ("\"-1\"", "\"-1 -1\"", 1, "steps follow"),
        ("\"-1\"", "\"-18446744073709551617\"", 1, "is no step"),
        ("\\u00e9", "e", 1, "not that of a sensor"),
        (steps, r#""file": "missing""#, 1, "cannot be read"),
        (steps, r#""file": "link""#, 1, "cannot be read"),
        (steps, r#""file": "../steps""#, 2, "plain name"),
        ("\"upper\"", "\"upper\": 0, \"upper\"", 2, "repeats a key"),
        ("\"upper\"", "\"slot\": 1, \"upper\"", 2, "\"slot\" does not belong"),
        ("0.25e-1", "1e999999999999", 2, "lower: an exponent"),
        ("0.25e-1", "\"1/0\"", 2, "denominator 0"),
        ("0.25e-1", "null", 2, "other than null"),
        ("0.25e-1", "01", 2, "expected }"),
        ("0.25e-1", &deep, 2, "nested too deeply"),
        ("\\ude00", "\\u0041", 2, "surrogate"),
        ("}}", "}} {}", 2, "text follows"),
        ("\"-1\"}}", "\"-1", 2, "does not end"),
    ];
    for (old, new, status, reason) in faults {
        let (found, answer) = run(DOOR, &TRUE.replace(old, new));
        assert_eq!(found, Some(status), "{answer}");
        assert!(answer["reason"].as_str().unwrap().contains(reason), "{answer}");
        assert!(answer["valid"] != true && answer["lower"].is_null() && answer["upper"].is_null());
    }
}
