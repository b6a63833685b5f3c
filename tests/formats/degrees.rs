//! Latitude and longitude, in tables and in GeoJSON.

use sensorcover::{Instance, Kind, Number, Rect, Region, Shape, load};

use crate::common::cli::Folder;
use crate::common::instance;
use crate::reading::{durations, ids, noted, plain, read, refused};

fn centres(instance: &Instance) -> Vec<[f64; 2]> {
    let centre = |shape: &Shape| match shape {
        Shape::Disk(disk) => [disk.x.to_f64(), disk.y.to_f64()],
        _ => panic!("{shape:?} is no disk"),
    };
    instance.sensors().iter().map(|sensor| centre(sensor.shape())).collect()
}

/// The distance over WGS 84, from the chord through it. Good to 1 in 10^5 up to 1000 km.
fn true_distance(places: [[f64; 2]; 2]) -> f64 {
    let [one, other] = places.map(|place| {
        let [latitude, longitude] = place.map(f64::to_radians);
        let reduced = (6_356_752.314 / 6_378_137.0 * latitude.tan()).atan();
        let across = 6_378_137.0 * reduced.cos();
        [across * longitude.cos(), across * longitude.sin(), 6_356_752.314 * reduced.sin()]
    });
    let chord = (0..3).map(|k| (one[k] - other[k]).powi(2)).sum::<f64>().sqrt();
    2.0 * 6_371_000.0 * (chord / (2.0 * 6_371_000.0)).asin()
}

#[test]
fn distances_are_within_the_stated_error() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut accepted = 0;
    for _ in 0..2000 {
        let middle = [rng.f64() * 170.0 - 85.0, rng.f64() * 360.0 - 180.0];
        let reach = [(); 2].map(|()| 10_f64.powf(rng.f64() * 3.0 - 2.0));
        let mut place = || [0, 1].map(|k| ((middle[k] + reach[k] * (rng.f64() - 0.5)) * 1e6).round() / 1e6);
        let places = [place(), place(), place()];
        let rows: String =
            places.iter().map(|[latitude, longitude]| format!("{latitude},{longitude}\n")).collect();
        let Ok(reading) = plain().radius(1).parse(format!("lat,lon\n{rows}")) else { continue };
        if reading.instance.kind() == Kind::Sets {
            continue;
        }
        let percent = reading.notes.last().unwrap().rsplit(' ').next().unwrap().trim_end_matches('%');
        let stated = percent.parse::<f64>().unwrap() / 100.0;
        let at = centres(&reading.instance);
        let error =
            (at[0][0] - at[1][0]).hypot(at[0][1] - at[1][1]) / true_distance([places[0], places[1]]) - 1.0;
        assert!(error.abs() <= stated + 1e-5 && stated <= 0.01, "{rows}: {error} against {stated}");
        accepted += 1;
    }
    assert!(accepted > 1000, "{accepted}");
}

/// A degree at 45° is 78,847 m east and 111,132 m north in the published tables for WGS 84.
#[test]
fn the_projection_is_frozen() {
    let expected = r#"{"kind": "plane", "region": {"targets": [[-788.47, -1111.32], [788.47, 1111.32]]},
        "sensors": [{"disk": [-788.47, -1111.32, 2000]}, {"disk": [788.47, 1111.32, 2000]}]}"#;
    for table in [
        "lat,lon,radius\n44.99,6.99,2000\n45.01,7.01,2000",
        "Latitude;Longitude;Radius (km)\n44,990;6,990;2\n45,010;7,010;2",
        "lat,lon,radius\n44.99° N,7.01° W,2000\n45.01° N,6.99° W,2000",
        "lat,lon,radius\n44.99,179.99,2000\n45.01,-179.99,2000",
    ] {
        assert_eq!(read(&plain(), table), instance(expected), "{table}");
    }
}

