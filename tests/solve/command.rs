use serde_json::json;

use crate::common::FIGURE_1;
use crate::common::cli::Folder;

fn folder() -> Folder {
    Folder::new().with("figure.json", FIGURE_1)
}

#[test]
fn figure_1_is_solved_certified_and_verified() {
    let folder = folder();
    let result =
        folder.run("solve figure.json --json --certificate c.json --schedule s.csv").expect(0).json();
    assert_eq!(
        json!([result["status"], result["lower"], result["upper"], result["load"]]),
        json!(["optimal", 3, 3, 4])
    );
    let verdict = folder.run("verify figure.json c.json --json").expect(0).json();
    assert_eq!(json!([verdict["valid"], verdict["lower"], verdict["upper"]]), json!([true, 3, 3]));
    assert_eq!(folder.run("verify figure.json s.csv --json").expect(0).json()["lower"], 3);
}

#[test]
fn a_person_gets_the_verdict_then_the_reason_then_a_table() {
    let text = r#"{"kind": "sets", "sensors": [
        {"id": "a", "covers": ["door", "hall"], "duration": 0.1},
        {"id": "b\u001b[2J", "covers": ["door", "hall"], "duration": 0.2},
        {"id": "c", "covers": ["hall"], "duration": 5}]}"#;
    let output = folder().run_with(&["solve", "-"], text).expect(0).stdout;
    let lines: Vec<&str> = output.lines().collect();
    assert_eq!(lines[0], "optimal: the lifetime is 0.3");
    assert_eq!(
        lines[1],
        r#"No schedule lasts longer than 0.3: only sensors a, b\u{1b}[2J see element "door", and their batteries add up to 0.3."#
    );
    assert_eq!(lines[3].split_whitespace().collect::<Vec<_>>(), ["sensor", "start", "end"]);
    assert!(!output.contains('\x1b') && output.contains("2 of 3 sensors are used"));
}

#[test]
fn a_place_that_nothing_sees_is_named() {
    let text = r#"{"kind": "strip", "sensors": [{"interval": [0, 1]}, {"interval": [1.5, 3]}]}"#;
    let output = folder().run_with(&["solve", "-"], text).expect(0).stdout;
    assert!(
        output.starts_with("optimal: the lifetime is 0\n") && output.contains("no sensor sees x = 1."),
        "{output}"
    );
    let result = folder().run_with(&["solve", "-", "--json"], text).expect(0).json();
    assert_eq!(result["bottleneck"], json!({"point": 1, "sensors": []}));
}

#[test]
fn the_time_limit_gives_bounds_and_status_3() {
    let folder = folder();
    let result = folder.run("solve figure.json --json --time-limit 0 --certificate c.json").expect(3).json();
    assert_eq!((&result["status"], &result["upper"]), (&json!("bounded"), &json!(4)));
    folder.run("verify figure.json c.json").expect(0);
    assert!(!folder.run("solve figure.json --time-limit 0").expect(3).stdout.contains("optimal"));
    folder.run("solve figure.json --time-limit soon").refused(&["--time-limit", "seconds"]);
}

#[test]
fn many_files_get_a_line_each_and_a_bad_one_stops_nothing() {
    let folder = folder().with("bad.json", "{");
    let run = folder.run("solve figure.json bad.json figure.json").expect(2);
    let lines: Vec<serde_json::Value> =
        run.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let summary: Vec<_> = lines.iter().map(|line| json!([line["file"], line["status"]])).collect();
    assert_eq!(
        json!(summary),
        json!([["figure.json", "optimal"], ["bad.json", "error"], ["figure.json", "optimal"]])
    );
    folder.run("solve figure.json figure.json").expect(0);
    folder.run("solve figure.json figure.json --certificate c.json").refused(&["one instance at a time"]);
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let folder = folder();
    let mut child = folder.command(&["generate", "fence", "--sensors", "20000"]).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn bench_solves_verifies_and_keeps_its_cases() {
    let folder = folder();
    let report = folder.run("bench --only fence-200- --json --out kept").expect(0).json();
    assert_eq!((&report["closed"], &report["cases"][0]["name"]), (&json!(1), &json!("fence-200-long")));
    assert_eq!(
        folder.run("solve kept/fence-200-long.json --json").expect(0).json()["lower"],
        report["cases"][0]["lower"]
    );
    folder.run("bench --only nothing").refused(&["no case"]);
}
