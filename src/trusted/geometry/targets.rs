//! Which sensors see which of many points, by a k-d tree of the points.
//!
//! Each node keeps the sensors that may see some of its points and not others. Floats with proved
//! error bounds settle a sensor for a whole node, and exact arithmetic what they leave open at a point.

use std::cmp::Ordering::{Greater, Less};

use super::plane::{bounding_box, holds};
use super::{Cells, Hull, Lists, Members, TooLarge};
use crate::trusted::model::estimate::{Estimate, Scalar};
use crate::trusted::model::polygon::Xy;
use crate::trusted::model::{Disk, Ellipse, Instance, Number, Point, Rect, Sensor, Shape, limits};

/// Targets that share at least this many sensors may become one cell. Fewer cost little to repeat.
const DEEP: usize = 256;

pub(super) fn cells(instance: &Instance, targets: &[[Number; 2]]) -> Result<Cells, TooLarge> {
    let (sensors, requirement) = (instance.sensors(), instance.requirement());
    // Targets with the same sensors fail together, which is all that counts unless they are told apart.
    let may_merge = requirement.may_miss() == 0 && requirement.demands().is_empty();
    let points: Vec<Xy> = targets.iter().map(<[Number; 2]>::each_ref).collect();
    let (kept, live) = Tree::list(sensors, &points, may_merge)?;
    let witnesses = kept.into_iter().map(|k| Point::Plane(points[k][0].clone(), points[k][1].clone()));
    Ok(Cells::at(witnesses.collect(), Members::Lists(live.transposed(sensors.len()))))
}

/// For each point, the sensors that see it, in increasing order.
pub(super) fn live_at(sensors: &[Sensor], points: &[Xy]) -> Result<Lists, TooLarge> {
    let live = Tree::list(sensors, points, false)?.1;
    Ok(live.transposed(sensors.len()).transposed(points.len()))
}

/// A shape in floats.
struct Outline {
    hull: Hull,
    /// The centre of a disk or an ellipse, its width over its height, and half its width.
    round: Option<([Estimate; 2], Estimate, Estimate)>,
}

impl Outline {
    fn of(shape: &Shape) -> Option<Self> {
        let [x, y, rx, ry] = match shape {
            Shape::Disk(Disk { x, y, radius }) if radius.is_positive() => [x, y, radius, radius],
            Shape::Ellipse(Ellipse { x, y, rx, ry }) if rx.is_positive() && ry.is_positive() => {
                [x, y, rx, ry]
            }
            _ => {
                let Rect { x0, y0, x1, y1 } = bounding_box(shape)?;
                return Some(Self { hull: Hull::of(&[x0, y0], &[x1, y1]), round: None });
            }
        }
        .map(Estimate::of);
        let hull = Hull([x - rx, y - ry]).with(Hull([x + rx, y + ry]));
        Some(Self { hull, round: Some(([x, y], rx / ry, rx)) })
    }

    /// Whether the shape holds all the points of a box, or none. `None` is always a safe answer.
    fn holds(&self, shape: &Shape, area: &Hull) -> Option<bool> {
        if !self.hull.meets(area) {
            return Some(false);
        }
        // A larger box cannot lie inside, and is cheaper to split than to test.
        if (0..2)
            .any(|axis| area.0[axis].high - area.0[axis].low > self.hull.0[axis].high - self.hull.0[axis].low)
        {
            return None;
        }
        if let Some(([x, y], stretch, radius)) = self.round {
            let [dx, dy] = [area.0[0] - x, (area.0[1] - y) * stretch];
            return (dx * dx + dy * dy - radius * radius).sign().map(|sign| sign != Greater);
        }
        let Shape::Rect(rect) = shape else { return None };
        let is_between = |span: &Estimate, low, high| {
            Estimate::of(low).compare(span) == Some(Less) && span.compare(&Estimate::of(high)) == Some(Less)
        };
        (is_between(&area.0[0], &rect.x0, &rect.x1) && is_between(&area.0[1], &rect.y0, &rect.y1))
            .then_some(true)
    }
}

struct Tree<'a> {
    sensors: &'a [Sensor],
    points: &'a [Xy<'a>],
    may_merge: bool,
    outlines: Vec<Option<Outline>>,
    /// The sensors that see all the points of the current node.
    inside: Vec<u32>,
    /// The sensors of each leaf.
    leaves: Lists,
    /// Each point that is kept, with its leaf.
    kept: Vec<(usize, usize)>,
    /// The sensors of all those points together.
    size: usize,
}

impl<'a> Tree<'a> {
    /// The points that are kept, in order, and the sensors of each. One that is not kept has the same
    /// sensors as an earlier one.
    fn list(
        sensors: &'a [Sensor],
        points: &'a [Xy],
        may_merge: bool,
    ) -> Result<(Vec<usize>, Lists), TooLarge> {
        let outlines = sensors.iter().map(|sensor| Outline::of(sensor.shape())).collect();
        let (inside, leaves, kept) = Default::default();
        let mut tree = Self { sensors, points, may_merge, outlines, inside, leaves, kept, size: 0 };
        let mut all: Vec<_> = points.iter().map(|point| Hull(point.map(Estimate::of))).zip(0..).collect();
        tree.descend(&mut all, &(0..sensors.len() as u32).collect::<Vec<_>>())?;
        tree.kept.sort_unstable();
        let live = tree.kept.iter().map(|&(_, leaf)| tree.leaves[leaf].iter().copied()).collect();
        Ok((tree.kept.into_iter().map(|(point, _)| point).collect(), live))
    }

    /// Takes a node's points, and the sensors that its parent left open. Each level halves the points.
    fn descend(&mut self, node: &mut [(Hull, usize)], open: &[u32]) -> Result<(), TooLarge> {
        let Some(area) = node.iter().map(|&(hull, _)| hull).reduce(Hull::with) else { return Ok(()) };
        let (inherited, mut still_open) = (self.inside.len(), Vec::new());
        for &sensor in open {
            let shape = self.sensors[sensor as usize].shape();
            let rough =
                self.outlines[sensor as usize].as_ref().and_then(|outline| outline.holds(shape, &area));
            match rough.or_else(|| (node.len() == 1).then(|| holds(shape, self.points[node[0].1]))) {
                Some(true) => self.inside.push(sensor),
                Some(false) => {}
                None => still_open.push(sensor),
            }
        }
        if still_open.is_empty() {
            self.add_leaf(node)?;
        } else {
            let [width, height] = area.0.map(|span| span.high - span.low);
            let (axis, middle) = (usize::from(height > width), node.len() / 2);
            node.select_nth_unstable_by(middle, |a, b| a.0.0[axis].low.total_cmp(&b.0.0[axis].low));
            self.descend(&mut node[..middle], &still_open)?;
            self.descend(&mut node[middle..], &still_open)?;
        }
        self.inside.truncate(inherited);
        Ok(())
    }

    fn add_leaf(&mut self, node: &mut [(Hull, usize)]) -> Result<(), TooLarge> {
        node.sort_unstable_by_key(|&(_, point)| point);
        let kept = if self.may_merge && self.inside.len() >= DEEP { &node[..1] } else { node };
        self.size = self.size.saturating_add(kept.len().saturating_mul(self.inside.len()));
        if self.size > limits::INCIDENCES {
            return Err(TooLarge);
        }
        self.kept.extend(kept.iter().map(|&(_, point)| (point, self.leaves.len())));
        self.leaves.push(self.inside.iter().copied());
        Ok(())
    }
}
