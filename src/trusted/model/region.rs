//! What has to be watched.

use super::{Interval, Kind, Number, Point, Polygon, Rect, Sensor};

/// What has to be watched.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Region {
    /// Every point of a strip.
    Interval(Interval),
    /// Every point of a rectangle.
    Rect(Rect),
    /// Every point of a polygon.
    Polygon(Polygon),
    /// Every point of any of these polygons, which may touch or overlap.
    Polygons(Vec<Polygon>),
    /// Separate points `[x, y]` in the plane.
    Targets(Vec<[Number; 2]>),
    /// Named elements.
    Universe(Vec<String>),
}

impl Region {
    /// One point of a region that has passed [`Instance::new`](super::Instance::new).
    pub(crate) fn some_point(&self) -> Point {
        match self {
            Region::Interval(strip) => Point::Line(strip.left.clone()),
            Region::Rect(rect) => Point::Plane(rect.x0.clone(), rect.y0.clone()),
            Region::Polygon(_) | Region::Polygons(_) => {
                let [x, y] = self.polygons()[0].outline()[0].clone();
                Point::Plane(x, y)
            }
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
            Region::Rect(_) | Region::Polygon(_) | Region::Polygons(_) | Region::Targets(_) => Kind::Plane,
            Region::Universe(_) => Kind::Sets,
        }
    }

    /// Whether this is a piece of the plane, with infinitely many points.
    pub(crate) fn is_area(&self) -> bool {
        matches!(self, Region::Rect(_) | Region::Polygon(_) | Region::Polygons(_))
    }

    /// Its polygons, if it is made of any.
    pub(crate) fn polygons(&self) -> &[Polygon] {
        match self {
            Region::Polygon(polygon) => std::slice::from_ref(polygon),
            Region::Polygons(polygons) => polygons,
            _ => &[],
        }
    }

    /// The targets or the elements. `None` for a strip or an area.
    pub(crate) fn listed_points(&self) -> Option<Vec<Point>> {
        match self {
            Region::Targets(targets) => {
                Some(targets.iter().map(|[x, y]| Point::Plane(x.clone(), y.clone())).collect())
            }
            Region::Universe(names) => Some(names.iter().cloned().map(Point::Element).collect()),
            _ => None,
        }
    }

    /// A sensor that cannot be handled exactly over this region, and why. Ellipses of unequal
    /// proportions meet at roots of quartics, and the geometry of areas solves only quadratics.
    pub(super) fn unsuited(&self, sensors: &[Sensor]) -> Option<(usize, String)> {
        if !self.is_area() {
            return None;
        }
        let mut round =
            sensors.iter().enumerate().filter_map(|(k, sensor)| Some((k, sensor.shape.proportions()?)));
        let (first, proportions) = round.next()?;
        let (other, _) = round.find(|(_, other)| *other != proportions)?;
        let cause = format!(
            "sensor {:?}: its proportions differ from those of sensor {:?}; over an area all disks and \
             ellipses need the same ratio of width to height, so give `targets` as the region instead",
            sensors[other].id, sensors[first].id
        );
        Some((other, cause))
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
            Region::Polygons(polygons) if polygons.is_empty() => {
                Some("the region is empty: it has no polygons".into())
            }
            Region::Polygon(_) | Region::Polygons(_) => self.polygons().iter().find_map(Polygon::fault),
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
            Region::Polygon(_) | Region::Polygons(_) => {
                self.polygons().iter().flat_map(Polygon::rings).flatten().flatten().any(test)
            }
            Region::Targets(targets) => targets.iter().flatten().any(test),
            Region::Universe(_) => false,
        }
    }
}
