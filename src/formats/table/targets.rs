//! A table of what is to be watched.

use super::headings::{Choice, Columns, Layout, Pick, Role};
use super::meaning::Profile;
use super::meaning::parts::{Part, Parts};
use super::rows::{Source, Table};
use super::sheet::Sheet;
use super::values::Placement;
use super::watched::{Gathered, demand};
use crate::formats::options::ReadOptions;
use crate::formats::site::{Frame, Watched};
use crate::trusted::model::{InputError, Region};

const DEMAND_HINTS: &str = "required require requirement req need needs needed redundancy multiplicity fold";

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
    find_demands(columns, &profile)?;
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

/// Finds demands under a longer heading, and refuses a column that only might hold them.
fn find_demands(columns: &mut Columns, profile: &Profile) -> Result<(), InputError> {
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
    let is_count = |value: &str| value.parse::<u8>().is_ok_and(|count| count > 0);
    let might_be = |&column: &usize| {
        let (heading, sample) = (&columns.headings[column], &profile[column]);
        let is_named =
            heading.is("k") || heading.is("q") || heading.is("sensors") || heading.mentions(DEMAND_HINTS);
        is_named && !heading.is_chosen() && sample.all(is_count) && sample.has_number_but(1)
    };
    let is_open = columns.first(Role::Demand).is_none() && !columns.is_settled(Role::Demand);
    match (0..columns.headings.len()).find(might_be).filter(|_| is_open) {
        Some(column) => Err(InputError::new(format!(
            "{} might be the number of sensors that each target needs; {} reads it so, and --columns coverage=none ignores it",
            columns.name(column),
            columns.flag(Role::Demand, column)
        ))),
        None => Ok(()),
    }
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
