//! A sensor's id, duration and radius, from its row or else from a flag.

use std::sync::Arc;

use super::numbers::looks_numeric;
use super::records::Row;
use super::roles::Role;
use super::sheet::{Field, Sheet};
use super::units::Unit;
use crate::formats::ReadOptions;
use crate::trusted::model::{InputError, Number, Sensor, Shape};

/// A number that comes from a column, and from a flag where the column has none.
struct Quantity<'a> {
    role: Role,
    field: Option<Field>,
    flag: Option<&'a Number>,
    is_flag_used: bool,
}

impl<'a> Quantity<'a> {
    fn new(sheet: &Sheet, role: Role, flag: Option<&'a Number>) -> Self {
        Self { role, field: sheet.field(role), flag, is_flag_used: false }
    }

    /// The cell times `scale`, or the flag. None if there is neither column nor flag.
    fn of(&mut self, sheet: &Sheet, row: &Row, scale: &Number) -> Result<Option<Number>, InputError> {
        if let Some(field) = self.field {
            if let Some(value) = sheet.optional(row, field)? {
                return Ok(Some(value * scale));
            }
            if self.flag.is_none() {
                let cause = format!("it is empty; --{} fills in the empty ones", self.role.name());
                return Err(sheet.error(row, field, cause));
            }
        }
        self.is_flag_used = true;
        Ok(self.flag.cloned())
    }

    fn check_flag_used(&self, sheet: &Sheet) -> Result<(), InputError> {
        let role = self.role.name();
        let cause = match self.field {
            _ if self.flag.is_none() || self.is_flag_used => return Ok(()),
            None => format!("these sensors have no {role}"),
            Some(field) => {
                let name = sheet.columns.name(field.column);
                format!("{name} gives each sensor's {role} already; add --columns {role}=none to override it")
            }
        };
        Err(InputError::new(format!("--{role} does not apply: {cause}")))
    }
}

/// Makes the sensors of a table or of GeoJSON features, one row at a time.
pub struct Attributes<'a> {
    sheet: &'a Sheet<'a>,
    duration: Quantity<'a>,
    radius: Quantity<'a>,
    radius_scale: Number,
    /// For each ignored column, whether it holds numbers, once a cell of it has been seen.
    ignored: Vec<(usize, Option<bool>)>,
    sensors: Vec<Sensor>,
    numbers: Vec<usize>,
}

impl<'a> Attributes<'a> {
    /// `base` is the unit of the positions.
    pub fn new(sheet: &'a Sheet, base: Option<Unit>, options: &'a ReadOptions) -> Result<Self, InputError> {
        let radius = Quantity::new(sheet, Role::Radius, options.radius.as_ref());
        Ok(Self {
            sheet,
            duration: Quantity::new(sheet, Role::Duration, options.duration.as_ref()),
            radius_scale: radius.field.map_or(Ok(Number::ONE), |field| sheet.scale(field, base))?,
            radius,
            ignored: sheet.ignored().map(|column| (column, None)).collect(),
            sensors: Vec::new(),
            numbers: Vec::new(),
        })
    }

    pub fn radius(&mut self, row: &Row) -> Result<Number, InputError> {
        self.radius.of(self.sheet, row, &self.radius_scale)?.ok_or_else(|| {
            InputError::new("the sensors have no radius; give one with --radius R, or name its column with --columns radius=NAME")
        })
    }

    pub fn push(&mut self, row: &Row, shape: Shape) -> Result<(), InputError> {
        let id: Arc<str> = match self.sheet.field(Role::Id).map_or("", |field| row.cell(field.column)) {
            "" => (self.sensors.len() + 1).to_string().into(),
            id => id.into(),
        };
        let duration = self.duration.of(self.sheet, row, &Number::ONE)?.unwrap_or(Number::ONE);
        for (column, is_numeric) in
            self.ignored.iter_mut().take_while(|(column, _)| *column < row.cells.len())
        {
            let cell = row.cell(*column);
            if is_numeric.is_none() && cell.contains(|c: char| c.is_ascii_digit()) {
                // 2:30 may be hours and minutes.
                *is_numeric = Some(cell.split(':').all(looks_numeric));
            }
        }
        self.sensors.push(Sensor::with_id(id, shape, duration));
        self.numbers.push(row.number);
        Ok(())
    }

    /// The sensors, and the number of the line or feature of each.
    pub fn finish(self, notes: &mut Vec<String>) -> Result<(Vec<Sensor>, Vec<usize>), InputError> {
        if self.sensors.is_empty() {
            return Err(InputError::new("the file lists no sensors"));
        }
        self.radius.check_flag_used(self.sheet)?;
        self.duration.check_flag_used(self.sheet)?;
        notes.push(self.sheet.summary());
        if self.duration.field.is_none() && self.duration.flag.is_none() {
            notes.push(self.default_duration()?);
        }
        Ok((self.sensors, self.numbers))
    }

    /// The note that each duration is 1, unless a column looks too much like the battery for that.
    fn default_duration(&self) -> Result<String, InputError> {
        let columns = self.sheet.columns;
        let numeric =
            self.ignored.iter().filter(|(_, is_numeric)| *is_numeric == Some(true)).map(|found| found.0);
        let mut unknown = numeric.filter(|&column| columns.headings[column].guess.is_none());
        if let Some(column) = unknown.clone().find(|&column| columns.headings[column].hints_at_battery()) {
            let (name, flag) = (columns.name(column), columns.flag(Role::Duration, column));
            return Err(InputError::new(format!(
                "{name} might be the battery; {flag} uses it as the duration, and --duration 1 ignores it"
            )));
        }
        Ok(match unknown.next() {
            Some(column) => {
                let (name, flag) = (columns.name(column), columns.flag(Role::Duration, column));
                format!("each sensor has duration 1; if {name} is the battery, add {flag}")
            }
            None => "each sensor has duration 1; --duration gives another".into(),
        })
    }
}
