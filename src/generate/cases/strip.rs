//! Families of strips.

use crate::generate::compose::interval;
use crate::generate::draw::Draw;
use crate::generate::strips::FIGURE_1;
use crate::reductions::{Durations, ThreePartition};
use crate::trusted::model::{Instance, Interval, Region};

fn finish(draw: &mut Draw, length: i32) -> Instance {
    draw.finish(Region::Interval(Interval::new(0, length)))
}

/// One chain of intervals from end to end, and `count` random ones.
fn scatter(draw: &mut Draw, length: i32, count: usize) -> Instance {
    let mut left = 0;
    while left < length {
        let right = draw.rng.i32(left + 1..=length);
        draw.add(interval(left, right));
        left = right;
    }
    for _ in 0..count {
        let [left, right] = draw.span(length);
        draw.add(interval(left, right));
    }
    finish(draw, length)
}

pub(super) fn fence(draw: &mut Draw) -> Instance {
    let (length, count) = (draw.rng.i32(2..=8), draw.rng.usize(3..=14));
    scatter(draw, length, count)
}

pub(super) fn long(draw: &mut Draw) -> Instance {
    draw.longest = 1000;
    let (length, count) = (draw.rng.i32(2..=6), draw.rng.usize(3..=9));
    scatter(draw, length, count)
}

pub(super) fn deep(draw: &mut Draw) -> Instance {
    draw.longest = draw.longest.min(4);
    let (length, count) = (draw.rng.i32(2..=5), draw.rng.usize(200..=500) * draw.longest as usize);
    scatter(draw, length, count)
}

/// No slack: the sensors that begin at a coordinate last as long in all as those that end there.
pub(super) fn tight(draw: &mut Draw) -> Instance {
    let length = draw.rng.i32(3..=8);
    let (mut missing, mut open) = (draw.rng.u32(3..=6) + draw.longest, Vec::new());
    for x in 0..length {
        while missing > 0 {
            let duration = draw.duration().min(missing);
            open.push((x, duration));
            missing -= duration;
        }
        draw.rng.shuffle(&mut open);
        let staying = if x + 1 == length { 0 } else { open.len().saturating_sub(draw.rng.usize(1..=3)) };
        for (left, duration) in open.drain(staying..) {
            draw.sensors.push((interval(left, x + 1), duration));
            missing += duration;
        }
    }
    finish(draw, length)
}

/// The paper's Figure 1, whose optimum is 3/4 of its load: scaled, repeated and slightly disturbed.
pub(super) fn figure_1(draw: &mut Draw) -> Instance {
    let (copies, scale) = (draw.rng.i32(1..=2), draw.rng.u32(1..=3));
    for copy in 0..copies {
        for (_, left, right, duration) in FIGURE_1 {
            let extra = u32::from(scale > 1 && draw.rng.u8(..4) == 0);
            draw.sensors.push((interval(left + 5 * copy, right + 5 * copy), duration * scale + extra));
        }
    }
    finish(draw, 5 * copies)
}

/// The reduction of Appendix A, for a source that may or may not have a solution.
pub(super) fn gadget(draw: &mut Draw) -> Instance {
    let (mut left, mut sizes) = (2 * draw.rng.u32(1..=3), Vec::new());
    while left > 0 {
        let size = draw.rng.u32(1..=left.min(3));
        sizes.push(size);
        left -= size;
    }
    ThreePartition::new(2, sizes).expect("the sizes have an even sum").reduce(Durations::Free)
}
