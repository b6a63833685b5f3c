//! Covers that only just close, and holes that no grid would find.

use sensorcover::{Number, Point, load};

use crate::common::{instance, number};
use crate::{gap_of, plane};

/// The optimum, which in these cases is the load. With a solver it is certified too.
fn optimum(region: &str, sensors: &[impl AsRef<str>]) -> Number {
    let instance = instance(&plane(region, sensors));
    let load = load(&instance).unwrap();
    assert_eq!(gap_of(&instance, |_| true).time.is_positive(), load.is_positive());
    #[cfg(feature = "solvers")]
    {
        let solution = sensorcover::solve(&instance, &sensorcover::SolveOptions::default()).unwrap();
        let verdict = sensorcover::verify(&instance, solution.certificate()).unwrap();
        assert_eq!([&verdict.lower, &verdict.upper], [&load; 2]);
    }
    load
}

fn disks(centres: &[[i32; 2]], radius: &str) -> Vec<String> {
    centres.iter().map(|[x, y]| format!(r#""disk": [{x}, {y}, {radius}]"#)).collect()
}

#[test]
fn four_disks_that_meet_in_one_point() {
    let with =
        |radius| optimum(r#""rect": [0, 0, 12, 16]"#, &disks(&[[3, 4], [3, 12], [9, 4], [9, 12]], radius));
    assert_eq!(with("5"), Number::ONE);
    assert_eq!(with("4.999999999999"), Number::ZERO);
    assert_eq!(with(&format!("4.{}", "9".repeat(100))), Number::ZERO);
}

#[test]
fn a_hole_far_from_the_region_s_edge_is_named() {
    let centres = [[5, 0], [-3, 4], [-3, -4], [0, 5], [4, -3], [-5, 0], [5, 0]];
    let region = r#""rect": [-1, -1, 1, 1]"#;
    assert!(gap_of(&instance(&plane(region, &disks(&centres, "5"))), |_| true).time.is_positive());

    let radius = format!("4.{}", "9".repeat(30));
    let gap = gap_of(&instance(&plane(region, &disks(&centres, &radius))), |_| true);
    let Point::Plane(x, y) = gap.point else { panic!("{gap:?}") };
    assert!(gap.time.is_zero() && &x * &x + &y * &y < number("1e-58"), "({x}, {y})");
}

#[test]
fn two_triangles_share_a_diagonal() {
    let with = |corner| {
        let upper = format!(r#""polygon": [[0, 0], [3, {corner}], [3, 9], [-1, 9], [-1, 0]]"#);
        optimum(r#""rect": [0, 0, 3, 1]"#, &[r#""polygon": [[0, 0], [3, 0], [3, 1]]"#, &upper])
    };
    assert_eq!(with("1"), Number::ONE);
    assert_eq!(with("1.00000000000000000000001"), Number::ZERO);
}

#[test]
fn a_disk_through_the_corners_of_its_region() {
    let region = r#""polygon": [[-5, 0], [3, -4], [0, 0], [4, 3]]"#;
    assert_eq!(optimum(region, &disks(&[[0, 0], [0, 0]], "5")), 2.into());
    assert_eq!(optimum(region, &disks(&[[0, 0], [0, 0]], "4.99999999999999999999")), Number::ZERO);
}

#[test]
fn a_courtyard_needs_no_watching() {
    let ring = r#""polygon": [[0, 0], [9, 0], [9, 9], [0, 9]], "holes": [[[3, 3], [6, 3], [6, 6], [3, 6]]]"#;
    let wings = ["[0, 0, 9, 3]", "[0, 6, 9, 9]", "[0, 0, 3, 9]", "[6, 0, 9, 9]"]
        .map(|rect| format!(r#""rect": {rect}"#));
    assert_eq!(optimum(ring, &wings), Number::ONE);
    assert_eq!(optimum(ring, &[ring]), Number::ONE);
    assert_eq!(optimum(r#""rect": [0, 0, 9, 9]"#, &[ring]), Number::ZERO);
}

#[test]
fn witnesses_keep_off_flat_sensors() {
    let region = r#""rect": [0, 0, 2, 2]"#;
    assert_eq!(optimum(region, &[r#""rect": [1, 0, 1, 2]"#]), Number::ZERO);
    assert_eq!(optimum(region, &[r#""disk": [1, 1, 0]"#, r#""ellipse": [1, 1, 0, 5]"#]), Number::ZERO);
}

#[test]
fn witnesses_are_short() {
    let text = plane(r#""rect": [0, 0, 10, 10]"#, &[r#""disk": [1.23456789, 2.3456789, 9.87654321]"#]);
    let point = gap_of(&instance(&text), |_| true).point.to_string();
    assert!(point.len() <= "(9.9, 9.9)".len(), "{point}");
}
