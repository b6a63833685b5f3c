//! `audit gadget`: our gadgets, planted faults, and brute force.

use fastrand::Rng;
use sensorcover::reductions::{Durations, Nae3Sat, ThreePartition};
use sensorcover::{
    Instance, Interval, Number, Rect, Region, Sensor, Shape, SolveOptions, Stop, audit, evaluate, verify,
};
use serde_json::{Value, json};

use crate::common::cli::Folder;
use crate::common::instance;
use crate::{in_gallery, lists_below, read_instance};

fn gadget_text(name: &str) -> String {
    std::fs::read_to_string(in_gallery(&format!("gadgets/{name}.json"))).unwrap()
}

/// The report, once `verify` has accepted every file that was saved.
fn audited(text: &str, status: i32) -> Value {
    let folder = Folder::new().with("g.json", text);
    let report = folder.run("audit gadget g.json --out out --json").expect(status).json();
    let extras = (1..=report["extra"].as_array().unwrap().len().min(12)).map(|k| format!("extra-{k}"));
    for name in extras.chain(["certificate".into()]) {
        folder.run(&format!("verify g.json out/{name}.json")).expect(0);
    }
    assert_eq!(report["holds"], status == 0);
    report
}

fn without(text: &str, id: &str) -> String {
    let mut gadget: Value = serde_json::from_str(text).unwrap();
    gadget["sensors"]
        .as_array_mut()
        .unwrap()
        .retain(|sensor| !sensor["id"].as_str().unwrap().starts_with(id));
    gadget.to_string()
}

/// The part of a sensor inside a region, if it has an extent.
fn cropped(sensor: &Sensor, region: &Region) -> Option<Sensor> {
    let overlap = |a: [&Number; 2], b: [&Number; 2]| {
        Some([a[0].max(b[0]).clone(), a[1].min(b[1]).clone()]).filter(|[low, high]| low < high)
    };
    let shape = match (sensor.shape(), region) {
        (Shape::Interval(a), Region::Interval(b)) => overlap([&a.left, &a.right], [&b.left, &b.right])
            .map(|[left, right]| Shape::Interval(Interval { left, right }))?,
        (Shape::Rect(a), Region::Rect(b)) => {
            let ([x0, x1], [y0, y1]) =
                (overlap([&a.x0, &a.x1], [&b.x0, &b.x1])?, overlap([&a.y0, &a.y1], [&b.y0, &b.y1])?);
            Shape::Rect(Rect { x0, y0, x1, y1 })
        }
        _ => panic!("{sensor:?} does not suit {region:?}"),
    };
    Some(Sensor::new(sensor.id(), shape, sensor.duration().clone()))
}

#[test]
fn our_gadgets_hold_and_are_windows_of_our_reductions() {
    let board = Nae3Sat::new(3, vec![vec![1, 2, 3]]).unwrap().reduce();
    let strip = ThreePartition::new(1, vec![2]).unwrap().reduce(Durations::Free);
    for (name, whole) in
        [("variable", &board), ("pipe", &board), ("crossing", &board), ("clause", &board), ("chain", &strip)]
    {
        let gadget = instance(&gadget_text(name));
        let window: Vec<Sensor> =
            whole.sensors().iter().filter_map(|sensor| cropped(sensor, gadget.region())).collect();
        assert_eq!(gadget.sensors(), window, "{name}");
        audited(&gadget_text(name), 0);
    }
}

