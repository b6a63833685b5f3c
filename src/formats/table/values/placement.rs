//! Where a row is: its coordinates, in whichever columns and frame the table has them.

use super::degrees::DegreeColumn;
use super::frames::Spread;
use crate::formats::site::{Frame, Geometry, is_geographic_crs};
use crate::formats::table::cells::numbers::{parse_small, split_unit};
use crate::formats::table::cells::positions::{self, Position};
use crate::formats::table::headings::{Columns, Layout, Role};
use crate::formats::table::meaning::{Profile, companions};
use crate::formats::table::rows::{Row, Table};
use crate::formats::table::sheet::{Field, Sheet};
use crate::formats::units::{METRE, Unit};
use crate::trusted::model::{InputError, Interval, Number, Rect};

/// Coordinates of a national grid are larger than this, and those of a local plan seldom are.
const GRID_SIZE: f64 = 20_000.0;

pub enum Footprint {
    Interval(Interval),
    Rect(Rect),
    Geometry(Geometry),
}

enum Reader {
    Lengths(Vec<Field>),
    Degrees(Box<[DegreeColumn; 2]>),
    Cell { field: Field, is_latitude_first: bool },
    Attached,
}

pub struct Placement<'a> {
    sheet: &'a Sheet<'a>,
    layout: Layout,
    reader: Reader,
    pub frame: Frame,
    /// The points so far, if nothing has said that they are lengths.
    unsure: Option<Spread>,
}

impl<'a> Placement<'a> {
    /// The layout of a table, with the columns that qualify its coordinates attached.
    pub fn layout(table: &mut Table, profile: &Profile) -> Result<Layout, InputError> {
        companions::attach_units(&mut table.columns, profile);
        if table.has_geometry() {
            return Ok(Layout::Attached);
        }
        let columns = &mut table.columns;
        companions::attach_minutes(columns, profile);
        if repeats_degrees(columns, profile) {
            columns.withdraw(Role::X);
        }
        let layout = Layout::of(columns)?;
        if layout == Layout::Degrees {
            companions::attach_hemispheres(columns, profile)?;
        }
        Ok(layout)
    }

    pub fn roles(layout: Layout) -> Vec<Role> {
        [layout.roles(), if layout == Layout::Degrees { &DegreeColumn::COMPANIONS } else { &[] }].concat()
    }

    /// `expected` is the frame of the sensors, if these are their targets.
    pub fn new(
        sheet: &'a Sheet<'a>,
        layout: Layout,
        expected: Option<Frame>,
        notes: &mut Vec<String>,
    ) -> Result<Self, InputError> {
        let fields: Vec<Field> = layout.roles().iter().filter_map(|&role| sheet.field(role)).collect();
        let headings = || fields.iter().map(|field| &sheet.columns.headings[field.column]);
        let (reader, frame, is_sure) = match (layout, &fields[..]) {
            (Layout::Attached, _) => (Reader::Attached, Frame::Degrees, true),
            (Layout::Degrees, &[longitude, latitude]) => {
                let pair =
                    [DegreeColumn::new(sheet, longitude, notes)?, DegreeColumn::new(sheet, latitude, notes)?];
                (Reader::Degrees(pair.into()), Frame::Degrees, true)
            }
            (Layout::Cell(_), &[field]) => cell_reader(sheet, field, expected, notes)?,
            _ => {
                let is_utm = headings().any(|heading| heading.words.iter().any(|word| word.contains("utm")));
                let own = fields.iter().find_map(|field| field.unit).or(is_utm.then_some(METRE));
                let is_sure =
                    own.is_some() || sheet.table.is_planar || headings().any(|heading| heading.is_chosen());
                let unit = if let Some(Frame::Flat(unit)) = expected { unit } else { own };
                (Reader::Lengths(fields), Frame::Flat(unit), is_sure || layout != Layout::Positions)
            }
        };
        Ok(Self { sheet, layout, reader, frame, unsure: (!is_sure).then(Spread::new) })
    }

    pub fn footprint(&mut self, row: &Row) -> Result<Footprint, InputError> {
        let sheet = self.sheet;
        let geometry = match &self.reader {
            Reader::Lengths(fields) => {
                let at = |k: usize| sheet.length(row, fields[k], self.frame.length_unit());
                match self.layout {
                    Layout::Positions => Geometry::Points(vec![[at(0)?, at(1)?]]),
                    Layout::Rectangles => {
                        return Ok(Footprint::Rect(Rect::new(at(0)?, at(1)?, at(2)?, at(3)?)));
                    }
                    _ => return Ok(Footprint::Interval(Interval::new(at(0)?, at(1)?))),
                }
            }
            Reader::Degrees(pair) => {
                Geometry::Points(vec![[pair[0].get(sheet, row)?, pair[1].get(sheet, row)?]])
            }
            Reader::Cell { field, is_latitude_first } => match position(sheet, row, *field)? {
                Position::Wkt(geometry, _) if field.role == Role::LatLon => {
                    geometry.map(|[y, x]| [x.clone(), y.clone()])
                }
                Position::Wkt(geometry, _) => geometry,
                Position::Pair([y, x]) if *is_latitude_first => Geometry::Points(vec![[x, y]]),
                Position::Pair(point) | Position::Compass(point) => Geometry::Points(vec![point]),
            },
            Reader::Attached => {
                row.geometry.cloned().ok_or_else(|| sheet.table.error(row, "it has no geometry"))?
            }
        };
        if let Some(spread) = &mut self.unsure {
            geometry.points().for_each(|point| spread.add(point.each_ref()));
        }
        Ok(Footprint::Geometry(geometry))
    }

