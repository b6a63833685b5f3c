//! The way back from an instance's points to the degrees that its file gave.

use std::fmt;
use std::sync::Arc;

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::projection::{Projection, wrapped};
use crate::trusted::model::{Number, Point};

/// A position that took no more decimals than this in its file comes back as it was.
const EXACT_DECIMALS: u32 = 15;
/// Any other is rounded to about a tenth of a millimetre.
const ROUNDED_DECIMALS: u32 = 9;

/// A position in degrees of WGS 84.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Degrees {
    /// North of the equator.
    pub latitude: Number,
    /// East of Greenwich, from -180 up to 180.
    pub longitude: Number,
}

impl fmt::Display for Degrees {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "latitude {}, longitude {}", self.latitude, self.longitude)
    }
}

/// Where on the Earth the points of an instance lie. Cloning is cheap.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Georeference(Arc<Way>);

#[derive(Debug, Serialize, Deserialize)]
enum Way {
    Projected(Projection),
    /// The longitude and latitude of each element.
    Listed(HashMap<String, [Number; 2]>),
}

impl Georeference {
    pub(super) fn projected(projection: Projection) -> Self {
        Self(Arc::new(Way::Projected(projection)))
    }

    pub(super) fn listed(elements: impl Iterator<Item = (String, [Number; 2])>) -> Self {
        Self(Arc::new(Way::Listed(elements.collect())))
    }

    /// The position of a point of the instance. In a site too wide to project, that is an element.
    pub fn degrees(&self, point: &Point) -> Option<Degrees> {
        let [longitude, latitude] = match (&*self.0, point) {
            (Way::Projected(projection), Point::Plane(x, y)) => projection.inverse([x, y]),
            (Way::Listed(elements), Point::Element(name)) => elements.get(name)?.clone(),
            _ => return None,
        };
        Some(Degrees { latitude: short(latitude), longitude: short(wrapped(&longitude, &Number::ZERO)) })
    }
}

fn short(angle: Number) -> Number {
    let scaled = &angle * Number::from(10_u64.pow(EXACT_DECIMALS));
    if scaled.floor() == scaled {
        return angle;
    }
    let scale = Number::from(10_u64.pow(ROUNDED_DECIMALS));
    (angle * &scale + Number::ratio(1, 2)).floor() / scale
}