#[test]
fn planted_faults_are_caught() {
    let padded = audited(&gadget_text("broken-clause"), 1);
    assert_eq!((&padded["extra"], &padded["missing"]), (&json!([[0, 0, 0], [1, 1, 1]]), &json!([])));

    let shifted = audited(&gadget_text("clause").replace("[6,14,9,15]", "[7,14,10,15]"), 1);
    assert_eq!((&shifted["extra"], &shifted["missing"]), (&json!([]), &json!([[0, 0, 1], [1, 1, 0]])));

    let dropped = audited(&without(&gadget_text("crossing"), "c1.1.crossing"), 1);
    assert_eq!(dropped["possible"], json!([]));

    let split = r#"{"id":"t3a","interval":[5,6]},{"id":"t3b","interval":[5,6]}"#;
    let loose =
        audited(&gadget_text("chain").replace(r#"{"id":"t3","interval":[5,6],"duration":2}"#, split), 1);
    assert!(loose["extra"].as_array().unwrap().contains(&json!([2, 3, 4, 0, 1])), "{loose}");
}

/// Sets with a step of 1/2 or more, and a lifetime that need not be a whole number of steps.
fn random_gadget(rng: &mut Rng) -> Instance {
    let half = |count: u32| Number::from(count) / Number::from(2);
    let (unit, elements) = (rng.u32(1..=2), rng.u32(1..=3));
    let sensor = |id: usize| {
        let shape = Shape::Elements((0..elements).filter(|_| rng.u8(..4) > 0).collect());
        Sensor::new(id.to_string(), shape, half(unit * rng.u32(1..=2)))
    };
    let sensors = (0..4).map(sensor).collect();
    let instance =
        Instance::new(Region::Universe((0..elements).map(|k| k.to_string()).collect()), sensors).unwrap();
    let ports = &["2", "0", "3"][..rng.usize(1..=3)];
    instance
        .with_lifetime(half(rng.u32(2 * unit..=4 * unit)))
        .unwrap()
        .with_ports(ports, Some(Vec::new()))
        .unwrap()
}

#[test]
fn the_tuples_are_those_of_brute_force() {
    let (mut rng, mut counts) = (Rng::with_seed(5), [0; 2]);
    for _ in 0..150 {
        let gadget = random_gadget(&mut rng);
        let (lifetime, sensors) = (gadget.lifetime().unwrap(), gadget.sensors());
        let mut expected = std::collections::BTreeSet::new();
        let steps = (lifetime / gadget.step()).ceil().to_integer().unwrap() as usize;
        for starts in lists_below(&[steps; 4]) {
            let start = |k: usize| Number::from(starts[k]) * gadget.step();
            let schedule = (0..4).map(|k| (sensors[k].id(), start(k))).collect();
            if gadget.ports().iter().all(|&k| start(k) + sensors[k].duration() <= *lifetime)
                && evaluate(&gadget, &schedule).unwrap().time >= *lifetime
            {
                expected.insert(gadget.ports().iter().map(|&k| start(k)).collect::<Vec<_>>());
            }
        }
        let found = audit::gadget(&gadget, &SolveOptions::new()).unwrap();
        let certificate = found.certificate().unwrap();
        verify(&gadget, certificate).unwrap();
        assert_eq!(found.holds(), Some(expected.is_empty()));
        counts[usize::from(expected.is_empty())] += 1;
        assert_eq!(
            certificate.possible_tuples(),
            Some(expected.into_iter().collect()),
            "{}",
            gadget.to_json()
        );
    }
    assert!(counts.iter().all(|&count| count >= 20), "{counts:?}");
}

#[test]
fn a_stop_never_gives_a_wrong_verdict() {
    let gadget = read_instance(in_gallery("gadgets/clause.json"));
    let verdict = |polls| {
        let found = audit::gadget(&gadget, &SolveOptions::new().stop(Stop::after_polls(polls))).unwrap();
        assert_eq!(found.missing().count(), 0);
        found.holds()
    };
    assert_eq!((verdict(0), verdict(u64::MAX)), (None, Some(true)));
    assert!((1..40).all(|polls| verdict(polls) != Some(false)));
}

/// Two ports that have to take turns at `x`, since the spare there is too short for more.
fn turns(more: &str) -> Folder {
    let sensors = r#"[{"id": "in", "covers": ["x"]}, {"id": "out", "covers": ["x"]}, {"id": "spare", "covers": ["x"]}]"#;
    let text =
        format!(r#"{{"kind": "sets", "sensors": {sensors}, "lifetime": 3, "ports": ["in", "out"]{more}}}"#);
    Folder::new().with("g.json", text)
}

#[test]
fn exploring_lists_the_tuples_and_succeeds() {
    for (more, flag) in [("", ""), (r#", "allowed": []"#, "--explore")] {
        let folder = turns(more);
        let report = folder.run(&format!("audit gadget g.json --json --out found {flag}")).expect(0).json();
        assert_eq!(report["possible"].to_string(), "[[0,1],[0,2],[1,0],[1,2],[2,0],[2,1]]");
        assert!(report["holds"].is_null() && report["complete"] == true && report["extra"][0].is_null());
        folder.run("verify g.json found/certificate.json").expect(0);
        folder.run(&format!("audit gadget g.json --time-limit 0 {flag}")).expect(3);
    }
    assert!(turns(r#", "allowed": []"#).run("audit gadget g.json").expect(1).stdout.contains("--explore"));
}

#[test]
fn a_tuple_that_the_load_rules_out_says_where() {
    let folder = turns(r#", "allowed": [[0, 1], [1, 1]]"#);
    let shortages = &folder.run("audit gadget g.json --json").expect(1).json()["shortages"];
    let expected = r#"[{"battery":1,"point":"x","sensors":["spare"],"tuple":[1,1],"uncovered":2}]"#;
    assert_eq!(*shortages, expected.parse::<serde_json::Value>().unwrap());
    assert!(folder.run("audit gadget g.json").stdout.contains("The load rules out (1, 1)"));
}

#[test]
fn what_is_no_gadget_is_refused() {
    let cases = [
        (r#""ports": ["a"], "allowed": []"#, "`lifetime`"),
        (r#""lifetime": 2, "allowed": []"#, "`ports`"),
        (r#""lifetime": 2, "ports": ["dead"], "allowed": []"#, "\"dead\" needs a duration"),
        (r#""lifetime": 0.5, "ports": ["a"], "allowed": []"#, "\"a\" needs a duration"),
        (r#""lifetime": 2, "ports": ["a"], "allowed": [[0], [2]]"#, "allowed[1]"),
        (r#""lifetime": 2, "ports": ["a"], "allowed": [[0.5]]"#, "starts at 0.5"),
        (r#""lifetime": 1e12, "ports": ["a"], "allowed": []"#, "limit"),
    ];
    let sensors = r#"[{"id": "a", "covers": ["x"]}, {"id": "dead", "covers": ["x"], "duration": 0}]"#;
    for (keys, cause) in cases {
        let text = format!(r#"{{"kind": "sets", "sensors": {sensors}, {keys}}}"#);
        Folder::new().with("g.json", text).run("audit gadget g.json").refused(&[cause]);
    }
}
