//! A place among the rows of a table, whether they are still text or held in memory.

use super::held::HeldRow;
use super::records::{Delimiter, Records, Row};
use crate::trusted::model::InputError;

#[derive(Clone)]
pub enum Body<'a> {
    Text(Records<'a>),
    Held(&'a [HeldRow<'a>]),
}

impl Body<'_> {
    pub fn delimiter(&self) -> Option<Delimiter> {
        if let Body::Text(records) = self { Some(records.delimiter) } else { None }
    }
}

/// Every row as it stands, blank ones too.
impl<'a> Iterator for Body<'a> {
    type Item = Result<Row<'a>, InputError>;

    fn next(&mut self) -> Option<Self::Item> {
        match self {
            Body::Text(records) => (!records.rest.is_empty()).then(|| records.row()),
            Body::Held(rows) => rows.split_off_first().map(|row| Ok(row.view())),
        }
    }
}
