//! An instance is read as it is written, or refused with the place and the cause.

use sensorcover::{Disk, Ellipse, Instance, Interval, Kind, Polygon, Rect, Region, Sensor, Shape};

use crate::common::{instance, number};

#[test]
fn defaults_are_filled_in_and_spelt_out() {
    let strip = instance(
        "\u{feff} {\"kind\": \"strip\", \"sensors\": [{\"interval\": [2, 2]}, {\"interval\": [-1, 0.5], \"id\": 7.0, \"duration\": \"3/2\"}]}",
    );
    let text = "{\n \"kind\": \"strip\",\n \"region\": [-1,2],\n \"sensors\": [\n  \
                {\"id\":\"1\",\"interval\":[2,2],\"duration\":1},\n  \
                {\"id\":\"7.0\",\"interval\":[-1,0.5],\"duration\":1.5}\n ]\n}\n";
    assert_eq!((strip.to_json(), strip.kind(), strip.step()), (text.into(), Kind::Strip, &number("0.5")));

    let sets = instance(
        r#"{"kind": "sets", "lifetime": 2, "ports": ["b\"[", 1], "allowed": [[0, 1]],
            "sensors": [{"covers": ["y", "x", "y"], "duration": 0}, {"id": "b\"[", "covers": [], "duration": 0}]}"#,
    );
    assert_eq!(sets.region(), &Region::Universe(vec!["y".into(), "x".into()]));
    assert_eq!(sets.sensors()[0].shape(), &Shape::Elements(vec![0, 1]));
    assert_eq!((sets.ports(), sets.allowed()), (&[1, 0][..], Some(&[vec![0.into(), 1.into()]][..])));
    assert_eq!((sets.lifetime(), sets.step()), (Some(&2.into()), &1.into()));
    assert_eq!(instance(&sets.to_json()), sets);
}

#[test]
fn every_shape_comes_back_unchanged() {
    let ring = Polygon::new([[0, 0], [9, 0], [0, 9]]).with_hole([[1, 1], [2, 1], [1, 2]]);
    let shapes = [
        Shape::Rect(Rect::new(1, 2, 1, 2)),
        Shape::Disk(Disk::new(1, 2, 3)),
        Shape::Ellipse(Ellipse::new(1, 2, 3, 3)),
        Shape::Polygon(ring.clone()),
    ];
    let sensors: Vec<_> =
        shapes.into_iter().zip(["a", "b", "c", "d"]).map(|(shape, id)| Sensor::new(id, shape, 1)).collect();
    for region in [
        Region::Rect(Rect::new(1, 2, 3, 4)),
        Region::Polygon(ring),
        Region::Targets(vec![[1.into(), 2.into()]]),
    ] {
        let built = Instance::new(region, sensors.clone()).unwrap();
        assert_eq!(instance(&built.to_json()), built);
    }
}

