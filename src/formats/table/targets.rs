//! What is to be watched: a table of its own, or some rows among the sensors.

use super::cells::numbers::is_missing;
use super::headings::{Choice, Columns, Layout, Pick, Role};
use super::meaning::Profile;
use super::meaning::parts::{Part, Parts};
use super::rows::{Row, Source, Table};
use super::sheet::Sheet;
use super::values::{Footprint, Placement};
use crate::formats::options::ReadOptions;
use crate::formats::site::{Frame, Geometry, Watched};
use crate::trusted::model::{InputError, Number, Polygon, Region, limits};

/// What the sensors' file allows its targets to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Places(Frame),
    Elements,
}

impl Wanted {
    fn is_in(self, columns: &Columns) -> bool {
        let has = |layout: Layout| layout.rank(columns).is_some();
        let in_one_cell =
            [Role::Position, Role::LatLon, Role::LonLat, Role::Xy].map(Layout::Cell).into_iter().any(has);
        match self {
            Wanted::Places(Frame::Degrees) => has(Layout::Degrees) || in_one_cell,
            Wanted::Places(_) => has(Layout::Positions) || in_one_cell,
            Wanted::Elements => element_column(columns).is_some(),
        }
    }

    fn expected(self) -> &'static str {
        match self {
            Wanted::Places(Frame::Degrees) => {
                "like the sensors, targets need the columns `latitude,longitude`; --columns names others"
            }
            Wanted::Places(_) => "like the sensors, targets need the columns `x,y`; --columns names others",
            Wanted::Elements => {
                "the sensors list elements, so targets need the column `id`; --columns names another"
            }
        }
    }
}

fn element_column(columns: &Columns) -> Option<usize> {
    let named =
        || columns.headings.iter().position(|heading| heading.mentions("element elements vertex zone point"));
    columns.first(Role::Id).or_else(named)
}

pub fn lists_targets(source: &Source, wanted: Wanted) -> bool {
    !matches!(source.table(&[], |columns| wanted.is_in(columns)), Ok(None))
}

fn find<'a>(source: &'a Source, wanted: Wanted, options: &ReadOptions) -> Result<Table<'a>, InputError> {
    let suffices = |columns: &Columns| wanted.is_in(columns);
    let own = Choice::all(&options.targets_columns)?;
    // Both files often come from one program, so the headings named for the sensors are tried too.
    let mut shared = Choice::all(&options.columns)?;
    shared.retain(|Choice { role, pick }| {
        matches!(pick, Pick::Name(_))
            && (role.is_geographic() || role.is_position() || matches!(role, Role::X | Role::Y))
    });
    let mut table = source.table(&own, suffices)?;
    if own.is_empty()
        && !shared.is_empty()
        && table.as_ref().is_none_or(|table| {
            shared.iter().any(|choice| choice.role.is_position()) && !table.has_geometry()
        })
    {
        table = source.table(&shared, suffices).ok().flatten().or(table);
    }
    // Two bare columns can only be x and y. Degrees come in either order.
    if table.is_none() && matches!(wanted, Wanted::Places(Frame::Flat(_))) {
        let pair =
            [(Role::X, 0), (Role::Y, 1)].map(|(role, column)| Choice { role, pick: Pick::Position(column) });
        table = (source.table(&pair, suffices).ok().flatten()).filter(|bare| {
            bare.header.is_none()
                && bare.below_title.is_none()
                && bare.columns.headings.len() == 2
                && bare.delimiter().is_some()
        });
    }
    table.ok_or_else(|| source.no_header(wanted.expected()))
}

