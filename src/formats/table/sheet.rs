//! Reads values from the columns that a reader has asked for.

use super::columns::{Choice, Columns, Pick};
use super::header::Header;
use super::numbers::{self, Decimal, Evidence, split_unit};
use super::records::{Delimiter, Row};
use super::roles::Role;
use super::units::Unit;
use crate::formats::quoted;
use crate::trusted::model::{InputError, Number, NumberError, limits};

/// A column that is read.
#[derive(Clone, Copy)]
pub struct Field {
    pub role: Role,
    pub column: usize,
    /// From the heading, or else from the first cell.
    pub unit: Option<Unit>,
}

/// The columns in use, and how their cells are spelt.
pub struct Sheet<'a> {
    pub columns: &'a Columns,
    fields: Vec<Field>,
    /// None for the properties of GeoJSON features.
    delimiter: Option<Delimiter>,
    /// The mark that `--decimal` imposes on every number.
    imposed: Option<Decimal>,
    /// The mark in a number that could be read either way.
    presumed: Decimal,
}

impl<'a> Sheet<'a> {
    /// Takes the columns that have these roles, where there are such.
    pub fn new(
        columns: &'a Columns,
        roles: impl IntoIterator<Item = Role>,
        delimiter: Option<Delimiter>,
        imposed: Option<Decimal>,
    ) -> Result<Self, InputError> {
        let mut fields = Vec::new();
        for role in roles {
            let field = |column: usize| Field { role, column, unit: columns.headings[column].unit };
            fields.extend(columns.find(role)?.map(field));
        }
        Ok(Self { columns, fields, delimiter, imposed, presumed: Decimal::Point })
    }

    /// A sheet for a table, with its rows surveyed and a note of a title that was passed over.
    pub fn of(
        header: &'a Header,
        roles: impl IntoIterator<Item = Role>,
        imposed: Option<Decimal>,
        notes: &mut Vec<String>,
    ) -> Result<Self, InputError> {
        if header.has_title {
            let first = header.row.as_ref().map_or(header.body.line, |row| row.number);
            notes.push(format!("the table begins on line {first}; the lines above it are ignored"));
        }
        let mut sheet = Self::new(&header.columns, roles, Some(header.body.delimiter), imposed)?;
        sheet.survey(header.rows(), notes)?;
        notes
            .extend(header.total.get().map(|line| format!("line {line} is a row of totals, and is ignored")));
        Ok(sheet)
    }

    pub fn field(&self, role: Role) -> Option<Field> {
        self.fields.iter().copied().find(|field| field.role == role)
    }

    /// Sees that no column that the user chose goes unread.
    pub fn check_choices(&self, choices: &[Choice]) -> Result<(), InputError> {
        let is_idle =
            |choice: &&Choice| !matches!(choice.pick, Pick::None) && self.field(choice.role).is_none();
        choices.iter().find(is_idle).map_or(Ok(()), |choice| {
            Err(InputError::at("--columns", format!("these sensors have no `{}`", choice.role.name())))
        })
    }

