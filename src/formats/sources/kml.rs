//! KML, as Google Earth, My Maps and a GIS write it. Each placemark is a row.

use super::description;
use super::xml::{self, Element};
use crate::formats::site::Geometry;
use crate::formats::table::{Named, Nouns, names_part};
use crate::formats::words::quoted;
use crate::trusted::model::{InputError, Number};

pub fn read(text: &str) -> Result<Named<'static>, InputError> {
    let mut table = Named::new(Nouns::of_properties("line"));
    add(&xml::parse(text)?, None, &mut table)?;
    Ok(table)
}

/// `folder` is the name of the innermost one that says what its placemarks are, or else of the innermost.
fn add(parent: &Element, folder: Option<&str>, table: &mut Named) -> Result<(), InputError> {
    for element in &parent.children {
        match &*element.name {
            "Placemark" => {
                let values = values(element, folder).into_iter().map(|(key, value)| (key, value.into()));
                table.push(element.line, values, Some(geometry(element)?))?;
            }
            "NetworkLink" => {
                return Err(element.error(
                    "a NetworkLink stands for placemarks that are not in the file; export the data itself",
                ));
            }
            "Folder" => {
                let own = element.child("name").map(Element::text);
                let decides = |name: &&str| names_part(name);
                add(element, own.filter(decides).or(folder.filter(decides)).or(own).or(folder), table)?;
            }
            _ => add(element, folder, table)?,
        }
    }
    Ok(())
}

fn values(placemark: &Element, folder: Option<&str>) -> Vec<(String, String)> {
    let datum = |element: &Element| {
        let (key, value) = match &*element.name {
            "Data" => (element.attribute("name")?, element.child("value").map_or("", Element::text)),
            "SimpleData" => (element.attribute("name")?, element.text()),
            "value" | "displayName" => return None,
            name => (name, element.children.is_empty().then(|| element.text())?),
        };
        Some((key.to_owned(), value.to_owned()))
    };
    let mut values: Vec<_> = placemark
        .child("ExtendedData")
        .into_iter()
        .flat_map(Element::descendants)
        .filter_map(datum)
        .collect();
    for (key, value) in [("folder", folder), ("name", placemark.child("name").map(Element::text))] {
        if let Some(value) = value.filter(|_| values.iter().all(|(own, _)| own != key)) {
            values.insert(0, (key.into(), value.into()));
        }
    }
    description::add_values(placemark.child("description").map_or("", Element::text), &mut values);
    values
}

fn geometry(placemark: &Element) -> Result<Geometry, InputError> {
    let (mut points, mut polygons) = (Vec::new(), Vec::new());
    for element in placemark.descendants() {
        match &*element.name {
            "Point" => points.extend(coordinates(element)?),
            "Polygon" => {
                let sides = |name| element.children.iter().filter(move |side| side.name == name);
                let rings = |name| {
                    sides(name).flat_map(|side| &side.children).filter(|ring| ring.name == "LinearRing")
                };
                if rings("outerBoundaryIs").count() != 1 {
                    return Err(element.error("a Polygon needs one outerBoundaryIs"));
                }
                polygons.push(
                    rings("outerBoundaryIs")
                        .chain(rings("innerBoundaryIs"))
                        .map(coordinates)
                        .collect::<Result<_, _>>()?,
                );
            }
            "LineString" | "Track" | "Model" => {
                return Err(
                    element.error(format!("only points and polygons are read, not a {}", element.name))
                );
            }
            _ => {}
        }
    }
    match (points.is_empty(), polygons.is_empty()) {
        (false, true) => Ok(Geometry::Points(points)),
        (true, false) => Ok(Geometry::polygons(polygons)),
        (true, true) => Err(placemark.error("the placemark has no point and no polygon")),
        (false, false) => Err(placemark.error("the placemark has both points and polygons")),
    }
}

/// Tuples of longitude, latitude and perhaps altitude, with blanks between them.
fn coordinates(owner: &Element) -> Result<Vec<[Number; 2]>, InputError> {
    let element = owner
        .child("coordinates")
        .ok_or_else(|| owner.error(format!("the {} has no coordinates", owner.name)))?;
    let tight = element.text().split(',').map(str::trim).collect::<Vec<_>>().join(",");
    let point = |tuple: &str| match &tuple
        .split(',')
        .map(str::parse)
        .collect::<Result<Vec<Number>, _>>()
        .unwrap_or_default()[..]
    {
        [longitude, latitude] | [longitude, latitude, _] => Ok([longitude.clone(), latitude.clone()]),
        _ => Err(element.error(format!("{} is not longitude,latitude", quoted(tuple)))),
    };
    tight.split_whitespace().map(point).collect()
}
