//! Instances from bare shapes and durations.
#![cfg_attr(
    not(feature = "cli"),
    allow(dead_code, reason = "some of it serves only the hunt and the audits")
)]

use std::ops::Range;

use fastrand::Rng;

use crate::trusted::model::{InputError, Instance, Interval, Number, Region, Sensor, Shape};

/// A sensor on a strip: its places and its duration.
pub type Bar = (Range<usize>, u32);

/// The sensors' ids are `prefix` and a number from 1.
pub fn assemble(
    region: Region,
    prefix: &str,
    sensors: impl IntoIterator<Item = (Shape, u32)>,
) -> Result<Instance, InputError> {
    let sensor = |(id, (shape, duration)): (u32, _)| Sensor::new(format!("{prefix}{id}"), shape, duration);
    Instance::new(region, (1..).zip(sensors).map(sensor).collect())
}

/// The sensors' ids count from 1. The region must not be empty, and the shapes must suit it.
pub fn numbered(region: Region, sensors: impl IntoIterator<Item = (Shape, u32)>) -> Instance {
    assemble(region, "", sensors).expect("the shapes were made for the region")
}

pub fn interval(left: impl Into<Number>, right: impl Into<Number>) -> Shape {
    Shape::Interval(Interval::new(left, right))
}

/// A strip over the places `0..width`.
pub fn strip(width: usize, bars: impl IntoIterator<Item = Bar>) -> Instance {
    let sensor = |(places, duration): Bar| (interval(places.start, places.end), duration);
    numbered(Region::Interval(Interval::new(0, width)), bars.into_iter().map(sensor))
}

pub fn universe(elements: u32) -> Region {
    Region::Universe((1..=elements).map(|element| format!("e{element}")).collect())
}

/// A random run of at least one of the places `0..width`.
pub fn stretch(rng: &mut Rng, width: usize) -> Range<usize> {
    let ends = [(); 2].map(|()| rng.usize(..width));
    ends[0].min(ends[1])..ends[0].max(ends[1]) + 1
}
