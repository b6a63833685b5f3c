//! A quantity that comes from a column, and from a flag where the column has none.

use crate::formats::table::cells::numbers::is_missing;
use crate::formats::table::headings::Role;
use crate::formats::table::rows::Row;
use crate::formats::table::sheet::{Field, Sheet};
use crate::trusted::model::{InputError, Number};

pub struct Fallback<'a> {
    role: Role,
    pub field: Option<Field>,
    pub flag: Option<&'a Number>,
    is_flag_used: bool,
}

impl<'a> Fallback<'a> {
    pub fn new(sheet: &Sheet, role: Role, flag: Option<&'a Number>) -> Self {
        Self { role, field: sheet.field(role), flag, is_flag_used: false }
    }

    /// The field, if this row has a value in it.
    pub fn filled(&self, row: &Row) -> Option<Field> {
        self.field.filter(|field| !is_missing(row.cell(field.column)))
    }

    /// The value for a row that has none. None if there is neither column nor flag.
    pub fn fill(&mut self, sheet: &Sheet, row: &Row) -> Result<Option<Number>, InputError> {
        if let (Some(field), None) = (self.field, self.flag) {
            let fix = format!("--{} fills in the empty ones", self.role.name());
            return Err(match row.cell(field.column) {
                "" => sheet.error(row, field, format!("it is empty; {fix}")),
                _ => sheet.refuse(row, field, &format!("is not a number; {fix}")),
            });
        }
        self.is_flag_used = true;
        Ok(self.flag.cloned())
    }

    pub fn check_flag_used(&self, sheet: &Sheet) -> Result<(), InputError> {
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
