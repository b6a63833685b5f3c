//! The formats that hold a table. Each reader here gives its rows, and `table` says what they mean.

pub(super) mod archive;
mod description;
mod geojson;
mod gpx;
mod kml;
pub(super) mod records;
pub(super) mod tsplib;
mod values;
mod workbook;
mod xlsx_parts;
pub(super) mod xml;

use super::format::Format;
use super::table::Source;
use crate::trusted::model::InputError;
pub(super) use workbook::Wish;

/// What a file holds.
pub enum Contents {
    Text(String),
    Workbook(Vec<u8>),
}

/// The table in a file of this format. `wish` picks a workbook's sheet.
pub fn open<'a>(
    format: Format,
    contents: &'a Contents,
    wish: Wish,
    notes: &mut Vec<String>,
) -> Result<Source<'a>, InputError> {
    let text = match contents {
        Contents::Workbook(bytes) if format == Format::Xlsx => return workbook::read(bytes, wish, notes),
        Contents::Workbook(_) => {
            return Err(InputError::new(format!("this is a workbook, and not in the format {format}")));
        }
        Contents::Text(text) => text,
    };
    let named = match format {
        Format::GeoJson => geojson::read(text),
        Format::Kml => kml::read(text),
        Format::Gpx => gpx::read(text, notes),
        Format::Records => records::read(text),
        Format::Tsplib => tsplib::read(text, notes),
        Format::Xlsx => Err(InputError::new("this is text, and no workbook")),
        _ => return Ok(Source::Text(text)),
    };
    named.map(Source::Named)
}
