use sensorcover::plot::Picture;
use sensorcover::{
    Certificate, Disk, Instance, Phase, Plan, Rect, Region, Sensor, Shape, SolveOptions, audit, solve,
};

use crate::common::{FIGURE_1, instance};
use crate::{measure, of_class, parsed, starts, tip, words};

fn solved(instance: &Instance) -> String {
    let solution = solve(instance, &SolveOptions::new()).unwrap();
    Picture::new(instance).certificate(solution.certificate()).to_svg().unwrap()
}

#[test]
fn a_strip_is_rectangles_in_space_and_time_with_its_gap_marked() {
    let plan = starts(&[("A", 0), ("B", 3), ("C", 0), ("D", 2), ("E", 1), ("F", 0), ("G", 3), ("H", 1)]);
    let svg = Picture::new(&instance(FIGURE_1)).plan(&plan).lifetime(4).to_svg().unwrap();
    let document = parsed(&svg);
    let text = words(&document);
    assert!(
        text.contains("fails at time 1, before 4") && text.contains("nothing watches x = 3 at time 1"),
        "{text}"
    );

    let sensors = of_class(&document, "sensor");
    let sensor = |words| sensors.iter().find(|node| tip(node) == words).unwrap();
    let (a, d) = (sensor("A: on from 0 to 3"), sensor("D: on from 2 to 3"));
    let (metre, hour) = (measure(a, "width"), measure(a, "height") / 3.0);
    let gap = of_class(&document, "gap").pop().unwrap();
    let offsets = [
        (measure(d, "x") - measure(a, "x"), metre),
        (measure(d, "width"), 3.0 * metre),
        (measure(d, "y"), measure(a, "y")),
        (measure(d, "height"), hour),
        (measure(&gap, "cx") - measure(a, "x"), 3.5 * metre),
        (measure(&gap, "cy") - measure(a, "y"), 2.0 * hour),
    ];
    assert!(offsets.iter().all(|(drawn, expected)| (drawn - expected).abs() < 0.1), "{offsets:?}");
}

#[test]
fn only_a_verified_bound_is_stated() {
    let figure = instance(FIGURE_1);
    let svg = solved(&figure);
    assert!(
        words(&parsed(&svg)).contains("The optimal lifetime is 3")
            && of_class(&parsed(&svg), "gap").is_empty()
    );

    let forged = r#"{"format": 1, "preemptive": false, "lower": 0, "upper": 0, "schedule": [],
                     "proof": {"kind": "load", "points": [[0]]}}"#;
    let svg = Picture::new(&figure).certificate(&Certificate::from_json(forged).unwrap()).to_svg().unwrap();
    assert!(
        !svg.contains("optimal")
            && words(&parsed(&svg)).contains("not accepted: the batteries at the witness")
    );
}

#[test]
fn phases_that_follow_each_other_make_one_bar() {
    let triangle = r#"{"kind": "sets", "sensors": [{"covers": [1, 2], "duration": 2}, {"covers": [2, 3], "duration": 2},
                                                   {"covers": [1, 3], "duration": 2}]}"#;
    let plan = Plan::Phases([["1", "2"], ["2", "3"], ["1", "3"]].map(|ids| Phase::new(ids, 1)).into());
    let svg = Picture::new(&instance(triangle)).plan(&plan).to_svg().unwrap();
    let document = parsed(&svg);
    let mut bars: Vec<_> = of_class(&document, "sensor").iter().map(tip).collect();
    bars.sort_unstable();
    assert_eq!(bars, ["1: on from 0 to 1", "1: on from 2 to 3", "2: on from 0 to 2", "3: on from 1 to 3"]);
    assert!(words(&document).contains("The preemptive schedule lasts 3"));
}

