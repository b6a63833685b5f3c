//! Instances in JSON.

use std::sync::Arc;

use foldhash::HashMap;
use serde::Deserialize;
use serde_json::value::RawValue;

use super::requirement::RequirementFields;
use super::scalars::InPlace;
use super::{Name, Strict, cause_of, parse, present};
use crate::trusted::model::{
    Disk, Ellipse, InputError, Instance, Interval, Kind, Number, Polygon, Rect, Region, Sensor, Shape,
};

type Ring = Vec<[Number; 2]>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "an instance")]
struct InstanceFields<'a> {
    #[serde(rename = "$schema")]
    _schema: Option<String>,
    kind: Strict<Kind>,
    /// Its form depends on `kind`, which may come later in the file.
    #[serde(borrow)]
    region: Option<&'a RawValue>,
    universe: Option<Vec<Name>>,
    sensors: Vec<Strict<SensorEntry>>,
    #[serde(default, borrow, deserialize_with = "present")]
    require: Option<Strict<RequirementFields<'a>>>,
    lifetime: Option<Number>,
    ports: Option<Vec<Name>>,
    allowed: Option<Vec<Vec<Number>>>,
}

#[derive(Deserialize)]
#[serde(
    deny_unknown_fields,
    expecting = "{\"rect\": [x0, y0, x1, y1]}, {\"polygon\": [[x, y], …]} or {\"targets\": [[x, y], …]}"
)]
struct PlaneRegionFields {
    rect: Option<[Number; 4]>,
    polygon: Option<Ring>,
    holes: Option<Vec<Ring>>,
    polygons: Option<Vec<Strict<PolygonFields>>>,
    targets: Option<Vec<[Number; 2]>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "{\"polygon\": [[x, y], …]}")]
struct PolygonFields {
    polygon: Ring,
    holes: Option<Vec<Ring>>,
}

impl From<PolygonFields> for Polygon {
    fn from(PolygonFields { polygon, holes }: PolygonFields) -> Self {
        holes.into_iter().flatten().fold(Polygon::new(polygon), Polygon::with_hole)
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a sensor")]
struct SensorFields {
    id: Option<Name>,
    interval: Option<[InPlace; 2]>,
    rect: Option<[InPlace; 4]>,
    disk: Option<[InPlace; 3]>,
    ellipse: Option<[InPlace; 4]>,
    polygon: Option<Ring>,
    holes: Option<Vec<Ring>>,
    covers: Option<Vec<Name>>,
    /// Not an `Option`: `null` is a missing measurement, and must not be read as the default.
    #[serde(default = "unit_duration")]
    duration: InPlace,
}

fn read_polygon(outline: Option<Ring>, holes: Option<Vec<Ring>>) -> Result<Option<Polygon>, &'static str> {
    if outline.is_none() && holes.is_some() {
        return Err("only a `polygon` can have `holes`");
    }
    Ok(outline.map(|polygon| PolygonFields { polygon, holes }.into()))
}

fn unit_duration() -> InPlace {
    InPlace(Number::ONE)
}

fn numbers<const N: usize>(read: [InPlace; N]) -> [Number; N] {
    read.map(|number| number.0)
}

#[derive(Deserialize)]
#[serde(try_from = "SensorFields")]
struct SensorEntry {
    id: Option<Name>,
    watches: Watches,
    duration: Number,
}

enum Watches {
    Shape(Shape),
    Names(Vec<Name>),
}

impl TryFrom<SensorFields> for SensorEntry {
    type Error = &'static str;

    fn try_from(fields: SensorFields) -> Result<Self, Self::Error> {
        let SensorFields { id, interval, rect, disk, ellipse, polygon, holes, covers, duration } = fields;
        let watches = match (interval, rect, disk, ellipse, read_polygon(polygon, holes)?, covers) {
            (Some([InPlace(left), InPlace(right)]), None, None, None, None, None) => {
                Watches::Shape(Shape::Interval(Interval { left, right }))
            }
            (None, Some(rect), None, None, None, None) => {
                let [x0, y0, x1, y1] = numbers(rect);
                Watches::Shape(Shape::Rect(Rect { x0, y0, x1, y1 }))
            }
            (None, None, Some(disk), None, None, None) => {
                let [x, y, radius] = numbers(disk);
                Watches::Shape(Shape::Disk(Disk { x, y, radius }))
            }
            (None, None, None, Some(ellipse), None, None) => {
                let [x, y, rx, ry] = numbers(ellipse);
                Watches::Shape(Shape::Ellipse(Ellipse { x, y, rx, ry }))
            }
            (None, None, None, None, Some(polygon), None) => Watches::Shape(Shape::Polygon(polygon)),
            (None, None, None, None, None, Some(names)) => Watches::Names(names),
            _ => {
                return Err(
                    "a sensor needs exactly one of `interval`, `rect`, `disk`, `ellipse`, `polygon` and `covers`",
                );
            }
        };
        Ok(Self { id, watches, duration: duration.0 })
    }
}

/// Numbers the elements: those of a given universe, or else each one as it is first named.
struct Elements {
    names: Vec<String>,
    positions: HashMap<Arc<str>, u32>,
    is_given: bool,
}

impl Elements {
    fn new(universe: Option<Vec<Name>>) -> Self {
        let is_given = universe.is_some();
        let universe = universe.unwrap_or_default();
        let names = universe.iter().map(|name| name.0.to_string()).collect();
        Self { names, positions: universe.into_iter().map(|name| name.0).zip(0..).collect(), is_given }
    }

