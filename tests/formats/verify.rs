//! `sensorcover verify`

use serde_json::{Value, json};

use crate::common::FIGURE_1;
use crate::common::cli::{Folder, Run};

/// A folder with Figure 1, and the certificate of its optimum 3.
fn solved() -> (Folder, Value) {
    let folder = Folder::new().with("f.json", FIGURE_1);
    folder.run("solve f.json --engine tree --threads 1 --certificate c.json").expect(0);
    let certificate = serde_json::from_str(&folder.read("c.json")).unwrap();
    (folder, certificate)
}

fn check(folder: &Folder, result: &Value) -> Run {
    folder.write("r.json", result.to_string());
    folder.run("verify f.json r.json --json")
}

fn without(value: &Value, keys: &[&str]) -> Value {
    let mut value = value.clone();
    keys.iter().for_each(|key| _ = value.as_object_mut().unwrap().remove(*key).unwrap());
    value
}

#[track_caller]
fn invalid(run: Run, reason: &str) {
    let report = run.expect(1).json();
    assert!(report["valid"] == false && report.get("upper").is_none(), "{report}");
    assert!(report["reason"].as_str().unwrap().contains(reason), "{report}");
}

#[test]
fn a_certificate_gives_both_bounds() {
    let (folder, certificate) = solved();
    let report = check(&folder, &certificate).expect(0).json();
    assert_eq!(report, json!({"valid": true, "preemptive": false, "lower": 3, "upper": 3}));
    let run =
        folder.run_with(&["verify", "f.json", "-", "--lifetime", "3"], &certificate.to_string()).expect(0);
    assert!(run.stdout.starts_with("Valid: the optimal lifetime is 3.\n"), "{run:?}");
    invalid(folder.run("verify f.json c.json --lifetime 3.5 --json"), "does not last 3.5");
}

#[test]
fn a_damaged_certificate_never_passes_as_a_schedule() {
    let (folder, certificate) = solved();
    let changed = |key: &str, value: Value| {
        let mut certificate = certificate.clone();
        certificate[key] = value;
        check(&folder, &certificate)
    };
    let proof = &certificate["proof"];
    for keys in [&["proof"][..], &["proof", "format"], &["proof", "lower", "upper"]] {
        invalid(check(&folder, &without(&certificate, keys)), "proof is missing");
    }
    for stump in [Value::Null, json!({}), without(proof, &["steps"])] {
        invalid(changed("proof", stump), "proof is missing");
    }
    let steps = proof["steps"].as_str().unwrap();
    let cut = json!({"kind": "tree", "points": proof["points"], "steps": steps[..steps.len() / 2]});
    invalid(changed("proof", cut), "tree proof");
    invalid(
        changed("proof", json!({"kind": "tree", "points": proof["points"], "file": "gone"})),
        "cannot be read",
    );
    invalid(changed("lower", json!(4)), "does not last 4");

    check(&folder, &without(&certificate, &["format"])).refused(&["r.json", "`format`"]);
    changed("format", json!(3)).refused(&["reads formats 1 and 2, not 3"]);
    changed("format", Value::Null).refused(&["key format"]);
    changed("upper", json!("1e300")).refused(&["cannot be checked", "limit"]);
    folder.write("r.json", &certificate.to_string()[..90]);
    folder.run("verify f.json r.json").refused(&["r.json", "ends too early"]);
}

#[test]
fn a_result_is_held_to_all_that_it_states() {
    let folder = Folder::new().with("f.json", FIGURE_1);
    let mut result = folder.run("solve f.json --preemptive --json").expect(0).json();
    assert_eq!(check(&folder, &result).expect(0).json()["lower"], 4);
    result["preemptive"] = json!(false);
    check(&folder, &result).refused(&["schedule[0]", "`id` and `start`"]);
    let starts = json!({"preemptive": true, "schedule": [{"id": "A", "start": 0}]});
    check(&folder, &starts).refused(&["schedule[0]", "`sensors` and `length`"]);
    invalid(check(&folder, &json!({"lower": 0, "lifetime": 100, "schedule": []})), "does not last 100");
    invalid(check(&folder, &json!({"lower": 100, "lifetime": 0, "schedule": []})), "does not last 100");
}

#[test]
fn a_bare_schedule_gives_its_lifetime_and_its_gap() {
    let folder = Folder::new().with("f.json", FIGURE_1).with("s.csv", "id,start\nA,0\nD,0\nH,0\n");
    let expected = json!({"valid": true, "preemptive": false, "lower": 1, "gap": {"point": 1, "time": 1, "cause": "unwatched"}});
    let schedule =
        json!({"schedule": [{"id": "A", "start": 0}, {"id": "D", "start": 0}, {"id": "H", "start": 0}]});
    assert_eq!(check(&folder, &schedule).expect(0).json(), expected);
    assert_eq!(folder.run("verify f.json s.csv --lifetime 1 --json").expect(0).json(), expected);
    let short = folder.run("verify f.json s.csv --lifetime 2 --json").expect(1).json();
    assert_eq!(
        (&short["valid"], &short["lower"], &short["gap"]),
        (&json!(false), &json!(1), &expected["gap"])
    );
    let said = folder.run("verify f.json s.csv").expect(0).stdout;
    assert!(said.starts_with("Valid: the schedule lasts 1.\n") && said.contains("x = 1"), "{said}");
    invalid(check(&folder, &json!({"schedule": [{"id": "Z", "start": 0}]})), "no sensor with the id \"Z\"");
    check(&folder, &json!({"shedule": []})).refused(&["`schedule`"]);
    folder.run("verify - -").refused(&["both"]);
}

#[test]
fn bounds_without_a_proof_are_not_echoed() {
    let folder = Folder::new().with("f.json", FIGURE_1);
    let mut output = folder.run("solve f.json --threads 1 --json").expect(0).json();
    output["upper"] = json!(1);
    let report = check(&folder, &output).expect(0).json();
    assert!(report["lower"] == 3 && report.get("upper").is_none(), "{report}");
    output["lower"] = json!(4);
    invalid(check(&folder, &output), "does not last 4");
    let approximation = json!({"lifetime": 4, "load": 4, "guarantee": 0, "schedule": output["schedule"]});
    invalid(check(&folder, &approximation), "does not last 4");
}
