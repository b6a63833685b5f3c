//! Tries each of the first lines as the header, with each delimiter, and picks the best.

use super::body::Body;
use super::peek::with_positions;
use super::records::{Delimiter, Records, Row};
use crate::formats::table::cells::angles::Angle;
use crate::formats::table::cells::numbers::looks_numeric;
use crate::formats::table::cells::{positions, times};
use crate::formats::table::headings::{Choice, Columns, Pick, Role};

/// The header has to lie within this many lines that are not blank, and this many bytes.
pub const SEARCH_LINES: usize = 100;
const SEARCH_BYTES: usize = 256 << 10;

/// One way to read one line.
pub struct Attempt<'a> {
    pub row: Row<'a>,
    pub before: Body<'a>,
    pub after: Body<'a>,
}

pub fn searched(text: &str) -> &str {
    &text[..text.floor_char_boundary(SEARCH_BYTES)]
}

/// Every reading of each of the first lines, in order.
pub fn attempts(text: &str) -> Vec<Attempt<'_>> {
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
pub fn names(attempt: &Attempt) -> Vec<String> {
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

pub fn numbers_in(row: &Row) -> usize {
    row.cells.iter().filter(|cell| looks_numeric(cell)).count()
}

pub fn unnamed(row: &Row, choices: &[Choice]) -> Columns {
    Columns::new(&vec![""; row.cells.len()], choices)
}

/// A title may hold words such as "x" and "y" too, so the best line above the first numbers wins.
pub fn by_names(
    attempts: &[Attempt],
    choices: &[Choice],
    suffices: impl Fn(&Columns) -> bool,
) -> Option<(usize, bool)> {
    let named = choices.iter().filter(|choice| !matches!(choice.pick, Pick::Position(_)));
    // WKT goes by any heading, so without this each of its rows could head the next.
    let has_geometry = |attempt: &&Attempt| attempt.row.cells.iter().any(|cell| positions::is_wkt(cell));
    let first_geometry = attempts.iter().find(has_geometry).map(|attempt| attempt.row.number);
    let mut best: Option<(usize, (bool, usize))> = None;
    for (k, attempt) in
        attempts.iter().enumerate().take_while(|(_, attempt)| Some(attempt.row.number) != first_geometry)
    {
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
pub fn by_positions(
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