#[test]
fn an_inconsistent_instance_is_refused() {
    let wide = "9".repeat(430);
    // Each line has the kind and other keys, the sensors, and part of the error.
    let cases = r#"
        "strip" | | region: the region is empty
        "strip", "region": [1, 1] | | region: the region [1, 1] is empty
        "strip", "region": [1] | | region: expected [left, right]
        "strip", "region": [0, WIDE] | | region: a number is beyond
        "strip", "region": [-WIDE, 0] | | region: a number is beyond
        "strip", "universe": [] | | universe: only kind "sets"
        "strip", "region": [0, 1] | {"interval": [2, 1]} | sensors[0]: sensor "1": the interval [2, 1] is reversed
        "strip", "region": [0, 1] | {"interval": [0, WIDE]} | sensors[0]: sensor "1": a number is beyond
        "strip" | {"interval": [0, 1], "duration": "1/WIDE"} | a number is beyond
        "strip" | {"interval": [0, 1], "duration": 1e-400}, {"interval": [0, 1], "duration": "1/3333333333333333333333333333333"} | common denominator
        "strip" | {"interval": [0, 1], "duration": -1} | the duration -1 is negative
        "strip" | {"interval": [0, 1], "duration": null} | key sensors[0].duration: expected a number
        "strip" | {"interval": [0, 1], "id": 2}, {"interval": [0, 1]} | sensors[1]: sensor "2": the id is repeated; sensors[0]
        "strip" | {"interval": [0, 1], "covers": []} | exactly one of
        "strip" | {"covers": []} | sensors[0]: its shape belongs to kind "sets", not "strip"
        "strip" | ["a", [0, 1], null, null, null, null, null, null] | sequence, expected a sensor
        {"strip": null} | | map, expected a string
        "plane", "region": [[0, 0, 1, 1], null, null, null] | | sequence, expected {"rect"
        "plane" | | region: kind "plane" needs a `region`
        "plane", "region": {} | | exactly one of `rect`
        "plane", "region": {"targets": []} | | it has no targets
        "plane", "region": {"targets": [[0, WIDE]]} | | a number is beyond
        "plane", "region": {"rect": [0, 0, 0, 1]} | | empty or reversed
        "plane", "region": {"rect": [0, 0, 1, 0]} | | empty or reversed
        "plane", "region": {"rect": [0, 0, 1, WIDE]} | | a number is beyond
        "plane", "region": {"rect": [0, 0, 1, 1]} | {"rect": [1, 0, 0, 1]} | is reversed
        "plane", "region": {"rect": [0, 0, 1, 1]} | {"rect": [0, 1, 1, 0]} | is reversed
        "plane", "region": {"rect": [0, 0, 1, 1]} | {"disk": [0, 0, -1]} | the radius -1 is negative
        "sets" | | universe: the region is empty
        "sets", "region": [0, 1] | | has a `universe`, not a `region`
        "sets", "universe": [1, 2, 1] | | universe[2]: the element "1" is repeated
        "sets", "universe": [1] | {"covers": [2]} | sensors[0].covers: the element "2" is not in `universe`
        "sets", "lifetime": -1 | {"covers": [1]} | lifetime: -1 is negative
        "sets", "lifetime": WIDE | {"covers": [1]} | lifetime: a number is beyond
        "sets", "ports": [2] | {"covers": [1]} | ports[0]: no sensor has the id "2"
        "sets", "ports": [1, 1] | {"covers": [1]} | ports[1]: the port "1" is repeated
        "sets", "ports": [1], "allowed": [[0], []] | {"covers": [1]} | allowed[1]: a tuple needs one start"#;
    for case in cases.replace("WIDE", &wide).trim().lines() {
        let parts: Vec<&str> = case.split('|').map(str::trim).collect();
        let error = Instance::from_json(&format!(r#"{{"kind": {}, "sensors": [{}]}}"#, parts[0], parts[1]))
            .unwrap_err();
        assert!(error.to_string().contains(parts[2]), "{case}: {error}");
    }
}

#[test]
fn a_sensor_has_to_suit_the_region() {
    let cause = |shape| {
        Instance::new(Region::Universe(vec!["x".into()]), vec![Sensor::new("a", shape, 1)]).unwrap_err().cause
    };
    assert!(cause(Shape::Elements(vec![1])).contains("no element at position 1"));
    assert!(cause(Shape::Interval(Interval::new(0, 1))).contains("belongs to kind \"strip\""));
}

#[test]
fn a_number_may_have_1400_bits() {
    let top = (0..14).fold(number("1"), |power, _| power * sensorcover::Number::from(1_i128 << 100));
    let fits = |right| Instance::new(Region::Interval(Interval::new(0, right)), vec![]).is_ok();
    assert_eq!([&top - number("1"), top].map(fits), [true, false]);
}

#[test]
fn malformed_json_is_refused_with_its_place() {
    let error = |text: &str| Instance::from_json(text).unwrap_err().to_string();
    assert_eq!(error(" \n"), "the file is empty");
    assert_eq!(error("[]"), "line 1: expected a JSON object, which begins with `{`");
    assert_eq!(error("{\n}"), "line 2, column 1: missing field `kind`");
    assert_eq!(error("{x"), "line 1, column 2: key must be a string");
    // Brackets in strings, and those that are closed again, do not count as open.
    let nested = |depth| error(&format!("{{\n\n\"[\\\"[\\\\\": [[],[]],\"\": {}\n", "[".repeat(depth)));
    assert!(nested(63).contains("unknown field"), "{}", nested(63));
    assert_eq!(nested(64), "line 3: more nested brackets than the limit of 64");
}

#[test]
fn the_items_of_a_list_are_counted_before_they_are_read() {
    let error = Instance::from_json(&format!("{{\"\": [{0}[]{0}", ",".repeat(2_000_000))).unwrap_err();
    assert_eq!(error.cause, "more items in one list than the limit of 4000000");
}

#[test]
fn a_polygon_may_have_10_000_vertices() {
    // A zigzag, which the edge that closes it crosses.
    let cause = |vertices: i64| {
        let polygon = Polygon::new((0..vertices).map(|x| [x / 2, x % 2]));
        Instance::new(Region::Polygon(polygon), vec![]).unwrap_err().cause
    };
    assert!(cause(10_000).contains("touches itself"));
    assert!(cause(10_001).contains("more vertices than the limit"));
    assert_eq!(Polygon::new([[1, 2]]).outline().len(), 1);
}

#[test]
fn a_disk_without_a_radius_goes_with_any_ellipse() {
    let sensors = vec![
        Sensor::new("dot", Shape::Disk(Disk::new(0, 0, 0)), 1),
        Sensor::new("oval", Shape::Ellipse(Ellipse::new(0, 0, 4, 3)), 2),
    ];
    let instance = Instance::new(Region::Rect(Rect::new(0, 0, 1, 1)), sensors).unwrap();
    assert_eq!(sensorcover::load(&instance), Ok(2.into()));
}

#[test]
#[ignore = "takes a gigabyte"]
fn long_the_limits_on_counts_are_exact() {
    let cause =
        |region, sensors| Instance::new(region, sensors).err().map_or(String::new(), |error| error.cause);
    let sensor = Sensor::new("a", Shape::Elements(vec![]), 1);
    for (count, is_beyond) in [(4_000_000, false), (4_000_001, true), (4_000_002, true)] {
        let sensors = cause(Region::Universe(vec![]), vec![sensor.clone(); count]);
        let places = cause(Region::Targets(vec![[0.into(), 0.into()]; count]), vec![]);
        assert_eq!([sensors.contains("more sensors"), places.contains("more places")], [is_beyond; 2]);
    }
    let json =
        |item: &str, count| Instance::from_json(&format!("{{{}", item.repeat(count))).unwrap_err().cause;
    assert!(json("{}", 5_000_000).contains("more objects") && !json("{}", 4_999_999).contains("limit"));
    assert!(json("[]", 25_000_000).contains("items in all") && !json("[]", 24_999_999).contains("limit"));
}