    fn position(&mut self, Name(name): Name) -> Result<u32, String> {
        if let Some(&position) = self.positions.get(&name) {
            return Ok(position);
        }
        if self.is_given {
            return Err(format!("the element {name:?} is not in `universe`"));
        }
        let position = self.names.len() as u32;
        self.names.push(name.to_string());
        self.positions.insert(name, position);
        Ok(position)
    }
}

impl Instance {
    /// Reads the JSON form that `docs/formats.md` describes.
    ///
    /// ```
    /// let text = r#"{"kind": "sets", "sensors": [{"covers": ["door"], "duration": 1.5}]}"#;
    /// let instance = sensorcover::Instance::from_json(text)?;
    /// assert_eq!(instance.sensors()[0].duration().to_string(), "1.5");
    /// # Ok::<(), sensorcover::InputError>(())
    /// ```
    pub fn from_json(text: &str) -> Result<Self, InputError> {
        let fields: InstanceFields = parse(text)?;
        let Strict(kind) = fields.kind;
        if fields.universe.is_some() && kind != Kind::Sets {
            return Err(InputError::at("universe", "only kind \"sets\" has a `universe`; use `region`"));
        }
        let mut elements = Elements::new(fields.universe);
        let sensor = |(k, Strict(entry)): (usize, Strict<SensorEntry>)| {
            let shape = match entry.watches {
                Watches::Shape(shape) => shape,
                Watches::Names(names) => Shape::Elements(
                    (names.into_iter().map(|name| elements.position(name)).collect::<Result<_, _>>())
                        .map_err(|cause| InputError::at(format!("sensors[{k}].covers"), cause))?,
                ),
            };
            if shape.kind() != kind {
                let cause = format!("its shape belongs to kind \"{}\", not \"{kind}\"", shape.kind());
                return Err(InputError::at(format!("sensors[{k}]"), cause));
            }
            let id = entry.id.map_or_else(|| (k + 1).to_string().into(), |name| name.0);
            Ok(Sensor::with_id(id, shape, entry.duration))
        };
        let sensors = fields.sensors.into_iter().enumerate().map(sensor).collect::<Result<Vec<_>, _>>()?;
        let region = read_region(kind, fields.region, &sensors, elements.names)
            .map_err(|cause| InputError::at("region", cause))?;
        let mut instance = Instance::new(region, sensors)?;
        if let Some(Strict(require)) = fields.require {
            let requirement = require.read(&instance)?;
            instance = instance.with_requirement(requirement)?;
        }
        if let Some(lifetime) = fields.lifetime {
            instance = instance.with_lifetime(lifetime)?;
        }
        instance.with_ports(&fields.ports.unwrap_or_default(), fields.allowed)
    }
}

fn read_region(
    kind: Kind,
    raw: Option<&RawValue>,
    sensors: &[Sensor],
    names: Vec<String>,
) -> Result<Region, String> {
    // Lines and columns would count from the start of the region, so they are left out.
    let cause = |error| cause_of(&error);
    match (kind, raw) {
        (Kind::Sets, None) => Ok(Region::Universe(names)),
        (Kind::Sets, Some(_)) => Err("kind \"sets\" has a `universe`, not a `region`".into()),
        (Kind::Strip, None) => {
            Region::span(sensors).ok_or("the region is empty: there are no sensors to span".into())
        }
        (Kind::Strip, Some(raw)) => {
            let [left, right] = serde_json::from_str(raw.get())
                .map_err(|error| format!("expected [left, right]: {}", cause(error)))?;
            Ok(Region::Interval(Interval { left, right }))
        }
        (Kind::Plane, None) => Err("kind \"plane\" needs a `region`".into()),
        (Kind::Plane, Some(raw)) => {
            let Strict::<PlaneRegionFields>(fields) = serde_json::from_str(raw.get()).map_err(cause)?;
            match (fields.rect, read_polygon(fields.polygon, fields.holes)?, fields.polygons, fields.targets)
            {
                (Some([x0, y0, x1, y1]), None, None, None) => Ok(Region::Rect(Rect { x0, y0, x1, y1 })),
                (None, Some(polygon), None, None) => Ok(Region::Polygon(polygon)),
                (None, None, Some(parts), None) => {
                    Ok(Region::Polygons(parts.into_iter().map(|Strict(part)| part.into()).collect()))
                }
                (None, None, None, Some(targets)) => Ok(Region::Targets(targets)),
                _ => Err("a region needs exactly one of `rect`, `polygon`, `polygons` and `targets`".into()),
            }
        }
    }
}
