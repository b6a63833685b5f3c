//! The `covers` column: a list of elements in each cell.

use foldhash::HashMap;

use crate::formats::table::cells::lists::{self, Item};
use crate::formats::table::cells::numbers::is_missing;
use crate::formats::table::headings::Role;
use crate::formats::table::rows::Row;
use crate::formats::table::sheet::{Field, Sheet};
use crate::formats::words::{is_among, listed, quoted};
use crate::trusted::model::{InputError, Number, Region, Shape, limits};

const MARKS: [char; 4] = [';', '|', '\n', ','];
/// What else people join names with. These are in names too often to split at.
const JOINS: [&str; 8] = [";", "|", "\n", ",", "/", "+", "&", " and "];
/// Alone in a cell, these may say how much a sensor sees rather than what.
const AMOUNTS: &str = "all * everything nothing empty false";
const FORMULA_ERRORS: &str = "#value! #ref! #name? #div/0! #num! #null! #calc! #spill! #error!";

/// Numbers the elements in the order in which they are first named.
pub struct Lists<'a> {
    sheet: &'a Sheet<'a>,
    field: Field,
    /// None for blanks.
    separator: Option<char>,
    is_separator_given: bool,
    /// Whether some element is a whole number, so that `1-3` is likelier a range than a name.
    has_numbers: bool,
    /// Whether the user chose the column, and so takes each word in a list for a name.
    is_literal: bool,
    positions: HashMap<String, u32>,
    names: Vec<String>,
    size: usize,
    /// The rows whose whole cell is a missing value.
    missing: Vec<(usize, String)>,
}

impl<'a> Lists<'a> {
    /// One separator serves the whole column, so a name with a blank in it stays whole if any
    /// cell uses a mark.
    pub fn new(sheet: &'a Sheet<'a>, field: Field, given: Option<char>, notes: &mut Vec<String>) -> Self {
        let any_cell = |test: &dyn Fn(&str) -> bool| {
            sheet.table.rows().flatten().any(|row| test(row.cell(field.column)))
        };
        let separator =
            given.or_else(|| MARKS.into_iter().find(|mark| any_cell(&|cell| cell.contains(*mark))));
        if given.is_none() && any_cell(&|cell| cell.contains(' ') && lists::inside(cell).is_none()) {
            let at = separator.map_or("blanks".into(), |mark| format!("{mark:?}"));
            let name = sheet.columns.name(field.column);
            notes.push(format!("the lists in {name} are split at {at}; --list-separator settles it"));
        }
        let separator = separator.filter(|&mark| mark != ' ');
        let is_number = |item: &Item| item.name.parse::<u32>().is_ok();
        Self {
            sheet,
            field,
            separator,
            is_separator_given: given.is_some(),
            has_numbers: any_cell(&|cell| lists::items(cell, separator).iter().any(is_number)),
            is_literal: sheet.columns.is_chosen(Role::Covers),
            positions: HashMap::default(),
            names: Vec::new(),
            size: 0,
            missing: Vec::new(),
        }
    }

