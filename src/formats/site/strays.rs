//! Finds the sensors that are probably misplaced. That is how a lost minus sign shows.
//!
//! Floats are enough, since all that comes of it is a note.

use super::geometry::centre;
use super::nearby::{Nearby, rough};
use crate::trusted::geometry::{bounding_box, holds};
use crate::trusted::model::{Instance, Number, Rect, Region, Shape};

/// A stray is this many times as far from the middle as three quarters of the sensors are.
const STRAY_FACTOR: f64 = 10.0;
/// Past this many pairs of a sensor and an edge of the region, only bounding boxes are compared.
const MOST_PAIRS: usize = 20_000_000;

type Xy = [f64; 2];

/// The sensors that lie far from the rest. None within a few times `reach` is far.
pub fn far(positions: &[[f64; 3]], reach: f64) -> Vec<usize> {
    let quantile = |mut values: Vec<f64>, quarters: usize| {
        let rank = (values.len() - 1) * quarters / 4;
        *values.select_nth_unstable_by(rank, f64::total_cmp).1
    };
    if positions.len() < 3 {
        return Vec::new();
    }
    let middle = [0, 1, 2].map(|axis| quantile(positions.iter().map(|position| position[axis]).collect(), 2));
    let distance =
        |at: &[f64; 3]| libm::hypot(libm::hypot(at[0] - middle[0], at[1] - middle[1]), at[2] - middle[2]);
    let distances: Vec<f64> = positions.iter().map(distance).collect();
    let usual = quantile(distances.clone(), 3).max(reach);
    (0..positions.len()).filter(|&sensor| distances[sensor] > STRAY_FACTOR * usual && usual > 0.0).collect()
}

/// The sensors that see nothing of the region.
pub fn blind(instance: &Instance) -> Vec<usize> {
    let those_without = |sees: &dyn Fn(&Shape) -> bool| {
        (0..instance.sensors().len()).filter(|&sensor| !sees(instance.sensors()[sensor].shape())).collect()
    };
    match instance.region() {
        Region::Universe(_) => those_without(&|shape| *shape != Shape::Elements(Vec::new())),
        Region::Interval(strip) => those_without(&|shape| {
            shape
                .interval()
                .is_some_and(|span| (&span.left).max(&strip.left) < (&span.right).min(&strip.right))
        }),
        Region::Targets(targets) => {
            let nearby = Nearby::new(targets.iter().map(floats));
            those_without(&|shape| {
                let (middle, reach) = extent(shape);
                let is_deep = |target: Xy| {
                    matches!(shape, Shape::Disk(_)) && distance(middle, [target; 2]) < 0.99 * reach
                };
                nearby
                    .around(middle, reach)
                    .any(|k| is_deep(floats(&targets[k])) || holds(shape, targets[k].each_ref()))
            })
        }
        Region::Rect(rect) => those_without(&Area::new(vec![edges(&Shape::Rect(rect.clone()))], 0).meets()),
        region => {
            let parts = region.polygons().iter().map(|polygon| edges(&Shape::Polygon(polygon.clone())));
            those_without(&Area::new(parts.collect(), instance.sensors().len()).meets())
        }
    }
}

fn floats(point: &[Number; 2]) -> Xy {
    point.each_ref().map(rough)
}

/// The middle of a shape, and how far it reaches along either axis.
pub fn extent(shape: &Shape) -> (Xy, f64) {
    let reach = match shape {
        Shape::Disk(disk) => rough(&disk.radius),
        Shape::Interval(span) => rough(&(&span.right - &span.left)) / 2.0,
        _ => bounding_box(shape).map_or(0.0, |Rect { x0, y0, x1, y1 }| rough(&(x1 - x0).max(y1 - y0)) / 2.0),
    };
    (floats(&centre(shape).unwrap_or_default()), reach)
}

/// None for a round shape.
fn edges(shape: &Shape) -> Vec<[Xy; 2]> {
    match shape {
        Shape::Polygon(polygon) => polygon.edges().map(|edge| edge.map(|end| end.map(rough))).collect(),
        Shape::Rect(rect) => (0..4).map(|k| [k, (k + 1) % 4].map(|k| rect.corners()[k].map(rough))).collect(),
        _ => Vec::new(),
    }
}

/// The edges of each part of a region.
struct Area(Vec<Vec<[Xy; 2]>>);

impl Area {
    fn new(parts: Vec<Vec<[Xy; 2]>>, sensors: usize) -> Self {
        if parts.iter().map(Vec::len).sum::<usize>().saturating_mul(sensors) <= MOST_PAIRS {
            return Self(parts);
        }
        let along = |axis: usize| parts.iter().flatten().map(move |edge| edge[0][axis]);
        let [x0, y0] = [0, 1].map(|axis| along(axis).fold(f64::INFINITY, f64::min));
        let [x1, y1] = [0, 1].map(|axis| along(axis).fold(f64::NEG_INFINITY, f64::max));
        let corners = [[x0, y0], [x1, y0], [x1, y1], [x0, y1]];
        Self(vec![(0..4).map(|k| [corners[k], corners[(k + 1) % 4]]).collect()])
    }

    fn meets(self) -> impl Fn(&Shape) -> bool {
        move |shape| {
            let ((middle, reach), own) = (extent(shape), edges(shape));
            self.0.iter().any(|part| match own.first() {
                None => encloses(part, middle) || part.iter().any(|&edge| distance(middle, edge) <= reach),
                Some(first) => {
                    let mut near = part.iter().filter(|&&edge| distance(middle, edge) <= 2.0 * reach);
                    encloses(part, first[0])
                        || encloses(&own, part[0][0])
                        || near.any(|&edge| own.iter().any(|&other| cross(edge, other)))
                }
            })
        }
    }
}

fn side([from, to]: [Xy; 2], point: Xy) -> f64 {
    (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0])
}

fn cross(one: [Xy; 2], other: [Xy; 2]) -> bool {
    let straddles = |line, [from, to]: [Xy; 2]| side(line, from) * side(line, to) <= 0.0;
    straddles(one, other) && straddles(other, one)
}

fn encloses(edges: &[[Xy; 2]], point: Xy) -> bool {
    let crosses = |&&[from, to]: &&[Xy; 2]| {
        (from[1] > point[1]) != (to[1] > point[1]) && (side([from, to], point) > 0.0) == (to[1] > point[1])
    };
    edges.iter().filter(crosses).count() % 2 == 1
}

/// From a point to a segment.
fn distance(point: Xy, [from, to]: [Xy; 2]) -> f64 {
    let ([dx, dy], [px, py]) = ([to[0] - from[0], to[1] - from[1]], [point[0] - from[0], point[1] - from[1]]);
    let share = if from == to { 0.0 } else { ((px * dx + py * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0) };
    libm::hypot(px - share * dx, py - share * dy)
}
