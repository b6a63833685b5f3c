//! The parts of the geometry that only the crate can call.

use super::{Overlap, holds, overlap};
use crate::model::{Disk, Ellipse};
use crate::model::{Number, Polygon, Rect, Shape};

/// These shapes and boxes are so coarse that a grid of quarters tells the three cases apart.
#[test]
fn overlap_agrees_with_a_fine_grid() {
    let notched = Polygon::new([[0, 0], [6, 0], [6, 6], [4, 4], [2, 6], [0, 6]]);
    let shapes = [
        Shape::Rect(Rect::new(1, 1, 4, 3)),
        Shape::Disk(Disk::new(0, 1, 5)),
        Shape::Ellipse(Ellipse::new(3, 3, 4, 2)),
        Shape::Polygon(notched.with_hole([[1, 1], [3, 1], [1, 3]])),
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    for shape in shapes.iter().cycle().take(2000) {
        let [x, y, width, height] = [-2..7, -2..7, 1..4, 1..4].map(|range| rng.i32(range));
        let quarters =
            |from: i32, size: i32| (4 * from..=4 * (from + size)).map(|k| Number::ratio(k.into(), 4));
        let held: Vec<bool> = quarters(x, width)
            .flat_map(|x| quarters(y, height).map(move |y| holds(shape, [&x, &y])))
            .collect();
        let expected = match (held.contains(&true), held.contains(&false)) {
            (true, true) => Overlap::Crosses,
            (true, false) => Overlap::Contains,
            (false, _) => Overlap::Misses,
        };
        let area = Rect::new(x, y, x + width, y + height);
        assert_eq!(overlap(shape, &area), expected, "{shape:?} and {area:?}");
    }
}
