//! One pass over the rows before any value is read.

use super::{Field, Sheet};
use crate::formats::table::cells::numbers::{self, Decimal, Evidence, split_unit};
use crate::formats::table::headings::Role;
use crate::formats::table::rows::{Delimiter, Row};
use crate::formats::units::Unit;
use crate::formats::words::quoted;
use crate::trusted::model::{InputError, limits};

impl Sheet<'_> {
    /// Checks the shape of every row, and settles the units and the decimal mark.
    pub(super) fn survey(&mut self, notes: &mut Vec<String>) -> Result<(), InputError> {
        let (mut has_point, mut has_comma, mut doubtful) = (false, false, None);
        let mut maybe_text = None;
        for (count, row) in self.table.rows().enumerate() {
            let row = row?;
            if count >= limits::SENSORS {
                return Err(InputError::new(format!("more rows than the limit of {}", limits::SENSORS)));
            }
            self.check_width(&row)?;
            for k in 0..self.fields.len() {
                let field = self.fields[k];
                if !field.role.is_numeric() {
                    continue;
                }
                let (number, unit) = field.split(&row);
                if field.unit.is_none() && !unit.is_empty() && !number.is_empty() {
                    self.fields[k].unit = Unit::known(unit);
                }
                match numbers::evidence(number) {
                    Evidence::Either if self.is_stored(number) && !field.role.is_angle() => {
                        maybe_text.get_or_insert_with(|| (row.clone(), field));
                    }
                    _ if self.is_stored(number) => {}
                    Evidence::Only(Decimal::Point) => has_point = true,
                    Evidence::Only(Decimal::Comma) => has_comma = true,
                    Evidence::Either if !field.role.is_angle() => {
                        doubtful.get_or_insert_with(|| (row.clone(), field));
                    }
                    _ => {}
                }
            }
        }
        self.has_comma = has_comma;
        if has_comma && maybe_text.is_some() {
            // If it is a stored number it has a point, so neither mark can be presumed.
            (doubtful, has_point) = (maybe_text, true);
        }
        let (Some((row, field)), None) = (doubtful, self.imposed) else { return Ok(()) };
        let (number, _) = split_unit(row.cell(field.column));
        let is_european = self.table.delimiter() == Some(Delimiter::Mark(';'));
        let is_ordinary = number.contains('.') && !is_european && !has_comma;
        let [point, comma] =
            [Decimal::Point, Decimal::Comma].map(|mark| numbers::parse(number, mark).unwrap_or_default());
        let value = match (has_point, has_comma) {
            _ if is_ordinary => return Ok(()),
            (true, false) => point,
            (false, true) => {
                self.presumed = Decimal::Comma;
                comma
            }
            _ => {
                let fix = format!("{point} with --decimal point, or {comma} with --decimal comma");
                return Err(self.error(&row, field, format!("{} is ambiguous: it is {fix}", quoted(number))));
            }
        };
        let cause = format!(
            "{} is read as {value}, going by the other numbers; --decimal settles it",
            quoted(number)
        );
        notes.push(self.error(&row, field, cause).to_string());
        Ok(())
    }

    /// A cell too many or too few would shift the values into the wrong columns.
    fn check_width(&self, row: &Row) -> Result<(), InputError> {
        let (width, found) = (self.columns.headings.len(), row.cells.len());
        let needed = match self.table.delimiter() {
            None => 0,
            Some(Delimiter::Blanks) => width - usize::from(self.ends_in_list()),
            Some(Delimiter::Mark(_)) => {
                let is_needed =
                    |field: &&Field| !matches!(field.role, Role::Part | Role::Status | Role::Demand);
                self.fields.iter().filter(is_needed).map(|field| field.column + 1).max().unwrap_or(0)
            }
        };
        let advice = if found < needed {
            ""
        } else if self.ends_in_list()
            || self.table.delimiter().is_none()
            || row.cells.iter().skip(width).all(|cell| cell.is_empty())
        {
            return Ok(());
        } else {
            "; a list, a name or a decimal comma that holds the delimiter needs quotes"
        };
        let cause = format!("the table has {width} columns, but this row has {found}{advice}");
        Err(self.table.error(row, cause))
    }
}
