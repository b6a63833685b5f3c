//! GeoJSON points and polygons. A feature's properties are read like the columns of a table.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::value::RawValue;

use super::deployment::{Deployment, Frame};
use super::table::{Attributes, Columns, Decimal, METRE, Role, Row, Sheet};
use super::{ReadOptions, quoted};
use crate::trusted::model::json::{self, scalar_text};
use crate::trusted::model::{Disk, InputError, Number, Polygon, Region, Shape, limits};

/// A collection, a feature or a geometry.
#[derive(Deserialize)]
#[serde(expecting = "a GeoJSON object")]
struct Object<'a> {
    #[serde(rename = "type")]
    kind: String,
    #[serde(borrow)]
    features: Option<Vec<Object<'a>>>,
    #[serde(borrow)]
    geometry: Option<Box<Object<'a>>>,
    #[serde(borrow)]
    coordinates: Option<&'a RawValue>,
    #[serde(borrow)]
    properties: Option<BTreeMap<String, &'a RawValue>>,
    #[serde(borrow)]
    id: Option<&'a RawValue>,
    #[serde(borrow)]
    crs: Option<&'a RawValue>,
}

/// Longitude and latitude. An altitude is passed over.
#[derive(Deserialize)]
struct Position(Number, Number, #[serde(default)] IgnoredAny, #[serde(default)] IgnoredAny);

enum Geometry {
    Points(Vec<[Number; 2]>),
    Polygon(Polygon),
}

struct Feature<'a> {
    number: usize,
    geometry: Geometry,
    properties: BTreeMap<String, Cow<'a, str>>,
}

fn at_feature(number: usize, cause: impl std::fmt::Display) -> InputError {
    InputError::at(format!("feature {number}"), cause)
}

fn features(text: &str) -> Result<Vec<Feature<'_>>, InputError> {
    let mut top: Object = json::parse(text)?;
    if top.crs.is_some_and(|crs| !["CRS84", "4326"].iter().any(|name| crs.get().contains(name))) {
        return Err(InputError::at("crs", "only WGS 84 degrees are read; export the layer as EPSG:4326"));
    }
    let objects = top.features.take().unwrap_or_else(|| vec![top]);
    (1..)
        .zip(objects)
        .map(|(number, object)| feature(number, object).map_err(|cause| at_feature(number, cause)))
        .collect()
}

fn feature(number: usize, object: Object<'_>) -> Result<Feature<'_>, String> {
    let geometry = match &object.geometry {
        None if object.kind == "Feature" => return Err("it has no geometry".into()),
        inner => geometry(inner.as_deref().unwrap_or(&object))?,
    };
    let mut properties = object.properties.unwrap_or_default();
    if let Some(id) = object.id {
        properties.entry("id".into()).or_insert(id);
    }
    let given = properties.into_iter().filter(|(_, value)| value.get() != "null");
    let properties =
        given.map(|(key, value)| (key, scalar_text(value.get()).unwrap_or(value.get().into()))).collect();
    Ok(Feature { number, geometry, properties })
}

fn geometry(object: &Object) -> Result<Geometry, String> {
    fn coordinates<'a, T: Deserialize<'a>>(object: &Object<'a>) -> Result<T, String> {
        let raw = object.coordinates.ok_or("it has no `coordinates`")?;
        serde_json::from_str(raw.get())
            .map_err(|error| format!("its `coordinates`: {}", json::cause_of(&error)))
    }
    let points = |positions: Vec<Position>| positions.into_iter().map(|Position(x, y, ..)| [x, y]);
    let polygon = |rings: Vec<Vec<Position>>| {
        let mut rings = rings.into_iter().map(points);
        let outline = Polygon::new(rings.next().into_iter().flatten());
        Geometry::Polygon(rings.fold(outline, Polygon::with_hole))
    };
    match &*object.kind {
        "Point" => Ok(Geometry::Points(points(vec![coordinates(object)?]).collect())),
        "MultiPoint" => Ok(Geometry::Points(points(coordinates(object)?).collect())),
        "Polygon" => Ok(polygon(coordinates(object)?)),
        "MultiPolygon" => <[_; 1]>::try_from(coordinates::<Vec<_>>(object)?)
            .map(|[rings]| polygon(rings))
            .map_err(|parts| {
                format!("a MultiPolygon is read only if it has one part, and this has {}", parts.len())
            }),
        kind => Err(format!("only points and polygons are read, not {}", quoted(kind))),
    }
}

/// One polygon, or any number of points.
fn region(features: Vec<Feature>) -> Result<Region, InputError> {
    let (count, mut targets) = (features.len(), Vec::new());
    for feature in features {
        match feature.geometry {
            Geometry::Points(points) => targets.extend(points),
            Geometry::Polygon(polygon) if count == 1 => return Ok(Region::Polygon(polygon)),
            Geometry::Polygon(_) => {
                return Err(at_feature(feature.number, "a region is one polygon alone, or points"));
            }
        }
    }
    Ok(Region::Targets(targets))
}

pub fn read_region(text: &str) -> Result<Region, InputError> {
    region(features(text)?)
}

pub fn read_sensors(
    text: &str,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Deployment, InputError> {
    let is_watched = |feature: &Feature| {
        let says_so = |value: &str| ["region", "target"].iter().any(|role| value.eq_ignore_ascii_case(role));
        feature.properties.iter().any(|(key, value)| key.eq_ignore_ascii_case("role") && says_so(value))
    };
    let (watched, features): (Vec<_>, Vec<_>) = features(text)?.into_iter().partition(is_watched);
    let region = (!watched.is_empty()).then(|| region(watched)).transpose()?;

    let mut keys: Vec<&str> =
        features.iter().flat_map(|feature| feature.properties.keys()).map(|key| &**key).collect();
    keys.sort_unstable();
    keys.dedup();
    if keys.len() > limits::PROPERTIES {
        return Err(InputError::new(format!(
            "more different properties than the limit of {}",
            limits::PROPERTIES
        )));
    }
    let row = |feature: &Feature<'_>| {
        let cell = |key: &&str| {
            feature.properties.get(*key).map_or("".into(), |value| value.trim().to_owned().into())
        };
        Row { number: feature.number, cells: keys.iter().map(cell).collect() }
    };
    let choices = options.choices()?;
    let columns = Columns::new(&keys, &choices);
    columns.confirm(&choices)?;
    let mut sheet =
        Sheet::new(&columns, [Role::Id, Role::Duration, Role::Radius], None, Some(Decimal::Point))?;
    sheet.check_choices(&choices)?;
    sheet.survey(features.iter().map(row).map(Ok), notes)?;

    let mut attributes = Attributes::new(&sheet, Some(METRE), options)?;
    for feature in &features {
        let row = row(feature);
        let shape = match &feature.geometry {
            Geometry::Polygon(polygon) => Shape::Polygon(polygon.clone()),
            Geometry::Points(points) => match &points[..] {
                [[x, y]] => Shape::Disk(Disk::new(x.clone(), y.clone(), attributes.radius(&row)?)),
                _ => return Err(at_feature(feature.number, "a sensor is one point or one polygon")),
            },
        };
        attributes.push(&row, shape)?;
    }
    let (sensors, numbers) = attributes.finish(notes)?;
    let unit = sheet.field(Role::Duration).and_then(|field| field.unit);
    Ok(Deployment { sensors, noun: "feature", numbers, region, frame: Frame::Degrees, unit })
}
