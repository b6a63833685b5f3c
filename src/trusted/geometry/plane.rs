//! Which points of the plane a shape holds.

use crate::trusted::model::{Disk, Ellipse, Number, Rect, Shape};

pub(super) fn rect_holds(rect: &Rect, [x, y]: [&Number; 2]) -> bool {
    rect.x0 <= *x && *x <= rect.x1 && rect.y0 <= *y && *y <= rect.y1
}

pub fn holds(shape: &Shape, point: [&Number; 2]) -> bool {
    match shape {
        Shape::Rect(rect) => rect_holds(rect, point),
        Shape::Disk(Disk { x, y, radius }) => {
            let (dx, dy) = (point[0] - x, point[1] - y);
            &dx * &dx + &dy * &dy <= radius * radius
        }
        Shape::Ellipse(Ellipse { x, y, rx, ry }) => {
            let square = |value: Number| &value * &value;
            let [dx2, dy2, rx2, ry2] = [point[0] - x, point[1] - y, rx.clone(), ry.clone()].map(square);
            // The first two tests matter when a radius is 0.
            dx2 <= rx2 && dy2 <= ry2 && dx2 * &ry2 + dy2 * &rx2 <= rx2 * ry2
        }
        Shape::Polygon(polygon) => polygon.holds(point),
        Shape::Interval(_) | Shape::Elements(_) => false,
    }
}

/// `None` for a shape that is not in the plane.
pub fn bounding_box(shape: &Shape) -> Option<Rect> {
    match shape {
        Shape::Rect(rect) => Some(rect.clone()),
        Shape::Disk(Disk { x, y, radius }) => Some(Rect::new(x - radius, y - radius, x + radius, y + radius)),
        Shape::Ellipse(Ellipse { x, y, rx, ry }) => Some(Rect::new(x - rx, y - ry, x + rx, y + ry)),
        Shape::Polygon(polygon) => Some(polygon.bounding_box()),
        Shape::Interval(_) | Shape::Elements(_) => None,
    }
}
