//! Reads values from the columns that a reader has asked for.

mod survey;

use super::cells::numbers::{self, Decimal, Evidence, split_unit};
use super::headings::{Choice, Columns, Pick, Role};
use super::rows::{Delimiter, Row, Table};
use crate::formats::units::Unit;
use crate::formats::words::quoted;
use crate::trusted::model::{InputError, Number, NumberError, limits};

/// A column that is read.
#[derive(Clone, Copy)]
pub struct Field {
    pub role: Role,
    pub column: usize,
    /// From the heading, or else from the first row that names one.
    pub unit: Option<Unit>,
    /// Another column that gives the unit row by row.
    unit_column: Option<usize>,
}

impl Field {
    /// The number in its cell, and the unit after it or in the unit's column.
    fn split<'r>(self, row: &'r Row) -> (&'r str, &'r str) {
        match (split_unit(row.cell(self.column)), self.unit_column) {
            ((number, ""), Some(column)) if !numbers::is_missing(row.cell(column)) => {
                (number, row.cell(column))
            }
            (own, _) => own,
        }
    }
}

/// The columns in use, and how their cells are spelt.
pub struct Sheet<'a> {
    pub table: &'a Table<'a>,
    pub columns: &'a Columns,
    fields: Vec<Field>,
    /// The mark that `--decimal` imposes on every number.
    imposed: Option<Decimal>,
    /// The mark in a number that could be read either way.
    presumed: Decimal,
    /// Whether some number is text with a decimal comma.
    has_comma: bool,
}

impl<'a> Sheet<'a> {
    /// Takes the columns that have these roles, where there are such, and surveys the rows.
    pub fn of(
        table: &'a Table<'a>,
        roles: impl IntoIterator<Item = Role>,
        imposed: Option<Decimal>,
        notes: &mut Vec<String>,
    ) -> Result<Self, InputError> {
        let (columns, nouns) = (&table.columns, table.nouns);
        if let Some(first) = table.below_title {
            notes.push(format!(
                "the table begins on {}; the {}s above it are ignored",
                nouns.place(first),
                nouns.row
            ));
        }
        let mut fields = Vec::new();
        for role in roles {
            let unit_column =
                columns.unit_columns.iter().find(|(owner, _)| *owner == role).map(|found| found.1);
            let field =
                |column: usize| Field { role, column, unit: columns.headings[column].unit, unit_column };
            fields.extend(columns.find(role)?.map(field));
        }
        let mut sheet = Self { table, columns, fields, imposed, presumed: Decimal::Point, has_comma: false };
        sheet.survey(notes)?;
        notes.extend(
            table.total.get().map(|row| format!("{} is a row of totals, and is ignored", nouns.place(row))),
        );
        Ok(sheet)
    }

    pub fn field(&self, role: Role) -> Option<Field> {
        self.fields.iter().copied().find(|field| field.role == role)
    }

    /// Sees that no column that the user chose goes unread.
    pub fn check_choices(&self, choices: &[Choice]) -> Result<(), InputError> {
        let is_idle = |choice: &&Choice| {
            !matches!(choice.pick, Pick::None)
                && self.ignored().any(|column| self.columns.first(choice.role) == Some(column))
        };
        choices.iter().find(is_idle).map_or(Ok(()), |choice| {
            Err(InputError::at("--columns", format!("these sensors have no `{}`", choice.role.name())))
        })
    }

    pub fn ignored(&self) -> impl Iterator<Item = usize> {
        let reads = |field: &Field, column| field.column == column || field.unit_column == Some(column);
        (0..self.columns.headings.len())
            .filter(move |&column| !self.fields.iter().any(|field| reads(field, column)))
    }

    /// Says which columns are used and which are ignored.
    pub fn summary(&self) -> String {
        let mut fields = self.fields.clone();
        fields.sort_by_key(|field| field.column);
        let is_interval = self.field(Role::Y0).is_none();
        let used = fields.iter().map(|field| {
            let role = match field.role {
                Role::X0 if is_interval => "left",
                Role::X1 if is_interval => "right",
                role => role.name(),
            };
            let is_plain = self.columns.headings[field.column].text == role;
            let unit =
                field.unit_column.map(|column| format!(" in the units of {}", self.columns.name(column)));
            let name =
                if is_plain { role.into() } else { format!("{} as {role}", self.columns.name(field.column)) };
            name + &unit.unwrap_or_default()
        });
        let or_none = |list: String| if list.is_empty() { "none".into() } else { list };
        let (used, ignored) = (used.collect::<Vec<_>>().join(", "), self.columns.list(self.ignored()));
        format!("{} used: {}; ignored: {}", self.table.nouns.columns, or_none(used), or_none(ignored))
    }

    pub fn error(&self, row: &Row, field: Field, cause: impl std::fmt::Display) -> InputError {
        let nouns = self.table.nouns;
        InputError::at(
            format!("{}, {} {}", nouns.place(row.number), nouns.column, self.columns.name(field.column)),
            cause,
        )
    }

