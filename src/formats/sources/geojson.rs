//! GeoJSON points and polygons. A feature's properties are read like the columns of a table.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::value::RawValue;

use super::values;
use crate::formats::site::{Geometry, is_geographic_crs};
use crate::formats::table::{Named, Nouns};
use crate::formats::words::quoted;
use crate::trusted::model::{InputError, Number, json};

const NOUNS: Nouns = Nouns::of_properties("feature");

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
    geometries: Option<Vec<Object<'a>>>,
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

/// Features in an array, or one on each line, have no collection around them.
fn objects(text: &str) -> Result<Vec<Object<'_>>, InputError> {
    let bare = || {
        json::check_size(text).ok()?;
        let lines =
            || serde_json::Deserializer::from_str(text).into_iter().collect::<Result<Vec<_>, _>>().ok();
        serde_json::from_str(text).ok().or_else(lines)
    };
    json::parse(text).map(|top| vec![top]).or_else(|error| bare().ok_or(error))
}

fn is_in_degrees(crs: &RawValue) -> bool {
    let number = crs.get().rsplit(|c: char| !c.is_ascii_digit()).find_map(|digits| digits.parse().ok());
    ["CRS84", "CRS83"].iter().any(|name| crs.get().contains(name))
        || number.is_some_and(is_geographic_crs)
        || crs.get().split(|c: char| !c.is_ascii_digit()).any(|digits| digits == "4326")
}

pub fn read(text: &str) -> Result<Named<'_>, InputError> {
    let mut features = Vec::new();
    for mut top in objects(text)? {
        if top.crs.is_some_and(|crs| !is_in_degrees(crs)) {
            return Err(InputError::at("crs", "only WGS 84 degrees are read; export the layer as EPSG:4326"));
        }
        features.extend(top.features.take().unwrap_or_else(|| vec![top]));
    }
    for feature in &mut features {
        let properties = feature.properties.get_or_insert_default();
        properties.retain(|_, value| value.get() != "null");
        if let Some(id) = feature.id {
            properties.entry("id".into()).or_insert(id);
        }
    }
    let mut table = Named::new(NOUNS);
    let keys: BTreeSet<&String> =
        features.iter().flat_map(|feature| feature.properties.iter().flat_map(BTreeMap::keys)).collect();
    keys.into_iter().try_for_each(|key| table.column(key).map(drop))?;
    for (number, feature) in (1..).zip(features) {
        let geometry = match &feature.geometry {
            None if feature.kind == "Feature" => Err("it has no geometry".into()),
            inner => geometry(inner.as_deref().unwrap_or(&feature)),
        };
        let geometry = geometry.map_err(|cause| InputError::at(NOUNS.place(number), cause))?;
        let cells = feature.properties.into_iter().flatten().map(|(key, value)| (key, values::cell(value)));
        table.push(number, cells, Some(geometry))?;
    }
    Ok(table)
}

fn geometry(object: &Object) -> Result<Geometry, String> {
    fn coordinates<'a, T: Deserialize<'a>>(object: &Object<'a>) -> Result<T, String> {
        values::parse(object.coordinates.ok_or("it has no `coordinates`")?)
            .map_err(|cause| format!("its `coordinates`: {cause}"))
    }
    let points = |positions: Vec<Position>| positions.into_iter().map(|Position(x, y, ..)| [x, y]).collect();
    let polygons = |polygons: Vec<Vec<Vec<Position>>>| {
        Geometry::polygons(
            polygons.into_iter().map(|rings| rings.into_iter().map(points).collect()).collect(),
        )
    };
    let geometry = match &*object.kind {
        "Point" => Geometry::Points(points(vec![coordinates(object)?])),
        "MultiPoint" => Geometry::Points(points(coordinates(object)?)),
        "Polygon" => polygons(vec![coordinates(object)?]),
        "MultiPolygon" => polygons(coordinates(object)?),
        "GeometryCollection" => {
            let mut members = object.geometries.iter().flatten().map(geometry);
            let first = members.next().ok_or("it has no `geometries`")??;
            members.try_fold(first, |all, member| match (all, member?) {
                (Geometry::Points(all), Geometry::Points(more)) => {
                    Ok(Geometry::Points(all.into_iter().chain(more).collect()))
                }
                (Geometry::Polygons(all), Geometry::Polygons(more)) => {
                    Ok(Geometry::Polygons(all.into_iter().chain(more).collect()))
                }
                _ => Err(String::from("it has both points and polygons")),
            })?
        }
        kind => return Err(format!("only points and polygons are read, not {}", quoted(kind))),
    };
    if geometry.points().next().is_none() { Err("its `coordinates` are empty".into()) } else { Ok(geometry) }
}
