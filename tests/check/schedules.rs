//! Lifetimes and loads against brute force.

use fastrand::Rng;
use sensorcover::{Plan, Point, Rejection, evaluate, evaluate_plan, load};

use crate::claim::{Claim, Row};
use crate::common::brute::Tiny;
use crate::common::{FIGURE_1, instance, number};
use crate::truth::lifetime;

/// Up to 20 places, so that the tree which counts a strip's sensors has several levels.
fn long_strip(rng: &mut Rng) -> Tiny {
    let places = rng.u32(1..=20);
    let mut sensors = Vec::new();
    for _ in 0..3 {
        let mut left = 0;
        while left < places {
            let right = (left + rng.u32(1..=[2, 9][sensors.len() % 2])).min(places);
            sensors.push(((1 << right) - (1 << left), rng.u32(0..=9).min(4)));
            left = right;
        }
    }
    Tiny { places, sensors, is_strip: true }
}

#[test]
fn lifetimes_gaps_and_loads_are_those_of_brute_force() {
    let (mut rng, mut lasting) = (Rng::with_seed(5), 0);
    for seed in 0..300 {
        let tiny = if seed % 3 == 0 { long_strip(&mut rng) } else { Tiny::any(seed) };
        let (instance, count) = (tiny.instance(), tiny.sensors.len());
        assert_eq!(load(&instance), Ok(tiny.load().into()), "seed {seed}");
        let claim = Claim { ticks_per_unit: 3, is_preemptive: rng.bool(), ..Claim::default() };
        let row = |sensor| match claim.is_preemptive {
            true => ((0..count).filter(|_| rng.u8(..5) > 0).collect(), rng.i64(0..=2)),
            false => (vec![sensor], rng.i64(-9..=5).max(0)),
        };
        let rows: Vec<Row> = (0..if claim.is_preemptive { 3 } else { count }).map(row).collect();
        let plan = Plan::from_json(&format!(r#"{{"schedule": {}}}"#, claim.rows(&rows))).unwrap();
        let gap = evaluate_plan(&instance, &plan);
        let Some(ticks) = lifetime(&tiny, &claim, &rows) else {
            assert!(matches!(gap, Err(Rejection::Overdrawn(_))), "seed {seed}");
            continue;
        };
        let gap = gap.unwrap();
        assert_eq!(gap.time, number(&format!("{ticks}/3")), "seed {seed}");
        lasting += u32::from(ticks > 0);
        let place: u32 = match gap.point {
            Point::Element(name) => name.parse().unwrap(),
            Point::Line(x) => x.to_integer().unwrap() as u32,
            point => panic!("{point}"),
        };
        let mut end = 0;
        for (sensors, time) in &rows {
            end += time;
            for (mask, duration) in sensors.iter().map(|&sensor| tiny.sensors[sensor]) {
                let span =
                    if claim.is_preemptive { end - time..end } else { *time..time + 3 * i64::from(duration) };
                assert!(
                    place < tiny.places && !(span.contains(&ticks) && mask >> place & 1 == 1),
                    "seed {seed}"
                );
            }
        }
    }
    assert!(lasting >= 100, "{lasting}");
}

#[test]
fn a_schedule_that_breaks_a_rule_is_rejected() {
    let phase = |ids: &str, length: &str| format!(r#"{{"sensors": [{ids}], "length": {length}}}"#);
    let cases = [
        (r#"{"id": "Z", "start": 0}"#.into(), Rejection::UnknownSensor("Z".into())),
        (
            r#"{"id": "B", "start": 0}, {"id": "A", "start": 0}, {"id": "B", "start": 1}"#.into(),
            Rejection::RepeatedSensor("B".into()),
        ),
        (r#"{"id": "A", "start": -1e-400}"#.into(), Rejection::NegativeStart("A".into())),
        (phase(r#""A", "A""#, "1"), Rejection::RepeatedSensor("A".into())),
        ([phase(r#""A""#, "1"), phase(r#""A""#, "-1")].join(","), Rejection::NegativeLength(2)),
        // An overdraft counts even after the schedule has failed.
        (
            [phase("", "1"), phase(r#""A""#, "3"), phase(r#""A""#, "1e-400")].join(","),
            Rejection::Overdrawn("A".into()),
        ),
    ];
    for (rows, reason) in cases {
        let plan = Plan::from_json(&format!(r#"{{"schedule": [{rows}]}}"#)).unwrap();
        assert_eq!(evaluate_plan(&instance(FIGURE_1), &plan), Err(reason));
    }
}

#[test]
fn the_shortest_pause_ends_a_schedule() {
    let pair =
        instance(r#"{"kind": "sets", "sensors": [{"covers": [1], "duration": 0.3}, {"covers": [1]}]}"#);
    let lasts =
        |second| evaluate(&pair, &[("1", number("0")), ("2", second)].into_iter().collect()).unwrap().time;
    assert_eq!(lasts(number("0.1") + number("0.2")), number("1.3"));
    assert_eq!(lasts(number("0.3") + number("1e-400")), number("0.3"));
}
