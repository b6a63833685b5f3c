//! The frame and the order of positions that each stand in one cell.

use super::frames::{Spread, mercator};
use crate::formats::site::{Frame, is_geographic_crs, is_mercator_crs};
use crate::formats::table::cells::positions::{self, Position};
use crate::formats::table::headings::Role;
use crate::formats::table::rows::Row;
use crate::formats::table::sheet::{Field, Sheet};
use crate::trusted::model::InputError;

pub struct Style {
    pub frame: Frame,
    pub is_latitude_first: bool,
    /// If not, lengths may still turn out to look like degrees.
    pub is_sure: bool,
}

pub fn position(sheet: &Sheet, row: &Row, field: Field) -> Result<Position, InputError> {
    match row.cell(field.column) {
        "" => Err(sheet.error(row, field, "the cell is empty")),
        cell => positions::parse(cell).map_err(|cause| sheet.error(row, field, cause)),
    }
}

pub fn survey(
    sheet: &Sheet,
    field: Field,
    expected: Option<Frame>,
    notes: &mut Vec<String>,
) -> Result<Style, InputError> {
    let degrees = |is_latitude_first| Style { frame: Frame::Degrees, is_latitude_first, is_sure: true };
    let lengths = |frame, is_sure| Style { frame, is_latitude_first: false, is_sure };
    let flat = expected
        .filter(|frame| *frame != Frame::Degrees)
        .unwrap_or(Frame::Flat(sheet.columns.headings[field.column].unit.filter(|unit| unit.is_length())));
    match field.role {
        Role::LatLon | Role::LonLat => return Ok(degrees(field.role == Role::LatLon)),
        Role::Xy => return Ok(lengths(flat, sheet.columns.is_chosen(Role::Xy))),
        _ => {}
    }
    let (mut spread, mut said, mut has_pair, mut has_array) = (Spread::new(), None, false, false);
    for row in sheet.table.rows() {
        let row = row?;
        match position(sheet, &row, field)? {
            Position::Wkt(geometry, srid) => {
                geometry.points().for_each(|point| spread.add(point.each_ref()));
                said = said.or(srid.map(is_geographic_crs));
                if srid.is_some_and(is_mercator_crs) {
                    return Err(sheet.table.error(
                        &row,
                        mercator(
                            &sheet.columns.name(field.column),
                            &sheet.columns.flag(Role::Xy, field.column),
                        ),
                    ));
                }
            }
            Position::Pair(pair) => {
                spread.add(pair.each_ref());
                said = said.or(row.cell(field.column).contains('°').then_some(true));
                (has_pair, has_array) = (true, has_array || row.cell(field.column).starts_with(['[', 'c']));
            }
            Position::Compass(_) => said = Some(true),
        }
    }
    let (columns, name) = (sheet.columns, sheet.columns.name(field.column));
    let is_gps =
        columns.headings[field.column].mentions("gps geolocation geopoint wgs84") && spread.may_be_degrees();
    let said = said.or(expected.map(|frame| frame == Frame::Degrees)).or(is_gps.then_some(true));
    if !said.unwrap_or_else(|| spread.looks_like_degrees()) {
        return Ok(lengths(flat, said.is_some() || flat != Frame::Flat(None)));
    }
    let flag = |role| columns.flag(role, field.column);
    // ISO 6709 and maps on the web put the latitude first, and arrays have it either way.
    let is_latitude_first = has_pair && spread.size(0) <= 90.0;
    if is_latitude_first && spread.size(1) <= 90.0 {
        if has_array {
            let (one, other) = (flag(Role::LatLon), flag(Role::LonLat));
            return Err(InputError::new(format!(
                "the pairs in {name} could have the latitude or the longitude first; {one} or {other} settles it"
            )));
        }
        notes.push(format!(
            "the pairs in {name} are read as latitude, longitude; {} turns them round",
            flag(Role::LonLat)
        ));
    } else if said.is_none() {
        notes.push(format!(
            "the positions in {name} are read as degrees; {} reads them as lengths",
            flag(Role::Xy)
        ));
    }
    Ok(degrees(is_latitude_first))
}
