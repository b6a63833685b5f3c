//! Finds the header of a table, and with it the delimiter.

use std::cell::Cell;

use super::columns::{Choice, Columns, Pick};
use super::numbers::looks_numeric;
use super::records::{Delimiter, Records, Row};
use super::roles::Heading;
use super::units::Unit;
use crate::trusted::model::InputError;

/// The header has to lie within this many lines that are not blank, and this many bytes.
const SEARCH_LINES: usize = 100;
const SEARCH_BYTES: usize = 256 << 10;

/// A table whose columns are known.
pub struct Header<'a> {
    pub columns: Columns,
    /// The header itself, if the table has one.
    pub row: Option<Row<'a>>,
    /// Whether lines above the table were passed over.
    pub has_title: bool,
    pub body: Records<'a>,
    /// Whether a row headed "Total" is a spreadsheet's sum, rather than a sensor of that name.
    pub may_have_total: bool,
    /// The line of that row, once [`Header::rows`] has passed over it.
    pub total: Cell<Option<usize>>,
}

/// One way to read one line.
struct Attempt<'a> {
    row: Row<'a>,
    before: Records<'a>,
    after: Records<'a>,
}

impl<'a> Header<'a> {
    /// The header that `suffices`, by its names or else by the positions in `choices`.
    pub fn find(
        text: &'a str,
        choices: &[Choice],
        suffices: impl Fn(&Columns) -> bool,
    ) -> Result<Option<Self>, InputError> {
        let start = &text[..text.floor_char_boundary(SEARCH_BYTES)];
        let attempts = attempts(start);
        let Some((k, is_header)) =
            by_names(&attempts, choices, &suffices).or_else(|| by_positions(&attempts, choices, &suffices))
        else {
            return Ok(None);
        };
        let Attempt { row, before, after } = &attempts[k];
        let is_data = |other: &&Attempt| {
            other.before.delimiter == before.delimiter
                && other.row.number < row.number
                && other.row.cells.len() == row.cells.len()
                && numbers_in(&other.row) >= 2.max(row.cells.len() - 1)
        };
        if let Some(stray) = attempts.iter().find(is_data) {
            let cause =
                format!("this looks like a row, but the table begins below it, on line {}", row.number);
            return Err(InputError::at(format!("line {}", stray.row.number), cause));
        }
        let columns =
            if is_header { Columns::new(&names(&attempts[k]), choices) } else { unnamed(row, choices) };
        columns.confirm(choices)?;
        let mut body = if is_header { after } else { before }.clone();
        let columns = match is_header.then(|| with_units(&columns, &mut body)).flatten() {
            Some(names) => Columns::new(&names, choices),
            None => columns,
        };
        Ok(Some(Self {
            columns,
            row: is_header.then(|| row.clone()),
            has_title: attempts[0].row.number < row.number,
            body: Records { rest: &text[start.len() - body.rest.len()..], ..body },
            may_have_total: true,
            total: Cell::default(),
        }))
    }

    /// The rows below the header, without blank ones, comments and repeats of the header.
    pub fn rows(&self) -> impl Iterator<Item = Result<Row<'a>, InputError>> + Clone {
        let mut records = self.body.clone();
        std::iter::from_fn(move || {
            while !records.rest.is_empty() {
                if let Some(row) = self.next_row(&mut records).transpose() {
                    return Some(row);
                }
            }
            None
        })
    }

    fn next_row(&self, records: &mut Records<'a>) -> Result<Option<Row<'a>>, InputError> {
        let width = self.columns.headings.len();
        let fail = |row: &Row, cause: String| Err(InputError::at(format!("line {}", row.number), cause));
        let line = records.rest.lines().next().unwrap_or_default().trim();
        if let Some(remark) = line.strip_prefix('#') {
            let is_full = |row: &Row| row.cells.len() == width && (numbers_in(row) > 0 || width <= 2);
            let as_row = Records { rest: line, ..records.clone() }.row().ok().filter(is_full);
            let is_spaced = remark.starts_with(' ');
            match as_row {
                Some(row) if is_spaced && records.delimiter != Delimiter::Blanks => {
                    return fail(
                        &row,
                        "is this a comment or a row? Delete it, or quote its first cell".into(),
                    );
                }
                Some(_) if !is_spaced => {}
                _ => {
                    records.skip_line();
                    return Ok(None);
                }
            }
        }
        let row = records.row()?;
        if row.is_blank() || self.row.as_ref().is_some_and(|header| header.cells == row.cells) {
            return Ok(None);
        }
        if self.may_have_total
            && row.cells.iter().find(|cell| !cell.is_empty()).is_some_and(|cell| is_total(cell))
        {
            if records.rest.contains(char::is_alphanumeric) {
                return fail(&row, "this looks like a row of totals; delete it, or rename its sensor".into());
            }
            self.total.set(Some(row.number));
            return Ok(None);
        }
        Ok(Some(row))
    }
}

