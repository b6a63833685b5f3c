//! Where a row is: its coordinates, in whichever columns and frame the table has them.

use super::degrees::DegreeColumn;
use super::frames::Spread;
use super::lengths::{self, GRID_SIZE};
use super::pairs::{self, Style, position};
use crate::formats::site::{Frame, Geometry};
use crate::formats::table::cells::numbers::{parse_small, split_unit};
use crate::formats::table::cells::positions::Position;
use crate::formats::table::headings::{Columns, Layout, Role};
use crate::formats::table::meaning::{Profile, companions, hemispheres};
use crate::formats::table::rows::{Row, Table};
use crate::formats::table::sheet::{Field, Sheet};
use crate::formats::units::{METRE, Unit};
use crate::trusted::model::{InputError, Interval, Number, Rect};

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
            hemispheres::attach(columns, profile)?;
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
            (Layout::Cell(_), &[field]) => {
                let Style { frame, is_latitude_first, is_sure } =
                    pairs::survey(sheet, field, expected, notes)?;
                (Reader::Cell { field, is_latitude_first }, frame, is_sure)
            }
            _ => {
                let is_utm = headings().any(|heading| heading.words.iter().any(|word| word.contains("utm")));
                let stated = fields.iter().find_map(|field| field.unit);
                let own = stated.or(is_utm.then_some(METRE));
                let is_sure = stated.is_some_and(|unit| unit != Unit::Other)
                    || sheet.table.is_planar
                    || headings().any(|heading| heading.is_chosen());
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
        let doubt = self.unsure.as_ref().zip(reach);
        doubt.map_or(Ok(()), |(spread, reach)| {
            lengths::confirm(self.sheet, self.layout, self.frame, spread, reach.to_f64())
        })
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
