//! Which method finds the cells of a region, or its least watched point.

use super::{Cells, Members, TooLarge, Weight, area, live, rectangles, strip, targets};
use crate::trusted::model::{Instance, Point, Rect, Region, Sensor, Shape};

impl Cells {
    pub fn of(instance: &Instance) -> Result<Cells, TooLarge> {
        let sensors = instance.sensors();
        match instance.region() {
            Region::Interval(region) => Ok(strip::cells(region, sensors)),
            Region::Targets(points) => targets::cells(instance, points),
            Region::Universe(names) => {
                let seen = sensors.iter().map(|sensor| live::elements(sensor).iter().copied()).collect();
                Ok(Cells::at(names.iter().cloned().map(Point::Element).collect(), Members::Lists(seen)))
            }
            area @ (Region::Rect(_) | Region::Polygon(_) | Region::Polygons(_)) => {
                Layout::of(area, sensors.iter().map(Sensor::shape)).ok_or(TooLarge)?.cells()
            }
        }
    }
}

/// An area and some shapes, sorted by the method that they need.
pub enum Layout<'a> {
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

    pub fn lightest<W: Weight>(self, weights: &[W]) -> (Point, W) {
        match self {
            Layout::Rectangles(region, sensors) => rectangles::lightest(region, &sensors, weights),
            Layout::Mixed(region, sensors) => area::lightest(region, &sensors, weights),
        }
    }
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
