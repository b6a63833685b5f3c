//! OR-Library set cover: rows, columns, a cost for each column, then for each row a count and
//! that many columns. Lines may wrap anywhere.

use super::lines::{Line, content_lines, ends_before};
use crate::trusted::model::{InputError, Instance, Number, limits};

pub fn read(text: &str, notes: &mut Vec<String>) -> Result<Instance, InputError> {
    let mut words = content_lines(text).flat_map(Line::words);
    let rows =
        words.next().ok_or_else(|| ends_before("the number of rows"))?.count("rows", limits::PLACES)?;
    let columns = words
        .next()
        .ok_or_else(|| ends_before("the number of columns"))?
        .count("columns", limits::SENSORS)?;
    let mut has_costs = false;
    for column in 1..=columns {
        let word = words.next().ok_or_else(|| ends_before(format!("the cost of column {column}")))?;
        let cost = word.text.parse::<Number>();
        has_costs |=
            cost.map_err(|cause| word.error(format!("column {column}'s cost: {cause}")))? != Number::ONE;
    }
    let mut covers = vec![Vec::new(); columns];
    for row in 0..rows as u32 {
        let mut next =
            || words.next().ok_or_else(|| ends_before(format!("part of row {} of {rows}", row + 1)));
        for _ in 0..next()?.count("columns in a row", limits::INCIDENCES)? {
            covers[next()?.position("column", columns)? as usize].push(row);
        }
    }
    if let Some(extra) = words.next() {
        return Err(extra.error(format!("the file goes on after the last of its {rows} rows")));
    }
    if has_costs {
        notes.push("the columns' costs are not batteries: each sensor has duration 1".into());
    }
    super::instance(rows, covers, |_| Number::ONE)
}
