//! Strips.

use super::compose::interval;
use super::draw::Draw;
use crate::trusted::model::{InputError, Instance, Interval, Region, Sensor};

/// The paper's Figure 1, over the strip from 0 to 5: each sensor's id, ends and duration.
pub const FIGURE_1: [(&str, i32, i32, u32); 8] = [
    ("A", 0, 1, 3),
    ("B", 0, 3, 1),
    ("C", 1, 2, 2),
    ("D", 1, 4, 1),
    ("E", 2, 3, 1),
    ("F", 2, 5, 1),
    ("G", 3, 4, 2),
    ("H", 4, 5, 3),
];

pub fn figure_1() -> Result<Instance, InputError> {
    let sensors =
        FIGURE_1.map(|(id, left, right, duration)| Sensor::new(id, interval(left, right), duration));
    Instance::new(Region::Interval(Interval::new(0, 5)), sensors.into())
}

/// Sensors also fall beyond both ends, so the ends are as deep as the middle.
pub fn fence(draw: &mut Draw, sensors: u32, depth: u32) -> Region {
    let reach = 5 * i64::from(depth);
    let length = (10 * i64::from(sensors) - 2 * reach).max(1);
    for _ in 0..sensors {
        let (centre, radius) =
            (draw.rng.i64(-reach..length + reach), draw.rng.i64(reach / 2..=3 * reach / 2));
        draw.add(interval(centre - radius, centre + radius));
    }
    Region::Interval(Interval::new(0, length))
}

/// Which of the live sensors end at a coordinate.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Leaving {
    Anywhere,
    /// Neighbours in a stack, whose place the new sensors take. The stack is then a schedule.
    Together,
}

/// At each coordinate a few sensors end, and new ones bring the load back to `load` plus up to `spare`.
pub fn level(draw: &mut Draw, sensors: u32, load: u32, leaving: Leaving, spare: u32) -> Region {
    let mut done = Vec::new();
    // Each live sensor's left end and duration.
    let mut stack: Vec<(i64, u32)> = Vec::new();
    let mut x = 0;
    while done.len() + stack.len() < sensors as usize {
        if leaving == Leaving::Anywhere {
            draw.shuffle(&mut stack);
        }
        let count = draw.rng.u32(1..=3).min(stack.len() as u32) as usize;
        let place = draw.rng.u32(..=(stack.len() - count) as u32) as usize;
        done.extend(stack.drain(place..place + count).map(|(left, duration)| (interval(left, x), duration)));
        let standing: u32 = stack.iter().map(|sensor| sensor.1).sum();
        let mut missing = (load + draw.rng.u32(..=spare)).saturating_sub(standing);
        while missing > 0 {
            let duration = draw.rng.u32(1..=missing.min(draw.longest));
            stack.insert(place, (x, duration));
            missing -= duration;
        }
        x += 1;
    }
    done.extend(stack.into_iter().map(|(left, duration)| (interval(left, x), duration)));
    draw.shuffle(&mut done);
    draw.sensors = done;
    Region::Interval(Interval::new(0, x))
}
