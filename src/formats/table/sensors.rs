//! Tables of sensors, and tables of targets.

use super::attributes::Attributes;
use super::columns::{Choice, Columns, Pick};
use super::header::Header;
use super::layout::Layout;
use super::lists::Lists;
use super::records::Row;
use super::roles::Role;
use super::sheet::{Field, Sheet};
use super::units::{METRE, Unit};
use crate::formats::deployment::{Deployment, Frame};
use crate::formats::{ReadOptions, quoted};
use crate::trusted::model::{Disk, Ellipse, InputError, Interval, Number, Rect, Region, Shape};

pub fn has_header(text: &str) -> bool {
    !matches!(Header::find(text, &[], Layout::is_in), Ok(None))
}

pub fn no_header(text: &str, expected: &str) -> InputError {
    let first = text.lines().map(str::trim).find(|line| !line.is_empty()).unwrap_or_default();
    InputError::new(format!("no header is recognised (the file begins {}); {expected}", quoted(first)))
}

/// The columns that hold lengths or angles, each with the factor that brings it to one unit.
struct Coordinates(Vec<(Field, Number)>);

impl Coordinates {
    fn new(sheet: &Sheet, roles: &[Role], base: Option<Unit>) -> Result<Self, InputError> {
        let scaled = |field: Field| match field.role {
            Role::Latitude | Role::Longitude => Ok((field, Number::ONE)),
            _ => Ok((field, sheet.scale(field, base)?)),
        };
        let fields = roles.iter().filter(|role| role.is_numeric()).filter_map(|&role| sheet.field(role));
        fields.map(scaled).collect::<Result<_, _>>().map(Self)
    }

    fn get(&self, sheet: &Sheet, row: &Row, k: usize) -> Result<Number, InputError> {
        let (field, scale) = &self.0[k];
        Ok(sheet.number(row, *field)? * scale)
    }
}

pub fn read_sensors(
    text: &str,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Deployment, InputError> {
    let choices = options.choices()?;
    let Some(mut header) = Header::find(text, &choices, Layout::is_in)? else {
        let expected = "a table needs the columns `left,right`, `x,y`, `x0,y0,x1,y1`, `latitude,longitude` or \
                        `covers`. Name others, by heading or number, as in --columns id=1,x=2,y=3, or give --format";
        return Err(no_header(text, expected));
    };
    let layout = Layout::of(&header.columns)?;
    if layout == Layout::Intervals && !choices.iter().any(|choice| choice.role == Role::Duration) {
        size_is_duration(&mut header.columns);
    }
    let is_round = matches!(layout, Layout::Positions | Layout::Degrees);
    let is_oval = is_round && [Role::Rx, Role::Ry].iter().all(|&role| header.columns.rank(role).is_some());
    let placing = [layout.roles(), if is_oval { &[Role::Rx, Role::Ry] } else { &[] }].concat();
    let roles = placing.iter().copied().chain([Role::Id, Role::Duration]);
    let sheet = Sheet::of(
        &header,
        roles.chain((is_round && !is_oval).then_some(Role::Radius)),
        options.decimal,
        notes,
    )?;
    sheet.check_choices(&choices)?;

    let frame = match layout {
        Layout::Degrees => Frame::Degrees,
        _ => Frame::Flat(layout.roles().iter().find_map(|&role| sheet.field(role)?.unit)),
    };
    let base = if let Frame::Flat(unit) = frame { unit } else { Some(METRE) };
    let coordinates = Coordinates::new(&sheet, &placing, base)?;
    let mut attributes = Attributes::new(&sheet, base, options)?;
    let covers = sheet.field(Role::Covers);
    let mut lists = covers.map(|field| Lists::new(&header, &sheet, field, options.list_separator, notes));
    if lists.is_none() && options.list_separator.is_some() {
        return Err(InputError::new("--list-separator does not apply: the table has no `covers` column"));
    }
    for row in header.rows() {
        let row = row?;
        let at = |k| coordinates.get(&sheet, &row, k);
        let shape = match (&mut lists, layout) {
            (Some(lists), _) => lists.shape(&row)?,
            _ if is_oval => Shape::Ellipse(Ellipse::new(at(0)?, at(1)?, at(2)?, at(3)?)),
            _ if is_round => Shape::Disk(Disk::new(at(0)?, at(1)?, attributes.radius(&row)?)),
            (_, Layout::Rectangles) => Shape::Rect(Rect::new(at(0)?, at(1)?, at(2)?, at(3)?)),
            _ => Shape::Interval(Interval::new(at(0)?, at(1)?)),
        };
        attributes.push(&row, shape)?;
    }
    let (sensors, numbers) = attributes.finish(notes)?;
    let unit = sheet.field(Role::Duration).and_then(|field| field.unit);
    Ok(Deployment { sensors, noun: "line", numbers, region: lists.map(Lists::universe), frame, unit })
}

/// Storage allocation, which is strip cover turned over, calls the height of an interval `size`.
fn size_is_duration(columns: &mut Columns) {
    if columns.headings.iter().any(|heading| heading.is("lower")) {
        let sizes =
            columns.headings.iter_mut().filter(|heading| heading.is("size") && heading.guess.is_none());
        sizes.for_each(|heading| heading.guess = Some((Role::Duration, 9)));
    }
}

/// Reads points in the same frame as the sensors.
pub fn read_targets(
    text: &str,
    frame: Frame,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Region, InputError> {
    let (layout, base, expected) = match frame {
        Frame::Degrees => {
            (Layout::Degrees, None, "like the sensors, targets need the columns `latitude,longitude`")
        }
        Frame::Flat(unit) => (Layout::Positions, unit, "like the sensors, targets need the columns `x,y`"),
    };
    let suffices = |columns: &Columns| layout.rank(columns).is_some();
    let mut header = Header::find(text, &[], suffices)?;
    // Two bare columns can only be x and y. Degrees come in either order.
    if header.is_none() && layout == Layout::Positions {
        let pair =
            [(Role::X, 0), (Role::Y, 1)].map(|(role, column)| Choice { role, pick: Pick::Position(column) });
        header = Header::find(text, &pair, suffices)?
            .filter(|bare| bare.row.is_none() && !bare.has_title && bare.columns.headings.len() == 2);
    }
    let header = header.ok_or_else(|| no_header(text, expected))?;
    let sheet = Sheet::of(&header, layout.roles().iter().copied(), options.decimal, notes)?;
    let coordinates = Coordinates::new(&sheet, layout.roles(), base)?;
    notes.push(sheet.summary());
    let target = |row: Result<Row, InputError>| {
        let row = row?;
        Ok([coordinates.get(&sheet, &row, 0)?, coordinates.get(&sheet, &row, 1)?])
    };
    header.rows().map(target).collect::<Result<_, _>>().map(Region::Targets)
}
