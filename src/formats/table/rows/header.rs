//! Finds the header of a table, and with it the delimiter.

use std::cell::Cell;

use super::body::Body;
use super::held::{HeldRow, Named, Nouns};
use super::peek::with_positions;
use super::records::{Delimiter, Records, Row};
use super::table::Table;
use crate::formats::table::cells::angles::Angle;
use crate::formats::table::cells::numbers::looks_numeric;
use crate::formats::table::cells::{positions, times};
use crate::formats::table::headings::{Choice, Columns, Heading, Pick, Role};
use crate::formats::units::Unit;
use crate::formats::words::quoted;
use crate::trusted::model::InputError;

/// The header has to lie within this many lines that are not blank, and this many bytes.
const SEARCH_LINES: usize = 100;
const SEARCH_BYTES: usize = 256 << 10;

/// Where a table comes from.
pub enum Source<'a> {
    Text(&'a str),
    /// A worksheet, whose header has to be found.
    Grid(Vec<HeldRow<'a>>),
    Named(Named<'a>),
}

/// One way to read one line.
struct Attempt<'a> {
    row: Row<'a>,
    before: Body<'a>,
    after: Body<'a>,
}

impl Source<'_> {
    /// The table whose header `suffices`, by its names or else by the positions in `choices`.
    pub fn table(
        &self,
        choices: &[Choice],
        suffices: impl Fn(&Columns) -> bool,
    ) -> Result<Option<Table<'_>>, InputError> {
        match self {
            Source::Text(text) => {
                find(&attempts(text), Nouns::of_grid("line"), choices, suffices, Some(text))
            }
            Source::Grid(rows) => {
                let attempt = |(k, row): (usize, _)| Attempt {
                    row: HeldRow::view(row),
                    before: Body::Held(&rows[k..]),
                    after: Body::Held(&rows[k + 1..]),
                };
                let attempts: Vec<_> = rows.iter().enumerate().take(SEARCH_LINES).map(attempt).collect();
                find(&attempts, Nouns::of_grid("row"), choices, suffices, None)
            }
            Source::Named(Named { nouns, names, rows, is_planar, .. }) => {
                let body = Body::Held(rows);
                let columns = with_positions(Columns::new(names, choices), &body);
                columns.confirm(choices)?;
                let (header, below_title, total) = (None, None, Cell::default());
                let table = Table {
                    columns,
                    nouns: *nouns,
                    header,
                    below_title,
                    is_planar: *is_planar,
                    body,
                    is_typed: false,
                    may_have_total: false,
                    total,
                };
                Ok((rows.is_empty() || table.has_geometry() || suffices(&table.columns)).then_some(table))
            }
        }
    }

    /// The error for a source that has no such table.
    pub fn no_header(&self, expected: &str) -> InputError {
        let found = match self {
            Source::Text(text) => {
                format!(
                    "the file begins {}",
                    quoted(text.lines().map(str::trim).find(|line| !line.is_empty()).unwrap_or_default())
                )
            }
            Source::Grid(rows) => format!(
                "the sheet begins {}",
                quoted(&rows.first().map(|row| row.cells.join(",")).unwrap_or_default())
            ),
            Source::Named(named) => format!("the keys are {}", quoted(&named.names.join(","))),
        };
        InputError::new(format!("no header is recognised ({found}); {expected}"))
    }
}

/// `text` is the whole of a table whose attempts have seen only its start.
fn find<'a>(
    attempts: &[Attempt<'a>],
    nouns: Nouns,
    choices: &[Choice],
    suffices: impl Fn(&Columns) -> bool,
    text: Option<&'a str>,
) -> Result<Option<Table<'a>>, InputError> {
    let Some((k, is_header)) =
        by_names(attempts, choices, &suffices).or_else(|| by_positions(attempts, choices, &suffices))
    else {
        return Ok(None);
    };
    let Attempt { row, before, after } = &attempts[k];
    let is_data = |other: &&Attempt| {
        other.before.delimiter() == before.delimiter()
            && other.row.number < row.number
            && other.row.cells.len() == row.cells.len()
            && numbers_in(&other.row) >= 2.max(row.cells.len() - 1)
    };
    if let Some(stray) = attempts.iter().find(is_data) {
        let cause =
            format!("this looks like a row, but the table begins below it, on {}", nouns.place(row.number));
        return Err(InputError::at(nouns.place(stray.row.number), cause));
    }
    let columns = if is_header { Columns::new(&names(&attempts[k]), choices) } else { unnamed(row, choices) };
    columns.confirm(choices)?;
    let mut body = if is_header { after } else { before }.clone();
    let columns = match is_header.then(|| with_units(&columns, &mut body)).flatten() {
        Some(names) => Columns::new(&names, choices),
        None => columns,
    };
    if let (Body::Text(records), Some(text)) = (&mut body, text) {
        records.rest = &text[searched(text).len() - records.rest.len()..];
    }
    Ok(Some(Table {
        columns: with_positions(columns, &body),
        nouns,
        header: is_header.then(|| row.clone()),
        below_title: (attempts[0].row.number < row.number).then_some(row.number),
        body,
        is_planar: false,
        is_typed: true,
        may_have_total: true,
        total: Cell::default(),
    }))
}

fn searched(text: &str) -> &str {
    &text[..text.floor_char_boundary(SEARCH_BYTES)]
}

