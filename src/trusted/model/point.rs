//! A place in a region.

use std::fmt;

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

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Point::Line(x) => write!(f, "x = {x}"),
            Point::Plane(x, y) => write!(f, "({x}, {y})"),
            Point::Element(name) => write!(f, "element {name:?}"),
        }
    }
}
