//! The checker's measure of a schedule under a requirement, and its account of the failure.

use fastrand::Rng;
use sensorcover::{Number, Point, Schedule, evaluate};

use crate::common::instance;
use crate::world::{Keys, World};

#[test]
fn random_schedules_last_as_long_as_a_direct_test_says() {
    let (mut rng, mut lasting) = (Rng::with_seed(1), 0);
    for case in 0..1600 {
        let world = World::random(Keys::from_bits((case % 16) as u8), &mut rng);
        // In halves.
        let starts: Vec<u32> = world.sensors.iter().map(|_| rng.u32(..8).saturating_sub(4)).collect();
        let active = |time: u32| {
            let is_on = |&s: &usize| (starts[s]..starts[s] + 2 * world.sensors[s].1).contains(&time);
            (0..starts.len()).filter(is_on).map(|sensor| 1 << sensor).sum()
        };
        let halves = (0..).find(|&time| !world.is_met(active(time))).unwrap();
        let half = |count: u32| Number::from(count) / Number::from(2);
        let schedule: Schedule =
            starts.iter().enumerate().map(|(id, &start)| (id.to_string(), half(start))).collect();
        assert_eq!(evaluate(&world.instance(), &schedule).unwrap().time, half(halves), "{}", world.json());
        lasting += usize::from(halves > 2);
    }
    assert!(lasting > 200, "{lasting}");
}

#[test]
fn a_gap_says_what_is_lacking() {
    let sensors = r#"[{"id": "a", "covers": ["x", "y"], "duration": 5}, {"id": "b", "covers": ["x", "y", "z"], "duration": 2},
        {"id": "relay", "covers": [], "duration": 1}]"#;
    let gap = |require: &str| {
        let instance =
            instance(&format!(r#"{{"kind": "sets", "require": {require}, "sensors": {sensors}}}"#));
        evaluate(&instance, &[("a", 0), ("b", 0), ("relay", 0)].into_iter().collect()).unwrap()
    };
    assert_eq!(gap("{}").shortfall, None);
    assert_eq!(
        gap(r#"{"demands": [{"point": "y", "coverage": 2}]}"#).to_string(),
        r#"element "y" has 1 of the 2 sensors that it needs at time 2"#
    );
    let missing = gap(r#"{"coverage": 2, "may_miss": 1}"#);
    assert_eq!(
        missing.shortfall.as_ref().unwrap().missed,
        ["x", "y", "z"].map(|name| Point::Element(name.into()))
    );
    assert!(missing.to_string().starts_with("3 points are missed where 1 may be"), "{missing}");
    assert_eq!(
        gap(r#"{"network": {"gateways": ["a"], "links": [["a", "relay"], ["b", "relay"]]}}"#).to_string(),
        r#"nothing watches element "z" at time 1: sensor "b" sees it, but is cut off from the sink"#
    );
}

#[test]
fn a_target_that_is_listed_twice_counts_twice() {
    let lifetime = |targets: &str| {
        let head =
            format!(r#""kind": "plane", "region": {{"targets": {targets}}}, "require": {{"may_miss": 1}}"#);
        let instance = instance(&format!(r#"{{{head}, "sensors": [{{"id": "a", "disk": [0, 0, 1]}}]}}"#));
        evaluate(&instance, &[("a", 0)].into_iter().collect()).unwrap().time
    };
    assert_eq!(lifetime("[[0, 0], [5, 5]]"), 1.into());
    assert_eq!(lifetime("[[0, 0], [5, 5], [5, 5]]"), 0.into());
}