/// If the first row of `body` gives the columns' units, takes it and adds them to the names.
fn with_units(columns: &Columns, body: &mut Body) -> Option<Vec<String>> {
    let mut rest = body.clone();
    let row =
        rest.next()?.ok().filter(|row| !row.cells.iter().any(|cell| cell.contains(char::is_numeric)))?;
    let unit = |column: usize| row.cell(column).trim_matches(['(', ')', '[', ']', '-']);
    let headings = || columns.headings.iter().enumerate();
    headings().find(|(column, heading)| {
        heading.guess.is_some_and(|(role, _)| role.is_numeric()) && Unit::named(unit(*column)) != Unit::Other
    })?;
    *body = rest;
    let name = |(column, heading): (usize, &Heading)| match unit(column) {
        unit if unit.is_empty() || heading.unit.is_some() => heading.text.clone(),
        unit => format!("{} ({unit})", heading.text),
    };
    Some(headings().map(name).collect())
}

/// Every reading of each of the first lines, in order.
fn attempts(text: &str) -> Vec<Attempt<'_>> {
    let mut place = Records { rest: searched(text), line: 1, delimiter: Delimiter::Blanks };
    let (mut attempts, mut lines) = (Vec::new(), 0);
    while !place.rest.is_empty() && lines < SEARCH_LINES {
        let line = place.rest.lines().next().unwrap_or_default();
        if line.contains(char::is_alphanumeric) {
            lines += 1;
            for delimiter in Delimiter::ALL {
                let before = Body::Text(Records { delimiter, ..place.clone() });
                let mut after = before.clone();
                attempts.extend(after.next().and_then(Result::ok).map(|row| Attempt { row, before, after }));
            }
        }
        place.skip_line();
    }
    attempts
}

/// Between blanks, a leading `#` marks the header and a unit in brackets belongs to the word before.
fn names(attempt: &Attempt) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    let is_spaced = attempt.before.delimiter() == Some(Delimiter::Blanks);
    for (k, cell) in attempt.row.cells.iter().enumerate() {
        match names.last_mut() {
            Some(name) if is_spaced && cell.starts_with(['(', '[']) => name.extend([" ", cell]),
            _ if is_spaced && k == 0 && cell == "#" => {}
            _ => names.push(cell.to_string()),
        }
    }
    names
}

fn numbers_in(row: &Row) -> usize {
    row.cells.iter().filter(|cell| looks_numeric(cell)).count()
}

fn unnamed(row: &Row, choices: &[Choice]) -> Columns {
    Columns::new(&vec![""; row.cells.len()], choices)
}

/// A title may hold words such as "x" and "y" too, so the best line above the first numbers wins.
fn by_names(
    attempts: &[Attempt],
    choices: &[Choice],
    suffices: impl Fn(&Columns) -> bool,
) -> Option<(usize, bool)> {
    let named = choices.iter().filter(|choice| !matches!(choice.pick, Pick::Position(_)));
    let mut best: Option<(usize, (bool, usize))> = None;
    for (k, attempt) in attempts.iter().enumerate() {
        let is_below = |(best, _): (usize, _)| attempts[best].row.number < attempt.row.number;
        if best.is_some_and(is_below) && numbers_in(&attempt.row) >= 2 {
            break;
        }
        let columns = with_positions(Columns::new(&names(attempt), named.clone()), &attempt.after);
        let is_marked = attempt.before.delimiter() != Some(Delimiter::Blanks) && attempt.row.cells.len() > 1;
        let score = (is_marked, columns.recognised());
        if suffices(&columns) && best.is_none_or(|(_, best)| score > best) {
            best = Some((k, score));
        }
    }
    best.map(|(k, _)| (k, true))
}

fn suits(role: Role, cell: &str) -> bool {
    match role {
        _ if role.is_position() => positions::parse(cell).is_ok(),
        _ if !role.is_numeric() || looks_numeric(cell) => true,
        Role::Duration => times::clock(cell).is_some() || times::compound(cell).is_some(),
        Role::Bearing => cell.len() <= 3,
        _ => role.is_angle() && Angle::parse(cell).is_some(),
    }
}

/// The first line with numbers in the chosen places, or the line of words just above it.
fn by_positions(
    attempts: &[Attempt],
    choices: &[Choice],
    suffices: impl Fn(&Columns) -> bool,
) -> Option<(usize, bool)> {
    let fits = |row: &Row| {
        choices.iter().all(|Choice { role, pick }| match pick {
            Pick::Position(column) => row.cells.get(*column).is_some_and(|cell| suits(*role, cell)),
            _ => true,
        })
    };
    choices.iter().find(|choice| matches!(choice.pick, Pick::Position(_)))?;
    attempts.iter().enumerate().find_map(|(k, Attempt { row, before, .. })| {
        fits(row).then_some(())?;
        let above = attempts[..k].iter().rposition(|other| other.before.delimiter() == before.delimiter());
        let header = above.filter(|&above| {
            let names = names(&attempts[above]);
            names.len() == row.cells.len()
                && numbers_in(&attempts[above].row) == 0
                && suffices(&Columns::new(&names, choices))
        });
        header.map(|above| (above, true)).or_else(|| suffices(&unnamed(row, choices)).then_some((k, false)))
    })
}
