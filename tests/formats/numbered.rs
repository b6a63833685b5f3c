//! The zones, graph, hitting-set and OR-Library formats.

use sensorcover::Shape;
use sensorcover::formats::Format;

use crate::common::instance;
use crate::reading::{durations, noted, plain, read, refused};

const PATH: &str = r#"{"kind": "sets", "universe": [1, 2, 3],
    "sensors": [{"covers": [1, 2]}, {"covers": [1, 2, 3]}, {"covers": [2, 3]}]}"#;

#[test]
fn each_format_is_found_from_the_content() {
    let files = [
        (Format::Json, PATH),
        (Format::Zones, "3\n3\n1 1 1\n2 1\n3 1 2\n2 3"),
        (Format::Zones, "\n3\n\n3\n\n1 1 1\n\n1 2\n\n1 2 3\n\n2 3\n\n"),
        (Format::Graph, "c x y\np edge 3 2\ne 1 2\nc late\ne 3 2\n"),
        (Format::Graph, "p edge 3 5\ne 1 2\ne 2 1\ne 2 3\ne 3 2\ne 1 1\n"),
        (Format::Graph, "p col 3 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n"),
        (Format::Graph, "p ds 3 2\n1 2\n2 3\n"),
        (Format::Hgr, "p hs 3 3\n1 2 \n1 2 3\n3 2\n"),
        (Format::Orlib, " 3 3 \n 5 6 7\n 2\n 1 2 3 1\n 2 3 2 2 3\n"),
        (Format::Orlib, "3 3 1 1 1 2 1 2 3 1 2 3 2 2 3"),
        (Format::Orlib, "3 3\n1 2 1 2\n2 3 1 2 3\n1 2 2 3\n"),
        (Format::Csv, "covers\n1 2\n1 2 3\n2 3\n"),
        (Format::Csv, "camera covers\n1 1 2\n2 1 2 3\n3 2 3\n"),
    ];
    for (format, text) in files {
        let reading = plain().parse(text).unwrap();
        assert_eq!((reading.format, reading.instance), (format, instance(PATH)), "{text}");
        assert_eq!(read(&plain().format(format), text), instance(PATH));
    }
}

/// The same numbers fit both layouts.
#[test]
fn line_breaks_tell_the_two_layouts_of_a_set_cover_apart() {
    let covers =
        |text| read(&plain(), text).sensors().iter().map(|sensor| sensor.shape().clone()).collect::<Vec<_>>();
    assert_eq!(covers("2 2\n1 1 2\n1 2 1 2\n"), [vec![1], vec![0, 1]].map(Shape::Elements));
    assert_eq!(covers("2 2\n1 1\n2 1 2\n1 2\n"), [vec![0], vec![0, 1]].map(Shape::Elements));
    refused(&plain().format(Format::Orlib), "3 4\n1 2 1 2\n1 2 2 3\n1 1 3\n", &["cost of column 4"]);
}

#[test]
fn batteries_are_exact_and_costs_are_not_batteries() {
    assert_eq!(durations(&read(&plain(), "2\n1\n0 2.5\n1\n1\n")), ["0", "2.5"]);
    assert_eq!(durations(&read(&plain(), "1 2\n7 9\n2 1 2\n")), ["1", "1"]);
    noted(&plain(), "1 2\n7 9\n2 1 2\n", &["costs are not batteries"]);
}

#[test]
fn a_blank_line_is_a_blind_sensor_only_where_lines_are_lacking() {
    let expected = r#"{"kind": "sets", "sensors": [{"covers": [1]}, {"covers": []}, {"covers": [2]}]}"#;
    assert_eq!(read(&plain(), "3\n2\n1 1 1\n1\n\n2\n"), instance(expected));
    noted(&plain(), "3\n2\n1 1 1\n1\n\n2\n", &["see no zone"]);
}

#[test]
fn faults_name_the_line_and_the_cause() {
    let files: [(&str, &[&str]); 14] = [
        ("p edge 3 1\ne 1 4\n", &["line 2", "vertex 4 does not exist"]),
        ("p edge 3 1\ne 0 1\n", &["line 2", "vertex 0 does not exist"]),
        ("p edge 3 2\ne 1 2\n", &["line 1", "promises 2 edges", "cut short"]),
        ("p edge 3 1\ne 1 2\ne 2 3\n", &["promises 1 edges, but the file has 2"]),
        ("p edge 3 1\ne 1\n", &["line 2", "two vertices"]),
        ("e 1 2\n", &["line 1", "p edge VERTICES EDGES"]),
        ("p max 3 1\n1 2 3\n", &["line 1", "p max"]),
        ("p hs 3 2\n1 2\n", &["promises 2 edges"]),
        ("p hs 3 1\n1 x\n", &["line 2", "\"x\""]),
        ("2\n2\n1 1\n1 2\n", &["2 sensors", "cut short", "read as zones"]),
        ("2\n2\n1\n1\n2\n", &["line 3", "a battery for each"]),
        ("2\n2\n1 -1\n1\n2\n", &["line 3", "negative"]),
        ("2 2\n1 1\n2 1 2\n2 1\n", &["ends too early", "row 2 of 2"]),
        ("1 2\n1 1\n2 1 2\n2\n", &["line 4", "goes on after"]),
    ];
    for (text, words) in files {
        refused(&plain(), text, words);
    }
}

#[test]
fn a_flag_for_tables_is_refused_elsewhere() {
    refused(&plain().radius(1), PATH, &["--radius does not apply", "json"]);
    refused(&plain().duration(2), "p ds 1 0\n", &["--duration does not apply", "graph"]);
}
