//! The benchmark formats whose sensors and elements are numbered from 1.

pub(super) mod graph;
pub(super) mod hgr;
mod lines;
pub(super) mod orlib;
pub(super) mod zones;

use crate::trusted::model::{InputError, Instance, Number, Region, Sensor, Shape};
pub(super) use lines::content_lines;

/// The instance whose sensor `k + 1` covers the positions `covers[k]`.
fn instance(
    elements: usize,
    covers: Vec<Vec<u32>>,
    duration: impl Fn(usize) -> Number,
) -> Result<Instance, InputError> {
    let sensor = |(k, covers): (usize, Vec<u32>)| {
        Sensor::with_id((k + 1).to_string().into(), Shape::Elements(covers), duration(k))
    };
    let universe = (1..=elements).map(|element| element.to_string()).collect();
    Instance::new(Region::Universe(universe), covers.into_iter().enumerate().map(sensor).collect())
}
