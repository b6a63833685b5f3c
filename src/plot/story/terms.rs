//! Times and places in the user's own terms.

use std::fmt::Display;

use crate::formats::{Degrees, Georeference, Reading, with_unit};
use crate::trusted::model::{Number, Point};

#[derive(Clone, Debug, Default)]
pub struct Terms {
    /// In the plural.
    pub unit: Option<&'static str>,
    length_unit: Option<&'static str>,
    georeference: Option<Georeference>,
}

impl Terms {
    pub fn of(reading: &Reading) -> Self {
        Self {
            unit: reading.unit,
            length_unit: reading.length_unit,
            georeference: reading.georeference.clone(),
        }
    }

    pub fn time(&self, time: impl Display) -> String {
        with_unit(time, self.unit)
    }

    /// "at time 3 hours", but "at time 0".
    pub fn at_time(&self, time: impl Display) -> String {
        match time.to_string() {
            start if start == "0" => "at time 0".into(),
            time => format!("at time {}", self.time(time)),
        }
    }

    /// The name of an axis that measures time.
    pub fn axis(&self, name: &str) -> String {
        heading(name, self.unit)
    }

    pub fn length_axis(&self, name: &str) -> String {
        heading(name, self.length_unit)
    }

    pub fn place(&self, point: &Point) -> String {
        match (point, self.in_degrees(point)) {
            (Point::Plane(..), Some(degrees)) => degrees.to_string(),
            (_, Some(degrees)) => format!("{point} ({degrees})"),
            (_, None) => point.to_string(),
        }
    }

    /// Longitude and latitude, if the site was given in those.
    pub fn degrees(&self, [x, y]: [&Number; 2]) -> Option<[Number; 2]> {
        self.in_degrees(&Point::Plane(x.clone(), y.clone()))
            .map(|degrees| [degrees.longitude, degrees.latitude])
    }

    fn in_degrees(&self, point: &Point) -> Option<Degrees> {
        self.georeference.as_ref()?.degrees(point)
    }
}

fn heading(name: &str, unit: Option<&str>) -> String {
    unit.map_or_else(|| name.into(), |unit| format!("{name} ({unit})"))
}
