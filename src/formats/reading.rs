//! What reading a file gives.

use super::{Degrees, Format, Georeference};
use crate::trusted::model::{Instance, Point};

/// An instance, and what the reader had to assume to get it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// What the file holds.
    pub instance: Instance,
    /// The format that it was read in.
    pub format: Format,
    /// Sentences to show the user, such as which columns were ignored.
    pub notes: Vec<String>,
    /// The unit of the durations, and so of every lifetime, if the file names one: `"hours"`.
    pub unit: Option<&'static str>,
    /// The unit of the coordinates, if it is known: `"metres"`.
    pub length_unit: Option<&'static str>,
    /// Where the instance lies, if the file gave degrees.
    pub georeference: Option<Georeference>,
}

impl Reading {
    /// The latitude and longitude of a point of the instance, if the file gave degrees.
    ///
    /// ```
    /// use sensorcover::{Point, formats::ReadOptions};
    /// let reading = ReadOptions::new().radius(50).parse("lat,lon,Battery (h)\n47.3,8.5,12\n")?;
    /// let middle = reading.degrees(&Point::Plane(0.into(), 0.into())).unwrap();
    /// assert_eq!(middle.to_string(), "latitude 47.3, longitude 8.5");
    /// assert_eq!(reading.unit, Some("hours"));
    /// # Ok::<(), sensorcover::InputError>(())
    /// ```
    pub fn degrees(&self, point: &Point) -> Option<Degrees> {
        self.georeference.as_ref()?.degrees(point)
    }
}
