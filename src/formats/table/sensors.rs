//! A table of sensors, which may also have rows for targets and sinks.

use std::sync::Arc;

use super::headings::{Choice, Columns, LOOSE, Layout, Role};
use super::meaning::parts::{Part, Parts};
use super::meaning::{Profile, ids, unread};
use super::rows::{Row, Source, Table};
use super::sheet::Sheet;
use super::targets::Gathered;
use super::values::{Batteries, Cameras, Fallback, Footprint, Lists, Placement};
use crate::formats::options::ReadOptions;
use crate::formats::site::{Deployment, Geometry, Places, View};
use crate::formats::words::{listed, quoted};
use crate::trusted::model::{Disk, Ellipse, InputError, Number, Sensor, Shape};

const EXPECTED: &str = "a table needs the columns `left,right`, `x,y`, `x0,y0,x1,y1`, `latitude,longitude` or \
                        `covers`, or positions as WKT. Name others, by heading or number, as in --columns \
                        id=1,x=2,y=3, or give --format";

/// Whether some header says where sensors are, even if the table below it is faulty.
pub fn lists_sensors(source: &Source, choices: &[Choice]) -> bool {
    !matches!(source.table(choices, Layout::is_in), Ok(None))
}

pub fn read_sensors(
    source: &Source,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Deployment, InputError> {
    let choices = Choice::all(&options.columns)?;
    let mut table = source.table(&choices, Layout::is_in)?.ok_or_else(|| source.no_header(EXPECTED))?;
    if table.rows().next().is_none() {
        return Err(InputError::new("the file lists no sensors"));
    }
    let profile = Profile::of(&table)?;
    let layout = Placement::layout(&mut table, &profile)?;
    let parts = Parts::find(&mut table.columns, &profile, layout)?;
    let roles = roles(&mut table, &profile, layout, &parts, options, notes)?;
    let sheet = Sheet::of(&table, roles, options.decimal, notes)?;
    sheet.check_choices(&choices)?;
    unread::check(&sheet, &profile, layout)?;

    let mut shapes = Shapes::new(&sheet, layout, options, notes)?;
    let mut batteries = Batteries::new(&sheet, options.duration.as_ref());
    let mut watched = Gathered::new(&sheet);
    let (mut sensors, mut numbers, mut views) = (Vec::new(), Vec::new(), Vec::new());
    let (mut sinks, mut left_out) = (Vec::new(), Vec::new());
    for row in table.rows() {
        let row = row?;
        match parts.of(&row) {
            Part::Watched | Part::Sink if shapes.lists.is_some() => {
                return Err(table.error(&row, "this row is no sensor, and lists have no place for it; delete it, or add --columns role=none"));
            }
            Part::Watched => watched.push(&row, shapes.placement.footprint(&row)?)?,
            Part::Sink => match shapes.placement.footprint(&row)? {
                Footprint::Geometry(Geometry::Points(points)) => sinks.extend(points),
                _ => return Err(table.error(&row, "a sink is a point")),
            },
            part @ (Part::Obstacle | Part::OutOfUse) => {
                confirm(&sheet, &row, part)?;
                left_out.push(table.nouns.place(row.number));
            }
            part => {
                let (shape, view) = shapes.of(&row, part)?;
                let id: Arc<str> = match sheet.field(Role::Id).map_or("", |field| row.cell(field.column)) {
                    "" => (sensors.len() + 1).to_string().into(),
                    id => id.into(),
                };
                batteries.push(&row)?;
                views.extend(view.map(|view| (sensors.len(), view)));
                sensors.push(Sensor::with_id(id, shape, Number::ZERO));
                numbers.push(row.number);
            }
        }
    }
    if sensors.is_empty() {
        return Err(InputError::new("the file lists no sensors"));
    }
    let frame = shapes.placement.frame;
    shapes.check()?;
    notes.push(sheet.summary());
    let (durations, unit) = batteries.finish(&profile, notes)?;
    sensors.iter_mut().zip(durations).for_each(|(sensor, duration)| sensor.duration = duration);
    if !left_out.is_empty() {
        notes.push(format!("these are no working sensors, and are left out: {}", listed(left_out.iter())));
    }
    notes.extend(may_be_edges(&sheet, layout, &profile));
    let watched = match shapes.lists {
        Some(lists) => Some(lists.universe(notes)?.into()),
        None => watched.finish(),
    };
    Ok(Deployment {
        sensors,
        places: Places { noun: table.nouns.row, numbers },
        views,
        watched,
        sinks,
        frame,
        unit,
    })
}

/// Settles which columns are read, and gives their roles.
fn roles(
    table: &mut Table,
    profile: &Profile,
    layout: Layout,
    parts: &Parts,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Vec<Role>, InputError> {
    let mut roles = Placement::roles(layout);
    if table.rows().flatten().any(|row| parts.of(&row) == Part::Watched) {
        roles.push(Role::Demand);
    }
    if layout == Layout::Attached {
        forget_unused_properties(table, parts);
    }
    ids::settle(table, layout, parts, notes)?;
    let columns = &mut table.columns;
    if layout == Layout::Intervals && !columns.is_settled(Role::Duration) {
        size_is_duration(columns);
    }
    roles.extend([Role::Id, Role::Part, Role::Status]);
    roles.extend(Batteries::roles(columns, profile, options.duration.is_some())?);
    if options.radius.is_some() && columns.rank(Role::Radius) >= Some(LOOSE) {
        columns.withdraw(Role::Radius);
    }
    if matches!(layout, Layout::Positions | Layout::Degrees | Layout::Cell(_) | Layout::Attached) {
        let has_radius =
            layout == Layout::Attached && (options.radius.is_some() || columns.rank(Role::Radius).is_some());
        if !has_radius && [Role::Rx, Role::Ry].iter().all(|&role| columns.rank(role).is_some()) {
            roles.extend([Role::Rx, Role::Ry]);
        } else if options.radius.is_some() || columns.rank(Role::Radius).is_some() {
            roles.push(Role::Radius);
            roles.extend(Cameras::roles(columns, profile, options.fov.is_some())?);
        }
    }
    Ok(roles)
}

/// A property that no sensor has is the targets', or is `null` throughout.
fn forget_unused_properties(table: &mut Table, parts: &Parts) {
    let mut is_used = vec![false; table.columns.headings.len()];
    for row in table.rows().flatten().filter(|row| parts.of(row).is_sensor()) {
        is_used.iter_mut().zip(&row.cells).for_each(|(is_used, cell)| *is_used |= !cell.is_empty());
    }
    for (heading, _) in table.columns.headings.iter_mut().zip(is_used).filter(|(_, is_used)| !is_used) {
        heading
            .guess
            .take_if(|(role, rank)| *rank > 0 && !matches!(role, Role::Part | Role::Demand | Role::Status));
    }
}

/// Storage allocation, which is strip cover turned over, calls the height of an interval `size`.
fn size_is_duration(columns: &mut Columns) {
    if columns.headings.iter().any(|heading| heading.is("lower")) {
        let sizes =
            columns.headings.iter_mut().filter(|heading| heading.is("size") && heading.guess.is_none());
        sizes.for_each(|heading| heading.guess = Some((Role::Duration, 9)));
    }
}

/// A row that may be no sensor is treated as its word says only if the user chose that column.
fn confirm(sheet: &Sheet, row: &Row, part: Part) -> Result<(), InputError> {
    let (role, doubt, effect) = match part {
        Part::OutOfUse => (Role::Status, "says that the sensor is out of use", "leaves such rows out"),
        Part::Obstacle => {
            (Role::Part, "is no sensor, and nothing blocks a view here", "leaves such rows out")
        }
        _ => (Role::Part, "might see nothing, and has no radius of its own", "gives such rows the radius 0"),
    };
    match sheet.field(role).filter(|_| !sheet.columns.is_chosen(role)) {
        Some(field) => {
            let (flag, role) = (sheet.columns.flag(role, field.column), role.name());
            Err(sheet.refuse(
                row,
                field,
                &format!("{doubt}; {flag} {effect}, and --columns {role}=none reads them as sensors"),
            ))
        }
        None => Ok(()),
    }
}

/// Whole numbers under `from,to` are as often the edges of a graph.
fn may_be_edges(sheet: &Sheet, layout: Layout, profile: &Profile) -> Option<String> {
    let ends = [sheet.field(Role::Start)?, sheet.field(Role::End)?];
    let are_vertices = ends
        .iter()
        .all(|end| end.unit.is_none() && profile[end.column].all(|value| value.parse::<u32>().is_ok()));
    let from = &sheet.columns.headings[ends[0].column];
    (layout == Layout::Spans && are_vertices && !from.is_chosen() && sheet.field(Role::Duration).is_none())
        .then(|| format!("the rows are read as intervals from {}; if they are the edges of a graph, add --format edges", quoted(&from.text)))
}

/// Makes each sensor's shape.
struct Shapes<'a> {
    sheet: &'a Sheet<'a>,
    placement: Placement<'a>,
    lists: Option<Lists<'a>>,
    radius: Fallback<'a>,
    cameras: Cameras<'a>,
    /// The least radius above 0 so far.
    reach: Option<Number>,
}

impl<'a> Shapes<'a> {
    fn new(
        sheet: &'a Sheet<'a>,
        layout: Layout,
        options: &'a ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<Self, InputError> {
        let lists =
            sheet.field(Role::Covers).map(|field| Lists::new(sheet, field, options.list_separator, notes));
        if lists.is_none() && options.list_separator.is_some() {
            return Err(InputError::new("--list-separator does not apply: the table has no `covers` column"));
        }
        Ok(Self {
            sheet,
            placement: Placement::new(sheet, layout, None, notes)?,
            lists,
            radius: Fallback::new(sheet, Role::Radius, options.radius.as_ref()),
            cameras: Cameras::new(sheet, options.fov.as_ref()),
            reach: None,
        })
    }

    /// A camera is a disk here, and a view.
    fn of(&mut self, row: &Row, part: Part) -> Result<(Shape, Option<View>), InputError> {
        if let Some(lists) = &mut self.lists {
            return Ok((lists.shape(row)?, None));
        }
        let (sheet, unit) = (self.sheet, self.placement.frame.length_unit());
        let [x, y] = match self.placement.footprint(row)? {
            Footprint::Interval(interval) => return Ok((Shape::Interval(interval), None)),
            Footprint::Rect(rect) => return Ok((Shape::Rect(rect), None)),
            Footprint::Geometry(Geometry::Points(points)) if points.len() == 1 => points[0].clone(),
            Footprint::Geometry(other) => {
                let polygon = other
                    .into_one_polygon()
                    .ok_or_else(|| sheet.table.error(row, "a sensor is one point or one polygon"))?;
                return Ok((Shape::Polygon(polygon), None));
            }
        };
        if let (Some(rx), Some(ry)) = (sheet.field(Role::Rx), sheet.field(Role::Ry)) {
            let (rx, ry) = (sheet.length(row, rx, unit)?, sheet.length(row, ry, unit)?);
            self.reaches((&rx).min(&ry));
            return Ok((Shape::Ellipse(Ellipse::new(x, y, rx, ry)), None));
        }
        let radius = match self.radius.filled(row) {
            Some(field) => sheet.length(row, field, unit)?,
            None if part == Part::Relay => confirm(sheet, row, part).map(|()| Number::ZERO)?,
            None => self.radius.fill(sheet, row)?.ok_or_else(|| {
                InputError::new("the sensors have no radius; give one with --radius R, or name its column with --columns radius=NAME")
            })?,
        };
        self.reaches(&radius);
        Ok((Shape::Disk(Disk::new(x, y, radius)), self.cameras.view(row)?))
    }

    fn reaches(&mut self, radius: &Number) {
        if radius.is_positive() && self.reach.as_ref().is_none_or(|least| radius < least) {
            self.reach = Some(radius.clone());
        }
    }

    fn check(&self) -> Result<(), InputError> {
        self.placement.confirm(self.reach.as_ref())?;
        self.radius.check_flag_used(self.sheet)?;
        self.cameras.check_flag_used()
    }
}
