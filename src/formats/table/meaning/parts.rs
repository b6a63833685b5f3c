//! The part that a row plays: a sensor, something to watch, a sink, or a sensor that is out of use.

use super::Profile;
use crate::formats::site::Geometry;
use crate::formats::table::cells::positions;
use crate::formats::table::headings::{Columns, Heading, Layout, Role};
use crate::formats::table::rows::Row;
use crate::formats::words::{is_among, quoted, squeezed};
use crate::trusted::model::InputError;

/// Headings that may sort the rows.
pub(super) const SORTING_WORDS: &str =
    "role type kind category class layer group function folder typ art tipo";
pub(super) const SENSORS: &str = "sensor sensors camera cameras cam node mote detector device s";
const WATCHED: &str = "target targets targetpoint region";
/// These count only under a heading that can mean nothing else.
const ALSO_TARGETS: &str = "t poi pois pointofinterest pointsofinterest demand demandpoint demandpoints ziel ziele cible cibles objetivo";
const ALSO_REGIONS: &str =
    "regions site area boundary perimeter aoi roi studyarea areaofinterest siteboundary";
const SINKS: &str = "sink sinks sinknode basestation basestations";
const RELAYS: &str = "relay relays relaynode gateway gateways router repeater";
const OBSTACLES: &str = "obstacle obstacles obstruction";
const OUT_OF_USE: &str = "inactive dead broken decommissioned removed retired faulty failed defective defekt \
                          outofservice outoforder notinservice notworking disabled offline closed abandoned";
const NO: &str = "false no n f 0 00";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    /// The row does not say, so it is what its file lists.
    Unstated,
    Sensor,
    Watched,
    Sink,
    /// It passes messages on, and may or may not sense.
    Relay,
    Obstacle,
    OutOfUse,
}

impl Part {
    pub fn is_sensor(self) -> bool {
        matches!(self, Part::Unstated | Part::Sensor | Part::Relay)
    }
}

/// How the cells of a column are read.
#[derive(Clone, Copy)]
struct Vocabulary {
    /// Whether the heading is `role`, so that even a vague word counts.
    is_wide: bool,
    /// What a yes and a no mean under a heading such as `is_target`.
    answers: Option<[Part; 2]>,
}

impl Vocabulary {
    fn under(heading: &Heading, profile: &Profile, column: usize) -> Self {
        let is_lettered = profile[column].varies() && profile[column].all(|value| is_among(value, "s t"));
        let answers = match &*heading.words.concat() {
            "istarget" => Some([Part::Watched, Part::Sensor]),
            "target" if heading.is_chosen() && profile[column].all(|value| is_among(value, "0 1")) => {
                Some([Part::Watched, Part::Sensor])
            }
            "target" if profile[column].all(|value| is_among(value, "true false yes no")) => {
                Some([Part::Watched, Part::Sensor])
            }
            "sensor" if profile[column].all(|value| is_among(value, "true false yes no")) => {
                Some([Part::Sensor, Part::Watched])
            }
            "issensor" => Some([Part::Sensor, Part::Watched]),
            "issink" => Some([Part::Sink, Part::Unstated]),
            _ => None,
        };
        let is_contrast =
            heading.mentions(SORTING_WORDS) && profile[column].any(|value| is_among(value, "sensor sensors"));
        Self {
            is_wide: heading.is_chosen() || heading.mentions("role folder") || is_lettered || is_contrast,
            answers,
        }
    }

    fn part(self, cell: &str, is_area: bool) -> Part {
        let word = squeezed(cell);
        if let Some([yes, no]) = self.answers {
            return if word.is_empty() {
                Part::Unstated
            } else if is_among(&word, NO) {
                no
            } else {
                yes
            };
        }
        let is_in = |list| is_among(word.trim_end_matches(char::is_numeric), list);
        // In "monitored target" the last word says what it is, and in "target camera" too.
        let last = cell.rsplit([' ', '_', '-']).next().unwrap_or_default();
        match () {
            () if is_in(WATCHED)
                || (self.is_wide && is_among(last, "target targets"))
                || (self.is_wide && (is_in(ALSO_TARGETS) || (is_area && is_in(ALSO_REGIONS)))) =>
            {
                Part::Watched
            }
            () if is_in(SINKS) || (self.is_wide && is_in("bs")) => Part::Sink,
            () if is_in(RELAYS) => Part::Relay,
            () if is_in(OBSTACLES) => Part::Obstacle,
            () if is_in(SENSORS) => Part::Sensor,
            () => Part::Unstated,
        }
    }
}

