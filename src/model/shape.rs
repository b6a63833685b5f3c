//! What a sensor watches, and what has to be watched.

use super::{Kind, Number, Point, Sensor};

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
    /// Positions in [`Region::Universe`], counted from 0, in increasing order.
    Elements(Vec<u32>),
}

/// What has to be watched.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Region {
    /// Every point of a strip.
    Interval(Interval),
    /// Every point of a rectangle.
    Rect(Rect),
    /// Separate points `[x, y]` in the plane.
    Targets(Vec<[Number; 2]>),
    /// Named elements.
    Universe(Vec<String>),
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
}

impl Disk {
    /// The disk around `(x, y)`.
    pub fn new<N: Into<Number>>(x: N, y: N, radius: N) -> Self {
        Self { x: x.into(), y: y.into(), radius: radius.into() }
    }
}

impl Shape {
    pub(crate) fn interval(&self) -> Option<&Interval> {
        if let Shape::Interval(interval) = self { Some(interval) } else { None }
    }

    pub(crate) fn kind(&self) -> Kind {
        match self {
            Shape::Interval(_) => Kind::Strip,
            Shape::Rect(_) | Shape::Disk(_) => Kind::Plane,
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
            _ => None,
        }
    }

    /// Whether some number of the shape passes the test.
    pub(super) fn any_number(&self, test: impl Fn(&Number) -> bool) -> bool {
        match self {
            Shape::Interval(Interval { left, right }) => test(left) || test(right),
            Shape::Rect(Rect { x0, y0, x1, y1 }) => [x0, y0, x1, y1].into_iter().any(test),
            Shape::Disk(Disk { x, y, radius }) => [x, y, radius].into_iter().any(test),
            Shape::Elements(_) => false,
        }
    }
}

impl Region {
    /// One point of a region that has passed [`Instance::new`](super::Instance::new).
    pub(crate) fn some_point(&self) -> Point {
        match self {
            Region::Interval(strip) => Point::Line(strip.left.clone()),
            Region::Rect(rect) => Point::Plane(rect.x0.clone(), rect.y0.clone()),
            Region::Targets(targets) => Point::Plane(targets[0][0].clone(), targets[0][1].clone()),
            Region::Universe(names) => Point::Element(names[0].clone()),
        }
    }

    /// The shortest strip that holds every sensor's interval.
    pub(crate) fn span(sensors: &[Sensor]) -> Option<Region> {
        let intervals = sensors.iter().filter_map(|sensor| sensor.shape.interval());
        let ends = intervals.flat_map(|interval| [&interval.left, &interval.right]);
        Some(Region::Interval(Interval::new(ends.clone().min()?.clone(), ends.max()?.clone())))
    }

    pub(crate) fn kind(&self) -> Kind {
        match self {
            Region::Interval(_) => Kind::Strip,
            Region::Rect(_) | Region::Targets(_) => Kind::Plane,
            Region::Universe(_) => Kind::Sets,
        }
    }

    /// Why this cannot be a region, if it cannot.
    pub(super) fn fault(&self) -> Option<String> {
        match self {
            Region::Interval(Interval { left, right }) if left >= right => {
                Some(format!("the region [{left}, {right}] is empty or reversed"))
            }
            Region::Rect(Rect { x0, y0, x1, y1 }) if x0 >= x1 || y0 >= y1 => Some(format!(
                "the region [{x0}, {y0}, {x1}, {y1}] is empty or reversed; it is [x0, y0, x1, y1]"
            )),
            Region::Targets(targets) if targets.is_empty() => {
                Some("the region is empty: it has no targets".into())
            }
            Region::Universe(names) if names.is_empty() => {
                Some("the region is empty: it has no elements".into())
            }
            _ => None,
        }
    }

    /// Whether some number of the region passes the test.
    pub(super) fn any_number(&self, test: impl Fn(&Number) -> bool) -> bool {
        match self {
            Region::Interval(Interval { left, right }) => test(left) || test(right),
            Region::Rect(Rect { x0, y0, x1, y1 }) => [x0, y0, x1, y1].into_iter().any(test),
            Region::Targets(targets) => targets.iter().flatten().any(test),
            Region::Universe(_) => false,
        }
    }
}
