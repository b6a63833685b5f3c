//! Why `solve` says that no schedule lasts longer, under requirements and in whole slots.

use serde_json::{Value, json};

use crate::common::cli::Folder;

const MODES: [&str; 3] = ["", "--preemptive", "--slot 1"];

/// The line that gives the reason. Each sensor is an id, what it sees, and its duration.
fn reason(sensors: &[(&str, &str, f64)], require: &Value, flags: &str) -> String {
    let sensor = |&(id, sees, duration): &(&str, &str, f64)| json!({"id": id, "covers": sees.split_whitespace().collect::<Vec<_>>(), "duration": duration});
    let sensors: Vec<_> = sensors.iter().map(sensor).collect();
    let instance = json!({"kind": "sets", "sensors": sensors, "require": require});
    let run = Folder::new().with("s.json", instance.to_string()).run(&format!("solve s.json {flags}"));
    run.expect(0).stdout.lines().nth(1).unwrap().into()
}

#[track_caller]
fn assert_says(line: &str, phrases: &[&str]) {
    assert!(phrases.iter().all(|phrase| line.contains(phrase)), "{phrases:?}: {line}");
}

#[test]
fn the_relays_that_everything_has_to_pass_are_named() {
    let sensors =
        [("cam", "door", 9.), ("eye", "door", 9.), ("r1", "", 2.), ("r2", "", 3.), ("mast", "", 20.)];
    let links = [["cam", "r1"], ["cam", "r2"], ["eye", "r2"], ["r1", "mast"], ["r2", "mast"]];
    let require = json!({"network": {"gateways": ["mast"], "links": links}});
    for mode in MODES {
        assert_says(
            &reason(&sensors, &require, mode),
            &["than 5:", "pass one of the relays r1, r2", "add up to 5"],
        );
    }
}

#[test]
fn a_demand_names_its_point_and_its_sensors() {
    let sensors = [("a", "door hall", 9.), ("b", "door", 2.), ("c", "door", 1.)];
    let require = json!({"demands": [{"point": "door", "coverage": 2}]});
    for mode in MODES {
        assert_says(&reason(&sensors, &require, mode), &["than 3:", "\"door\" needs 2 sensors", "a, b, c"]);
    }
}

#[test]
fn too_many_misses_name_the_sensors_that_prevent_them() {
    let sensors = [("a", "door", 2.), ("b", "hall", 3.), ("c", "roof", 50.)];
    for mode in MODES {
        let line = reason(&sensors, &json!({"may_miss": 1}), mode);
        assert_says(&line, &["than 5:", "sensors a, b, more than 1 point would be missed"]);
    }
}

#[test]
fn what_slots_round_away_is_said() {
    let sensors = [("a", "door", 2.5), ("b", "door", 3.5)];
    assert_says(
        &reason(&sensors, &json!({}), "--slot 2"),
        &["than 4:", "a, b", "add up to 4 in whole slots"],
    );
    assert_says(&reason(&sensors, &json!({}), "--slot 4"), &["than 0:", "a, b", "less than a slot"]);
}

#[test]
fn a_requirement_beyond_all_sensors_gives_0_and_says_why() {
    let sensors = [("a", "door hall", 2.), ("b", "door", 3.), ("relay", "", 1.), ("dead", "roof", 0.)];
    let network = json!({"gateways": ["relay"], "links": [["b", "relay"]]});
    for (require, why) in [
        (json!({"coverage": 3, "may_miss": 2}), "too many points are missed, 3 where 2 may be"),
        (json!({"coverage": 2, "may_miss": 1}), "too few sensors watch element \"hall\": 1 of the 2"),
        (json!({"network": network, "may_miss": 1}), "sensor a sees it, but is cut off from the sink"),
    ] {
        for mode in MODES {
            assert_says(&reason(&sensors, &require, mode), &["than 0: even with all sensors", why]);
        }
    }
}
