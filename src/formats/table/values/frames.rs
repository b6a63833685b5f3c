//! Tells degrees from lengths where no heading does.
//!
//! Lengths that people choose are whole, or start near the origin. The degrees of a site have many
//! decimals, lie close together and far from the origin, and are dwarfed by a radius in metres.

use crate::trusted::model::Number;

/// The square of this many degrees around the origin is open sea.
const AT_SEA: f64 = 4.0;
/// Lengths are anchored if the origin is within this share of their extent from their box.
const ANCHOR_SHARE: f64 = 0.25;
/// A cluster is smaller than its distance from the origin by this factor.
const CLUSTER_FACTOR: f64 = 8.0;
/// A radius this many times the whole extent makes no sense in the same unit.
const DWARFING_FACTOR: f64 = 50.0;

/// The box and the precision of some points.
pub struct Spread {
    low: [f64; 2],
    high: [f64; 2],
    /// The most decimals in any coordinate, counted up to 4.
    decimals: u32,
}

impl Spread {
    pub fn new() -> Self {
        Self { low: [f64::INFINITY; 2], high: [f64::NEG_INFINITY; 2], decimals: 0 }
    }

    pub fn add(&mut self, point: [&Number; 2]) {
        for (axis, coordinate) in point.into_iter().enumerate() {
            let value = coordinate.to_f64();
            (self.low[axis], self.high[axis]) = (self.low[axis].min(value), self.high[axis].max(value));
            while self.decimals < 4
                && (coordinate * Number::from(10_i64.pow(self.decimals))).to_integer().is_none()
            {
                self.decimals += 1;
            }
        }
    }

    /// The greatest size of a coordinate on an axis.
    pub fn size(&self, axis: usize) -> f64 {
        self.low[axis].abs().max(self.high[axis].abs())
    }

    fn diagonal(&self) -> f64 {
        libm::hypot(self.high[0] - self.low[0], self.high[1] - self.low[1])
    }

    /// Whether they could be degrees in either order, and not all at sea.
    pub fn may_be_degrees(&self) -> bool {
        let [one, other] = [0, 1].map(|axis| self.size(axis));
        one.min(other) <= 90.0 && one.max(other) <= 180.0 && one.max(other) > AT_SEA
    }

    fn is_anchored(&self) -> bool {
        let slack = ANCHOR_SHARE * self.diagonal();
        (0..2).all(|axis| self.low[axis] - slack <= 0.0 && 0.0 <= self.high[axis] + slack)
    }

    /// Whether nothing but degrees is likely, whatever the radius.
    pub fn looks_like_degrees(&self) -> bool {
        let is_cluster = self.diagonal() * CLUSTER_FACTOR < libm::hypot(self.size(0), self.size(1));
        let is_one_sided = (0..2).any(|axis| self.high[axis] < 0.0) && !self.is_anchored();
        self.may_be_degrees()
            && ((self.decimals >= 4 && (is_cluster || is_one_sided))
                || (self.decimals == 3 && self.diagonal() < 0.5))
    }

    /// Whether they may well be degrees, for sensors that reach at least this far.
    pub fn is_suspect(&self, reach: f64) -> bool {
        let diagonal = self.diagonal();
        let sees_all = self.decimals >= 3 && !self.is_anchored() && reach >= diagonal;
        let is_dwarfed = self.decimals >= 1 && diagonal > 0.0 && reach >= DWARFING_FACTOR * diagonal;
        self.looks_like_degrees() || (self.may_be_degrees() && (sees_all || is_dwarfed))
    }
}