/// Whether the name of a folder or a layer says what is in it.
pub fn names_part(name: &str) -> bool {
    Vocabulary { is_wide: true, answers: None }.part(name, true) != Part::Unstated
}

pub struct Parts {
    sorting: Option<(usize, Vocabulary)>,
    /// With whether it answers a question such as `active`.
    status: Option<(usize, bool)>,
    layout: Layout,
    position: Option<usize>,
}

impl Parts {
    /// Finds the column that sorts the rows, and the one that says which sensors are out of use.
    pub fn find(columns: &mut Columns, profile: &Profile, layout: Layout) -> Result<Self, InputError> {
        let sorting = if columns.is_settled(Role::Part) {
            columns.first(Role::Part)
        } else {
            sorting(columns, profile)?
        };
        columns.assign(Role::Part, sorting);
        let is_question =
            |column: usize| !columns.headings[column].mentions("status state condition zustand etat estado");
        let status = (columns.claims(Role::Status))
            .find(|&(rank, column)| {
                rank == 0 || profile[column].any(|value| is_out_of_use(value, is_question(column)))
            })
            .map(|(_, column)| (column, is_question(column)));
        columns.assign(Role::Status, status.map(|(column, _)| column));
        let sorting =
            sorting.map(|column| (column, Vocabulary::under(&columns.headings[column], profile, column)));
        let position = if let Layout::Cell(role) = layout { columns.first(role) } else { None };
        Ok(Self { sorting, status, layout, position })
    }

    pub fn of(&self, row: &Row) -> Part {
        let is_area = || {
            matches!(self.layout, Layout::Rectangles | Layout::Intervals | Layout::Spans)
                || matches!(row.geometry, Some(Geometry::Polygons(_)))
                || self.position.is_some_and(|column| positions::is_polygon(row.cell(column)))
        };
        let part =
            self.sorting.map_or(Part::Unstated, |(column, words)| words.part(row.cell(column), is_area()));
        let is_out =
            self.status.is_some_and(|(column, is_question)| is_out_of_use(row.cell(column), is_question));
        if is_out && part.is_sensor() { Part::OutOfUse } else { part }
    }
}

fn is_out_of_use(cell: &str, is_question: bool) -> bool {
    let word = squeezed(cell);
    is_among(&word, OUT_OF_USE) || (is_question && is_among(&word, NO))
}

/// The first column that has sensors in some rows and something else in others.
fn sorting(columns: &Columns, profile: &Profile) -> Result<Option<usize>, InputError> {
    let mut doubt = None;
    for (column, heading) in columns.headings.iter().enumerate().filter(|(_, heading)| !heading.is_chosen()) {
        let (sample, words) = (&profile[column], Vocabulary::under(heading, profile, column));
        let parts: Vec<Part> =
            sample.values.iter().chain(&sample.target).map(|value| words.part(value, true)).collect();
        let has = |part: Part| parts.contains(&part);
        let is_mixed = parts.iter().any(|part| *part != parts[0]) || sample.has_blank;
        let has_other = parts.iter().any(|part| !matches!(part, Part::Unstated | Part::Sensor));
        let has_target = sample.target.as_ref().is_some_and(|cell| words.part(cell, false) == Part::Watched);
        let sorts = heading.mentions(SORTING_WORDS) || words.answers.is_some();
        match heading.role() {
            Some(Role::Part) if has(Part::Watched) => return Ok(Some(column)),
            _ if sorts && has_other && is_mixed && !heading.mentions("id") => return Ok(Some(column)),
            None if has_target && has(Part::Sensor) => return Ok(Some(column)),
            Some(Role::Id) if has_target && has(Part::Sensor) => doubt = doubt.or(Some(column)),
            None if has_target && is_mixed && sample.is_few() => doubt = doubt.or(Some(column)),
            _ => {}
        }
    }
    doubt.map_or(Ok(None), |column| {
        Err(InputError::new(format!(
            "the row with {} in {} might be a target and no sensor; {} reads it so, and --columns role=none does not",
            quoted(profile[column].target.as_deref().unwrap_or_default()),
            columns.name(column),
            columns.flag(Role::Part, column)
        )))
    })
}
