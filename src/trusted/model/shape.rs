//! What a sensor watches.

use super::{Kind, Number, Polygon};

/// The half-open interval `[left, right)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Interval {
    /// The first coordinate inside.
    pub left: Number,
    /// The first coordinate beyond.
    pub right: Number,
}

/// A closed, axis-parallel rectangle.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rect {
    /// The left side.
    pub x0: Number,
    /// The bottom side.
    pub y0: Number,
    /// The right side.
    pub x1: Number,
    /// The top side.
    pub y1: Number,
}

/// A closed disk.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Disk {
    /// The centre's first coordinate.
    pub x: Number,
    /// The centre's second coordinate.
    pub y: Number,
    /// The radius.
    pub radius: Number,
}

/// A closed ellipse whose axes are parallel to the coordinate axes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ellipse {
    /// The centre's first coordinate.
    pub x: Number,
    /// The centre's second coordinate.
    pub y: Number,
    /// Half its width.
    pub rx: Number,
    /// Half its height.
    pub ry: Number,
}

/// What one sensor watches.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shape {
    /// Part of a strip.
    Interval(Interval),
    /// A rectangle in the plane.
    Rect(Rect),
    /// A disk in the plane.
    Disk(Disk),
    /// An axis-parallel ellipse in the plane.
    Ellipse(Ellipse),
    /// A polygon in the plane.
    Polygon(Polygon),
    /// Positions in [`Region::Universe`], counted from 0, in increasing order.
    Elements(Vec<u32>),
}

impl Interval {
    /// The interval `[left, right)`.
    pub fn new(left: impl Into<Number>, right: impl Into<Number>) -> Self {
        Self { left: left.into(), right: right.into() }
    }
}

impl Rect {
    /// The rectangle with corners `(x0, y0)` and `(x1, y1)`.
    pub fn new<N: Into<Number>>(x0: N, y0: N, x1: N, y1: N) -> Self {
        Self { x0: x0.into(), y0: y0.into(), x1: x1.into(), y1: y1.into() }
    }

    /// The least rectangle that holds the points.
    pub(crate) fn around(points: &[[Number; 2]]) -> Self {
        let along = |axis: usize| points.iter().map(move |point| &point[axis]);
        let ends = [along(0).min(), along(1).min(), along(0).max(), along(1).max()];
        let [x0, y0, x1, y1] = ends.map(|end| end.cloned().unwrap_or_default());
        Self { x0, y0, x1, y1 }
    }

    /// Anticlockwise from `(x0, y0)`.
    pub(crate) fn corners(&self) -> [[&Number; 2]; 4] {
        let Rect { x0, y0, x1, y1 } = self;
        [[x0, y0], [x1, y0], [x1, y1], [x0, y1]]
    }

    pub(crate) fn middle(&self) -> [Number; 2] {
        [&self.x0 + &self.x1, &self.y0 + &self.y1].map(|sum| sum / Number::from(2))
    }
}

impl Polygon {
    pub(crate) fn bounding_box(&self) -> Rect {
        Rect::around(self.outline())
    }
}

impl Disk {
    /// The disk around `(x, y)`.
    pub fn new<N: Into<Number>>(x: N, y: N, radius: N) -> Self {
        Self { x: x.into(), y: y.into(), radius: radius.into() }
    }
}

impl Ellipse {
    /// The ellipse around `(x, y)` that reaches `rx` to each side and `ry` up and down.
    pub fn new<N: Into<Number>>(x: N, y: N, rx: N, ry: N) -> Self {
        Self { x: x.into(), y: y.into(), rx: rx.into(), ry: ry.into() }
    }
}

impl Shape {
    pub(crate) fn interval(&self) -> Option<&Interval> {
        if let Shape::Interval(interval) = self { Some(interval) } else { None }
    }

    /// The width over the height of a disk or an ellipse that is not flat.
    pub(crate) fn proportions(&self) -> Option<Number> {
        match self {
            Shape::Disk(disk) if disk.radius.is_positive() => Some(Number::ONE),
            Shape::Ellipse(Ellipse { rx, ry, .. }) if rx.is_positive() && ry.is_positive() => Some(rx / ry),
            _ => None,
        }
    }

    pub(crate) fn kind(&self) -> Kind {
        match self {
            Shape::Interval(_) => Kind::Strip,
            Shape::Rect(_) | Shape::Disk(_) | Shape::Ellipse(_) | Shape::Polygon(_) => Kind::Plane,
            Shape::Elements(_) => Kind::Sets,
        }
    }

    /// Why no sensor can have this shape, if none can.
    pub(super) fn fault(&self) -> Option<String> {
        match self {
            Shape::Interval(Interval { left, right }) if left > right => {
                Some(format!("the interval [{left}, {right}] is reversed"))
            }
            Shape::Rect(Rect { x0, y0, x1, y1 }) if x0 > x1 || y0 > y1 => {
                Some(format!("the rectangle [{x0}, {y0}, {x1}, {y1}] is reversed; it is [x0, y0, x1, y1]"))
            }
            Shape::Disk(Disk { radius, .. }) if radius.is_negative() => {
                Some(format!("the radius {radius} is negative"))
            }
            Shape::Ellipse(Ellipse { rx, ry, .. }) if rx.is_negative() || ry.is_negative() => {
                Some(format!("the radius {} is negative", rx.min(ry)))
            }
            Shape::Polygon(polygon) => polygon.fault(),
            _ => None,
        }
    }

    /// Whether some number of the shape passes the test.
    pub(super) fn any_number(&self, test: impl Fn(&Number) -> bool) -> bool {
        match self {
            Shape::Interval(Interval { left, right }) => test(left) || test(right),
            Shape::Rect(Rect { x0, y0, x1, y1 }) => [x0, y0, x1, y1].into_iter().any(test),
            Shape::Disk(Disk { x, y, radius }) => [x, y, radius].into_iter().any(test),
            Shape::Ellipse(Ellipse { x, y, rx, ry }) => [x, y, rx, ry].into_iter().any(test),
            Shape::Polygon(polygon) => polygon.rings().iter().flatten().flatten().any(test),
            Shape::Elements(_) => false,
        }
    }
}
