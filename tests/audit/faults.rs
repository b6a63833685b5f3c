//! The audits of reductions pass the paper's, and catch planted faults.

use sensorcover::reductions::{Nae3Sat, ThreePartition};

use crate::common::cli::{BINARY, Folder};

const ALWAYS_YES: &str = r#"echo '{"kind": "strip", "lifetime": 1, "sensors": [{"interval": [0, 1]}]}'"#;

/// The report on a reduction that must be refuted, and the counterexample's text.
fn refute(source: &str, command: &str, more: &[&str]) -> (serde_json::Value, String) {
    let folder = Folder::new();
    let arguments = [&["audit", source, "--exec", command, "--json", "--threads", "1"], more].concat();
    let report = folder.run_with(&arguments, "").expect(1).json();
    assert_eq!(report["holds"], false);
    if let (Some(instance), Some(certificate)) = (report["instance"].as_str(), report["certificate"].as_str())
    {
        folder.run_with(&["verify", instance, certificate], "").expect(0);
    }
    let path = report["counterexample"].as_str().unwrap();
    let again = folder.run_with(&[&arguments[..], &[path, "--out", "again"]].concat(), "").expect(1).json();
    assert_eq!(again["reason"], report["reason"]);
    let text = folder.read(path);
    (report, text)
}

/// Our own reduction, with its output edited by `sed`.
fn edited(source: &str, script: &str) -> String {
    format!("'{BINARY}' reduce {source} - | sed -E '{script}'")
}

#[track_caller]
fn assert_reason(report: &serde_json::Value, words: &str) {
    assert!(report["reason"].as_str().unwrap().contains(words), "{report}");
}

#[test]
fn the_papers_reductions_hold_and_leave_no_files() {
    for source in ["3partition", "3partition --small-durations", "nae3sat"] {
        let folder = Folder::new();
        let report = folder.run(&format!("audit {source} --cases 6 --json --threads 1")).expect(0).json();
        assert!(report["holds"] == true && report["yes"] == 3 && report["no"] == 3, "{report}");
        assert!(report["counterexample"].is_null() && folder.files().is_empty());
    }
}

#[test]
fn a_correct_command_passes() {
    for source in ["3partition", "nae3sat"] {
        Folder::new()
            .run_with(&["audit", source, "--cases", "4", "--exec", &edited(source, "")], "")
            .expect(0);
    }
}

#[test]
fn a_file_gets_its_instance_and_certificate() {
    let folder = Folder::new().with("p.json", r#"{"parts": 2, "sizes": [2, 2, 2]}"#);
    let report = folder.run("audit 3partition p.json --out kept --json").expect(0).json();
    assert!(report["yes"] == 0 && report["no"] == 1);
    assert_eq!(
        folder.run("verify kept/reduced.json kept/certificate.json --json").expect(0).json()["upper"],
        9
    );
}

#[test]
fn always_yes_is_caught_and_shrunk() {
    let (report, text) = refute("3partition", ALWAYS_YES, &[]);
    assert_reason(&report, "has no solution, but");
    assert_eq!(ThreePartition::from_json(&text), ThreePartition::new(2, vec![2]));

    let (report, text) = refute("nae3sat", ALWAYS_YES, &[]);
    assert_reason(&report, "has no solution, but");
    let formula = Nae3Sat::from_dimacs(&text).unwrap();
    assert_eq!((formula.variables(), formula.clauses().len()), (3, 4));
}

#[test]
fn a_strict_audit_keeps_three_items_to_a_part() {
    let (_, text) = refute("3partition", ALWAYS_YES, &["--strict"]);
    assert_eq!(ThreePartition::from_json(&text).unwrap().sizes().len(), 6);
}

#[test]
fn a_shifted_rectangle_is_caught() {
    let shifted = edited("nae3sat", r#"s/("c1.1.head","rect":\[)4,([0-9]+),7/\13,\2,6/"#);
    assert_reason(&refute("nae3sat", &shifted, &[]).0, "has a solution, but");
}

#[test]
fn a_dropped_crossing_is_caught() {
    let (report, text) = refute("nae3sat", &edited("nae3sat", "/c2.1.crossing/d"), &[]);
    assert_reason(&report, "has a solution, but");
    assert_eq!(Nae3Sat::from_dimacs(&text).unwrap().clauses().len(), 2);
}

#[test]
fn a_missing_barrier_is_caught() {
    // The barrier ends where the items begin, and a free sensor of its size takes over from there.
    let script = r#"s/\{"id":"h4","interval":\[8,22\],"duration":1\}/{"id":"h4","interval":[8,21]},{"id":"free","interval":[21,22]}/"#;
    let folder = Folder::new().with("p.json", r#"{"parts": 2, "sizes": [2, 2, 2]}"#);
    let run = folder
        .run_with(&["audit", "3partition", "p.json", "--json", "--exec", &edited("3partition", script)], "");
    assert_reason(&run.expect(1).json(), "has no solution, but");
}

#[test]
fn a_command_that_breaks_is_told_apart() {
    let cases = [
        ("echo oops >&2; exit 7", "exit status: 7): oops"),
        ("echo rubbish", "printed no instance"),
        (r"printf '\377'", "not UTF-8"),
        (r#"echo '{"kind": "strip", "sensors": [{"interval": [0, 1]}]}'"#, "no `lifetime`"),
    ];
    for (command, reason) in cases {
        assert_reason(&refute("nae3sat", command, &[]).0, reason);
    }
    assert_reason(&refute("nae3sat", "sleep 1000", &["--exec-timeout", "0.05"]).0, "did not finish");
}

#[test]
fn what_a_command_leaves_running_does_not_hold_the_audit_up() {
    let command = format!("sleep 1000 & {}", edited("nae3sat", ""));
    Folder::new().run_with(&["audit", "nae3sat", "--cases", "2", "--exec", &command], "").expect(0);
}

#[test]
fn no_time_decides_nothing() {
    let report = Folder::new().run("audit nae3sat --time-limit 0 --json").expect(3).json();
    assert!(report["holds"].is_null() && report["undecided"] == 20);
}