/// Whether a spreadsheet would head a row of sums so.
pub fn is_total(label: &str) -> bool {
    let labels =
        ["total", "totals", "grand total", "subtotal", "sum", "average", "summe", "gesamt", "totale"];
    labels.iter().any(|known| label.trim_end_matches(':').eq_ignore_ascii_case(known))
}

/// If the first row of `body` gives the columns' units, takes it and adds them to the names.
fn with_units(columns: &Columns, body: &mut Records) -> Option<Vec<String>> {
    let mut rest = body.clone();
    let row = rest.row().ok().filter(|row| !row.cells.iter().any(|cell| cell.contains(char::is_numeric)))?;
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
    let mut place = Records { rest: text, line: 1, delimiter: Delimiter::Blanks };
    let (mut attempts, mut lines) = (Vec::new(), 0);
    while !place.rest.is_empty() && lines < SEARCH_LINES {
        let line = place.rest.lines().next().unwrap_or_default();
        if line.contains(char::is_alphanumeric) {
            lines += 1;
            for delimiter in Delimiter::ALL {
                let before = Records { delimiter, ..place.clone() };
                let mut after = before.clone();
                attempts.extend(after.row().ok().map(|row| Attempt { row, before, after }));
            }
        }
        place.skip_line();
    }
    attempts
}

/// Between blanks, a leading `#` marks the header and a unit in brackets belongs to the word before.
fn names(attempt: &Attempt) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    let is_spaced = attempt.before.delimiter == Delimiter::Blanks;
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
        let columns = Columns::new(&names(attempt), named.clone());
        let is_marked = attempt.before.delimiter != Delimiter::Blanks && attempt.row.cells.len() > 1;
        let score = (is_marked, columns.recognised());
        if suffices(&columns) && best.is_none_or(|(_, best)| score > best) {
            best = Some((k, score));
        }
    }
    best.map(|(k, _)| (k, true))
}

/// The first line with numbers in the chosen places, or the line of words just above it.
fn by_positions(
    attempts: &[Attempt],
    choices: &[Choice],
    suffices: impl Fn(&Columns) -> bool,
) -> Option<(usize, bool)> {
    let fits = |row: &Row| {
        choices.iter().all(|Choice { role, pick }| match pick {
            Pick::Position(column) => {
                row.cells.get(*column).is_some_and(|cell| !role.is_numeric() || looks_numeric(cell))
            }
            _ => true,
        })
    };
    choices.iter().find(|choice| matches!(choice.pick, Pick::Position(_)))?;
    attempts.iter().enumerate().find_map(|(k, Attempt { row, before, .. })| {
        fits(row).then_some(())?;
        let above = attempts[..k].iter().rposition(|other| other.before.delimiter == before.delimiter);
        let header = above.filter(|&above| {
            let names = names(&attempts[above]);
            names.len() == row.cells.len()
                && numbers_in(&attempts[above].row) == 0
                && suffices(&Columns::new(&names, choices))
        });
        header.map(|above| (above, true)).or_else(|| suffices(&unnamed(row, choices)).then_some((k, false)))
    })
}
