//! Which points of the plane a shape holds.

use super::{Lists, TooLarge};
use crate::trusted::model::{Disk, Ellipse, Number, Rect, Sensor, Shape};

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

/// A run of the points in order of x, sorted by y.
struct Column<'a> {
    left: &'a Number,
    right: &'a Number,
    points: Vec<u32>,
}

/// For each sensor, the points that it sees, in increasing order.
pub(super) fn seen_by(sensors: &[Sensor], points: &[[&Number; 2]]) -> Result<Lists, TooLarge> {
    let at = |point: u32| points[point as usize];
    let mut by_x: Vec<u32> = (0..points.len() as u32).collect();
    by_x.sort_unstable_by_key(|&point| at(point)[0]);
    let column = |run: &[u32]| {
        let mut points = run.to_vec();
        points.sort_unstable_by_key(|&point| at(point)[1]);
        Column { left: at(run[0])[0], right: at(run[run.len() - 1])[0], points }
    };
    let columns: Vec<Column> = by_x.chunks(points.len().isqrt() + 1).map(column).collect();

    let mut lists = Lists::default();
    let mut seen = Vec::new();
    for sensor in sensors {
        if let Some(bounds) = bounding_box(sensor.shape()) {
            let first = columns.partition_point(|column| *column.right < bounds.x0);
            for column in columns[first..].iter().take_while(|column| *column.left <= bounds.x1) {
                let lowest = column.points.partition_point(|&point| *at(point)[1] < bounds.y0);
                let level = column.points[lowest..].iter().take_while(|&&point| *at(point)[1] <= bounds.y1);
                seen.extend(level.filter(|&&point| holds(sensor.shape(), at(point))));
            }
        }
        seen.sort_unstable();
        lists.try_push(seen.drain(..))?;
    }
    Ok(lists)
}
