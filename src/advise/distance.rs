//! How far a point lies outside a shape, in floats: it only advises.

use crate::trusted::model::{Disk, Ellipse, Interval, Number, Point, Rect, Shape};

/// For a point that the shape does not hold. `None` for an element, which has no position.
pub fn outside(shape: &Shape, point: &Point) -> Option<f64> {
    let beyond = |low: &Number, high: &Number, at: &Number| (low - at).max(at - high).to_f64().max(0.0);
    let (x, y) = match (shape, point) {
        (Shape::Interval(Interval { left, right }), Point::Line(x)) => return Some(beyond(left, right, x)),
        (_, Point::Plane(x, y)) => (x, y),
        _ => return None,
    };
    let from =
        |other_x: &Number, other_y: &Number| [other_x.to_f64() - x.to_f64(), other_y.to_f64() - y.to_f64()];
    let distance = match shape {
        Shape::Rect(Rect { x0, y0, x1, y1 }) => beyond(x0, x1, x).hypot(beyond(y0, y1, y)),
        Shape::Disk(Disk { x, y, radius }) => length(from(x, y)) - radius.to_f64(),
        // Along the line to the centre, which is exact for a circle and a little long otherwise.
        Shape::Ellipse(Ellipse { x, y, rx, ry }) => {
            let [dx, dy] = from(x, y);
            length([dx, dy]) * (1.0 - 1.0 / length([dx / rx.to_f64(), dy / ry.to_f64()])).min(1.0)
        }
        Shape::Polygon(polygon) => {
            let edges = polygon.edges().map(|edge| to_segment(edge.map(|[x, y]| from(x, y))));
            edges.fold(f64::INFINITY, f64::min)
        }
        Shape::Interval(_) | Shape::Elements(_) => return None,
    };
    Some(distance.max(0.0))
}

fn length([x, y]: [f64; 2]) -> f64 {
    x.hypot(y)
}

/// From the origin.
fn to_segment([[ax, ay], [bx, by]]: [[f64; 2]; 2]) -> f64 {
    let [dx, dy] = [bx - ax, by - ay];
    let along = (-(ax * dx + ay * dy) / (dx * dx + dy * dy).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    length([ax + along * dx, ay + along * dy])
}
