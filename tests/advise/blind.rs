//! Blind spots: how much, where, who is nearest, and how to go on.

use sensorcover::Point;
use sensorcover::advise::{Blind, blind_spots};
use serde_json::json;

use crate::common::cli::Folder;
use crate::common::{FIGURE_1, instance};

fn blind(text: &str) -> Blind {
    blind_spots(&instance(text)).unwrap().unwrap()
}

#[test]
fn a_strip_has_its_stretches_exactly() {
    let found = blind(
        r#"{"kind": "strip", "region": [0, 20], "sensors": [{"id": "a", "interval": [1, 5]},
        {"id": "b", "interval": [9, 30]}, {"id": "flat", "interval": [4, 10], "duration": 0}]}"#,
    );
    assert_eq!((found.unseen, found.whole, found.count), (5.0, 20.0, 2));
    let largest = &found.spots[0];
    assert_eq!(largest.extent, Some([5, 9].map(|x| Point::Line(x.into()))));
    assert_eq!((&largest.nearest, &largest.dead[..]), (&Some(("a".into(), 2.0)), &["flat".to_owned()][..]));
    assert_eq!(blind_spots(&instance(FIGURE_1)).unwrap(), None);
}

#[test]
fn an_area_is_estimated_patch_by_patch() {
    let found = blind(
        r#"{"kind": "plane", "region": {"rect": [0, 0, 20, 20]}, "sensors": [{"id": "a", "disk": [10, 10, 10.5]}]}"#,
    );
    // The square, less the disk, of which four caps stick out.
    let cap = 10.5_f64.powi(2) * (10.0_f64 / 10.5).acos() - 10.0 * 10.25_f64.sqrt();
    let unseen = 400.0 - std::f64::consts::PI * 10.5_f64.powi(2) + 4.0 * cap;
    assert!(found.count == 4 && (found.unseen / unseen - 1.0).abs() < 0.02, "{unseen}: {found:?}");
    assert!(
        found.spots.iter().all(|spot| (3.3..3.65).contains(&spot.nearest.as_ref().unwrap().1)),
        "{found:?}"
    );
}

#[test]
fn a_sliver_is_found_though_no_sample_meets_it() {
    let found = blind(
        r#"{"kind": "plane", "region": {"rect": [0, 0, 2, 1]}, "sensors": [{"rect": [0, 0, 1, 1]}, {"rect": [1.000001, 0, 2, 1]}]}"#,
    );
    assert!(
        found.count == 1 && found.unseen == 0.0 && found.spots[0].nearest.as_ref().unwrap().1 < 1e-6,
        "{found:?}"
    );
}

fn site() -> Folder {
    Folder::new()
        .with("s.csv", "id,x,y,radius\nmast,0,0,10\npole,50,0,10\n")
        .with("t.csv", "x,y\n1,1\n63,0\n49,0\n")
}

#[test]
fn every_command_says_how_to_go_on() {
    for command in ["solve", "info", "advise"] {
        let line = format!("{command} s.csv --targets t.csv");
        let text = site().run(&line).expect(0).stdout;
        for words in ["1 of the 3 targets", "(63, 0)", "nearest sensor is pole", "by 3", "--skip-unseen"] {
            assert!(text.contains(words), "{words}: {text}");
        }
        let spot = &site().run(&format!("{line} --json")).json()["blind"]["spots"][0];
        assert_eq!(json!([spot["point"], spot["nearest"], spot["distance"]]), json!([[63, 0], "pole", 3.0]));
    }
}

#[test]
fn no_battery_mends_a_blind_spot() {
    let folder = site();
    let report = folder.run("advise s.csv --targets t.csv --lifetime 2 -o new.json --json").expect(1).json();
    assert!(report["extra"].is_null() && report["obstacle"]["point"] == json!([63, 0]), "{report}");
    assert_eq!(folder.files(), ["s.csv", "t.csv"]);
}
