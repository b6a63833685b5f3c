//! From degrees to metres east and north of the middle of a site.
//!
//! The projection is equirectangular, with the scales of the WGS 84 ellipsoid at the middle,
//! rounded to whole metres a degree. It is affine and applied in exact arithmetic. So straight
//! edges stay straight and polygons that abut still abut, where a curved projection would open
//! slivers that no sensor sees. Floats enter only those two scales, and through `libm`, which
//! gives the same bits on every platform.

use std::fmt;

use super::geometry::mapped;
use super::globe::{ECCENTRICITY_SQUARED, EQUATOR_METRES};
use crate::trusted::model::{InputError, Number, Polygon, Rect, Region, Sensor, Shape};

/// The largest share by which a distance may be off.
const MOST_ERROR: f64 = 0.01;
const MOST_METRES: f64 = 1_000_000.0;

#[derive(Debug, serde::Serialize, serde::Deserialize)]
pub struct Projection {
    /// Longitude and latitude.
    origin: [Number; 2],
    metres_a_degree: [Number; 2],
    /// Bounds the relative error of a distance between two points of the site.
    error: f64,
}

/// Metres in a degree of longitude, and in a degree of latitude.
fn scales_at(latitude: f64) -> [f64; 2] {
    let (sine, cosine) = libm::sincos(latitude.to_radians());
    let flattened = 1.0 - ECCENTRICITY_SQUARED * sine * sine;
    let across = EQUATOR_METRES / libm::sqrt(flattened);
    [across * cosine, across * (1.0 - ECCENTRICITY_SQUARED) / flattened].map(f64::to_radians)
}

/// The same meridian, within half a turn of `near`.
pub fn wrapped(longitude: &Number, near: &Number) -> Number {
    let turn = Number::from(360);
    longitude - ((longitude - near + Number::from(180)) / &turn).floor() * turn
}

pub fn range_fault([longitude, latitude]: [&Number; 2]) -> Option<String> {
    let within =
        |angle: &Number, low: i32, high: i32| Number::from(low) <= *angle && *angle <= Number::from(high);
    if !within(latitude, -90, 90) {
        return Some(format!(
            "the latitude {latitude} is not between -90 and 90; are the two coordinates swapped?"
        ));
    }
    (!within(longitude, -180, 360)).then(|| format!("the longitude {longitude} is not between -180 and 360"))
}

/// GeoJSON takes such an edge the long way round, and people who draw one mean the short way.
fn edge_fault(polygon: &Polygon) -> Option<String> {
    let is_long =
        |[from, to]: &[[&Number; 2]; 2]| from[0].max(to[0]) - from[0].min(to[0]) > Number::from(180);
    polygon.edges().find(is_long).map(|[from, to]| {
        format!(
            "the edge from longitude {} to {} spans more than 180 degrees, so it could run either way round the \
             Earth; cut the polygon at the 180th meridian, or count on beyond it, as in 180.1",
            from[0], to[0]
        )
    })
}

/// The box of degrees that holds the sensors' positions and the region.
pub fn extent(
    sensors: &[Sensor],
    region: &Region,
    place: impl Fn(usize) -> String,
) -> Result<Rect, InputError> {
    let mut site: Option<Rect> = None;
    let mut add = |points: Vec<[&Number; 2]>, polygons: &[Polygon]| {
        let vertices =
            polygons.iter().flat_map(|polygon| polygon.rings().iter().flatten()).map(<[_; 2]>::each_ref);
        for point in points.into_iter().map(|[x, y]| [x, y]).chain(vertices) {
            range_fault(point).map_or(Ok(()), Err)?;
            let Rect { x0, y0, x1, y1 } = site.take().unwrap_or_else(|| {
                let [x, y] = point.map(Number::clone);
                Rect::new(x.clone(), y.clone(), x, y)
            });
            let (x, y) = (wrapped(point[0], &x0), point[1].clone());
            site = Some(Rect::new(x0.min(x.clone()), y0.min(y.clone()), x1.max(x), y1.max(y)));
        }
        polygons.iter().find_map(edge_fault).map_or(Ok(()), Err)
    };
    for (k, sensor) in sensors.iter().enumerate() {
        let added = match sensor.shape() {
            Shape::Disk(disk) => add(vec![[&disk.x, &disk.y]], &[]),
            Shape::Ellipse(ellipse) => add(vec![[&ellipse.x, &ellipse.y]], &[]),
            Shape::Polygon(polygon) => add(Vec::new(), std::slice::from_ref(polygon)),
            _ => Ok(()),
        };
        added.map_err(|cause| InputError::at(place(k), cause))?;
    }
    let points = match region {
        Region::Rect(rect) => rect.corners().into(),
        Region::Targets(targets) => targets.iter().map(<[_; 2]>::each_ref).collect(),
        _ => Vec::new(),
    };
    add(points, region.polygons()).map_err(|cause| InputError::at("the region (longitude first)", cause))?;
    site.ok_or_else(|| InputError::new("the file has no positions"))
}

