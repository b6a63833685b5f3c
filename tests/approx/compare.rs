//! `compare` on many files, with users' programs, and its tables.

use serde_json::{Value, json};

use crate::common::FIGURE_1;
use crate::common::cli::{BINARY, Folder, Run};

/// Optimum 6, of which [`FIRST_ONLY`] reaches 2.
const RELAY: &str = r#"{"kind": "strip", "sensors": [
    {"id": "A", "interval": [0, 1], "duration": 2}, {"id": "B", "interval": [0, 1], "duration": 4}]}"#;
const FIRST_ONLY: &str = r#"first=echo '{"schedule": [{"id": "A", "start": 0}]}'"#;

fn folder() -> Folder {
    Folder::new().with("a.json", RELAY).with("b.json", RELAY.replace('4', "8")).with("figure.json", FIGURE_1)
}

fn compare(folder: &Folder, flags: &str, programs: &[&str]) -> Run {
    let programs = programs.iter().flat_map(|program| ["--exec", program]);
    let arguments = ["compare"].into_iter().chain(flags.split_whitespace()).chain(programs);
    folder.run_with(&arguments.collect::<Vec<_>>(), "")
}

fn lines(run: &Run) -> Vec<Value> {
    run.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// One column of a CSV table that has no quoted cells.
fn column(run: &Run, heading: &str) -> Vec<String> {
    let rows: Vec<Vec<&str>> = run.stdout.lines().map(|line| line.split(',').collect()).collect();
    let at = rows[0].iter().position(|cell| cell.trim_matches('"') == heading).unwrap();
    rows[1..].iter().map(|row| row[at].into()).collect()
}

#[test]
fn a_folder_gives_a_line_of_json_for_each_instance() {
    let folder = folder().with("notes.md", "# Mine");
    folder.run("solve a.json --certificate proof.json").expect(0);
    let exact = format!("exact='{BINARY}' solve - --json --threads 1");
    let run = compare(&folder, ". --json --algorithms skyline", &[&exact]).expect(0);
    assert!(run.stderr.contains("notes.md, proof.json"), "{run:?}");
    let found: Vec<_> =
        lines(&run).iter().map(|line| json!([line["optimum"], line["algorithms"][0]["ratio"]])).collect();
    assert_eq!(found, [json!([6, 1]), json!([10, 1]), json!([3, 1])]);
}

#[test]
fn the_table_has_ratios_and_their_mean() {
    let run = compare(&folder(), "a.json b.json --table csv", &[FIRST_ONLY]).expect(0);
    assert_eq!(column(&run, "instance"), ["a.json", "b.json", "mean"]);
    assert_eq!(column(&run, "upper"), ["6", "10", "8.000000"]);
    assert_eq!(column(&run, "first ratio"), ["3.000000", "5.000000", "4.000000"]);
    assert_eq!(column(&run, "dp lifetime"), ["6", "10", "8.000000"]);
    assert!(column(&run, "first seconds").iter().all(|seconds| seconds.parse::<f64>().unwrap() > 0.0));
    let text = compare(&folder(), "a.json b.json --algorithms none", &[FIRST_ONLY]).expect(0).stdout;
    assert!(
        text.starts_with("2 instances, 2 with a certified optimum\n") && text.contains("mean    4.000"),
        "{text}"
    );
}

#[test]
fn a_mean_hides_neither_a_zero_nor_a_failure() {
    let run = compare(&folder(), "a.json figure.json --table csv --algorithms none", &[FIRST_ONLY]).expect(0);
    assert_eq!(column(&run, "first ratio"), ["3.000000", "inf", "inf"]);
    let picky = format!("first=grep -q H && exit 5; {}", &FIRST_ONLY[6..]);
    let run = compare(&folder(), "a.json figure.json --table csv --algorithms none", &[&picky]).expect(1);
    assert_eq!(column(&run, "instance")[2..], ["mean", "counted"]);
    assert_eq!(column(&run, "first ratio"), ["3.000000", "", "3.000000", "1"]);
    assert!(run.stderr.contains("figure.json: first failed: the program crashes"), "{run:?}");
}

#[test]
fn names_stay_text_in_every_table() {
    let folder = Folder::new().with("=a_b|<i>&[1],%.json", RELAY);
    for (markup, row, heading) in [
        ("csv", "\n\"'=a_b|<i>&[1],%.json\",2,", "\"'@me_1 ratio\""),
        ("markdown", "\n| =a\\_b\\|&lt;i\\>\\&\\[1\\],%.json | 2 |", "\\@me\\_1 ratio"),
        ("latex", "\n=a\\_b\\textbar{}\\textless{}i\\textgreater{}\\&{[}1],\\%.json & 2 &", "{c}{@me\\_1}"),
    ] {
        let flags = format!("=a_b|<i>&[1],%.json --algorithms none --table {markup}");
        let table = compare(&folder, &flags, &[&FIRST_ONLY.replace("first", "@me_1")]).expect(0).stdout;
        assert!(table.contains(row) && table.contains(heading), "{table}");
    }
}

#[test]
fn programs_are_held_to_their_word() {
    let boast = FIRST_ONLY.replace("{\"schedule", "{\"lifetime\": 6, \"schedule");
    let report = compare(&folder(), "a.json --json --algorithms none", &[&boast]).expect(1).json();
    assert!(report["algorithms"] == json!([]) && report["unfinished"][0]["fault"] == "lifetime", "{report}");
    let report = compare(&folder(), "a.json --json --exec-timeout 0.05", &["slow=sleep 60"]).expect(3).json();
    assert!(report["optimum"] == 6 && report["unfinished"][0]["fault"].is_null(), "{report}");
}

#[test]
fn a_program_gets_the_requirement_and_is_measured_against_it() {
    let exact = format!("exact={BINARY} solve - --json");
    let report = compare(&folder(), "a.json --coverage 2 --json", &[FIRST_ONLY, &exact]).expect(0).json();
    let lifetimes: Vec<_> =
        report["algorithms"].as_array().unwrap().iter().map(|row| &row["lifetime"]).collect();
    assert_eq!(json!([report["optimum"], report["preemptive"], lifetimes]), json!([2, 2, [0, 2]]));
}

#[test]
fn a_bad_file_does_not_stop_the_rest() {
    let run = compare(&folder().with("bad.json", "{"), "bad.json a.json --json", &[]).expect(2);
    assert_eq!([&lines(&run)[0]["status"], &lines(&run)[1]["optimum"]], [&json!("error"), &json!(6)]);
}

#[test]
fn bad_usage_is_refused() {
    compare(&folder(), "a.json", &["mine=./no-such-program"]).refused(&["mine", "cannot be run"]);
    compare(&folder(), "a.json", &["true"]).refused(&["NAME=CMD"]);
    compare(&folder(), "a.json", &["skyline=true"]).refused(&["`skyline` is taken"]);
    compare(&folder(), "a.json --json --table csv", &[]).refused(&["choose one"]);
    compare(&Folder::new(), ".", &[]).refused(&["no instance"]);
}
