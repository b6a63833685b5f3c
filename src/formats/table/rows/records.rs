//! Splits the text of a table into rows and cells.
//!
//! The `csv` crate is not used: it cannot split at runs of blanks or open a quote after one, and
//! it lets an unclosed quote swallow the rest of the file in silence.

use std::borrow::Cow;

use crate::formats::site::Geometry;
use crate::trusted::model::{InputError, limits};

/// What stands between cells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Delimiter {
    Mark(char),
    Blanks,
}

impl Delimiter {
    /// Blanks come last, since they also occur inside cells.
    pub const ALL: [Delimiter; 5] =
        [Self::Mark('\t'), Self::Mark(';'), Self::Mark(','), Self::Mark('|'), Self::Blanks];

    fn ends_cell(self, c: char) -> bool {
        match self {
            Self::Mark(mark) => c == mark || c == '\n',
            Self::Blanks => c.is_whitespace(),
        }
    }

    fn skip_padding(self, text: &str) -> &str {
        text.trim_start_matches(|c: char| c.is_whitespace() && c != '\n' && self != Self::Mark(c))
    }
}

/// The trimmed cells of one row.
#[derive(Clone)]
pub struct Row<'a> {
    /// The line on which it begins, or its place among the records of its file.
    pub number: usize,
    pub cells: Vec<Cow<'a, str>>,
    pub geometry: Option<&'a Geometry>,
}

impl Row<'_> {
    /// A row may leave out its last cells.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    /// Whether it is empty, or a Markdown rule or fence.
    pub fn is_blank(&self) -> bool {
        let is_rule = |cell: &str| cell.len() > 2 && cell.bytes().all(|byte| b"-=:+ ".contains(&byte));
        self.cells.iter().all(|cell| cell.is_empty() || is_rule(cell) || cell.starts_with("```"))
    }
}

/// A position in the text of a table, at the start of a line.
#[derive(Clone)]
pub struct Records<'a> {
    pub rest: &'a str,
    pub line: usize,
    pub delimiter: Delimiter,
}

impl<'a> Records<'a> {
    pub fn skip_line(&mut self) {
        self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest);
        self.line += 1;
    }

    /// Reads one row, which may be blank.
    pub fn row(&mut self) -> Result<Row<'a>, InputError> {
        let mut row = Row { number: self.line, cells: Vec::with_capacity(8), geometry: None };
        let fail = |line, cause: String| InputError::at(format!("line {line}"), cause);
        loop {
            self.rest = self.delimiter.skip_padding(self.rest);
            let at_end = self.rest.is_empty() || self.rest.starts_with('\n');
            if !(at_end && self.delimiter == Delimiter::Blanks) {
                row.cells.push(self.cell().map_err(|cause| fail(row.number, cause.into()))?);
            }
            if row.cells.len() > limits::COLUMNS {
                return Err(fail(row.number, format!("more columns than the limit of {}", limits::COLUMNS)));
            }
            match self.rest.chars().next() {
                None | Some('\n') => break,
                Some(mark) => self.rest = &self.rest[mark.len_utf8()..],
            }
        }
        self.skip_line();
        Ok(row)
    }

    /// Reads up to the delimiter or the end of the line.
    fn cell(&mut self) -> Result<Cow<'a, str>, &'static str> {
        let delimiter = self.delimiter;
        let Some(quoted) = self.rest.strip_prefix('"') else {
            let (cell, rest) =
                self.rest.split_at(self.rest.find(|c| delimiter.ends_cell(c)).unwrap_or(self.rest.len()));
            self.rest = rest;
            return Ok(cell.trim_end().into());
        };
        let mut end = 0;
        loop {
            end += quoted[end..].find('"').ok_or("a quote is opened and never closed")?;
            if !quoted[end + 1..].starts_with('"') {
                break;
            }
            end += 2;
        }
        let (cell, after) = (&quoted[..end], &quoted[end + 1..]);
        self.line += cell.matches('\n').count();
        self.rest = if delimiter == Delimiter::Blanks { after } else { delimiter.skip_padding(after) };
        if self.rest.starts_with(|c| !delimiter.ends_cell(c)) {
            return Err("a cell goes on after its closing quote; a quote inside quotes is written twice");
        }
        Ok(if cell.contains('"') { cell.trim().replace("\"\"", "\"").into() } else { cell.trim().into() })
    }
}
