//! Rows that another format's reader has taken from its file.

use std::borrow::Cow;

use foldhash::HashMap;

use super::records::Row;
use crate::formats::site::Geometry;
use crate::formats::words::quoted;
use crate::trusted::model::{InputError, limits};

/// What messages call the parts of a table.
#[derive(Clone, Copy)]
pub struct Nouns {
    pub row: &'static str,
    pub column: &'static str,
    pub columns: &'static str,
}

impl Nouns {
    pub const fn of_grid(row: &'static str) -> Self {
        Self { row, column: "column", columns: "columns" }
    }

    pub const fn of_properties(row: &'static str) -> Self {
        Self { row, column: "property", columns: "properties" }
    }

    pub fn place(self, number: usize) -> String {
        format!("{} {number}", self.row)
    }
}

pub struct HeldRow<'a> {
    pub number: usize,
    pub cells: Vec<Cow<'a, str>>,
    pub geometry: Option<Geometry>,
}

impl HeldRow<'_> {
    pub fn view(&self) -> Row<'_> {
        let cells = self.cells.iter().map(|cell| cell.trim().into()).collect();
        Row { number: self.number, cells, geometry: self.geometry.as_ref() }
    }
}

/// Rows whose cells each come with a name. Every name is a column.
pub struct Named<'a> {
    pub nouns: Nouns,
    pub names: Vec<String>,
    pub rows: Vec<HeldRow<'a>>,
    /// Whether the format itself says that `x` and `y` are lengths.
    pub is_planar: bool,
    columns: HashMap<String, usize>,
    size: usize,
}

impl<'a> Named<'a> {
    pub fn new(nouns: Nouns) -> Self {
        Self {
            nouns,
            names: Vec::new(),
            rows: Vec::new(),
            is_planar: false,
            columns: HashMap::default(),
            size: 0,
        }
    }

    /// The column of this name, which is added if it is new.
    pub fn column(&mut self, name: &str) -> Result<usize, InputError> {
        if let Some(&column) = self.columns.get(name) {
            return Ok(column);
        }
        if self.names.len() == limits::PROPERTIES {
            return Err(InputError::new(format!(
                "more different properties than the limit of {}",
                limits::PROPERTIES
            )));
        }
        self.columns.insert(name.into(), self.names.len());
        self.names.push(name.into());
        Ok(self.names.len() - 1)
    }

    pub fn push(
        &mut self,
        number: usize,
        values: impl IntoIterator<Item = (impl AsRef<str>, Cow<'a, str>)>,
        geometry: Option<Geometry>,
    ) -> Result<(), InputError> {
        let mut cells: Vec<Cow<str>> = Vec::new();
        for (name, value) in values {
            let column = self.column(name.as_ref())?;
            cells.resize(cells.len().max(column + 1), "".into());
            if !cells[column].is_empty() && cells[column] != value {
                return Err(InputError::at(
                    self.nouns.place(number),
                    format!("{} has two values", quoted(name.as_ref())),
                ));
            }
            cells[column] = value;
        }
        self.size += cells.len();
        if self.size > limits::JSON_ITEMS || self.rows.len() == limits::SENSORS {
            let (rows, cells) = (limits::SENSORS, limits::JSON_ITEMS);
            return Err(InputError::new(format!(
                "more rows than the limit of {rows}, or more cells than that of {cells}"
            )));
        }
        self.rows.push(HeldRow { number, cells, geometry });
        Ok(())
    }
}
