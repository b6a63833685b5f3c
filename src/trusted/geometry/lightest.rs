//! The least watched point of a region. On an area it is found without listing any cells.

use std::ops::{AddAssign, Neg, SubAssign};

use num_traits::Zero;

use super::{Cells, TooLarge, area, rectangles};
use crate::trusted::model::{Instance, Number, Point, Rect, Region, Sensor, Shape};

/// A whole number in which the sum of all the weights fits.
pub(super) trait Weight:
    Clone + Ord + Zero + Neg<Output = Self> + for<'a> AddAssign<&'a Self> + for<'a> SubAssign<&'a Self>
{
}

impl Weight for i32 {}
impl Weight for num_bigint::BigInt {}

/// An area and some shapes, sorted by the method that they need.
pub(super) enum Layout<'a> {
    Rectangles(&'a Rect, Vec<&'a Rect>),
    Mixed(Vec<Shape>, Vec<&'a Shape>),
}

impl<'a> Layout<'a> {
    /// `None` unless the region is an area.
    pub fn of(region: &'a Region, shapes: impl Iterator<Item = &'a Shape> + Clone) -> Option<Self> {
        let as_rect = |shape: &'a Shape| if let Shape::Rect(rect) = shape { Some(rect) } else { None };
        match region {
            Region::Rect(rect) => Some(match shapes.clone().map(as_rect).collect() {
                Some(rects) => Layout::Rectangles(rect, rects),
                None => Layout::Mixed(vec![Shape::Rect(rect.clone())], shapes.collect()),
            }),
            Region::Polygon(_) | Region::Polygons(_) => Some(Layout::Mixed(
                region.polygons().iter().cloned().map(Shape::Polygon).collect(),
                shapes.collect(),
            )),
            Region::Interval(_) | Region::Targets(_) | Region::Universe(_) => None,
        }
    }

    pub fn cells(self) -> Result<Cells, TooLarge> {
        match self {
            Layout::Rectangles(region, sensors) => rectangles::cells(region, &sensors),
            Layout::Mixed(region, sensors) => area::cells(region, &sensors),
        }
    }

    fn lightest<W: Weight>(self, weights: &[W]) -> (Point, W) {
        match self {
            Layout::Rectangles(region, sensors) => rectangles::lightest(region, &sensors, weights),
            Layout::Mixed(region, sensors) => area::lightest(region, &sensors, weights),
        }
    }
}

/// A point where the durations add up to the least, and that sum: the instance's load.
pub fn bottleneck(instance: &Instance) -> Result<(Point, Number), TooLarge> {
    let Some(layout) = Layout::of(instance.region(), instance.sensors().iter().map(Sensor::shape)) else {
        let cells = Cells::of(instance)?;
        let (cell, load) = cells.lightest(instance);
        return Ok((cells.witness(cell), load));
    };
    let in_steps = |sensor: &Sensor| (sensor.duration() / instance.step()).to_big().to_integer();
    let (point, steps) = layout.lightest(&instance.sensors().iter().map(in_steps).collect::<Vec<_>>());
    Ok((point, Number::from_big(steps.into()) * instance.step()))
}

/// A point that fewer than `coverage` of these sensors see. The region must be an area.
pub fn hole(instance: &Instance, sensors: &[usize], coverage: u32) -> Option<Point> {
    // In a deep set a small sample is usually a cover already.
    let mut stride = sensors.len().div_ceil(64).max(1);
    loop {
        let shapes = sensors.iter().step_by(stride).map(|&sensor| instance.sensors()[sensor].shape());
        let ones = vec![1; shapes.len()];
        let Some(layout) = Layout::of(instance.region(), shapes) else {
            return Some(instance.region().some_point());
        };
        match layout.lightest(&ones) {
            (_, depth) if depth as u32 >= coverage => return None,
            (point, _) if stride == 1 => return Some(point),
            _ => stride = stride.div_ceil(4),
        }
    }
}
