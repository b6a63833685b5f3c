use roxmltree::{Document, Node};
use sensorcover::plot::Picture;
use sensorcover::{Disk, Instance, Plan, Polygon, Rect, Region, Requirement, Sensor, Shape};

use crate::{drawn, measure, of_class, parsed, starts, tip, words};

/// The even-odd rule, on a path of straight lines.
fn covers(path: &Node, [x, y]: [f64; 2]) -> bool {
    let mut is_inside = false;
    for ring in path.attribute("d").unwrap().split('M').skip(1) {
        let numbers: Vec<f64> =
            ring.trim_end_matches('Z').split(' ').map(|number| number.parse().unwrap()).collect();
        let vertices: Vec<&[f64]> = numbers.chunks(2).collect();
        for (a, b) in vertices.iter().zip(vertices.iter().cycle().skip(1)) {
            is_inside ^= (a[1] > y) != (b[1] > y) && x < a[0] + (b[0] - a[0]) * (y - a[1]) / (b[1] - a[1]);
        }
    }
    is_inside
}

/// The loads that the legend gives for the shade that lies on top at a point.
fn loads_shown(document: &Document, at: [f64; 2]) -> std::ops::RangeInclusive<i32> {
    let top = of_class(document, "load").into_iter().rfind(|path| covers(path, at)).unwrap();
    let shade = of_class(document, "shade")
        .into_iter()
        .find(|shade| shade.attribute("fill") == top.attribute("fill"));
    let label = shade.unwrap().next_sibling_element().unwrap().text().unwrap().trim();
    let number = |text: &str| text.parse().unwrap();
    match (label.strip_prefix("≥ "), label.split_once('–')) {
        (Some(least), _) => number(least)..=i32::MAX,
        (_, Some((least, most))) => number(least)..=number(most),
        _ => number(label)..=number(label),
    }
}

#[test]
fn shades_blind_areas_and_holes_agree_with_the_sensors_at_each_point() {
    let mut seen = [0; 3];
    for (seed, coverage) in [(1, 1), (2, 1), (3, 2)] {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut disks = vec![[0, 0, 12, 1], [100, 100, 12, 1]];
        disks.extend((0..58).map(|_| [rng.i32(0..100), rng.i32(0..100), rng.i32(8..18), rng.i32(1..9)]));
        let sensor = |(id, &[x, y, radius, duration]): (i32, &[i32; 4])| {
            Sensor::new(id.to_string(), Shape::Disk(Disk::new(x, y, radius)), duration)
        };
        let site =
            Instance::new(Region::Rect(Rect::new(0, 0, 100, 100)), (0..).zip(&disks).map(sensor).collect());
        let site = site.unwrap().with_requirement(Requirement::new().with_coverage(coverage)).unwrap();
        let plan = Plan::Starts((0..40).map(|id: i32| (id.to_string(), 0)).collect());
        let svg = Picture::new(&site).plan(&plan).lifetime(1).to_svg().unwrap();
        let document = parsed(&svg);
        let corners = ["0: ", "1: "]
            .map(|id| of_class(&document, "dot").into_iter().find(|dot| tip(dot).starts_with(id)).unwrap());
        let on_page = |axis, value: f64| {
            let [low, high] = corners.each_ref().map(|dot| measure(dot, axis));
            low + (high - low) * value / 100.0
        };
        for _ in 0..400 {
            let [x, y] = [(); 2].map(|()| 1.0 + 98.0 * rng.f64());
            let depth =
                |disk: &[i32; 4]| f64::from(disk[2]) - (x - f64::from(disk[0])).hypot(y - f64::from(disk[1]));
            if disks.iter().any(|disk| depth(disk).abs() < 0.3) {
                continue;
            }
            let at = [on_page("cx", x), on_page("cy", y)];
            let is_short = |disks: &[[i32; 4]]| {
                disks.iter().filter(|disk| depth(disk) > 0.0).count() < coverage as usize
            };
            let (is_blind, is_unwatched) = (is_short(&disks), is_short(&disks[..40]));
            assert_eq!(covers(&of_class(&document, "blind")[0], at), is_blind, "{seed}: {x}, {y}");
            assert_eq!(covers(&of_class(&document, "unwatched")[0], at), is_unwatched, "{seed}: {x}, {y}");
            let load = disks.iter().filter(|disk| depth(disk) > 0.0).map(|disk| disk[3]).sum();
            assert!(is_blind || loads_shown(&document, at).contains(&load), "{seed}: {x}, {y}");
            seen[usize::from(is_blind) + usize::from(is_unwatched)] += 1;
        }
    }
    assert!(seen.iter().all(|&count| count > 30), "{seen:?}");
}