    /// Refuses lengths that may well be in another unit than the radii, whose least is `reach`.
    pub fn confirm(&self, reach: Option<&Number>) -> Result<(), InputError> {
        let (Some(spread), Some(reach)) = (&self.unsure, reach) else { return Ok(()) };
        let columns = self.sheet.columns;
        let placing: Vec<usize> =
            self.layout.roles().iter().filter_map(|&role| columns.first(role)).collect();
        let flag = |roles: &[Role]| {
            let choices: Vec<String> =
                roles.iter().zip(&placing).map(|(&role, &column)| columns.choice(role, column)).collect();
            format!("--columns {}", choices.join(","))
        };
        let (as_degrees, as_lengths): (&[Role], &[Role]) = match self.reader {
            _ if self.layout == Layout::Positions && spread.size(1) > 90.0 => {
                (&[Role::Latitude, Role::Longitude], &[Role::X, Role::Y])
            }
            Reader::Cell { .. } => (&[Role::LonLat], &[Role::Xy]),
            _ => (&[Role::Longitude, Role::Latitude], &[Role::X, Role::Y]),
        };
        let (names, as_lengths) = (columns.list(placing.iter().copied()), flag(as_lengths));
        if spread.is_suspect(reach.to_f64()) {
            return Err(InputError::new(format!(
                "the positions in {names} look like degrees; {} reads them so, with radii in metres, and {as_lengths} reads them as lengths",
                flag(as_degrees)
            )));
        }
        let is_long = |unit: Unit| unit.ratio(METRE).is_some_and(|metres| metres >= Number::from(1000));
        match self
            .sheet
            .field(Role::Radius)
            .and_then(|field| field.unit)
            .filter(|unit| is_long(*unit))
            .and_then(Unit::name)
        {
            Some(unit) if spread.size(0).min(spread.size(1)) > GRID_SIZE => Err(InputError::new(format!(
                "the radii are in {unit}, but {names} look like metres or feet; name their unit in the headings, or read them as {unit} with {as_lengths}"
            ))),
            _ => Ok(()),
        }
    }
}

/// Whether `x,y` only repeat the degrees, as they are or in a projection. A GIS exports both.
fn repeats_degrees(columns: &Columns, profile: &Profile) -> bool {
    let [Some(x), Some(y), Some(longitude), Some(latitude)] =
        [Role::X, Role::Y, Role::Longitude, Role::Latitude].map(|role| columns.first(role))
    else {
        return false;
    };
    let first = |column: usize| {
        let number = profile[column].values.first().and_then(|value| parse_small(split_unit(value).0).ok());
        number.map_or(f64::NAN, |number| number.to_f64())
    };
    let agree = (first(x) - first(longitude)).abs() + (first(y) - first(latitude)).abs() < 0.01;
    let is_grid =
        first(x).abs().max(first(y).abs()) > GRID_SIZE && profile[x].varies() == profile[longitude].varies();
    let are_rivals = Layout::Positions.rank(columns) == Layout::Degrees.rank(columns);
    Layout::Positions.rank(columns) > Some(0) && (agree || (is_grid && are_rivals))
}

fn position(sheet: &Sheet, row: &Row, field: Field) -> Result<Position, InputError> {
    match row.cell(field.column) {
        "" => Err(sheet.error(row, field, "the cell is empty")),
        cell => positions::parse(cell).map_err(|cause| sheet.error(row, field, cause)),
    }
}

/// How to read positions in one cell, their frame, and whether that is sure.
fn cell_reader(
    sheet: &Sheet,
    field: Field,
    expected: Option<Frame>,
    notes: &mut Vec<String>,
) -> Result<(Reader, Frame, bool), InputError> {
    let reader = |is_latitude_first| Reader::Cell { field, is_latitude_first };
    let flat = expected
        .filter(|frame| *frame != Frame::Degrees)
        .unwrap_or(Frame::Flat(sheet.columns.headings[field.column].unit.filter(|unit| unit.is_length())));
    match field.role {
        Role::LatLon | Role::LonLat => return Ok((reader(field.role == Role::LatLon), Frame::Degrees, true)),
        Role::Xy => return Ok((reader(false), flat, sheet.columns.is_chosen(Role::Xy))),
        _ => {}
    }
    let (mut spread, mut said, mut has_pair, mut has_array) = (Spread::new(), None, false, false);
    for row in sheet.table.rows() {
        let row = row?;
        match position(sheet, &row, field)? {
            Position::Wkt(geometry, srid) => {
                geometry.points().for_each(|point| spread.add(point.each_ref()));
                said = said.or(srid.map(is_geographic_crs));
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
        return Ok((reader(false), flat, said.is_some() || flat != Frame::Flat(None)));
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
    Ok((reader(is_latitude_first), Frame::Degrees, true))
}
