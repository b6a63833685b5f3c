//! True distances and bearings on the WGS 84 ellipsoid, by Karney's method.

use std::sync::LazyLock;

use geographiclib_rs::{Geodesic, InverseGeodesic};

use crate::trusted::model::Number;

pub(super) const EQUATOR_METRES: f64 = 6_378_137.0;
pub(super) const ECCENTRICITY_SQUARED: f64 = 0.006_694_379_990_14;
/// Up to this length, a geodesic is less than 1% longer than its chord.
const SHORT_METRES: f64 = 2_000_000.0;

static WGS84: LazyLock<Geodesic> = LazyLock::new(Geodesic::wgs84);

/// A place on the ellipsoid.
pub struct Spot {
    longitude: f64,
    latitude: f64,
    /// Metres from the Earth's centre. No two spots are nearer over the ground than through it.
    pub in_space: [f64; 3],
}

impl Spot {
    pub fn at(point: &[Number; 2]) -> Self {
        let [longitude, latitude] = point.each_ref().map(Number::to_f64);
        let [(east, greenwich), (north, level)] =
            [longitude, latitude].map(|angle| libm::sincos(angle.to_radians()));
        let across = EQUATOR_METRES / libm::sqrt(1.0 - ECCENTRICITY_SQUARED * north * north);
        let in_space =
            [level * greenwich, level * east, (1.0 - ECCENTRICITY_SQUARED) * north].map(|part| part * across);
        Self { longitude, latitude, in_space }
    }

    /// The metres to another spot, and the bearing in which the way begins.
    pub fn way_to(&self, other: &Spot) -> (f64, f64) {
        let (metres, bearing, _, _): (f64, f64, f64, f64) =
            WGS84.inverse(self.latitude, self.longitude, other.latitude, other.longitude);
        (metres, bearing)
    }

    pub fn is_within(&self, metres: f64, other: &Spot) -> bool {
        let chord =
            libm::sqrt(self.in_space.iter().zip(other.in_space).map(|(a, b)| (a - b) * (a - b)).sum());
        // The chord is off by nanometres, and settles all but the near cases.
        chord <= metres + 1e-6 && (chord < SHORT_METRES.min(metres / 1.01) || self.way_to(other).0 <= metres)
    }
}