#[test]
fn no_seam_opens_between_polygons_that_abut() {
    let halves = [[[0, 0], [7, 0], [7, 3]], [[0, 0], [7, 3], [0, 3]]];
    let sensors = ["a", "b"]
        .into_iter()
        .zip(halves)
        .map(|(id, half)| Sensor::new(id, Shape::Polygon(Polygon::new(half)), 1));
    let room = Instance::new(Region::Rect(Rect::new(0, 0, 7, 3)), sensors.collect()).unwrap();
    let svg = Picture::new(&room).to_svg().unwrap();
    assert!(!svg.contains("blind") && of_class(&parsed(&svg), "shade").len() == 1);
}

#[test]
fn a_map_shows_demands_links_and_missed_targets() {
    let site = r#"{"kind": "plane", "region": {"targets": [[0, 1], [10, 1], [20, 1], [30, 9]]},
        "sensors": [{"id": "a", "disk": [0, 0, 2], "duration": 3}, {"id": "b", "disk": [10, 0, 2]},
                    {"id": "c", "disk": [20, 0, 2], "duration": 3}, {"id": "d", "disk": [1, 0, 2], "duration": 3}],
        "require": {"demands": [{"point": [0, 1], "coverage": 2}], "may_miss": 1,
                    "network": {"gateways": ["a"], "links": [["a", "b"], ["b", "c"], ["d", "a"]]}}}"#;
    let svg = drawn(site, &starts(&[("a", 0), ("b", 0), ("c", 0), ("d", 0)]));
    let document = parsed(&svg);
    let tips = |class| of_class(&document, class).iter().map(tip).collect::<Vec<_>>();
    assert_eq!(tips("target"), ["(0, 1): load 6, needs 2 sensors"]);
    assert_eq!(tips("target missed"), ["(10, 1): load 1", "(20, 1): load 3"]);
    assert_eq!(tips("target blind"), ["(30, 9): load 0"]);
    let segments = |class| of_class(&document, class)[0].attribute("d").unwrap().matches('M').count();
    assert_eq!((segments("links"), segments("routes"), of_class(&document, "gateway").len()), (3, 1, 1));
    let c = of_class(&document, "dot").into_iter().find(|dot| tip(dot).starts_with("c:")).unwrap();
    assert_eq!(
        of_class(&document, "cut-off").iter().map(|ring| measure(ring, "cx")).collect::<Vec<_>>(),
        [measure(&c, "cx")]
    );
    let text = words(&document);
    for expected in ["The schedule lasts 1", "That makes 3 targets missed.", "×2", "missed at time 1"] {
        assert!(text.contains(expected), "{expected}: {text}");
    }
}

#[test]
fn the_load_is_no_bound_where_points_may_be_missed() {
    let sets = r#"{"kind": "sets", "universe": ["x", "y"], "sensors": [{"covers": ["x"]}], "require": {"may_miss": 1}}"#;
    let svg = Picture::new(&crate::common::instance(sets)).to_svg().unwrap();
    let text = words(&parsed(&svg));
    assert!(text.starts_with("The load is 0 Weakest point") && !text.contains("lifetime is 0"), "{text}");
}

#[test]
fn a_region_of_parts_is_their_union() {
    let yards = r#"{"kind": "plane", "sensors": [{"rect": [0, 0, 5, 4]}], "region": {"polygons": [
        {"polygon": [[0, 0], [3, 0], [3, 3], [0, 3]]}, {"polygon": [[2, 2], [4, 2], [4, 4], [2, 4]]},
        {"polygon": [[6, 0], [8, 0], [8, 4], [6, 4]]}]}}"#;
    let svg = Picture::new(&crate::common::instance(yards)).to_svg().unwrap();
    let document = parsed(&svg);
    let rings = |class| of_class(&document, class)[0].attribute("d").unwrap().matches('M').count();
    assert_eq!((rings("load"), rings("blind")), (2, 1));
}

#[test]
fn a_crowd_too_large_for_bars_is_counted() {
    let sensor = |id: i32| Sensor::new(id.to_string(), Shape::Disk(Disk::new(id % 40, id / 40, 99)), 2);
    let site = Instance::new(Region::Targets(vec![[0.into(), 0.into()]]), (0..1500).map(sensor).collect());
    let plan = Plan::Starts((0..1500).map(|id: i32| (id.to_string(), id % 2)).collect());
    let svg = Picture::new(&site.unwrap()).plan(&plan).to_svg().unwrap();
    assert!(words(&parsed(&svg)).contains("number of sensors on, up to 1500"));
}
