//! From the sensors of a table or of GeoJSON to an instance: the region, and the projection.

use std::path::Path;

use super::projection::Projection;
use super::table::{self, Unit};
use super::{Format, Georeference, ReadOptions, Reading, geojson, text};
use crate::trusted::model::{InputError, Instance, Kind, Rect, Region, Sensor, Shape};

/// What the positions are measured in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Frame {
    /// Lengths, in this unit if the file names one.
    Flat(Option<Unit>),
    /// Longitude as x and latitude as y. Radii are in metres.
    Degrees,
}

/// Sensors as their file places them.
pub struct Deployment {
    pub sensors: Vec<Sensor>,
    /// Sensor `k` stands in the file at this noun with `numbers[k]`, such as "line 3".
    pub noun: &'static str,
    pub numbers: Vec<usize>,
    /// The region, if the file itself gives one.
    pub region: Option<Region>,
    pub frame: Frame,
    pub unit: Option<Unit>,
}

impl Deployment {
    pub fn into_reading(
        mut self,
        format: Format,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<Reading, InputError> {
        let own = self.region.take();
        let mut region = match (own, &options.region, &options.targets) {
            (_, Some(_), Some(_)) => {
                return Err(InputError::new("--region and --targets exclude each other"));
            }
            (Some(region), None, None) => region,
            (Some(_), ..) => {
                return Err(InputError::new(
                    "--region and --targets do not apply: the file says what is to be watched",
                ));
            }
            (None, Some(region), None) => self.fitting(region.clone())?,
            (None, None, Some(path)) => self.targets(path, options, notes)?,
            (None, None, None) => self.default_region(notes)?,
        };
        let place = |sensor: usize| format!("{} {}", self.noun, self.numbers[sensor]);
        let mut georeference = None;
        if self.frame == Frame::Degrees {
            let projection = Projection::around(&self.sensors, &region, place)?;
            self.sensors.iter_mut().for_each(|sensor| projection.shape(&mut sensor.shape));
            projection.region(&mut region);
            notes.push(projection.to_string());
            georeference = Some(Georeference::projected(projection));
        }
        let reading = Reading::new(Instance::located(region, self.sensors, place)?, format);
        let length = if let Frame::Flat(unit) = self.frame { unit } else { Some(table::METRE) };
        let unit = self.unit.filter(|unit| matches!(unit, Unit::Time(_))).and_then(Unit::name);
        Ok(Reading { unit, length_unit: length.and_then(Unit::name), georeference, ..reading })
    }

    fn kind(&self) -> Kind {
        self.sensors.first().map_or(Kind::Plane, |sensor| sensor.shape.kind())
    }

    fn fitting(&self, region: Region) -> Result<Region, InputError> {
        match self.kind() {
            kind if kind == region.kind() => Ok(region),
            Kind::Strip => {
                Err(InputError::new("the sensors are intervals, so --region takes two numbers: a,b"))
            }
            _ => Err(InputError::new(
                "the sensors lie in the plane, so --region takes four numbers: x0,y0,x1,y1",
            )),
        }
    }

    fn targets(
        &self,
        path: &Path,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<Region, InputError> {
        if self.kind() != Kind::Plane {
            return Err(InputError::new(
                "--targets does not apply to intervals; --region a,b gives their strip",
            ));
        }
        let (file, mut own_notes) = (text::name_of(path), Vec::new());
        let read = |bytes| {
            let text = text::decode_as(bytes, options.encoding.as_deref(), &mut own_notes)?;
            let region = match (Format::of(&text), self.frame) {
                (Format::GeoJson | Format::Json, Frame::Degrees) => geojson::read_region(&text)?,
                (Format::GeoJson, _) => {
                    return Err(InputError::new("GeoJSON is in degrees, but the sensors are not"));
                }
                _ => table::read_targets(&text, self.frame, options, &mut own_notes)?,
            };
            let is_empty = matches!(&region, Region::Targets(targets) if targets.is_empty());
            if is_empty { Err(InputError::new("the file lists no targets")) } else { Ok(region) }
        };
        let region = text::bytes_of(path).and_then(read).map_err(|error| error.in_file(&file))?;
        notes.extend(own_notes.iter().map(|note| format!("{file}: {note}")));
        Ok(region)
    }

    fn default_region(&self, notes: &mut Vec<String>) -> Result<Region, InputError> {
        if let Some(span) = Region::span(&self.sensors) {
            return Ok(span);
        }
        let shapes = || self.sensors.iter().map(Sensor::shape);
        let centre = |shape: &Shape| match shape {
            Shape::Disk(disk) => Some([disk.x.clone(), disk.y.clone()]),
            Shape::Ellipse(ellipse) => Some([ellipse.x.clone(), ellipse.y.clone()]),
            _ => None,
        };
        if let Some(centres) = shapes().map(centre).collect() {
            notes.push(
                "the targets are the sensors' own positions; --region or --targets gives others".into(),
            );
            return Ok(Region::Targets(centres));
        }
        let rects =
            shapes().map(|shape| if let Shape::Rect(rect) = shape { Some(rect.clone()) } else { None });
        let hull =
            |a: Rect, b: Rect| Rect::new(a.x0.min(b.x0), a.y0.min(b.y0), a.x1.max(b.x1), a.y1.max(b.y1));
        let Some(Some(hull)) = rects.reduce(|a, b| Some(hull(a?, b?))) else {
            return Err(InputError::new(
                "nothing says what is to be watched; give --region, --targets, or a feature whose `role` is \"region\"",
            ));
        };
        let Rect { x0, y0, x1, y1 } = &hull;
        notes.push(format!(
            "the region is the sensors' bounding box, {x0},{y0},{x1},{y1}; --region gives another"
        ));
        Ok(Region::Rect(hull))
    }
}