    pub fn shape(&mut self, row: &Row) -> Result<Shape, InputError> {
        let (sheet, field) = (self.sheet, self.field);
        let cells = if sheet.ends_in_list() { usize::MAX } else { 1 };
        let text =
            row.cells.iter().skip(field.column).take(cells).map(|cell| &**cell).collect::<Vec<_>>().join(" ");
        let items = lists::items(&text, self.separator);
        let mut elements = Vec::new();
        let alone = match items[..] {
            [Item { name, is_quoted: false }] => Some(name),
            _ => None,
        };
        if let Some(name) =
            alone.into_iter().chain([&*text]).find(|name| !name.is_empty() && is_missing(name))
        {
            self.missing.push((row.number, name.into()));
            return Ok(Shape::Elements(elements));
        }
        for Item { name, is_quoted } in items {
            let doubt = |what: &str| {
                let flag = sheet.columns.flag(Role::Covers, field.column);
                sheet.error(
                    row,
                    field,
                    format!("{} might be {what}, or take it for a name with {flag}", quoted(name)),
                )
            };
            let is_in_vector = text.starts_with("c(");
            let is_open = !is_quoted && !self.is_literal;
            match lists::range(name, ":").filter(|_| is_open) {
                // R writes consecutive numbers so.
                Some((low, high)) if self.has_numbers || is_in_vector => {
                    for number in low..=high {
                        elements.push(self.position(&number.to_string())?);
                    }
                }
                Some(_) if text == name => return Err(doubt("a range; list its elements")),
                _ if is_open && is_among(name, FORMULA_ERRORS) => {
                    return Err(doubt("a formula's error; mend it"));
                }
                _ if is_open && (text.starts_with("range(") || (text == name && is_among(name, AMOUNTS))) => {
                    return Err(doubt("no element; list the elements, if there are any"));
                }
                _ if is_open && is_missing(name) => return Err(doubt("a missing value; delete it")),
                _ if is_open
                    && self.has_numbers
                    && ["-", "–", ".."].iter().any(|mark| lists::range(name, mark).is_some()) =>
                {
                    return Err(doubt("a range; list its elements"));
                }
                _ => elements.push(self.position(name)?),
            }
        }
        Ok(Shape::Elements(elements))
    }

    fn position(&mut self, name: &str) -> Result<u32, InputError> {
        self.size += 1;
        if self.names.len() > limits::PLACES || self.size > limits::INCIDENCES {
            let (places, pairs) = (limits::PLACES, limits::INCIDENCES);
            return Err(InputError::new(format!(
                "more elements than the limit of {places}, or more entries than that of {pairs}"
            )));
        }
        Ok(self.positions.get(name).copied().unwrap_or_else(|| {
            self.positions.insert(name.into(), self.names.len() as u32);
            self.names.push(name.into());
            self.names.len() as u32 - 1
        }))
    }

    pub fn universe(self, notes: &mut Vec<String>) -> Result<Region, InputError> {
        let (nouns, column) = (self.sheet.table.nouns, self.sheet.columns.name(self.field.column));
        if let Some((row, name)) = self.missing.iter().find(|(_, name)| self.positions.contains_key(name)) {
            let cause = format!(
                "{} is an element in other rows, but alone it is a missing value; write it as [\"{name}\"]",
                quoted(name)
            );
            return Err(InputError::at(nouns.place(*row), cause));
        }
        if !self.missing.is_empty() {
            let cells =
                self.missing.iter().map(|(row, name)| format!("{} on {}", quoted(name), nouns.place(*row)));
            notes.push(format!("missing values in {column} are read as empty lists: {}", listed(cells)));
        }
        if let Some(name) = self.names.iter().find(|name| is_missing(name) || is_among(name, FORMULA_ERRORS))
        {
            notes.push(format!("{} in {column} is read as the name of an element", quoted(name)));
        }
        let joins_names = |name: &&String| {
            let is_known = |part: &str| self.positions.contains_key(part.trim());
            JOINS.iter().any(|&mark| name.contains(mark) && name.split(mark).all(is_known))
        };
        if let Some(name) = self.names.iter().find(joins_names).filter(|_| !self.is_separator_given) {
            return Err(InputError::new(format!(
                "{} in {column} looks like a list with another separator; use one throughout, or settle it with --list-separator",
                quoted(name)
            )));
        }
        let mut spellings = HashMap::default();
        let plainest = |name: &str| match name.contains(['.', '0']).then(|| name.parse::<Number>()) {
            Some(Ok(number)) if !name.contains(['e', 'E']) => number.to_string(),
            _ => name.to_lowercase(),
        };
        let alike: Vec<String> = (self.names.iter())
            .filter_map(|name| {
                spellings
                    .insert(plainest(name), name)
                    .map(|other| format!("{} and {}", quoted(other), quoted(name)))
            })
            .collect();
        if !alike.is_empty() {
            notes.push(format!(
                "names are compared exactly, so these are different elements: {}",
                listed(alike.iter())
            ));
        }
        Ok(Region::Universe(self.names))
    }
}
