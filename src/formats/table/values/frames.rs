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

/// No other grid in use has eastings as far below zero as Web Mercator has in the Americas.
const MERCATOR_WEST: std::ops::Range<f64> = -20_037_509.0..-5_000_000.0;

/// The refusal of positions in the columns `names`. `flag` says that they are lengths.
pub fn mercator(names: &str, flag: &str) -> String {
    format!(
        "the positions in {names} seem to be in Web Mercator, which stretches distances away from the equator; \
         export latitude and longitude, or take them for true lengths with {flag}"
    )
}

/// The box and the precision of some points.
pub struct Spread {
    low: [f64; 2],
    high: [f64; 2],
    /// The most decimals in any coordinate, counted up to 4.
    decimals: u32,
    /// How many points are not at the origin, and whether any is. A position that was never filled
    /// in is often written as 0, 0.
    count: usize,
    has_origin: bool,
}

impl Spread {
    pub fn new() -> Self {
        Self {
            low: [f64::INFINITY; 2],
            high: [f64::NEG_INFINITY; 2],
            decimals: 0,
            count: 0,
            has_origin: false,
        }
    }

    pub fn add(&mut self, point: [&Number; 2]) {
        if point.iter().all(|coordinate| coordinate.is_zero()) {
            self.has_origin = true;
            return;
        }
        self.count += 1;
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
        // Some count longitudes eastwards all the way round.
        let east = if self.decimals >= 4 && self.count > 1 && self.diagonal() < 0.5 { 360.0 } else { 180.0 };
        one.min(other) <= 90.0 && one.max(other) <= east && one.max(other) > AT_SEA
    }

    pub fn looks_like_mercator(&self) -> bool {
        MERCATOR_WEST.contains(&self.low[0]) && MERCATOR_WEST.contains(&self.high[0])
    }

    fn is_anchored(&self) -> bool {
        let slack = ANCHOR_SHARE * self.diagonal();
        self.starts_at_origin()
            || (0..2).all(|axis| self.low[axis] - slack <= 0.0 && 0.0 <= self.high[axis] + slack)
    }

    /// Whether a point at the origin is one of the layout, rather than a blank among degrees.
    fn starts_at_origin(&self) -> bool {
        self.has_origin && !(self.count > 1 && self.decimals >= 3 && self.is_cluster())
    }

    fn is_cluster(&self) -> bool {
        self.diagonal() * CLUSTER_FACTOR < libm::hypot(self.size(0), self.size(1))
    }

    /// Whether they could be degrees, have the decimals for it, and keep away from the origin.
    pub fn is_fine_and_far(&self) -> bool {
        self.may_be_degrees() && self.decimals >= 4 && !self.is_anchored()
    }

    /// Whether nothing but degrees is likely, whatever the radius.
    pub fn looks_like_degrees(&self) -> bool {
        let is_one_sided = (0..2).any(|axis| self.high[axis] < 0.0) && !self.is_anchored();
        self.may_be_degrees()
            && !self.starts_at_origin()
            && ((self.decimals >= 4 && (self.is_cluster() || is_one_sided))
                || (self.decimals == 3 && self.diagonal() < 0.5))
    }

    /// Whether they may well be degrees, for sensors that reach at least this far. Positions in one
    /// cell mostly come from maps, so less is asked of those.
    pub fn is_suspect(&self, reach: f64, is_in_cell: bool) -> bool {
        let diagonal = self.diagonal();
        let spans_globe = self.decimals >= 4
            && self.size(0).max(self.size(1)) > 90.0
            && self.low[0].min(self.low[1]) < -AT_SEA;
        let is_placed = (self.decimals >= 3 - u32::from(is_in_cell) && !self.is_anchored()) || spans_globe;
        let is_dwarfed = self.decimals >= 1
            && diagonal > 0.0
            && reach >= DWARFING_FACTOR * diagonal
            && !self.starts_at_origin();
        self.looks_like_degrees()
            || (self.may_be_degrees() && ((is_placed && reach >= diagonal) || is_dwarfed))
    }
}
