//! Areas with too many cells to list.

use fastrand::Rng;
use sensorcover::{
    Certificate, Instance, Number, Phase, Plan, Point, Rect, Region, Rejection, Schedule, Sensor, Shape,
    SolveError, SolveOptions, evaluate, evaluate_plan, load, solve, verify,
};

const SIDE: i32 = 100_000;
const REGION: i32 = 183_000;

/// Squares that lie about 2,500 deep.
fn squares() -> Vec<Sensor> {
    let mut rng = Rng::with_seed(1);
    let square = |k: i32| {
        let [x, y] = [(); 2].map(|_| rng.i32(-SIDE..REGION));
        Sensor::new(k.to_string(), Shape::Rect(Rect::new(x, y, x + SIDE, y + SIDE)), rng.i32(0..9))
    };
    (0..20_000).map(square).collect()
}

fn over_the_region(sensors: &[Sensor]) -> Instance {
    Instance::new(Region::Rect(Rect::new(0, 0, REGION, REGION)), sensors.to_vec()).unwrap()
}

fn sees(sensor: &Sensor, point: &Point) -> bool {
    let (Shape::Rect(rect), Point::Plane(x, y)) = (sensor.shape(), point) else { panic!("{point}") };
    (&rect.x0..=&rect.x1).contains(&x) && (&rect.y0..=&rect.y1).contains(&y)
}

#[test]
fn the_solver_refuses_what_the_checker_still_handles() {
    let sensors = squares();
    let deep = over_the_region(&sensors);
    assert!(matches!(solve(&deep, &SolveOptions::default()), Err(SolveError::TooLarge(_))));

    let all_at_once: Schedule = sensors.iter().map(|sensor| (sensor.id(), 0)).collect();
    let gap = evaluate(&deep, &all_at_once).unwrap();
    assert_eq!(gap.time, 8.into());
    let there: Number = sensors.iter().filter(|sensor| sees(sensor, &gap.point)).map(Sensor::duration).sum();
    assert!((9_000.into()..=there.clone()).contains(&load(&deep).unwrap()));

    let certificate = |lower| {
        let (schedule, point) =
            (serde_json::to_string(&all_at_once).unwrap(), serde_json::to_string(&gap.point).unwrap());
        let text = format!(
            r#"{{"format": 1, "preemptive": false, "lower": {lower}, "upper": {there}, "schedule": {schedule},
                "proof": {{"kind": "load", "points": [{point}]}}}}"#
        );
        verify(&deep, &Certificate::from_json(&text).unwrap())
    };
    assert_eq!(certificate("8").unwrap().upper, there);
    assert!(matches!(certificate("8.1"), Err(Rejection::EndsEarly { .. })));
}

#[test]
fn unused_sensors_change_no_lifetime() {
    let sensors = squares();
    let deep = over_the_region(&sensors);
    let mut lifetimes = std::collections::BTreeSet::new();
    for used in sensors.chunks(600).take(12) {
        let shallow = over_the_region(used);
        let start = |k: usize| Number::from(k.saturating_sub(120) / 10) / Number::from(2);
        let schedule: Schedule = used.iter().enumerate().map(|(k, sensor)| (sensor.id(), start(k))).collect();
        let gap = evaluate(&deep, &schedule).unwrap();
        assert_eq!(gap.time, evaluate(&shallow, &schedule).unwrap().time);
        for (k, sensor) in used.iter().enumerate().filter(|(_, sensor)| sees(sensor, &gap.point)) {
            assert!(!(start(k)..start(k) + sensor.duration()).contains(&gap.time));
        }

        let alive: Vec<_> =
            used.iter().filter(|sensor| sensor.duration().is_positive()).map(Sensor::id).collect();
        let phases = Plan::Phases(alive.chunks(80).map(|ids| Phase::new(ids, 1)).collect());
        assert_eq!(
            evaluate_plan(&deep, &phases).unwrap().time,
            evaluate_plan(&shallow, &phases).unwrap().time
        );
        lifetimes.insert(gap.time);
    }
    assert!(lifetimes.len() > 4, "{lifetimes:?}");
}
