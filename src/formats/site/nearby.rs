//! Finds the points near a place, in floats. Callers confirm what they have to know exactly.

use rstar::primitives::GeomWithData;
use rstar::{AABB, RTree};

use crate::trusted::model::Number;

/// Squares of coordinates up to this size cannot overflow.
const LARGEST: f64 = 1e100;
/// Far more than the relative error of a few operations on floats.
const SLACK: f64 = 1e-12;

/// A float near the number, and finite.
pub fn rough(number: &Number) -> f64 {
    number.to_f64().clamp(-LARGEST, LARGEST)
}

pub struct Nearby<const AXES: usize>(RTree<GeomWithData<[f64; AXES], usize>>);

impl<const AXES: usize> Nearby<AXES> {
    pub fn new(points: impl Iterator<Item = [f64; AXES]>) -> Self {
        Self(RTree::bulk_load(points.enumerate().map(|(k, point)| GeomWithData::new(point, k)).collect()))
    }

    /// The positions of all points within `reach` of the centre on each axis, and of some that are
    /// a hair farther.
    pub fn around(&self, centre: [f64; AXES], reach: f64) -> impl Iterator<Item = usize> {
        let corner =
            |side: f64| centre.map(|middle| middle + side * (reach + SLACK * (reach + middle.abs())));
        self.0.locate_in_envelope(&AABB::from_corners(corner(-1.0), corner(1.0))).map(|point| point.data)
    }
}
