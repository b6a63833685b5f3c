//! Points and polygons as GIS formats give them.

use crate::trusted::geometry::bounding_box;
use crate::trusted::model::{Number, Polygon, Shape};

/// EPSG's numbers for degrees on WGS 84, in two and three dimensions, and on the datums that
/// follow it within two metres: ETRS89, NAD83, GDA94, GDA2020, SIRGAS, CGCS2000 and JGD2011.
const GEOGRAPHIC_SYSTEMS: [u32; 13] =
    [4326, 4979, 4258, 4937, 4269, 4617, 6318, 4283, 7844, 4674, 4490, 6668, 4171];

pub fn is_geographic_crs(number: u32) -> bool {
    GEOGRAPHIC_SYSTEMS.contains(&number)
}

/// The numbers that Web Mercator has gone by. Its metres are true only at the equator.
pub fn is_mercator_crs(number: u32) -> bool {
    [3857, 3785, 3395, 900_913, 102_100, 102_113].contains(&number)
}

type Ring = Vec<[Number; 2]>;

#[derive(Clone, PartialEq, Eq)]
pub enum Geometry {
    Points(Vec<[Number; 2]>),
    Polygons(Vec<Polygon>),
}

fn polygon(rings: impl IntoIterator<Item = Ring>) -> Polygon {
    let mut rings = rings.into_iter();
    let outline = Polygon::new(rings.next().unwrap_or_default());
    rings.fold(outline, Polygon::with_hole)
}

pub(super) fn mapped(original: &Polygon, map: impl Fn(&[Number; 2]) -> [Number; 2]) -> Polygon {
    polygon(original.rings().iter().map(|ring| ring.iter().map(&map).collect()))
}

impl Geometry {
    /// Each polygon is its outline and then its holes.
    pub fn polygons(polygons: Vec<Vec<Ring>>) -> Self {
        Geometry::Polygons(polygons.into_iter().map(polygon).collect())
    }

    /// Its points, or its vertices.
    pub fn points(&self) -> impl Iterator<Item = &[Number; 2]> {
        let (points, polygons) = match self {
            Geometry::Points(points) => (&points[..], &[][..]),
            Geometry::Polygons(polygons) => (&[][..], &polygons[..]),
        };
        points.iter().chain(polygons.iter().flat_map(|polygon| polygon.rings().iter().flatten()))
    }

    pub fn map(&self, map: impl Fn(&[Number; 2]) -> [Number; 2]) -> Self {
        match self {
            Geometry::Points(points) => Geometry::Points(points.iter().map(map).collect()),
            Geometry::Polygons(polygons) => {
                Geometry::Polygons(polygons.iter().map(|one| mapped(one, &map)).collect())
            }
        }
    }

    /// The only polygon, or the two halves of one that was cut at the 180th meridian.
    pub fn into_one_polygon(self) -> Option<Polygon> {
        let Geometry::Polygons(mut polygons) = self else { return None };
        match &polygons[..] {
            [_] => polygons.pop(),
            [one, other] => rejoined(one, other).or_else(|| rejoined(other, one)),
            _ => None,
        }
    }
}

/// Joins two polygons along their one shared edge, which `west` has at 180 and `east` at -180.
fn rejoined(west: &Polygon, east: &Polygon) -> Option<Polygon> {
    let east = mapped(east, |[x, y]| [x + Number::from(360), y.clone()]);
    // The outline from one end of its cut all the way round to the other.
    let opened = |half: &Polygon| {
        let mut ring = half.outline().to_vec();
        let is_on_cut = |k: usize| ring[k % ring.len()][0] == Number::from(180);
        let start = (0..ring.len()).find(|&k| is_on_cut(k) && !is_on_cut(k + 1))?;
        ring.rotate_left(start);
        let end = 1 + ring[1..].iter().position(|vertex| vertex[0] == Number::from(180))?;
        ring[end..].iter().all(|vertex| vertex[0] == Number::from(180)).then(|| ring[..=end].to_vec())
    };
    let (mut outline, mut rest) = (opened(west)?, opened(&east)?);
    if outline.first() == rest.first() {
        rest.reverse();
    }
    (outline.last() == rest.first() && outline.first() == rest.last()).then_some(())?;
    outline.extend(rest);
    Some(polygon([outline].into_iter().chain(west.holes().iter().chain(east.holes()).cloned())))
}

/// The middle of a shape's bounding box. An interval lies on the x-axis, and a list nowhere.
pub fn centre(shape: &Shape) -> Option<[Number; 2]> {
    match shape {
        Shape::Disk(disk) => Some([disk.x.clone(), disk.y.clone()]),
        Shape::Interval(span) => Some([(&span.left + &span.right) / Number::from(2), Number::ZERO]),
        _ => bounding_box(shape).map(|bounds| bounds.middle()),
    }
}
