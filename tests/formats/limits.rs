//! Input beyond the limits is refused with exit status 2, under a cap of 2 GB on memory.
#![cfg(target_os = "linux")]

use std::process::Command;

use crate::common::FIGURE_1;
use crate::common::cli::{BINARY, Folder};

/// The message has to name the file `input` or standard input, and to be short.
#[track_caller]
fn refused_by(folder: &Folder, arguments: &str, cause: &str) {
    let script = format!("ulimit -v 2000000 && exec \"$0\" {arguments}");
    let output =
        Command::new("sh").args(["-c", &script, BINARY]).current_dir(folder.path("")).output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(2), "{message:.500}");
    assert!(message.contains(cause) && message.contains("input") && message.len() < 1000, "{message:.500}");
}

#[track_caller]
fn refused(contents: impl AsRef<[u8]>, cause: &str) {
    refused_by(&Folder::new().with("input", contents), "solve input", cause);
}

fn with_duration(duration: &str) -> String {
    format!(r#"{{"kind": "strip", "sensors": [{{"interval": [0, 1], "duration": {duration}}}]}}"#)
}

#[test]
fn numbers() {
    for (duration, cause) in [
        ("1e999999999".into(), "exponent is beyond the limit"),
        ("1e-99999999999999999999999".into(), "exponent is beyond the limit"),
        ("9".repeat(500), "limit of 420 digits"),
        ("9".repeat(1_000_000), "longer than the limit"),
    ] {
        refused(with_duration(&duration), cause);
        refused(format!("left,right,duration\n0,1,{duration}\n"), cause);
        refused(format!("1\n1\n{duration}\n1\n"), cause);
    }
}

#[test]
fn a_long_number_is_refused_before_the_rest_is_parsed() {
    refused(
        with_duration(&format!("0.{}, oops", "1234567".repeat(100))),
        "line 1: a number is beyond the limit",
    );
}

#[test]
fn nesting() {
    let brackets = "[".repeat(200_000);
    refused(&brackets, "expected a JSON object");
    refused(with_duration(&brackets), "more nested brackets than the limit");
    refused(r#"{"type": "Feature", "geometry": "#.repeat(200_000), "more nested brackets than the limit");
    let folder = Folder::new().with("f.json", FIGURE_1).with("input", format!(r#"{{"schedule": {brackets}"#));
    refused_by(&folder, "verify f.json input", "more nested brackets than the limit");
}

#[test]
fn counts_in_a_header() {
    refused("p edge 4000000000 1\ne 1 2\n", "4000000000 vertices are more than the limit");
    refused("p ds 2 99999999999999999999999\n1 2\n", "edges are more than the limit");
    refused("p hs 2 4000000000\n1 2\n", "edges are more than the limit");
    refused("4000000000\n1\n1\n1\n", "sensors are more than the limit");
    refused("1\n4000000000\n1\n1\n", "zones are more than the limit");
    refused("4000000000 1\n1\n1 1\n", "rows are more than the limit");
    refused("1 1\n1\n4000000000 1\n", "more than the limit");
}

#[test]
fn counts_of_what_is_listed() {
    let sets = |sensors: String| format!(r#"{{"kind": "sets", "sensors": [{sensors}{{"covers": [1]}}]}}"#);
    refused(sets("{},".repeat(4_000_000)), "more items in one list than the limit");
    refused(
        sets(format!(r#"{{"covers": [{}1]}},"#, "1,".repeat(2_600_000)).repeat(10)),
        "more items in all than the limit",
    );
    refused(sets("[{},{}],".repeat(2_600_000)), "more objects than the limit");
    refused(format!("left,right\n{}", "0,1\n".repeat(4_000_001)), "more rows than the limit");
    refused(format!("left,right\n0,1{}", ",".repeat(20_000)), "more columns than the limit");
}

#[test]
fn file_size() {
    refused("", "the file is empty");
    let folder = Folder::new();
    std::fs::File::create(folder.path("input")).unwrap().set_len(3 << 30).unwrap();
    refused_by(&folder, "solve input", "larger than the limit of 256 MiB");
    refused_by(&folder, "solve - < input", "larger than the limit of 256 MiB");
}
