//! Instances from bare shapes and durations, for the hunt and for the paper's claims.

use std::ops::Range;

use fastrand::Rng;

use crate::trusted::model::{Instance, Interval, Region, Sensor, Shape};

/// A sensor on a strip: its places and its duration.
pub type Bar = (Range<usize>, u32);

/// The sensors' ids count from 1. The region must not be empty, and the shapes must suit it.
pub fn numbered(region: Region, sensors: impl IntoIterator<Item = (Shape, u32)>) -> Instance {
    let sensors =
        (1..).zip(sensors).map(|(id, (shape, duration))| Sensor::new(id.to_string(), shape, duration));
    Instance::new(region, sensors.collect()).expect("the shapes were made for the region")
}

/// A strip over the places `0..width`.
pub fn strip(width: usize, bars: impl IntoIterator<Item = Bar>) -> Instance {
    let sensor =
        |(places, duration): Bar| (Shape::Interval(Interval::new(places.start, places.end)), duration);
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
