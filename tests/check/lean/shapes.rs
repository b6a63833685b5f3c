//! Geometry on a coarse grid, where points often lie on rims and shapes often touch or are flat.

use fastrand::Rng;
use sensorcover::Instance;
use serde_json::{Value, json};

use super::Panel;

const SIDE: i32 = 6;

fn span(rng: &mut Rng) -> (i32, i32) {
    let (a, b) = (rng.i32(-2..=SIDE + 2).clamp(0, SIDE), rng.i32(-2..=SIDE + 2).clamp(0, SIDE));
    (a.min(b), a.max(b))
}

fn rect(rng: &mut Rng) -> Value {
    let (x, y) = (span(rng), span(rng));
    json!({"rect": [x.0, y.0, x.1, y.1]})
}

fn polygon(rng: &mut Rng) -> Value {
    let ring = |rng: &mut Rng| {
        (0..rng.u8(3..=5)).map(|_| [rng.i32(0..=SIDE), rng.i32(0..=SIDE)]).collect::<Vec<_>>()
    };
    loop {
        let shape = match rng.bool() {
            true => json!({"polygon": ring(rng)}),
            false => {
                json!({"polygon": [[-1, -1], [9, 0], [SIDE, 9], [-1, SIDE], [-1, -1]], "holes": [ring(rng)]})
            }
        };
        if Instance::from_json(&json!({"kind": "plane", "region": shape, "sensors": []}).to_string()).is_ok()
        {
            return shape;
        }
    }
}

fn shape(rng: &mut Rng) -> Value {
    let (x, y) = (rng.i32(0..=SIDE), rng.i32(0..=SIDE));
    match rng.u8(..4) {
        0 => rect(rng),
        1 => json!({"disk": [x, y, rng.i32(0..=5)]}),
        2 => json!({"ellipse": [x, y, rng.i32(0..=5), rng.i32(0..=5)]}),
        _ => polygon(rng),
    }
}

fn claim(lower: i32, upper: i32, schedule: &[Value], point: &Value) -> String {
    let proof = json!({"kind": "load", "points": [point]});
    json!({"format": 1, "preemptive": false, "lower": lower, "upper": upper, "schedule": schedule, "proof": proof})
        .to_string()
}

/// With the bound 0, a `load` proof says that the point is in the region, and that no sensor is live there.
#[test]
#[ignore = "needs the checker in lean/"]
fn who_is_live_at_a_point() {
    let (mut panel, mut rng) = (Panel::default(), Rng::with_seed(9));
    for _ in 0..6_000 {
        let point = json!([0, 1].map(|_| f64::from(rng.i32(0..=2 * SIDE)) / 2.0));
        let (region, sensors) = match rng.u8(..5) {
            0 if rng.bool() => (polygon(&mut rng), vec![]),
            0 => (json!({"polygons": [polygon(&mut rng), polygon(&mut rng)]}), vec![]),
            _ => (json!({"targets": [point]}), vec![shape(&mut rng)]),
        };
        let instance = json!({"kind": "plane", "region": region, "sensors": sensors});
        panel.add(&instance.to_string(), &claim(0, 0, &[], &point));
    }
    let tally = panel.agree();
    assert!(tally.valid >= 1_500 && tally.invalid >= 1_500);
}

#[test]
#[ignore = "needs the checker in lean/"]
fn when_a_schedule_ends() {
    let (mut panel, mut rng) = (Panel::default(), Rng::with_seed(10));
    for _ in 0..3_000 {
        let (kind, count) = (rng.u8(..3), rng.usize(4..=40));
        let sensor = |_| {
            let mut sensor =
                [json!({"interval": span(&mut rng)}), rect(&mut rng), shape(&mut rng)][kind as usize].take();
            sensor["duration"] = rng.i32(0..=4).into();
            sensor
        };
        let sensors: Vec<Value> = (0..count).map(sensor).collect();
        let targets: Vec<[i32; 2]> = (0..20).map(|_| [rng.i32(1..SIDE), rng.i32(1..SIDE)]).collect();
        let (mut instance, point) = match kind {
            0 => (json!({"kind": "strip", "region": [1, SIDE]}), json!([1])),
            1 => (json!({"kind": "plane", "region": {"rect": [1, 1, SIDE - 1, SIDE]}}), json!([1, 1])),
            _ => (json!({"kind": "plane", "region": {"targets": targets}}), json!(targets[0])),
        };
        instance["sensors"] = sensors.into();
        instance["require"] = json!({"coverage": rng.u8(1..=2), "may_miss": 0});
        if rng.u8(..3) == 0 {
            let links: Vec<[usize; 2]> =
                (0..3 * count).map(|_| [0, 1].map(|_| rng.usize(1..=count))).collect();
            instance["require"]["network"] = json!({"gateways": [1, 2, 3], "links": links});
        }
        let schedule: Vec<Value> =
            (1..=count).map(|id| json!({"id": id, "start": rng.i32(-3..=2).max(0)})).collect();
        panel.add(&instance.to_string(), &claim(rng.i32(1..=3), 1_000, &schedule, &point));
    }
    let tally = panel.agree();
    assert!(tally.valid >= 500 && tally.invalid >= 500 && tally.without_lower == 0);
}
