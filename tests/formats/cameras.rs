//! Cameras as sectors.

use sensorcover::{Rect, Region, Shape, load};

use crate::common::cli::Folder;
use crate::reading::{doubted, noted, plain, read, refused};

fn camera(headings: &str, cells: &str) -> String {
    format!("x,y,r,{headings}\n0,0,10,{cells}")
}

#[test]
fn a_view_is_read_by_any_of_its_names() {
    let east = read(&plain(), camera("heading,fov", "90,90"));
    assert!(matches!(east.sensors()[0].shape(), Shape::Polygon(_)));
    for (headings, cells) in [
        ("Azimuth (deg),Field of view (°)", "90,90"),
        ("mount_azimuth,lens_fov", "-270,90°"),
        ("Camera Direction,Viewing Angle", "E,90"),
        ("yaw (rad),hfov (rad),tilt", "1.5707963267948966,1.5707963267948966,20"),
    ] {
        assert_eq!(read(&plain(), camera(headings, cells)), east, "{headings}");
    }
    assert_eq!(read(&plain().fov(90), camera("facing", "east")), east);
    for cells in ["90,360", ",", "90,omni"] {
        let table = camera("heading,fov", &format!("{cells}\n0,0,10,0,45"));
        assert!(matches!(read(&plain(), table).sensors()[0].shape(), Shape::Disk(_)), "{cells}");
    }
}

#[test]
fn half_a_view_is_refused() {
    for (headings, cells, cause) in [
        ("azimuth", "90", "no field of view"),
        ("heading,fov", "90,", "no field of view"),
        ("fov", "60", "no heading"),
        ("fov", "wide", "no heading"),
        ("Direction,Angle", "NE,60", "might narrow"),
        ("az_start,az_end", "0,90", "might narrow"),
        ("half_fov", "30", "might narrow"),
        ("min_range", "2", "blind zone"),
    ] {
        let settled = doubted(&plain(), &camera(headings, cells), &[cause]);
        assert_eq!(settled, read(&plain(), "x,y,r\n0,0,10"));
    }
    doubted(&plain(), &camera("heading,fov", "1.57,1.05"), &["look like radians"]);
    doubted(&plain(), &camera("heading (ccw),fov", "90,60"), &["clockwise from north"]);
    doubted(&plain(), "x,y,rx,ry,orientation\n0,0,1,2,45", &["turns the shapes"]);
    refused(&plain(), camera("heading,fov", ",60"), &["line 2", "no heading"]);
    refused(&plain(), camera("heading,fov", "0,400"), &["line 2", "field of view 400"]);
    for (headings, cells) in [("wind_direction,tilt_angle", "270,20"), ("direction", "NB"), ("fov", "360")] {
        assert_eq!(read(&plain(), camera(headings, cells)), read(&plain(), "x,y,r\n0,0,10"));
    }
}

#[test]
fn a_polygon_lies_inside_its_sector_and_within_the_stated_error() {
    let mut rng = fastrand::Rng::with_seed(3);
    let area = plain().region(Region::Rect(Rect::new(0, 0, 1, 1)));
    for _ in 0..60 {
        let (heading, fov) = (f64::from(rng.u32(..3600)) / 10.0, f64::from(rng.u32(70..3600)) / 10.0);
        let table = camera("heading,fov", &format!("{heading},{fov}"));
        noted(&area, &table, &["inside its sector", "0.1%", "may be higher"]);
        let instance = read(&area, &table);
        let Shape::Polygon(polygon) = instance.sensors()[0].shape() else { panic!("{table}") };
        let arc = polygon.outline().iter().map(|vertex| vertex.each_ref().map(|part| part.to_f64()));
        let arc: Vec<[f64; 2]> = arc.filter(|vertex| *vertex != [0.0; 2]).collect();
        let turn = |[x, y]: [f64; 2]| (x.atan2(y).to_degrees() - heading + 540.0).rem_euclid(360.0) - 180.0;
        assert!(
            arc.iter().all(|&[x, y]| x.hypot(y) <= 10.0 + 1e-13 && turn([x, y]).abs() <= fov / 2.0 + 1e-11),
            "{table}"
        );
        assert!((turn(arc[0]) - turn(arc[arc.len() - 1])).abs() > fov - 1e-5, "{table}");
        let middle = |chord: &[[f64; 2]]| (chord[0][0] + chord[1][0]).hypot(chord[0][1] + chord[1][1]) / 2.0;
        assert!(arc.windows(2).all(|chord| middle(chord) >= 9.99), "{table}");
    }
}

#[test]
fn a_camera_sees_exactly_the_targets_in_its_sector() {
    let folder = Folder::new();
    let options = plain().targets(folder.path("t.csv"));
    // (6, 8) lies on the arc between two of the polygon's own vertices.
    for (target, seen) in
        [("6,8", 1), ("6,8.0001", 0), ("0,10", 1), ("-0.0001,5", 0), ("10,0", 1), ("0,0", 1), ("-5,0", 0)]
    {
        folder.write("t.csv", format!("x,y\n{target}"));
        assert_eq!(load(&read(&options, camera("heading,fov", "45,90"))), Ok(seen.into()), "{target}");
    }
}
