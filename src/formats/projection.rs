//! From degrees to metres east and north of the middle of a site.
//!
//! The projection is equirectangular, with the scales of the WGS 84 ellipsoid at the middle,
//! rounded to whole metres a degree. It is affine and applied in exact arithmetic. So straight
//! edges stay straight and polygons that abut still abut, where a curved projection would open
//! slivers that no sensor sees. Floats enter only those two scales, and through `libm`, which
//! gives the same bits on every platform.

use std::fmt;

use crate::trusted::model::{InputError, Number, Polygon, Rect, Region, Sensor, Shape};

const EQUATOR_METRES: f64 = 6_378_137.0;
const ECCENTRICITY_SQUARED: f64 = 0.006_694_379_990_14;
/// The largest share by which a distance may be off.
const MOST_ERROR: f64 = 0.01;
const MOST_METRES: f64 = 1_000_000.0;

#[derive(Debug)]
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
fn wrapped(longitude: &Number, near: &Number) -> Number {
    let turn = Number::from(360);
    longitude - ((longitude - near + Number::from(180)) / &turn).floor() * turn
}

fn range_fault([longitude, latitude]: [&Number; 2]) -> Option<String> {
    let within =
        |angle: &Number, low: i32, high: i32| Number::from(low) <= *angle && *angle <= Number::from(high);
    if !within(latitude, -90, 90) {
        return Some(format!(
            "the latitude {latitude} is not between -90 and 90; are the two coordinates swapped?"
        ));
    }
    (!within(longitude, -180, 360)).then(|| format!("the longitude {longitude} is not between -180 and 360"))
}

fn vertices(polygon: &Polygon) -> Vec<[&Number; 2]> {
    polygon.rings().iter().flatten().map(<[_; 2]>::each_ref).collect()
}

fn points_of_shape(shape: &Shape) -> Vec<[&Number; 2]> {
    match shape {
        Shape::Disk(disk) => vec![[&disk.x, &disk.y]],
        Shape::Ellipse(ellipse) => vec![[&ellipse.x, &ellipse.y]],
        Shape::Polygon(polygon) => vertices(polygon),
        _ => Vec::new(),
    }
}

fn points_of_region(region: &Region) -> Vec<[&Number; 2]> {
    match region {
        Region::Rect(rect) => rect.corners().into(),
        Region::Polygon(polygon) => vertices(polygon),
        Region::Targets(targets) => targets.iter().map(<[_; 2]>::each_ref).collect(),
        _ => Vec::new(),
    }
}

impl Projection {
    /// The projection for the box that holds the sensors' positions and the region.
    pub fn around(
        sensors: &[Sensor],
        region: &Region,
        place: impl Fn(usize) -> String,
    ) -> Result<Self, InputError> {
        let of_sensors = (sensors.iter().enumerate()).flat_map(|(k, sensor)| {
            points_of_shape(sensor.shape()).into_iter().map(move |point| (Some(k), point))
        });
        let mut site: Option<Rect> = None;
        for (sensor, point) in
            of_sensors.chain(points_of_region(region).into_iter().map(|point| (None, point)))
        {
            if let Some(cause) = range_fault(point) {
                return Err(InputError::at(
                    sensor.map_or("the region (longitude first)".into(), &place),
                    cause,
                ));
            }
            let Rect { x0, y0, x1, y1 } = site.unwrap_or_else(|| {
                let [x, y] = point.map(Number::clone);
                Rect::new(x.clone(), y.clone(), x, y)
            });
            let (x, y) = (wrapped(point[0], &x0), point[1].clone());
            site = Some(Rect::new(x0.min(x.clone()), y0.min(y.clone()), x1.max(x), y1.max(y)));
        }
        Self::over(&site.ok_or_else(|| InputError::new("the file has no positions"))?)
    }

    fn over(site: &Rect) -> Result<Self, InputError> {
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
            return Err(InputError::new(format!(
                "the extent is too large for the projection: the site spans latitudes {y0} to {y1} and longitudes \
                 {x0} to {x1}, and the limit is 1000 km with distances off by at most 1%. Look for a stray or \
                 swapped position (--region takes longitude first), or project to x and y in a GIS"
            )));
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
        let [longitude, latitude] = [0, 1].map(|k| point[k] / &self.metres_a_degree[k] + &self.origin[k]);
        [wrapped(&longitude, &Number::ZERO), latitude]
    }

    fn polygon(&self, polygon: &mut Polygon) {
        let ring = |ring: &[[Number; 2]]| {
            let mut ring = ring.to_vec();
            ring.iter_mut().for_each(|[x, y]| self.point(x, y));
            ring
        };
        let outline = Polygon::new(ring(polygon.outline()));
        *polygon = polygon.holes().iter().map(|hole| ring(hole)).fold(outline, Polygon::with_hole);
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
