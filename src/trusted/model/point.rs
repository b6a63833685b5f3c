//! A place in a region.

use super::Number;

/// A place in a region: on a strip, in the plane, or an element of a universe.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Point {
    /// A coordinate of a strip.
    Line(Number),
    /// `x` and `y` in the plane.
    Plane(Number, Number),
    /// An element, by name.
    Element(String),
}
