use sensorcover::approx::Algorithm::*;
use sensorcover::approx::ApproxOptions;
use sensorcover::{Disk, Ellipse, Number, Polygon, Rect, Region, Shape};

use crate::deep::{build, field, keeps_promise, scattered};

fn square(x: i32, y: i32) -> Shape {
    Shape::Rect(Rect::new(x - 285, y - 285, x + 285, y + 285))
}

fn lattice() -> Region {
    Region::Targets((0..225).map(|k| [k / 15 * 70, k % 15 * 70].map(Number::from)).collect())
}

fn triangle() -> Region {
    Region::Polygon(Polygon::new([[0, 0], [1000, 100], [300, 1000]]))
}

#[test]
fn cutting_and_squares_take_20_000_squares() {
    let deep = scattered(20_000, field(), square);
    for algorithm in [Cutting, Squares] {
        assert!(keeps_promise(&deep, algorithm, &ApproxOptions::new()).load > 2300.into());
    }
}

/// The corners lie on a coarse grid, so that many sides coincide with each other and with the region's.
#[test]
fn squares_may_share_sides_over_any_region() {
    let snapped = |x: i32, y: i32| {
        let [x, y] = [x, y].map(|centre| (centre - 250).div_euclid(125) * 125);
        Shape::Rect(Rect::new(x, y, x + 500, y + 500))
    };
    for region in [field(), lattice(), triangle()] {
        let deep = scattered(12_000, region, snapped);
        for algorithm in [Cutting, Squares] {
            keeps_promise(&deep, algorithm, &ApproxOptions::new());
        }
    }
}

#[test]
fn cutting_takes_disks_and_ellipses() {
    let small_field = || Region::Rect(Rect::new(400, 400, 600, 600));
    let disk = |x, y| Shape::Disk(Disk::new(x, y, 700));
    let ellipse = |x, y| Shape::Ellipse(Ellipse::new(x, y, 900, 600));
    let varied =
        |x: i32, y: i32| Shape::Ellipse(Ellipse::new(x, y, 500 + y.rem_euclid(300), 500 + x.rem_euclid(300)));
    for deep in [
        scattered(400, small_field(), disk),
        scattered(400, small_field(), ellipse),
        scattered(2000, lattice(), varied),
    ] {
        keeps_promise(&deep, Cutting, &ApproxOptions::new());
    }
}

/// No disk contains any box around (6, 8), where all four only just meet.
#[test]
fn cutting_follows_curves_that_no_box_can_part() {
    let disks = [[3, 4], [3, 12], [9, 4], [9, 12]].map(|[x, y]| (Shape::Disk(Disk::new(x, y, 5)), 1));
    let kite = Polygon::new([[6, 0], [12, 8], [6, 16], [0, 8]]);
    for region in [Region::Rect(Rect::new(0, 0, 12, 16)), Region::Polygon(kite)] {
        keeps_promise(
            &build(region, disks.iter().cycle().take(800).cloned()),
            Cutting,
            &ApproxOptions::new(),
        );
    }
}