#[test]
fn the_bottleneck_of_a_network_is_what_holds_it_down() {
    let site = |gateways: &str| {
        instance(&format!(
            r#"{{"kind": "plane", "region": {{"targets": [[0, 0]]}}, "sensors": [
                {{"id": "cam", "disk": [0, 1, 2], "duration": 9}}, {{"id": "r1", "disk": [9, 1, 1], "duration": 2}},
                {{"id": "r2", "disk": [9, 4, 1], "duration": 3}}],
                "require": {{"network": {{"gateways": {gateways}, "links": [["cam", "r1"], ["cam", "r2"]]}}}}}}"#
        ))
    };
    let (relayed, stranded) = (site(r#"["r1", "r2"]"#), site("[]"));
    let alone = |site| Picture::new(site).to_svg().unwrap();
    for (svg, rings, expected) in [
        (
            solved(&relayed),
            0,
            "Bottleneck: one of r1, r2 has to be on at all times, and together they last 5",
        ),
        (alone(&relayed), 1, "Weakest point: (0, 0)"),
        (solved(&stranded), 1, "even with all sensors on. Cut off from the gateways: cam"),
        (alone(&stranded), 1, "All sensors together fall short, so the lifetime is 0"),
    ] {
        let document = parsed(&svg);
        assert!(words(&document).contains(expected), "{}", words(&document));
        assert_eq!(of_class(&document, "bottleneck").len().min(1), rings, "{expected}");
    }
}

#[test]
fn a_gadget_shows_its_ports() {
    let gadget = instance(
        r#"{"kind": "plane", "region": {"rect": [0, 0, 1, 1]}, "lifetime": 2, "ports": ["p", "q"], "allowed": [],
            "sensors": [{"id": "p", "rect": [0, 0, 2, 1]}, {"id": "q", "rect": [0, 0, 1, 2]}]}"#,
    );
    let audited = audit::gadget(&gadget, &SolveOptions::new()).unwrap();
    let svg = Picture::new(&gadget).certificate(audited.certificate().unwrap()).to_svg().unwrap();
    let text = words(&parsed(&svg));
    assert!(text.contains("Ports: p, q. Their possible starts are (0, 1), (1, 0)."), "{text}");
}

#[test]
fn ids_stay_text() {
    let id = r#""</text><script>&amp;\u0000\u001b[2J\uffff\u202e\"]]>""#;
    let layouts = [
        (r#""kind": "strip""#, r#""interval": [0, 1]"#.into()),
        (r#""kind": "plane", "region": {"targets": [[0, 0]]}"#, r#""disk": [0, 0, 1]"#.into()),
        (r#""kind": "sets""#, format!(r#""covers": [{id}]"#)),
    ];
    for (kind, shape) in layouts {
        let hostile =
            instance(&format!(r#"{{{kind}, "ports": [{id}], "sensors": [{{"id": {id}, {shape}}}]}}"#));
        for svg in [solved(&hostile), Picture::new(&hostile).to_svg().unwrap()] {
            let document = parsed(&svg);
            let shown = tip(&of_class(&document, "sensor")[0]);
            assert!(
                shown.starts_with(r#"</text><script>&amp;\u{0}\u{1b}[2J\u{ffff}\u{202e}"]]>: "#),
                "{shown}"
            );
        }
    }
}

#[test]
fn extreme_and_empty_instances_are_drawn() {
    let texts = [
        r#"{"kind": "strip", "region": [0, 1], "sensors": []}"#,
        r#"{"kind": "strip", "region": [0, 1e-400], "sensors": [{"interval": [-1e400, 1e400], "duration": 1e400}]}"#,
        r#"{"kind": "strip", "sensors": [{"interval": [0, "1/3"], "duration": 0}]}"#,
        r#"{"kind": "sets", "universe": [""], "sensors": []}"#,
        r#"{"kind": "plane", "region": {"targets": [[5, 5]]}, "sensors": []}"#,
        r#"{"kind": "plane", "region": {"targets": [[5, 5]]}, "sensors": [{"disk": [5, 5, 0], "duration": 1e-400}]}"#,
        r#"{"kind": "plane", "region": {"rect": [0, 0, 1e-300, 1e300]}, "sensors": [{"disk": [0, 0, 1e400]}]}"#,
    ];
    for text in texts {
        assert!(
            !Picture::new(&instance(text)).plan(&starts(&[])).to_html().unwrap().contains("NaN"),
            "{text}"
        );
        for svg in [solved(&instance(text)), Picture::new(&instance(text)).to_svg().unwrap()] {
            let document = parsed(&svg);
            assert!(
                measure(&document.root_element(), "height") < 1200.0
                    && words(&document).contains("Bottleneck"),
                "{text}"
            );
        }
    }
}

#[test]
fn a_thousand_sensors_fit_one_page() {
    let mut rng = fastrand::Rng::with_seed(1);
    let sensor = |k: i32| {
        Sensor::new(
            k.to_string(),
            Shape::Disk(Disk::new(rng.i32(0..999), rng.i32(0..999), 80)),
            rng.i32(1..=10),
        )
    };
    let field =
        Instance::new(Region::Rect(Rect::new(50, 50, 950, 950)), (0..1000).map(sensor).collect()).unwrap();
    let plan = Plan::Starts((0..1000).map(|k: i32| (k.to_string(), k % 20)).collect());
    let svg = Picture::new(&field).plan(&plan).to_svg().unwrap();
    let document = parsed(&svg);
    let bars = of_class(&document, "sensor").iter().filter(|node| node.has_tag_name("rect")).count();
    assert_eq!(bars, 1000);
    assert!(measure(&document.root_element(), "height") < 900.0);
    assert!(document.descendants().filter(|node| node.has_tag_name("text")).count() < 80);
}
