//! How a shape meets an axis-parallel box.

use crate::trusted::geometry::{bounding_box, holds};
use crate::trusted::model::polygon::{Xy, side_of};
use crate::trusted::model::{Number, Polygon, Rect, Shape};

/// How a closed shape meets a closed box.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overlap {
    /// Every point of the box is in the shape.
    Contains,
    /// No point of the box is.
    Misses,
    /// Some are and some are not.
    Crosses,
}

/// Exact, but that a box flattened to a segment `Crosses` every polygon whose edges it touches.
pub fn overlap(shape: &Shape, area: &Rect) -> Overlap {
    let nearest_to =
        |x: &Number, y: &Number| holds(shape, [x.max(&area.x0).min(&area.x1), y.max(&area.y0).min(&area.y1)]);
    let Some(bounds) = bounding_box(shape) else { return Overlap::Misses };
    let touches = match shape {
        Shape::Polygon(polygon) if area.x0 < area.x1 || area.y0 < area.y1 => {
            return polygon_overlap(polygon, area);
        }
        // The other shapes are convex and symmetric in both axes about the middle of their bounds.
        _ => {
            let [x, y] = bounds.middle();
            nearest_to(&x, &y)
        }
    };
    match (touches, area.corners().into_iter().all(|corner| holds(shape, corner))) {
        (false, _) => Overlap::Misses,
        (true, true) => Overlap::Contains,
        (true, false) => Overlap::Crosses,
    }
}

fn polygon_overlap(polygon: &Polygon, area: &Rect) -> Overlap {
    let is_flat = area.x0 == area.x1 || area.y0 == area.y1;
    let touched = polygon.edges().any(|edge| !apart(edge, area, false));
    if touched && (is_flat || polygon.edges().any(|edge| !apart(edge, area, true))) {
        return Overlap::Crosses;
    }
    // No edge enters the box, so its inside lies on one side of them all.
    match (polygon.holds(area.middle().each_ref()), touched) {
        (true, _) => Overlap::Contains,
        (false, true) => Overlap::Crosses,
        (false, false) => Overlap::Misses,
    }
}

/// Whether the edge misses the box: if it does, an axis or its own line separates the two.
fn apart(edge: [Xy; 2], area: &Rect, may_touch: bool) -> bool {
    let before = |a: &Number, b: &Number| a < b || (may_touch && a == b);
    let [from, to] = edge;
    let beside = |axis: usize, low, high| {
        before(from[axis].max(to[axis]), low) || before(high, from[axis].min(to[axis]))
    };
    beside(0, &area.x0, &area.x1) || beside(1, &area.y0, &area.y1) || {
        let sides = area.corners().map(|corner| side_of(edge, corner));
        [std::cmp::Ordering::Less, std::cmp::Ordering::Greater]
            .iter()
            .any(|wanted| sides.iter().all(|side| side == wanted || (may_touch && side.is_eq())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::model::{Disk, Ellipse};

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

    #[test]
    fn a_box_may_be_flat() {
        let outline = [[0, 0], [6, 0], [6, 6], [4, 6], [3, 2], [2, 6], [0, 6]];
        let notched = Shape::Polygon(Polygon::new(outline).with_hole([[1, 1], [2, 1], [1, 3]]));
        let boxes = [
            (Rect::new(0, 0, 0, 0), Overlap::Contains),
            (Rect::new(1, 5, 5, 5), Overlap::Crosses),
            (Rect::new(0, 1, 0, 5), Overlap::Crosses),
            (Rect::new(1, 0, 5, 0), Overlap::Crosses),
            (Rect::new(5, 1, 5, 5), Overlap::Contains),
        ];
        for (area, expected) in boxes {
            assert_eq!(overlap(&notched, &area), expected, "{area:?}");
        }
    }
}
