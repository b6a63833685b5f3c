//! Families in the plane.

use crate::generate::draw::Draw;
use crate::reductions::Nae3Sat;
use crate::trusted::model::{Disk, Instance, Number, Rect, Region, Shape};

fn rect([x0, x1]: [i32; 2], [y0, y1]: [i32; 2]) -> Shape {
    Shape::Rect(Rect::new(x0, y0, x1, y1))
}

fn over_square(draw: &mut Draw, side: i32) -> Instance {
    draw.finish(Region::Rect(Rect::new(0, 0, side, side)))
}

fn over_targets(draw: &mut Draw, targets: Vec<[i32; 2]>) -> Instance {
    draw.finish(Region::Targets(targets.into_iter().map(|target| target.map(Number::from)).collect()))
}

/// Cuts a rectangle into tiles of one duration, with up to `depth` nested cuts.
fn tile(draw: &mut Draw, sides: [[i32; 2]; 2], depth: u32, duration: u32) {
    let axis = draw.rng.usize(..2);
    let [low, high] = sides[axis];
    if depth == 0 || high - low < 2 {
        return draw.sensors.push((rect(sides[0], sides[1]), duration));
    }
    let cut = draw.rng.i32(low + 1..high);
    for part in [[low, cut], [cut, high]] {
        let mut sides = sides;
        sides[axis] = part;
        tile(draw, sides, depth - 1, duration);
    }
}

pub(super) fn boxes(draw: &mut Draw) -> Instance {
    let (side, duration) = (draw.rng.i32(2..=4), draw.duration());
    tile(draw, [[0, side]; 2], 1, duration);
    for _ in 0..draw.rng.usize(6..=20) {
        let shape = rect(draw.span(side), draw.span(side));
        draw.add(shape);
    }
    over_square(draw, side)
}

/// No slack: tilings, one on top of another.
pub(super) fn tilings(draw: &mut Draw) -> Instance {
    let side = draw.rng.i32(3..=6);
    for _ in 0..draw.rng.usize(2..=5) {
        let duration = draw.duration();
        tile(draw, [[0, side]; 2], 2, duration);
    }
    over_square(draw, side)
}

/// Squares of side 3 over a square of side 4: four that cover it, and `count` more.
fn scatter_squares(draw: &mut Draw, count: usize) -> Instance {
    let random: Vec<_> = (0..count).map(|_| [draw.rng.i32(-1..=2), draw.rng.i32(-1..=2)]).collect();
    for [x, y] in [[0, 0], [0, 1], [1, 0], [1, 1]].into_iter().chain(random) {
        draw.add(rect([x, x + 3], [y, y + 3]));
    }
    over_square(draw, 4)
}

pub(super) fn squares(draw: &mut Draw) -> Instance {
    let count = draw.rng.usize(6..=20);
    scatter_squares(draw, count)
}

pub(super) fn deep_squares(draw: &mut Draw) -> Instance {
    let count = draw.rng.usize(1200..=2400);
    scatter_squares(draw, count)
}

/// An odd ring of rectangles with a target at each joint, so that the optimum is below the load.
pub(super) fn ring(draw: &mut Draw) -> Instance {
    let links = 2 * draw.rng.i32(1..=2);
    let width = 2 * links;
    let mut shapes =
        vec![rect([0, 1], [0, 3]), rect([width, width + 1], [0, 3]), rect([0, width + 1], [2, 3])];
    shapes.extend((0..links).map(|link| rect([2 * link, 2 * link + 2], [0, 1])));
    for _ in 0..draw.rng.usize(1..=3) {
        let duration = draw.duration();
        draw.sensors.extend(shapes.iter().map(|shape| (shape.clone(), duration)));
    }
    over_targets(draw, (0..=links).map(|joint| [2 * joint, 0]).chain([[0, 3], [width, 3]]).collect())
}

/// The reduction of Section 3.1. Short clauses make many of its sources unsatisfiable.
pub(super) fn gadget(draw: &mut Draw) -> Instance {
    let rng = &mut draw.rng;
    let clause = |_| (0..rng.usize(2..=3)).map(|_| rng.i32(1..=2) * [1, -1][rng.usize(..2)]).collect();
    Nae3Sat::new(2, (0..2).map(clause).collect()).expect("the clauses are short").reduce()
}

/// Disks of radius 3 to 5, a few of them on the targets themselves.
fn scatter_disks(draw: &mut Draw, places: usize, count: usize) -> Instance {
    let mut point = |_| [draw.rng.i32(0..=7), draw.rng.i32(0..=7)];
    let centres: Vec<[i32; 2]> = (0..places + count).map(&mut point).collect();
    for &[x, y] in &centres {
        let radius = draw.rng.i32(3..=5);
        draw.add(Shape::Disk(Disk::new(x, y, radius)));
    }
    let mut targets = centres[..places].to_vec();
    targets.sort_unstable();
    targets.dedup();
    over_targets(draw, targets)
}

pub(super) fn targets(draw: &mut Draw) -> Instance {
    let (places, count) = (draw.rng.usize(3..=8), draw.rng.usize(2..=8));
    scatter_disks(draw, places, count)
}

pub(super) fn deep_targets(draw: &mut Draw) -> Instance {
    let (places, count) = (draw.rng.usize(4..=12), draw.rng.usize(300..=800));
    scatter_disks(draw, places, count)
}

/// Four disks that cover a square and only just meet in its middle, and some more.
pub(super) fn disks(draw: &mut Draw) -> Instance {
    let random: Vec<_> =
        (0..draw.rng.usize(3..=9)).map(|_| [draw.rng.i32(1..=7), draw.rng.i32(1..=7)]).collect();
    for [x, y] in [[1, 0], [7, 8], [0, 7], [8, 1]].into_iter().chain(random) {
        draw.add(Shape::Disk(Disk::new(x, y, 5)));
    }
    over_square(draw, 8)
}