impl Projection {
    /// The projection for a box of degrees, or why that is too large.
    pub fn over(site: &Rect) -> Result<Self, String> {
        let thousand = Number::from(1000);
        let [longitude, latitude] = site.middle().map(|angle| (angle * &thousand).floor() / &thousand);
        let scales = scales_at(latitude.to_f64()).map(libm::round);
        let (south, north) = (site.y0.to_f64(), site.y1.to_f64());
        // Each scale is monotonic on either side of the equator.
        let extremes = [south, north, 0_f64.clamp(south, north)].map(scales_at);
        let stretch =
            extremes.iter().flat_map(|exact| [0, 1].map(|axis| (scales[axis] / exact[axis] - 1.0).abs()));
        // The shortest way between two points of a parallel is shorter than the parallel.
        let width = (&site.x1 - &site.x0).to_f64();
        let bend = width.to_radians() * libm::sin(south.abs().max(north.abs()).to_radians());
        let error = stretch.fold(0.0, f64::max) + bend * bend / 20.0;
        let extent = [width * scales[0], (north - south) * scales[1]];
        if error > MOST_ERROR || extent.iter().any(|&metres| metres > MOST_METRES) {
            let Rect { x0, y0, x1, y1 } = site;
            return Err(format!(
                "the extent is too large for the projection: the site spans latitudes {y0} to {y1} and longitudes \
                 {x0} to {x1}, and the limit is 1000 km with distances off by at most 1%. Look for a stray or \
                 swapped position (--region takes longitude first), watch points in place of an area, or project to x and y in a GIS"
            ));
        }
        let origin = [wrapped(&longitude, &Number::ZERO), latitude];
        Ok(Self { origin, metres_a_degree: scales.map(|scale| Number::from(scale as i64)), error })
    }

    fn point(&self, x: &mut Number, y: &mut Number) {
        *x = (wrapped(x, &self.origin[0]) - &self.origin[0]) * &self.metres_a_degree[0];
        *y = (&*y - &self.origin[1]) * &self.metres_a_degree[1];
    }

    /// Longitude and latitude.
    pub fn inverse(&self, point: [&Number; 2]) -> [Number; 2] {
        [0, 1].map(|k| point[k] / &self.metres_a_degree[k] + &self.origin[k])
    }

    fn polygon(&self, polygon: &mut Polygon) {
        *polygon = mapped(polygon, |vertex| {
            let [mut x, mut y] = vertex.clone();
            self.point(&mut x, &mut y);
            [x, y]
        });
    }

    pub fn shape(&self, shape: &mut Shape) {
        match shape {
            Shape::Disk(disk) => self.point(&mut disk.x, &mut disk.y),
            Shape::Ellipse(ellipse) => self.point(&mut ellipse.x, &mut ellipse.y),
            Shape::Polygon(polygon) => self.polygon(polygon),
            _ => {}
        }
    }

    pub fn region(&self, region: &mut Region) {
        match region {
            Region::Rect(Rect { x0, y0, x1, y1 }) => {
                self.point(x0, y0);
                self.point(x1, y1);
            }
            Region::Polygon(polygon) => self.polygon(polygon),
            Region::Polygons(polygons) => polygons.iter_mut().for_each(|polygon| self.polygon(polygon)),
            Region::Targets(targets) => targets.iter_mut().for_each(|[x, y]| self.point(x, y)),
            _ => {}
        }
    }
}

impl fmt::Display for Projection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([longitude, latitude], [east, north]) = (&self.origin, &self.metres_a_degree);
        let percent = libm::ceil(self.error * 1e5) / 1e3;
        write!(
            f,
            "positions are in metres east and north of latitude {latitude}, longitude {longitude} (equirectangular \
             projection, {east} and {north} m a degree); distances are off by at most {percent}%"
        )
    }
}
