//! The rows of a table whose columns are known, without what people write between them.

use std::cell::Cell;

use super::body::Body;
use super::held::Nouns;
use super::records::{Delimiter, Records, Row};
use crate::formats::table::cells::numbers::looks_numeric;
use crate::formats::table::headings::{Columns, Role};
use crate::formats::words::{is_among, squeezed};
use crate::trusted::model::InputError;

pub struct Table<'a> {
    pub columns: Columns,
    pub nouns: Nouns,
    /// The header itself, if the table has one.
    pub header: Option<Row<'a>>,
    /// Where the table begins, if lines above it were passed over.
    pub below_title: Option<usize>,
    /// Whether the format itself says that `x` and `y` are lengths.
    pub is_planar: bool,
    pub(super) body: Body<'a>,
    /// Whether people may have added blank rows, sums and repeats of the header.
    pub(super) is_typed: bool,
    /// Whether a row headed "Total" is a spreadsheet's sum, rather than a sensor of that name.
    pub may_have_total: bool,
    /// Whether its rows are taken for sensors unless they say otherwise.
    pub lists_sensors: bool,
    /// The number of a row of totals, once [`Table::rows`] has passed over it.
    pub total: Cell<Option<usize>>,
}

impl<'a> Table<'a> {
    /// None unless the table is text.
    pub fn delimiter(&self) -> Option<Delimiter> {
        self.body.delimiter()
    }

    /// Whether each row comes with a geometry.
    pub fn has_geometry(&self) -> bool {
        matches!(self.body, Body::Held([first, ..]) if first.geometry.is_some())
    }

    pub fn error(&self, row: &Row, cause: impl std::fmt::Display) -> InputError {
        InputError::at(self.nouns.place(row.number), cause)
    }

    /// The rows below the header, without blank ones, comments and repeats of the header.
    /// They end with the first error.
    pub fn rows(&self) -> impl Iterator<Item = Result<Row<'a>, InputError>> {
        let mut rest = Some(self.body.clone());
        std::iter::from_fn(move || {
            let row = self.next_row(rest.as_mut()?).transpose()?;
            rest.take_if(|_| row.is_err());
            Some(row)
        })
    }

    fn next_row(&self, body: &mut Body<'a>) -> Result<Option<Row<'a>>, InputError> {
        loop {
            if let Body::Text(records) = body
                && self.is_at_comment(records)?
            {
                records.skip_line();
                continue;
            }
            let Some(row) = body.next().transpose()? else { return Ok(None) };
            if !self.is_typed {
                return Ok(Some(row));
            }
            if row.is_blank() || self.header.as_ref().is_some_and(|header| header.cells == row.cells) {
                continue;
            }
            if !(self.may_have_total
                && row.cells.iter().find(|cell| !cell.is_empty()).is_some_and(|cell| is_total(cell)))
            {
                return Ok(Some(row));
            }
            let has_text = |row: Row| row.cells.iter().any(|cell| cell.contains(char::is_alphanumeric));
            if body.any(|row| row.map_or(true, has_text)) {
                return Err(
                    self.error(&row, "this looks like a row of totals; delete it, or rename its sensor")
                );
            }
            self.total.set(Some(row.number));
        }
    }

    /// A `#` begins comments, but also ids such as `#1`. A line that could be either is refused.
    fn is_at_comment(&self, records: &Records) -> Result<bool, InputError> {
        let Some(remark) = records.rest.trim_start_matches([' ', '\t']).strip_prefix('#') else {
            return Ok(false);
        };
        let Ok(row) = records.clone().row() else { return Ok(true) };
        let remark = remark.lines().next().unwrap_or_default();
        if self.lists_sensors && is_among(&squeezed(remark), "targets targetpoints targetpositions") {
            let cause =
                "targets seem to begin here; give them with --targets, or mark them in a column `role`";
            return Err(self.error(&row, cause));
        }
        let (first, width) = (row.cell(0).trim_start_matches(['#', ' ']), self.columns.headings.len());
        let repeats_header = |header: &Row| {
            header.cell(0).trim_start_matches(['#', ' ']) == first && header.cells[1..] == row.cells[1..]
        };
        if self.header.as_ref().is_some_and(repeats_header) {
            return Ok(true);
        }
        let (is_full, is_spaced) = (row.cells.len() == width, remark.starts_with(' '));
        let has_numbers = row.cells.iter().any(|cell| looks_numeric(cell));
        let holds_list = self.columns.first(Role::Covers).is_some_and(|column| column < row.cells.len());
        let holds_position = row.cells.iter().skip(1).any(|cell| cell.contains(char::is_numeric));
        let is_numbered = first.contains(char::is_numeric) && !first.contains(' ') && !is_spaced;
        let is_prose = is_spaced || (first.contains(' ') && remark.contains(", "));
        let may_be_row = match is_full {
            true => has_numbers || holds_list || holds_position || is_numbered || width <= 2,
            false => row.cells.len() > 1 && (is_numbered || (!is_prose && (holds_list || has_numbers))),
        };
        let in_blanks = records.delimiter == Delimiter::Blanks;
        match may_be_row {
            false => Ok(true),
            true if is_numbered || (is_full && !is_spaced) => Ok(false),
            true if in_blanks => Ok(true),
            true => Err(self.error(&row, "is this a comment or a row? Delete it, or quote its first cell")),
        }
    }
}

/// Whether a spreadsheet would head a row of sums so.
pub fn is_total(label: &str) -> bool {
    let labels =
        ["total", "totals", "grand total", "subtotal", "sum", "average", "summe", "gesamt", "totale"];
    labels.iter().any(|known| label.trim_end_matches(':').eq_ignore_ascii_case(known))
}
