//! A table of sensors, which may also have rows for targets and sinks.

use std::sync::Arc;

use super::headings::{Choice, Columns, LOOSE, Layout, Role};
use super::meaning::parts::{Part, Parts};
use super::meaning::{Profile, ids, strangers, unread};
use super::rows::{Source, Table};
use super::shapes::Shapes;
use super::sheet::Sheet;
use super::values::{Batteries, Cameras, Footprint, Placement};
use super::watched::Gathered;
use crate::formats::options::ReadOptions;
use crate::formats::site::{Deployment, Geometry, Places};
use crate::formats::words::{listed, quoted};
use crate::trusted::model::{InputError, Number, Sensor};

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
    table.lists_sensors = true;
    if table.rows().next().is_none() {
        return Err(InputError::new("the file lists no sensors"));
    }
    let profile = Profile::of(&table)?;
    let layout = Placement::layout(&mut table, &profile)?;
    let parts = Parts::find(&mut table.columns, &profile, layout)?;
    let roles = roles(&mut table, &profile, layout, &parts, options, notes)?;
    let sheet = Sheet::of(&table, roles, options.decimal, notes)?;
    sheet.check_choices(&choices)?;
    unread::check(&sheet, &profile, layout, options.radius.is_some() || sheet.field(Role::Radius).is_some())?;
    strangers::check(&sheet, &profile, &parts)?;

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
                strangers::confirm(&sheet, &row, part)?;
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
