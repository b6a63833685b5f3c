//! Ellipses and polygons in the model.

use sensorcover::{Instance, load};

use crate::common::instance;
use crate::plane;

fn sees(sensor: &str, point: &str) -> bool {
    load(&instance(&plane(&format!(r#""targets": [{point}]"#), &[sensor]))).unwrap().is_positive()
}

#[test]
fn shapes_are_closed() {
    let ellipse = r#""ellipse": [1, 1, 10, 5]"#;
    assert!(sees(ellipse, "[7, 5]") && !sees(ellipse, "[7, 5.000000000000000001]"));
    let flat = r#""ellipse": [0, 0, 0, 2]"#;
    assert!(sees(flat, "[0, 2]") && !sees(flat, "[0, 3]") && !sees(flat, "[0.1, 0]"));

    let notched =
        r#""polygon": [[0, 0], [9, 0], [9, 9], [6, 3], [0, 9]], "holes": [[[1, 1], [3, 1], [1, 3]]]"#;
    for inside in ["[6, 3]", "[9, 9]", "[4, 5]", "[2, 2]", "[0.5, 1]", "[0.5, 3]", "[7, 3]", "[4, 0]"] {
        assert!(sees(notched, inside), "{inside}");
    }
    for outside in ["[6, 3.1]", "[4, 9]", "[-1, 9]", "[-1, 0]", "[1.5, 1.5]", "[10, 3]"] {
        assert!(!sees(notched, outside), "{outside}");
    }
}

#[test]
fn json_comes_back_unchanged() {
    let ring =
        r#""polygon": [[0, 0], [9, 0], [9, 0], ["1/3", 9], [0, 0]], "holes": [[[1, 1], [2, 1], [1, 2]]]"#;
    let read = instance(&plane(ring, &[ring, r#""ellipse": [1, 2, 3, 0.5]"#]));
    assert_eq!(instance(&read.to_json()), read);
    assert!(read.to_json().contains(r#""polygon":[[0,0],[9,0],["1/3",9]],"holes""#));
}

#[test]
fn faults_are_named() {
    let square = r#""polygon": [[0, 0], [9, 0], [9, 9], [0, 9]]"#;
    let holes = |holes| format!(r#"{square}, "holes": [{holes}]"#);
    let faults = [
        (r#""polygon": []"#.into(), "three different vertices"),
        (r#""polygon": [[0, 0], [1, 1], [0, 0]]"#.into(), "three different vertices"),
        (r#""polygon": [[0, 0], [1, 1], [2, 2]]"#.into(), "crosses or touches itself"),
        (
            r#""polygon": [[0, 0], [2, 2], [2, 0], [0, 2]]"#.into(),
            "from (0, 0) to (2, 2) meets the edge from (2, 0)",
        ),
        (r#""polygon": [[0, 0], [4, 0], [4, 4], [2, 0], [0, 4]]"#.into(), "crosses or touches itself"),
        (r#""polygon": [[0, 0], [4, 0], [6, 0], [5, 0], [0, 4]]"#.into(), "crosses or touches itself"),
        (holes("[[0, 0], [2, 1], [1, 2]]"), "crosses or touches itself"),
        (holes("[[10, 0], [12, 1], [11, 2]]"), "hole 1 of the polygon lies outside"),
        (
            holes("[[1, 1], [8, 1], [1, 8]], [[2, 2], [3, 2], [2, 3]]"),
            "hole 2 of the polygon lies inside hole 1",
        ),
        (r#""rect": [0, 0, 1, 1], "holes": []"#.into(), "only a `polygon` can have `holes`"),
    ];
    for (shape, cause) in faults {
        for (text, place) in [(plane(square, &[&shape]), "sensors[0]"), (plane(&shape, &[square]), "region")]
        {
            let error = Instance::from_json(&text).unwrap_err().to_string();
            assert!(error.contains(cause) && error.contains(place), "{error}");
        }
    }
    let negative = Instance::from_json(&plane(square, &[r#""ellipse": [0, 0, 1, -2]"#]));
    assert!(negative.unwrap_err().cause.contains("the radius -2 is negative"));
}

#[test]
fn unlike_ellipses_need_targets() {
    let sensors = [r#""disk": [0, 0, 2]"#, r#""ellipse": [0, 0, 2, 3]"#];
    assert_eq!(load(&instance(&plane(r#""targets": [[0, 2]]"#, &sensors))).unwrap(), 2.into());
    let error = Instance::from_json(&plane(r#""rect": [0, 0, 1, 1]"#, &sensors)).unwrap_err();
    assert_eq!(error.place.as_deref(), Some("sensors[1]"));
    assert!(error.cause.contains("same ratio of width to height"), "{error}");
}
