//! Shapes in the plane. Their centres also fall outside the region, so its edge is as deep as its middle.

use super::draw::Draw;
use crate::trusted::model::{Disk, Rect, Region, Shape};

/// The typical radius, or half side, of a sensor.
const REACH: i64 = 1000;

#[derive(Clone, Copy)]
pub enum Outline {
    Rectangle,
    Square,
    Disk,
}

/// Adds the sensors, and returns the side of the region.
fn scatter(draw: &mut Draw, sensors: u32, depth: u32, outline: Outline) -> i64 {
    let area = if matches!(outline, Outline::Disk) { REACH * REACH * 355 / 113 } else { 4 * REACH * REACH };
    let side = ((area * i64::from(sensors) / i64::from(depth)).isqrt() - 2 * REACH).max(REACH / 10);
    for _ in 0..sensors {
        let [x, y] = [(); 2].map(|()| draw.rng.i64(-REACH..=side + REACH));
        let [width, height] = [(); 2].map(|()| draw.rng.i64(3 * REACH / 4..=5 * REACH / 4));
        let shape = match outline {
            Outline::Rectangle => Shape::Rect(Rect::new(x - width, y - height, x + width, y + height)),
            Outline::Square => Shape::Rect(Rect::new(x - REACH, y - REACH, x + REACH, y + REACH)),
            Outline::Disk => Shape::Disk(Disk::new(x, y, width)),
        };
        draw.add(shape);
    }
    side
}

pub fn area(draw: &mut Draw, sensors: u32, depth: u32, outline: Outline) -> Region {
    let side = scatter(draw, sensors, depth, outline);
    Region::Rect(Rect::new(0, 0, side, side))
}

pub fn targets(draw: &mut Draw, sensors: u32, depth: u32, targets: u32) -> Region {
    let side = scatter(draw, sensors, depth, Outline::Disk);
    Region::Targets((0..targets).map(|_| [(); 2].map(|()| draw.rng.i64(0..=side).into())).collect())
}
