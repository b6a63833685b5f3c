use sensorcover::Rejection;
use sensorcover::TreeFault::{self, *};

use super::{PATH, TRIANGLE, all_points, assert_unreadable, bound, check};

pub const TREE: &str = "1 2 -2 3 -1 -3 3 2 -3 -2 -1";

fn replay(instance: &str, upper: &str, steps: &str) -> Result<(), Rejection> {
    check(
        instance,
        &bound(false, upper, &format!(r#""kind": "tree", {}, "steps": {steps:?}"#, all_points(instance))),
    )
}

fn at(node: u64, fault: TreeFault) -> Result<(), Rejection> {
    Err(Rejection::Tree { node, fault })
}

/// Sensors over the points `x` and `y`, each as the letters of its points and its duration.
fn sets(sensors: &[(&str, u32)]) -> String {
    let sensor = |(points, duration): &(&str, u32)| {
        format!(
            r#"{{"covers": {:?}, "duration": {duration}}}"#,
            points.chars().map(String::from).collect::<Vec<_>>()
        )
    };
    let sensors: Vec<_> = sensors.iter().map(sensor).collect();
    format!(r#"{{"kind": "sets", "universe": ["x", "y"], "sensors": [{}]}}"#, sensors.join(","))
}

#[test]
fn a_tree_has_to_close_every_branch() {
    assert_eq!(replay(TRIANGLE, "1", TREE), Ok(()));
    let words: Vec<&str> = TREE.split(' ').collect();
    for kept in 0..words.len() {
        assert_eq!(replay(TRIANGLE, "1", &words[..kept].join(" ")), at(kept as u64 + 1, Unfinished));
    }
    assert_eq!(replay(TRIANGLE, "1", &format!("{TREE} -1")), at(11, TrailingSteps));
}

#[test]
fn a_dead_end_in_one_branch_does_not_count_in_the_other() {
    assert_eq!(replay(PATH, "1", "2 1 -2 -2"), at(4, NotDead));
}

#[test]
fn a_leaf_needs_a_point_that_is_lost() {
    assert_eq!(replay(PATH, "1", "-1"), at(1, NotDead));
    assert_eq!(replay(PATH, "2", "-1"), Ok(()));
    // The horizon is reached, so it does not matter that no sensor is left.
    assert_eq!(replay(PATH, "1", "1 2 3 -1"), at(4, NotDead));
    // Nothing may start at `x` just now, but `x` is covered for another step.
    let instance = sets(&[("x", 2), ("x", 1), ("y", 3)]);
    assert_eq!(replay(&instance, "2", "1 2 -1 -1"), at(4, NotDead));
}

#[test]
fn waiting_binds_only_twins_and_only_until_the_floor_rises() {
    let twins = sets(&[("x", 1), ("x", 1), ("y", 1)]);
    assert_eq!(replay(&twins, "1", "1 -2 2"), at(3, Unavailable));
    assert_eq!(replay(&twins, "1", "1 -2 -1"), Ok(()));
    for other in [("x", 2), ("xy", 1)] {
        assert_eq!(replay(&sets(&[("x", 1), other]), "1", "1 -2 -1"), at(3, NotDead));
    }
    let instance = sets(&[("x", 1), ("xy", 1)]);
    assert_eq!(replay(&instance, "1", "1 -2 2 -1"), at(4, NotDead));
    assert_eq!(replay(&instance, "1", "1 -2 2 1"), at(5, Unfinished));
    // The wait ends with the branch that ordered it.
    assert_eq!(replay(&instance, "2", "2 -1 1 -1 -1"), Ok(()));
    assert_eq!(replay(&sets(&[("x", 1), ("x", 2), ("y", 1)]), "1", "3 1 -2 -2 1"), at(6, Unfinished));
}

#[test]
fn a_node_names_a_sensor_or_a_point_of_the_question() {
    assert_eq!(replay(PATH, "1", "1 1"), at(2, Unavailable));
    for sensor in ["0", "4", "4294967297"] {
        assert_eq!(replay(PATH, "2", sensor), at(1, UnknownSensor));
    }
    assert_eq!(replay(&sets(&[("xy", 0), ("xy", 1)]), "0", "1"), at(1, UnknownSensor));
    for point in ["-3", "-4294967297", "-9223372036854775808"] {
        assert_eq!(replay(PATH, "2", point), at(1, UnknownPoint));
    }
    assert_unreadable(replay(PATH, "2", "-18446744073709551617"), "out of range");
}
