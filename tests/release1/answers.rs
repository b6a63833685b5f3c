//! Each line of `answers.jsonl` is a command on the files in `stored/`, and what release 1 answered.

use std::fs;
use std::mem::discriminant;
use std::path::Path;

use serde_json::{Value, json};

use crate::common::cli::Folder;

/// Fields with one right value. The others, such as a schedule or a reason, only keep their form.
const EXACT: &[&str] = &[
    "status",
    "valid",
    "holds",
    "verdict",
    "lower",
    "upper",
    "load",
    "optimum",
    "bounds",
    "preemptive",
    "possible",
    "missing",
    "extra",
    "kind",
    "format",
    "settings",
    "examined",
    "finished",
    "closed",
];

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let target = to.join(entry.file_name());
        if entry.path().is_dir() {
            copy(&entry.path(), &target);
        } else {
            fs::copy(entry.path(), target).unwrap();
        }
    }
}

/// The first place where `now` lacks something of `then`. Objects may have gained fields.
fn loss(then: &Value, now: Option<&Value>, is_exact: bool, place: &str) -> Option<String> {
    let lost = || Some(format!("{place} was {then}, and is {now:?}"));
    match (then, now) {
        (Value::Object(then), Some(Value::Object(now))) => then.iter().find_map(|(key, value)| {
            loss(value, now.get(key), is_exact || EXACT.contains(&&**key), &format!("{place}.{key}"))
        }),
        (Value::Array(then), Some(Value::Array(now))) if !is_exact || then.len() == now.len() => {
            let compared = then.iter().take(if is_exact { then.len() } else { 1 });
            compared
                .enumerate()
                .find_map(|(k, item)| loss(item, now.get(k), is_exact, &format!("{place}[{k}]")))
        }
        (_, Some(now)) if then == now => None,
        (_, Some(now)) if !is_exact && (then.is_null() || discriminant(then) == discriminant(now)) => None,
        _ => lost(),
    }
}

#[test]
fn stored_files_open_and_every_field_is_still_printed() {
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/release1/stored");
    for record in include_str!("answers.jsonl").lines() {
        let record: Value = serde_json::from_str(record).unwrap();
        let (line, folder) = (record["line"].as_str().unwrap(), Folder::new());
        copy(&stored, &folder.path(""));
        let run = folder.run(&format!("{line} --json")).expect(record["status"].as_i64().unwrap() as i32);
        let printed = serde_json::Deserializer::from_str(&run.stdout).into_iter::<Value>();
        let printed: Vec<Value> = printed.map(Result::unwrap).collect();
        let is_instance = line.starts_with("convert") || line.starts_with("reduce");
        for (k, then) in record["printed"].as_array().unwrap().iter().enumerate() {
            assert_eq!(loss(then, printed.get(k), is_instance, ""), None, "{line}");
        }
    }
}

#[test]
fn a_field_that_goes_or_changes_is_noticed() {
    let then = json!({"lower": 3, "schedule": [{"id": "a"}], "reason": null});
    let is_kept = |now: Value| loss(&then, Some(&now), false, "").is_none();
    assert!(is_kept(json!({"lower": 3, "schedule": [{"id": "b", "new": 1}], "reason": "why", "new": 1})));
    assert!(!is_kept(json!({"lower": 4, "schedule": [{"id": "a"}], "reason": null})));
    assert!(!is_kept(json!({"lower": 3, "schedule": [{"name": "a"}], "reason": null})));
    assert!(!is_kept(json!({"lower": 3, "schedule": [{"id": 1}], "reason": null})));
    assert!(!is_kept(json!({"lower": 3, "schedule": [{"id": "a"}]})));
}
