//! The flags that say what counts as watched.

use sensorcover::{Instance, Point};
use serde_json::{Value, json};

use crate::common::cli::Folder;
use crate::reading::{noted, plain, read, refused, targets};
use crate::sources::{GPX, KML, RECORDS, TSPLIB};

const ROW: &str = "id,x,y,r\na,0,0,4\nb,3,4,4\nc,9,4,4";
const PATH: &str = "p edge 3 2\ne 1 2\ne 2 3\n";

fn require(instance: &Instance) -> Value {
    serde_json::from_str::<Value>(&instance.to_json()).unwrap()["require"].take()
}

#[test]
fn convert_writes_the_flags_into_an_instance_of_any_format() {
    let json = read(&plain(), ROW).to_json();
    let bare = [ROW, PATH, &json, "covers\na;b", "2\n2\n1 1\n1 2\n2\n", "p hs 2 2\n1\n1 2\n", "Cx\n"]
        .map(|text| (text, ""));
    let placed = [KML, GPX, RECORDS[0], TSPLIB].map(|text| (text, "--radius 9"));
    for (text, flags) in bare.into_iter().chain(placed) {
        let folder = Folder::new().with("in", text);
        let converted = folder.run(&format!("convert in --coverage 2 --may-miss 1 {flags}")).expect(0);
        assert_eq!(converted.json()["require"], json!({"coverage": 2, "may_miss": 1}), "{text}");
        folder.write("out", &converted.stdout);
        assert_eq!(folder.run("convert out").expect(0).stdout, converted.stdout);
    }
}

#[test]
fn a_flag_replaces_only_its_own_key() {
    let json = read(&plain().coverage(2).may_miss(1), ROW).to_json();
    assert_eq!(require(&read(&plain().coverage(3), &json)), json!({"coverage": 3, "may_miss": 1}));
    assert!(read(&plain().coverage(1).may_miss(0), &json).requirement().is_plain());
}

#[test]
fn a_percentage_is_rounded_down() {
    for (percent, count) in [(33, 0), (34, 1), (99, 2)] {
        assert_eq!(read(&plain().may_miss_percent(percent), ROW).requirement().may_miss(), count);
    }
}

#[test]
fn links_join_what_is_within_the_radius_exactly() {
    let network = |radius: &str, text: &str| {
        let options = plain().sink(0, -1).sink(9, 9).link_radius(crate::common::number(radius));
        require(&read(&options, text))["network"].take()
    };
    for text in [ROW.into(), read(&plain(), ROW).to_json()] {
        assert_eq!(network("5", &text), json!({"gateways": ["a", "c"], "links": [["a", "b"]]}));
        assert_eq!(network("4.99999999999999999999", &text), json!({"gateways": ["a"], "links": []}));
    }
    let with_sink = "id,x,y,r,role\na,0,0,4,\nb,3,4,4,\nbase,0,-1,,sink";
    assert_eq!(
        require(&read(&plain().link_radius(5), with_sink))["network"],
        json!({"gateways": ["a"], "links": [["a", "b"]]})
    );
    // A thousandth of a degree of the equator is 111.3 m.
    let equator = "id,lat,lon,r\na,0,10,5\nb,0,10.001,5";
    for (metres, links) in [(111, 0), (112, 1)] {
        let instance = read(&plain().sink(10, 0).link_radius(metres), equator);
        assert_eq!(instance.requirement().network().unwrap().links().len(), links);
    }
}

#[test]
fn a_column_of_the_targets_gives_their_demands() {
    let folder = Folder::new();
    let options = plain().targets(folder.path("t.csv"));
    for heading in ["coverage", "Demand", "Required coverage", "sensors_needed"] {
        folder.write("t.csv", format!("x,y,{heading}\n1,1,3\n2,2,\n3,3,2"));
        let expected = json!({"coverage": 2, "demands": [{"point": [1, 1], "coverage": 3}]});
        assert_eq!(require(&read(&options.clone().coverage(2), ROW)), expected, "{heading}");
    }
    folder.write("t.csv", "id,demand\n1,1\n2,3");
    assert_eq!(read(&options, PATH).requirement().demands(), [(Point::Element("2".into()), 3)]);
    folder.write("t.csv", "x,y,k\n1,1,3");
    refused(&options, ROW, &["t.csv", "--targets-columns coverage=k"]);
    assert_eq!(read(&options.clone().targets_column("coverage", "k"), ROW).requirement().demands().len(), 1);
    assert!(read(&options.clone().targets_column("coverage", "none"), ROW).requirement().is_plain());
    for demand in ["0", "1.5", "many"] {
        folder.write("t.csv", format!("x,y,demand\n1,1,{demand}"));
        refused(&options, ROW, &["t.csv", "line 2", "no number of sensors"]);
    }
}

#[test]
fn unseen_targets_are_left_out_and_named() {
    let folder = Folder::new().with("t.csv", "id,x,y,demand\ngate,1,1,2\nwell,50,50,3");
    let options = plain().targets(folder.path("t.csv")).skip_unseen(true);
    noted(&options, ROW, &["\"well\" at (50, 50)"]);
    let instance = read(&options, ROW);
    assert_eq!((targets(&instance), instance.requirement().demands().len()), (1, 1));
    assert_eq!(targets(&read(&plain().total(true).skip_unseen(true), "p edge 3 1\ne 1 2\n")), 2);
    refused(&options, "x,y,r\n-9,-9,1", &["--skip-unseen", "none would be left"]);
}

#[test]
fn a_flag_that_cannot_hold_is_refused_by_name() {
    let strip = "left,right\n0,1";
    for (options, text, words) in [
        (plain().coverage(0), ROW, &["--coverage"][..]),
        (plain().may_miss(3), ROW, &["--may-miss"]),
        (plain().may_miss_percent(100), ROW, &["--may-miss", "100%"]),
        (plain().may_miss(1), strip, &["--may-miss"]),
        (plain().skip_unseen(true), strip, &["--skip-unseen", "continuous"]),
        (plain().sink(0, 0), ROW, &["--sink needs --link-radius"]),
        (plain().link_radius(1), ROW, &["--link-radius needs --sink"]),
        (plain().sink(0, 0).link_radius(1), PATH, &["no positions"]),
        (plain().total(true), ROW, &["--total does not apply"]),
    ] {
        refused(&options, text, words);
    }
}
