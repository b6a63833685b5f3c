//! What each column holds, from one pass over the rows.

use crate::formats::table::cells::numbers::{self, is_missing, looks_numeric, split_unit};
use crate::formats::table::rows::Table;
use crate::formats::units::Unit;
use crate::trusted::model::InputError;

/// A column of units, hemispheres or states has fewer different values than this.
const FEW: usize = 32;

pub struct Profile(Vec<Sample>);

#[derive(Clone, Default)]
pub struct Sample {
    /// The first few different cells that are not missing.
    pub values: Vec<String>,
    pub has_blank: bool,
    /// The first cell that begins with the word "target", however late it comes.
    pub target: Option<String>,
}

impl Profile {
    pub fn of(table: &Table) -> Result<Self, InputError> {
        let mut samples = vec![Sample::default(); table.columns.headings.len()];
        for row in table.rows() {
            let row = row?;
            for (column, sample) in samples.iter_mut().enumerate() {
                let cell = row.cell(column);
                sample.has_blank |= cell.is_empty();
                if sample.values.len() < FEW
                    && !sample.values.iter().any(|known| known == cell)
                    && !is_missing(cell)
                {
                    sample.values.push(cell.to_string());
                }
                if sample.target.is_none()
                    && cell.get(..6).is_some_and(|start| start.eq_ignore_ascii_case("target"))
                {
                    sample.target = Some(cell.to_string());
                }
            }
        }
        Ok(Self(samples))
    }

    pub fn get(&self, column: usize) -> Option<&Sample> {
        self.0.get(column)
    }
}

impl std::ops::Index<usize> for Profile {
    type Output = Sample;

    fn index(&self, column: usize) -> &Sample {
        &self.0[column]
    }
}

impl Sample {
    pub fn any(&self, test: impl Fn(&str) -> bool) -> bool {
        self.values.iter().any(|value| test(value))
    }

    /// Whether it has values, and all pass the test.
    pub fn all(&self, test: impl Fn(&str) -> bool) -> bool {
        !self.values.is_empty() && !self.any(|value| !test(value))
    }

    pub fn is_few(&self) -> bool {
        self.values.len() < FEW
    }

    /// The first value's unit, if all values are the names of units.
    pub fn named_unit(&self) -> Option<Unit> {
        Unit::known(self.values.first()?).filter(|_| self.all(|value| Unit::known(value).is_some()))
    }

    pub fn varies(&self) -> bool {
        self.values.len() > 1
    }

    /// Whether some value is another number than this one.
    pub fn has_number_but(&self, usual: i32) -> bool {
        self.any(|value| {
            looks_numeric(value) && numbers::parse_small(split_unit(value).0) != Ok(usual.into())
        })
    }

    /// The unit after the first number that has one.
    pub fn unit(&self) -> Option<Unit> {
        self.values
            .iter()
            .filter(|value| looks_numeric(value))
            .find_map(|value| Unit::known(split_unit(value).1))
    }
}
