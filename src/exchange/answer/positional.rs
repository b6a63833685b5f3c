//! Solutions without names, in which a value's place says whose it is.

use super::{NO_SOLUTION, Values, fault};
use crate::trusted::model::InputError;

/// Reads the answer if it is in one of these styles, and says whether it was.
pub fn read(bytes: &[u8], text: &str, values: &mut Values) -> Result<bool, InputError> {
    if let Some(rows) = saved_rows(bytes, bytes.len() as u64) {
        // The objective, the rows' values and duals, and the columns' values and duals.
        let columns = &bytes[8..].as_chunks().0[1 + 2 * rows..];
        for (variable, value) in (1..).zip(&columns[..columns.len() / 2]) {
            values.set(variable, Some(f64::from_le_bytes(*value)), None)?;
        }
        return Ok(true);
    }
    if let Some(indices) = c_array(text, "intIndicesV").filter(|_| !text.contains("nfeasible")) {
        for (index, value) in indices.zip(c_array(text, "intSolnV").into_iter().flatten()) {
            let index: u32 = index.parse().map_err(|_| fault(None, "expected a column's number"))?;
            values.set(index as usize + 1, value.parse().ok(), None)?;
        }
        return Ok(true);
    }
    let mut lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
    let head: Vec<&str> =
        lines.next().into_iter().flat_map(|(_, line)| line.split_whitespace()).take(4).collect();
    let count = |word: &str| word.parse::<usize>().ok();
    let (skipped, columns) = match head[..] {
        // The old raw style of HiGHS.
        [columns, _, ":", "Number"] => {
            (lines.clone().position(|(_, line)| line.trim() == "Columns").map(|k| k + 1), count(columns))
        }
        // CBC's `gsolution`, after an old style of GLPK. It counts the objective among the rows, and
        // has the status 5 for an optimal solution and 2 for another. Three words are a relaxation's.
        [rows, columns] if count(rows).and(count(columns)).is_some() => {
            match lines.next().map(|(number, line)| (number, line.split_whitespace().collect::<Vec<_>>())) {
                Some((_, status)) if matches!(status[..], ["2" | "5", _]) => (count(rows), count(columns)),
                Some((number, status)) if matches!(status[..], ["4", _] | ["3" | "4", _, _]) => {
                    return Err(fault(Some(number), NO_SOLUTION));
                }
                _ => return Ok(false),
            }
        }
        _ => return Ok(false),
    };
    let (Some(skipped), Some(columns)) = (skipped, columns) else { return Ok(false) };
    let mut lines = lines.skip(skipped);
    for variable in 1..=columns {
        let (number, line) = lines
            .next()
            .ok_or_else(|| fault(None, format!("the file ends before the value of column {variable}")))?;
        values.set(
            variable,
            line.split_whitespace().next().and_then(|word| word.parse().ok()),
            Some(number),
        )?;
    }
    Ok(true)
}

/// The number of rows, if a file of this size that begins so is one of CBC's `saveSolution`.
pub(super) fn saved_rows(head: &[u8], size: u64) -> Option<usize> {
    let [rows, columns] = head.as_chunks().0.first_chunk()?.map(|count| u64::from(u32::from_le_bytes(count)));
    (size == 16 * (1 + rows + columns)).then_some(rows as usize)
}

/// The items of an array in the C code of CBC's `printingOptions special`.
fn c_array<'a>(text: &'a str, name: &str) -> Option<impl Iterator<Item = &'a str>> {
    let items = text.split_once(name)?.1.split_once('{')?.1.split_once('}')?.0;
    Some(items.split(',').map(str::trim).filter(|item| !item.is_empty()))
}
