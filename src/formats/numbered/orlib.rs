//! OR-Library set cover, which begins with the counts of rows and columns.
//!
//! Most files go on with a cost for each column, and then for each row a count and that many
//! columns. Their lines may wrap anywhere. The `rail` files have a line for each column instead:
//! its cost, a count, and that many rows.

use super::lines::{Line, content_lines, ends_before};
use crate::trusted::model::{InputError, Instance, Number, limits};

struct Cover {
    rows: usize,
    /// The rows of each column.
    covers: Vec<Vec<u32>>,
    has_costs: bool,
    /// Whether each row's list, or each column's, begins a line.
    is_aligned: bool,
}

pub fn fits(text: &str) -> bool {
    parse(text).is_ok()
}

pub fn read(text: &str, notes: &mut Vec<String>) -> Result<Instance, InputError> {
    let Cover { rows, covers, has_costs, .. } = parse(text)?;
    if has_costs {
        notes.push("the columns' costs are not batteries: each sensor has duration 1".into());
    }
    super::instance(rows, covers, |_| Number::ONE)
}

/// Where the numbers fit both layouts, the breaks between the lines decide.
fn parse(text: &str) -> Result<Cover, InputError> {
    let by_rows = match Words::read(text, by_rows) {
        Ok(cover) if cover.is_aligned => return Ok(cover),
        other => other,
    };
    match Words::read(text, by_columns) {
        Ok(cover) if cover.is_aligned => Ok(cover),
        Err(fault) if looks_like_rail(text) => Err(fault),
        _ => by_rows,
    }
}

/// Whether the first lines each hold a cost, a count, and that many numbers.
fn looks_like_rail(text: &str) -> bool {
    let is_column = |line: &Line| {
        let count = line.words().nth(1).and_then(|word| word.text.parse::<usize>().ok());
        count.is_some_and(|count| count > 0 && line.words().count() - 2 == count)
    };
    content_lines(text).skip(1).take(3).filter(is_column).count() == 3
}

struct Words<'a> {
    words: Box<dyn Iterator<Item = Line<'a>> + 'a>,
    /// The line of the last word that was taken.
    line: usize,
}

impl<'a> Words<'a> {
    fn read(
        text: &'a str,
        layout: fn(&mut Self, &mut Cover, usize) -> Result<String, InputError>,
    ) -> Result<Cover, InputError> {
        let mut words = Self { words: Box::new(content_lines(text).flat_map(Line::words)), line: 0 };
        let rows = words.next(|| "the number of rows".into())?.count("rows", limits::PLACES)?;
        let columns = words.next(|| "the number of columns".into())?.count("columns", limits::SENSORS)?;
        let mut cover = Cover { rows, covers: Vec::new(), has_costs: false, is_aligned: true };
        let last = layout(&mut words, &mut cover, columns)?;
        match words.words.next() {
            Some(extra) => Err(extra.error(format!("the file goes on after the last of its {last}"))),
            None => Ok(cover),
        }
    }

    fn next(&mut self, what: impl FnOnce() -> String) -> Result<Line<'a>, InputError> {
        let word = self.words.next().ok_or_else(|| ends_before(what()))?;
        self.line = word.number;
        Ok(word)
    }

    /// Whether a column's cost is other than 1.
    fn cost(&mut self, column: usize) -> Result<bool, InputError> {
        let word = self.next(|| format!("the cost of column {column}"))?;
        let cost = word.text.parse::<Number>();
        Ok(cost.map_err(|cause| word.error(format!("column {column}'s cost: {cause}")))? != Number::ONE)
    }
}

fn by_rows(words: &mut Words, cover: &mut Cover, columns: usize) -> Result<String, InputError> {
    for column in 1..=columns {
        cover.has_costs |= words.cost(column)?;
    }
    let rows = cover.rows;
    cover.covers = vec![Vec::new(); columns];
    for row in 0..rows as u32 {
        let (part, before) = (|| format!("part of row {} of {rows}", row + 1), words.line);
        let count = words.next(part)?.count("columns in a row", limits::INCIDENCES)?;
        cover.is_aligned &= words.line > before;
        for _ in 0..count {
            cover.covers[words.next(part)?.position("column", columns)? as usize].push(row);
        }
    }
    Ok(format!("{rows} rows"))
}

fn by_columns(words: &mut Words, cover: &mut Cover, columns: usize) -> Result<String, InputError> {
    for column in 1..=columns {
        let (part, before) = (|| format!("part of column {column} of {columns}"), words.line);
        cover.has_costs |= words.cost(column)?;
        cover.is_aligned &= words.line > before;
        let count = words.next(part)?.count("rows in a column", limits::INCIDENCES)?;
        let rows = (0..count).map(|_| words.next(part)?.position("row", cover.rows));
        cover.covers.push(rows.collect::<Result<_, _>>()?);
    }
    Ok(format!("{columns} columns"))
}