/// Reads targets that suit the sensors.
pub fn read_targets(
    source: &Source,
    wanted: Wanted,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Watched, InputError> {
    let mut table = find(source, wanted, options)?;
    let no_targets = || InputError::new("the file lists no targets");
    table.rows().next().ok_or_else(no_targets)??;
    let profile = Profile::of(&table)?;
    let columns = &mut table.columns;
    // `target_coverage` would head the ids of sensors.
    let is_demand = |column: &usize| {
        let heading = &columns.headings[*column];
        heading.role().is_none_or(|role| role == Role::Id)
            && !heading.is_chosen()
            && heading.mentions("coverage demand")
            && !heading.mentions("id point name area type")
    };
    if columns.first(Role::Demand).is_none() {
        let column = (0..columns.headings.len()).find(is_demand);
        columns.assign(Role::Demand, column);
    }
    let Wanted::Places(frame) = wanted else {
        columns.assign(Role::Id, element_column(columns));
        return read_elements(&Sheet::of(&table, [Role::Id, Role::Demand], options.decimal, notes)?, notes);
    };
    // Only the columns that suit the sensors can place a target.
    let other_frame = if frame == Frame::Degrees { Role::X } else { Role::Latitude };
    [other_frame, Role::X0, Role::Start, Role::Covers].into_iter().for_each(|role| columns.withdraw(role));
    let layout = Placement::layout(&mut table, &profile)?;
    let parts = Parts::find(&mut table.columns, &profile, layout)?;
    let roles = Placement::roles(layout).into_iter().chain([Role::Id, Role::Demand]);
    let sheet = Sheet::of(&table, roles, options.decimal, notes)?;
    let mut placement = Placement::new(&sheet, layout, Some(frame), notes)?;
    if (placement.frame == Frame::Degrees) != (frame == Frame::Degrees) {
        let (own, theirs) =
            if frame == Frame::Degrees { ("lengths", "in degrees") } else { ("in degrees", "not") };
        return Err(InputError::new(format!("the targets are {own}, but the sensors are {theirs}")));
    }
    if !table.columns.headings.is_empty() {
        notes.push(sheet.summary());
    }
    let is_sorted = table.rows().flatten().any(|row| parts.of(&row) == Part::Watched);
    let (mut watched, mut others) = (Gathered::new(&sheet), 0);
    for row in table.rows() {
        let row = row?;
        match parts.of(&row) {
            Part::Sensor | Part::Sink | Part::Relay | Part::Obstacle if is_sorted => others += 1,
            _ => watched.push(&row, placement.footprint(&row)?)?,
        }
    }
    notes.extend(
        (others > 0).then(|| format!("rows that say they are no targets are left out ({others} of them)")),
    );
    watched.finish().ok_or_else(no_targets)
}

fn read_elements(sheet: &Sheet, notes: &mut Vec<String>) -> Result<Watched, InputError> {
    let id = sheet.field(Role::Id).ok_or_else(|| InputError::new(Wanted::Elements.expected()))?;
    let (mut names, mut demands) = (Vec::new(), Vec::new());
    for row in sheet.table.rows() {
        let row = row?;
        if row.cell(id.column).is_empty() {
            return Err(sheet.error(&row, id, "the cell is empty"));
        }
        demands.extend(demand(sheet, &row)?.map(|demand| (names.len(), demand)));
        names.push(row.cell(id.column).to_owned());
    }
    notes.push(sheet.summary());
    Ok(Watched { demands, ..Region::Universe(names).into() })
}

fn demand(sheet: &Sheet, row: &Row) -> Result<Option<u32>, InputError> {
    let Some(field) = sheet.field(Role::Demand).filter(|field| !is_missing(row.cell(field.column))) else {
        return Ok(None);
    };
    let count = sheet
        .number(row, field)
        .ok()
        .filter(|_| field.unit.is_none_or(|unit| unit.name().is_none()))
        .and_then(|count| count.to_integer());
    match count.filter(|count| (1..=limits::SENSORS as i128).contains(count)) {
        Some(count) => Ok(Some(count as u32)),
        None => Err(sheet.refuse(row, field, "is no number of sensors, which is whole and at least 1; --columns coverage=none ignores the column")),
    }
}

/// The rows so far that are to be watched.
pub struct Gathered<'a> {
    sheet: &'a Sheet<'a>,
    targets: Vec<[Number; 2]>,
    names: Vec<String>,
    demands: Vec<(usize, u32)>,
    polygons: Vec<Polygon>,
    strip: Option<Region>,
}

impl<'a> Gathered<'a> {
    pub fn new(sheet: &'a Sheet<'a>) -> Self {
        Self {
            sheet,
            targets: Vec::new(),
            names: Vec::new(),
            demands: Vec::new(),
            polygons: Vec::new(),
            strip: None,
        }
    }

    pub fn push(&mut self, row: &Row, footprint: Footprint) -> Result<(), InputError> {
        let (sheet, demand) = (self.sheet, demand(self.sheet, row)?);
        match footprint {
            Footprint::Geometry(Geometry::Points(points)) => {
                for point in points {
                    self.demands.extend(demand.map(|demand| (self.targets.len(), demand)));
                    self.names.push(sheet.field(Role::Id).map_or("", |field| row.cell(field.column)).into());
                    self.targets.push(point);
                }
            }
            _ if demand.is_some_and(|demand| demand > 1) => {
                let cause = "only a point has a demand of its own; --coverage sets one for a whole region, and --columns coverage=none ignores the column";
                return Err(sheet.table.error(row, cause));
            }
            Footprint::Geometry(Geometry::Polygons(polygons)) => self.polygons.extend(polygons),
            Footprint::Rect(rect) => {
                self.polygons.push(Polygon::new(rect.corners().map(|corner| corner.map(Number::clone))))
            }
            Footprint::Interval(_) if self.strip.is_some() => {
                return Err(sheet
                    .table
                    .error(row, "this is a second interval to watch, and a strip is only one"));
            }
            Footprint::Interval(interval) => self.strip = Some(Region::Interval(interval)),
        }
        if !self.targets.is_empty() && !self.polygons.is_empty() {
            return Err(sheet.table.error(row, "a region is polygons or points, not both"));
        }
        Ok(())
    }

    pub fn finish(self) -> Option<Watched> {
        let Self { targets, names, demands, mut polygons, strip, .. } = self;
        match polygons.len() {
            0 if targets.is_empty() => strip.map(Watched::from),
            0 => Some(Watched { region: Region::Targets(targets), names, demands }),
            1 => polygons.pop().map(|polygon| Region::Polygon(polygon).into()),
            _ => Some(Region::Polygons(polygons).into()),
        }
    }
}