    /// An error that begins with the cell.
    pub fn refuse(&self, row: &Row, field: Field, fault: &str) -> InputError {
        self.error(row, field, format!("{} {fault}", quoted(row.cell(field.column))))
    }

    /// A workbook or JSON stores a number as such, whatever mark its user sees. But beside numbers
    /// that are text with a decimal comma, `1.250` may be such text too.
    fn is_stored(&self, number: &str) -> bool {
        self.table.delimiter().is_none()
            && number.parse::<f64>().is_ok()
            && !(self.has_comma && matches!(numbers::evidence(number), Evidence::Either))
    }

    /// Whether a list in the last column may run on over blanks.
    pub fn ends_in_list(&self) -> bool {
        self.table.delimiter() == Some(Delimiter::Blanks)
            && self.field(Role::Covers).is_some_and(|field| field.column + 1 == self.columns.headings.len())
    }

    /// The number in a cell with its unit, wherever that stands, or none if the cell is empty.
    pub fn amount(&self, row: &Row, field: Field) -> Result<Option<(Number, Option<Unit>)>, InputError> {
        if row.cell(field.column).is_empty() {
            return Ok(None);
        }
        let (number, unit) = field.split(row);
        let decimal = match (self.imposed, numbers::evidence(number)) {
            _ if self.is_stored(number) => Decimal::Point,
            (Some(decimal), _) | (None, Evidence::Only(decimal)) => decimal,
            _ if field.role.is_angle() && number.contains(',') => Decimal::Comma,
            _ if field.role.is_angle() => Decimal::Point,
            _ => self.presumed,
        };
        let value = numbers::parse(number, decimal).map_err(|cause| match cause {
            NumberError::Malformed(_) => self.refuse(row, field, "is not a number"),
            cause => self.error(row, field, cause),
        })?;
        // Refused here, since a file of such numbers would take minutes to read to its end.
        if value.is_wider_than(limits::INSTANCE_BITS) && !matches!(field.role, Role::Start | Role::End) {
            return Err(self.error(row, field, "the number is beyond the limit of 420 digits"));
        }
        if unit.is_empty() {
            return Ok(Some((value, self.columns.headings[field.column].unit)));
        }
        let unknown = || {
            self.refuse(
                row,
                field,
                &format!(
                    "is not a number in a known unit: {} is none; --columns {}=none ignores its column",
                    quoted(unit),
                    if split_unit(row.cell(field.column)).1.is_empty() { Role::Unit } else { field.role }
                        .name()
                ),
            )
        };
        Ok(Some((value, Some(Unit::known(unit).ok_or_else(unknown)?))))
    }

    /// The unit that a row's column of units or the heading gives to a cell.
    pub fn stated_unit(&self, row: &Row, field: Field) -> Option<Unit> {
        Unit::known(field.split(row).1).or(self.columns.headings[field.column].unit)
    }

    /// The number in a cell of a column that has one unit, or none if the cell is empty.
    pub fn optional(&self, row: &Row, field: Field) -> Result<Option<Number>, InputError> {
        match self.amount(row, field)? {
            Some((_, unit)) if unit != field.unit => {
                Err(self.refuse(row, field, "is not in the unit of its column"))
            }
            amount => Ok(amount.map(|(value, _)| value)),
        }
    }

    pub fn number(&self, row: &Row, field: Field) -> Result<Number, InputError> {
        self.optional(row, field)?.ok_or_else(|| self.error(row, field, "the cell is empty"))
    }

    /// The length in a cell, in the unit `base` of the positions.
    pub fn length(&self, row: &Row, field: Field, base: Option<Unit>) -> Result<Number, InputError> {
        let (value, unit) =
            self.amount(row, field)?.ok_or_else(|| self.error(row, field, "the cell is empty"))?;
        let name = || self.columns.name(field.column);
        let is_own = unit != self.columns.headings[field.column].unit;
        match (unit, base) {
            (Some(Unit::Degree), _) => Err(InputError::new(format!(
                "{} is in degrees, not a length; --columns longitude=…,latitude=… names columns of degrees",
                name()
            ))),
            (Some(unit), _) if is_own && !unit.is_length() && !unit.is_time() => {
                Err(self.refuse(row, field, "is not a number of metres or another length"))
            }
            (Some(unit), Some(base)) if unit == base => Ok(value),
            (Some(unit), Some(base)) => unit.ratio(base).map(|ratio| value * ratio).ok_or_else(|| {
                InputError::new(format!(
                    "the unit of {} cannot be converted to that of the positions",
                    name()
                ))
            }),
            _ if unit == field.unit || value.is_zero() => Ok(value),
            (None, _) => Err(self.refuse(row, field, "has no unit, but others in its column have")),
            _ => Err(self.refuse(
                row,
                field,
                "is not in the unit of its column, and the positions name none to convert it to",
            )),
        }
    }
}