    pub fn ignored(&self) -> impl Iterator<Item = usize> {
        (0..self.columns.headings.len())
            .filter(|&column| self.fields.iter().all(|field| field.column != column))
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
            if is_plain { role.into() } else { format!("{} as {role}", self.columns.name(field.column)) }
        });
        let or_none = |list: String| if list.is_empty() { "none".into() } else { list };
        let (used, ignored) = (used.collect::<Vec<_>>().join(", "), self.columns.list(self.ignored()));
        let noun = if self.delimiter.is_some() { "columns" } else { "properties" };
        format!("{noun} used: {}; ignored: {}", or_none(used), or_none(ignored))
    }

    pub fn place(&self, number: usize) -> String {
        format!("{} {number}", if self.delimiter.is_some() { "line" } else { "feature" })
    }

    pub fn error(&self, row: &Row, field: Field, cause: impl std::fmt::Display) -> InputError {
        let noun = if self.delimiter.is_some() { "column" } else { "property" };
        InputError::at(
            format!("{}, {noun} {}", self.place(row.number), self.columns.name(field.column)),
            cause,
        )
    }

    /// Checks the shape of every row, and settles the units and the decimal mark.
    pub fn survey<'t>(
        &mut self,
        rows: impl Iterator<Item = Result<Row<'t>, InputError>>,
        notes: &mut Vec<String>,
    ) -> Result<(), InputError> {
        let (mut has_point, mut has_comma, mut doubtful) = (false, false, None);
        for (count, row) in rows.enumerate() {
            let row = row?;
            if count >= limits::SENSORS {
                return Err(InputError::new(format!("more rows than the limit of {}", limits::SENSORS)));
            }
            self.check_width(&row)?;
            for field in self.fields.iter_mut().filter(|field| field.role.is_numeric()) {
                let (number, unit) = split_unit(row.cell(field.column));
                if field.unit.is_none() && !unit.is_empty() {
                    field.unit = Some(Unit::named(unit)).filter(|unit| *unit != Unit::Other);
                }
                match numbers::evidence(number) {
                    Evidence::Only(Decimal::Point) => has_point = true,
                    Evidence::Only(Decimal::Comma) => has_comma = true,
                    // No angle has a thousand degrees.
                    Evidence::Either if !matches!(field.role, Role::Latitude | Role::Longitude) => {
                        doubtful.get_or_insert_with(|| (row.clone(), *field));
                    }
                    _ => {}
                }
            }
        }
        let (Some((row, field)), None) = (doubtful, self.imposed) else { return Ok(()) };
        let (number, _) = split_unit(row.cell(field.column));
        let is_european = self.delimiter == Some(Delimiter::Mark(';'));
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

    /// Whether a list in the last column may run on over blanks.
    pub fn ends_in_list(&self) -> bool {
        self.delimiter == Some(Delimiter::Blanks)
            && self.field(Role::Covers).is_some_and(|field| field.column + 1 == self.columns.headings.len())
    }

    /// A cell too many or too few would shift the values into the wrong columns.
    fn check_width(&self, row: &Row) -> Result<(), InputError> {
        let (width, found) = (self.columns.headings.len(), row.cells.len());
        let needed = match self.delimiter {
            None => 0,
            Some(Delimiter::Blanks) => width - usize::from(self.ends_in_list()),
            Some(Delimiter::Mark(_)) => self.fields.iter().map(|field| field.column + 1).max().unwrap_or(0),
        };
        let advice = if found < needed {
            ""
        } else if self.ends_in_list() || row.cells.iter().skip(width).all(|cell| cell.is_empty()) {
            return Ok(());
        } else {
            "; a list, a name or a decimal comma that holds the delimiter needs quotes"
        };
        let cause = format!("the table has {width} columns, but this row has {found}{advice}");
        Err(InputError::at(self.place(row.number), cause))
    }

    /// The number in a cell, or none if the cell is empty.
    pub fn optional(&self, row: &Row, field: Field) -> Result<Option<Number>, InputError> {
        let cell = row.cell(field.column);
        if cell.is_empty() {
            return Ok(None);
        }
        let (number, suffix) = split_unit(cell);
        let compass = match field.role {
            Role::Latitude => {
                ["N", "S"].iter().position(|point| *point == suffix.trim_start_matches(['°', ' ']))
            }
            Role::Longitude => {
                ["E", "W"].iter().position(|point| *point == suffix.trim_start_matches(['°', ' ']))
            }
            _ => None,
        };
        let unit =
            (!suffix.is_empty()).then(|| if compass.is_some() { Unit::Degree } else { Unit::named(suffix) });
        if number.is_empty()
            || unit == Some(Unit::Other)
            || (compass.is_some() && !number.starts_with(char::is_numeric))
        {
            return Err(self.error(row, field, format!("{} is not a number", quoted(cell))));
        }
        let is_angle = matches!(field.role, Role::Latitude | Role::Longitude);
        let stated = unit.or(self.columns.headings[field.column].unit);
        if if is_angle { unit.is_some_and(|unit| unit != Unit::Degree) } else { stated != field.unit } {
            return Err(self.error(row, field, format!("{} is not in the unit of its column", quoted(cell))));
        }
        let decimal = self.imposed.unwrap_or_else(|| match numbers::evidence(number) {
            Evidence::Only(decimal) => decimal,
            _ if is_angle && number.contains(',') => Decimal::Comma,
            _ if is_angle => Decimal::Point,
            _ => self.presumed,
        });
        let value = numbers::parse(number, decimal).map_err(|cause| match cause {
            NumberError::Malformed(_) => self.error(row, field, format!("{} is not a number", quoted(cell))),
            cause => self.error(row, field, cause),
        })?;
        // Refused here, since a file of such numbers would take minutes to read to its end.
        if value.is_wider_than(limits::INSTANCE_BITS) && !matches!(field.role, Role::Start | Role::End) {
            return Err(self.error(row, field, "the number is beyond the limit of 420 digits"));
        }
        Ok(Some(if compass == Some(1) { -value } else { value }))
    }

    pub fn number(&self, row: &Row, field: Field) -> Result<Number, InputError> {
        self.optional(row, field)?.ok_or_else(|| self.error(row, field, "the cell is empty"))
    }

    /// What a field's lengths are multiplied by, to be in the unit `base`.
    pub fn scale(&self, field: Field, base: Option<Unit>) -> Result<Number, InputError> {
        let name = self.columns.name(field.column);
        match (field.unit, base) {
            (Some(Unit::Length(unit)), Some(Unit::Length(base))) => {
                Ok(Number::from(unit) / Number::from(base))
            }
            (Some(Unit::Degree), _) => Err(InputError::new(format!(
                "{name} is in degrees, not a length; --columns longitude=…,latitude=… names columns of degrees"
            ))),
            (Some(unit), Some(base)) if unit != base => Err(InputError::new(format!(
                "the unit of {name} cannot be converted to that of the positions"
            ))),
            _ => Ok(Number::ONE),
        }
    }
}
