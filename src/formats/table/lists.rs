//! The `covers` column: a list of elements in each cell.

use foldhash::HashMap;

use super::header::Header;
use super::records::Row;
use super::sheet::{Field, Sheet};
use crate::trusted::model::{InputError, Region, Shape, limits};

/// Numbers the elements in the order in which they are first named.
pub struct Lists {
    field: Field,
    /// How many cells the list may run over.
    cells: usize,
    /// None for blanks.
    separator: Option<char>,
    positions: HashMap<String, u32>,
    names: Vec<String>,
}

impl Lists {
    /// One separator serves the whole column, so a name with a blank in it stays whole if any
    /// cell uses a mark.
    pub fn new(
        header: &Header,
        sheet: &Sheet,
        field: Field,
        given: Option<char>,
        notes: &mut Vec<String>,
    ) -> Self {
        let occurs = |mark: &char| header.rows().flatten().any(|row| row.cell(field.column).contains(*mark));
        let separator = given.or_else(|| [';', '|', '\n', ','].into_iter().find(occurs));
        if given.is_none() && occurs(&' ') {
            let at = separator.map_or("blanks".into(), |mark| format!("{mark:?}"));
            let name = sheet.columns.name(field.column);
            notes.push(format!("the lists in {name} are split at {at}; --list-separator settles it"));
        }
        let cells = if sheet.ends_in_list() { usize::MAX } else { 1 };
        let separator = separator.filter(|&mark| mark != ' ');
        Self { field, cells, separator, positions: HashMap::default(), names: Vec::new() }
    }

    pub fn shape(&mut self, row: &Row) -> Result<Shape, InputError> {
        let cells: Vec<&str> =
            row.cells.iter().skip(self.field.column).take(self.cells).map(|cell| &**cell).collect();
        let text = cells.join(" ");
        // Python and JSON write a list in brackets, with its names in quotes.
        let bracketed = text.strip_prefix(['[', '{']).and_then(|list| list.strip_suffix([']', '}']));
        let quotes: &[char] = if bracketed.is_some() { &['"', '\''] } else { &[] };
        let is_separator = |c: char| self.separator.map_or(c.is_whitespace(), |mark| c == mark);
        let names =
            bracketed.unwrap_or(&text).split(is_separator).map(|name| name.trim().trim_matches(quotes));
        let mut elements = Vec::new();
        for name in names.filter(|name| !name.is_empty()) {
            elements.push(self.positions.get(name).copied().unwrap_or_else(|| {
                let position = self.names.len() as u32;
                self.positions.insert(name.into(), position);
                self.names.push(name.into());
                position
            }));
            if self.names.len() > limits::PLACES {
                return Err(InputError::new(format!("more elements than the limit of {}", limits::PLACES)));
            }
        }
        Ok(Shape::Elements(elements))
    }

    pub fn universe(self) -> Region {
        Region::Universe(self.names)
    }
}
