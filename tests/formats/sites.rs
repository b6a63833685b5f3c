//! Sites of several parts, sites too wide for a map, and sensors that have strayed.

use sensorcover::{Kind, Rect, Region, load};

use crate::common::cli::Folder;
use crate::reading::{noted, plain, read, refused};

fn square(west: f64, east: f64) -> String {
    format!("[[[{west}, -16.801], [{east}, -16.801], [{east}, -16.8], [{west}, -16.8], [{west}, -16.801]]]")
}

fn parts(squares: &[String]) -> String {
    format!(r#"{{"type": "MultiPolygon", "coordinates": [{}]}}"#, squares.join(","))
}

#[test]
fn every_part_of_a_site_is_watched_and_nothing_between_them() {
    let folder = Folder::new().with("site.json", parts(&[square(10.0, 10.001), square(10.1, 10.101)]));
    let options = plain().radius(200).targets(folder.path("site.json"));
    assert_eq!(load(&read(&options, "lat,lon,battery\n-16.8,10,3\n-16.8,10.1,2")), Ok(2.into()));
    assert_eq!(load(&read(&options, "lat,lon,battery\n-16.8,10,3")), Ok(0.into()));
}

#[test]
fn a_site_may_be_cut_at_the_180th_meridian() {
    let folder = Folder::new().with("site.json", parts(&[square(179.999, 180.0), square(-180.0, -179.999)]));
    let options = plain().radius(400).targets(folder.path("site.json"));
    assert_eq!(load(&read(&options, "lat,lon\n-16.8,179.9995\n-16.8,-179.9995")), Ok(2.into()));
    let camera = parts(&[square(179.99, 180.0), square(-180.0, -179.99)]);
    assert_eq!(load(&read(&plain().targets(folder.path("site.json")), camera)), Ok(1.into()));
    folder.write("site.json", parts(&[square(-179.9, 179.9)]));
    refused(&options, "lat,lon\n-16.8,180", &["more than 180 degrees"]);
}

/// A degree of the equator is 6,378,137 m × π / 180 = 111,319.49 m, and the quarter meridian is
/// 10,001,965.73 m.
#[test]
fn a_wide_network_is_read_by_true_distances() {
    for (other, metres) in [("0,20", 2_226_389), ("90,0", 10_001_965)] {
        let table = format!("id,lat,lon\na,0,0\nb,{other}");
        for (radius, seen) in [(metres, 1), (metres + 1, 2)] {
            let instance = read(&plain().radius(radius), &table);
            assert_eq!((instance.kind(), load(&instance)), (Kind::Sets, Ok(seen.into())), "{table}");
        }
        noted(&plain().radius(1), &table, &["true distance"]);
    }
}

#[test]
fn a_stray_sensor_is_named_with_its_line() {
    let near = "id,lat,lon\na,-33.4102,-70.5801\nb,-33.4109,-70.5807\nc,-33.4104,-70.5812\n";
    for stray in ["-33.4402,70.6301", "33.4402,-70.6301", "-70.6301,-33.4402", "0,0"] {
        noted(&plain().radius(300), format!("{near}d,{stray}"), &["\"d\" (line 5) lies far"]);
        let area = plain().radius(300).region(Region::Rect(Rect::new(-71, -34, -70, -33)));
        refused(&area, format!("{near}d,{stray}"), &["\"d\" (line 5)"]);
    }
    noted(&plain().radius(5), "x,y\n-500,3\n-504,1\n502,2\n-501,7", &["\"3\" (line 4) lies far"]);
    noted(&plain(), "left,right\n-504,-500\n-503,-501\n500,502", &["\"3\" (line 4) lies far"]);
    let room = plain().radius(1).region(Region::Rect(Rect::new(-4, 0, -2, 2)));
    noted(&room, "id,x,y\na,-3,1\nb,3,1", &["\"b\" (line 3) sees nothing"]);
    let notes = plain().radius(300).parse(near).unwrap().notes.concat();
    assert!(!notes.contains("far") && !notes.contains("sees nothing"), "{notes}");
}
