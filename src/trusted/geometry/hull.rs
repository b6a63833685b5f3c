//! Boxes of floats, which settle most questions before any exact arithmetic.

use crate::trusted::model::Number;
use crate::trusted::model::estimate::Estimate;

/// A box of floats that encloses an exact one.
#[derive(Clone, Copy, Debug)]
pub struct Hull(pub [Estimate; 2]);

impl Hull {
    /// Around two opposite corners.
    pub fn of(one: &[Number; 2], other: &[Number; 2]) -> Self {
        let [one, other] = [one, other].map(|corner| Hull(corner.each_ref().map(Estimate::of)));
        one.with(other)
    }

    pub fn with(self, other: Hull) -> Self {
        let span = |a: Estimate, b: Estimate| Estimate { low: a.low.min(b.low), high: a.high.max(b.high) };
        Hull([0, 1].map(|axis| span(self.0[axis], other.0[axis])))
    }

    pub fn meets(&self, other: &Hull) -> bool {
        (0..2).all(|axis| self.0[axis].compare(&other.0[axis]).is_none())
    }
}
