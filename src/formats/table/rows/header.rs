//! Makes a table of a source: its header, a row of units below that, and where the rows begin.

use std::cell::Cell;

use super::attempts::{
    Attempt, SEARCH_LINES, attempts, by_names, by_positions, names, numbers_in, searched, unnamed,
};
use super::body::Body;
use super::held::{HeldRow, Named, Nouns};
use super::peek::with_positions;
use super::records::{Delimiter, Row};
use super::table::Table;
use crate::formats::table::headings::{Choice, Columns, Heading, Role};
use crate::formats::units::Unit;
use crate::formats::words::quoted;
use crate::trusted::model::InputError;

/// Where a table comes from.
pub enum Source<'a> {
    Text(&'a str),
    /// A worksheet, whose header has to be found.
    Grid(Vec<HeldRow<'a>>),
    Named(Named<'a>),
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
                    lists_sensors: false,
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
    let is_above = |other: &&Attempt| {
        other.before.delimiter() == before.delimiter() && other.row.number + 1 == row.number
    };
    let above = attempts.iter().find(is_above).filter(|_| before.delimiter() != Some(Delimiter::Blanks));
    let columns = match is_header {
        true => Columns::new(&with_upper_row(names(&attempts[k]), above.map(|above| &above.row)), choices),
        false => unnamed(row, choices),
    };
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
        lists_sensors: false,
        total: Cell::default(),
    }))
}

/// In a header of two rows, a name may stand above an empty cell or above its unit. A title fills
/// only one cell.
fn with_upper_row(mut names: Vec<String>, above: Option<&Row>) -> Vec<String> {
    let is_header = |row: &&Row| {
        row.cells.len() <= names.len() && row.cells.iter().filter(|cell| !cell.is_empty()).count() > 1
    };
    let cells = above.filter(is_header).into_iter().flat_map(|row| &row.cells);
    for (name, upper) in names.iter_mut().zip(cells).filter(|(_, upper)| !upper.is_empty()) {
        match name.trim_matches(['(', ')', '[', ']']) {
            "" => *name = upper.to_string(),
            unit if Unit::known(unit).is_some() && Heading::new(unit).role().is_none() => {
                *name = format!("{upper} ({unit})")
            }
            _ => {}
        }
    }
    names
}

/// If the first row of `body` gives the columns' units, takes it and adds them to the names.
fn with_units(columns: &Columns, body: &mut Body) -> Option<Vec<String>> {
    let mut rest = body.clone();
    let row =
        rest.next()?.ok().filter(|row| !row.cells.iter().any(|cell| cell.contains(char::is_numeric)))?;
    let unit = |column: usize| row.cell(column).trim_matches(['(', ')', '[', ']', '-']);
    let headings = || columns.headings.iter().enumerate();
    headings().find(|(column, heading)| {
        // ERDDAP writes `degrees_north`.
        let is_degrees = ["deg", "°"].iter().any(|start| unit(*column).starts_with(start));
        heading.role().is_some_and(Role::is_numeric) && (is_degrees || Unit::known(unit(*column)).is_some())
    })?;
    *body = rest;
    let name = |(column, heading): (usize, &Heading)| match unit(column) {
        unit if unit.is_empty() || heading.unit.is_some() => heading.text.clone(),
        unit => format!("{} ({unit})", heading.text),
    };
    Some(headings().map(name).collect())
}
