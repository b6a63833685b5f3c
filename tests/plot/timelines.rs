use sensorcover::plot::Picture;
use sensorcover::{Certificate, Disk, Instance, Interval, Phase, Plan, Region, Sensor, Shape};

use crate::common::instance;
use crate::{drawn, measure, of_class, parsed, starts, tip, words};

#[test]
fn the_mark_of_a_gap_is_on_no_row() {
    let sets = r#"{"kind": "sets", "sensors": [{"id": "a", "covers": ["x"]}, {"id": "b", "covers": ["y"], "duration": 5},
                                               {"id": "c", "covers": ["x"], "duration": 4}]}"#;
    let svg = drawn(sets, &starts(&[("a", 0), ("b", 0), ("c", 2)]));
    let document = parsed(&svg);
    let (bars, mark) = (of_class(&document, "sensor"), of_class(&document, "gap").pop().unwrap());
    let a = bars.iter().find(|bar| tip(bar).starts_with("a:")).unwrap();
    assert!((measure(&mark, "cx") - measure(a, "x") - measure(a, "width")).abs() < 1.1);
    assert!(
        bars.iter().all(
            |bar| measure(bar, "y") + measure(bar, "height") < measure(&mark, "cy") - measure(&mark, "r")
        )
    );
}

#[test]
fn every_preemptive_bar_is_in_the_row_of_its_name() {
    let layouts = [
        (Region::Interval(Interval::new(0, 1)), Shape::Interval(Interval::new(0, 1))),
        (Region::Targets(vec![[0.into(), 0.into()]]), Shape::Disk(Disk::new(0, 0, 1))),
        (Region::Universe(vec!["x".into()]), Shape::Elements(vec![0])),
    ];
    for ((region, shape), count) in layouts.into_iter().zip([40, 300, 90]) {
        let id = |sensor: usize| format!("sensor-{}-of-the-north-wing", sensor % count);
        let site = Instance::new(
            region,
            (0..count).map(|sensor| Sensor::new(id(sensor), shape.clone(), 2)).collect(),
        );
        let plan = Plan::Phases((0..2 * count).map(|sensor| Phase::new([id(sensor)], 1)).collect());
        let svg = Picture::new(&site.unwrap()).plan(&plan).to_svg().unwrap();
        let document = parsed(&svg);
        let names: Vec<_> =
            document.descendants().filter(|node| node.attribute("text-anchor") == Some("end")).collect();
        let bars = of_class(&document, "sensor")
            .into_iter()
            .filter(|bar| bar.has_tag_name("rect") && !bar.has_attribute("stroke"));
        let mut checked = 0;
        for bar in bars {
            let row = measure(&bar, "y")..measure(&bar, "y") + measure(&bar, "height");
            let to_the_left = names
                .iter()
                .filter(|name| row.contains(&measure(name, "y")) && measure(name, "x") < measure(&bar, "x"));
            let name =
                to_the_left.max_by_key(|name| measure(name, "x") as i32).unwrap().text().unwrap().trim();
            let (beginning, id) = (name.split('…').next().unwrap(), tip(&bar).split(':').next().unwrap());
            assert!(id.starts_with(beginning) && beginning.len() >= id.find("-of").unwrap(), "{id}: {name}");
            checked += 1;
        }
        assert_eq!(checked, 2 * count);
    }
}

#[test]
fn slots_are_ruled_and_named() {
    let door = instance(
        r#"{"kind": "sets", "sensors": [{"id": "a", "covers": ["x"], "duration": 6}, {"id": "b", "covers": ["x"], "duration": 3}]}"#,
    );
    let proof = r#"{"format": 2, "preemptive": true, "slot": 3, "lower": 9, "upper": 9, "proof": {"kind": "load", "points": ["x"]},
                    "schedule": [{"sensors": ["a"], "length": 6}, {"sensors": ["b"], "length": 3}]}"#;
    let svg = Picture::new(&door).certificate(&Certificate::from_json(proof).unwrap()).to_svg().unwrap();
    let document = parsed(&svg);
    let text = words(&document);
    assert!(
        text.starts_with("The optimal lifetime in slots of 3 is 9") && text.contains("0 3 6 9 time"),
        "{text}"
    );
    assert_eq!(of_class(&document, "slots")[0].attribute("d").unwrap().matches('M').count(), 4);
}

#[test]
fn a_strip_shows_where_it_has_too_few_watchers() {
    let fence = r#"{"kind": "strip", "require": {"coverage": 2}, "sensors": [{"id": "a", "interval": [0, 4], "duration": 2},
        {"id": "b", "interval": [0, 3], "duration": 2}, {"id": "c", "interval": [3, 4]}]}"#;
    let plan = starts(&[("a", 0), ("b", 0), ("c", 0)]);
    let svg = Picture::new(&instance(fence)).plan(&plan).lifetime(2).to_svg().unwrap();
    let document = parsed(&svg);
    let c = of_class(&document, "sensor").into_iter().find(|bar| tip(bar).starts_with("c:")).unwrap();
    let [x, y, width, height] = ["x", "y", "width", "height"].map(|name| measure(&c, name));
    let hole = of_class(&document, "unwatched")[0].attribute("d").unwrap().trim_matches(['M', 'Z']);
    let hole: Vec<f64> = hole.split(' ').map(|number| number.parse().unwrap()).collect();
    let above_c = [x, y - height, x + width, y - height, x + width, y, x, y];
    assert!(hole.iter().zip(above_c).all(|(drawn, expected)| (drawn - expected).abs() < 0.1), "{hole:?}");
    assert!(words(&document).contains("x = 3 has 1 of the 2 sensors that it needs at time 1"));
}