#[test]
fn an_extent_too_large_or_an_impossible_angle_is_refused() {
    let options = plain().radius(1);
    let over = |[x0, y0, x1, y1]: [i32; 4]| plain().radius(1).region(Region::Rect(Rect::new(x0, y0, x1, y1)));
    refused(
        &over([12, 49, 13, 50]),
        "lat,lon\n48.1,11.6\n52.5,13.4",
        &["extent is too large", "48.1 to 52.5"],
    );
    refused(&over([0, 0, 1, 1]), "lat,lon\n0,0\n0,20", &["extent is too large"]);
    refused(&over([0, 89, 1, 90]), "lat,lon\n90,0", &["extent is too large"]);
    refused(&options, "lat,lon\n34,-118\n-118,34", &["line 3", "latitude -118", "swapped"]);
    refused(&options, "x (deg),y (deg)\n8,47", &["degrees", "--columns longitude="]);
}

fn collection(features: &[(&str, &str, &str)]) -> String {
    let feature = |(properties, kind, coordinates): &(&str, &str, &str)| {
        format!(
            r#"{{"type": "Feature", "properties": {properties},
                 "geometry": {{"type": "{kind}", "coordinates": {coordinates}}}}}"#
        )
    };
    let features: Vec<String> = features.iter().map(feature).collect();
    format!(r#"{{"features": [{}], "type": "FeatureCollection"}}"#, features.join(","))
}

#[test]
fn geojson_points_read_like_a_table() {
    let points = collection(&[
        (r#"{"name": "a", "Battery (h)": 1.125, "radius": null}"#, "Point", "[8.54, 47.37, 408]"),
        (r#"{"name": "b", "Battery (h)": "2", "radius": 70, "tags": [1]}"#, "Point", "[8.55, 47.38]"),
    ]);
    let table = "id,lat,lon,radius,duration\na,47.37,8.54,50,1.125\nb,47.38,8.55,70,2";
    assert_eq!(read(&plain().radius(50), &points), read(&plain(), table));
    noted(&plain().radius(50), &points, &["\"name\" as id", "ignored: \"tags\""]);
    refused(&plain(), &points, &["feature 1", "--radius"]);
}

#[test]
fn polygons_that_abut_leave_no_sliver() {
    let site = "[[[8, 47], [8.03, 47], [8.03, 47.02], [8, 47.02], [8, 47]]]";
    let rooms = [
        (r#"{"duration": 2}"#, "Polygon", "[[[8, 47], [8.03, 47], [8.03, 47.01], [8, 47.01], [8, 47]]]"),
        (r#"{"duration": 3}"#, "Polygon", "[[[8, 47.01], [8.01, 47.01], [8.01, 47.02], [8, 47.02]]]"),
        (
            r#"{"duration": 4}"#,
            "MultiPolygon",
            "[[[[8.01, 47.01], [8.03, 47.01], [8.03, 47.02], [8.01, 47.02]]]]",
        ),
    ];
    let whole = read(
        &plain(),
        collection(&[rooms[0], rooms[1], rooms[2], (r#"{"role": "region"}"#, "Polygon", site)]),
    );
    assert_eq!((ids(&whole), durations(&whole).concat()), (vec!["1", "2", "3"], "234".into()));
    assert_eq!(load(&whole), Ok(Number::from(2)));

    let folder =
        Folder::new().with("site.geojson", format!(r#"{{"type": "Polygon", "coordinates": {site}}}"#));
    assert_eq!(read(&plain().targets(folder.path("site.geojson")), collection(&rooms)), whole);
    refused(&plain(), collection(&rooms), &["nothing says what is to be watched"]);
}

#[test]
fn geojson_faults_name_the_feature() {
    let options = plain().radius(1);
    refused(&options, collection(&[("{}", "LineString", "[[0, 0], [1, 1]]")]), &["feature 1", "LineString"]);
    refused(
        &options,
        collection(&[("null", "Point", "[0, 0]"), ("{}", "Point", "[0]")]),
        &["feature 2", "coordinates"],
    );
    refused(&options, collection(&[(r#"{"energy": 7}"#, "Point", "[0, 0]")]), &["might be the battery"]);
    let projected =
        r#"{"type": "Point", "coordinates": [1, 2], "crs": {"properties": {"name": "EPSG:3857"}}}"#;
    refused(&options, projected, &["crs", "EPSG:4326"]);
}
