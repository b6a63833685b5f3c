//! Refuses a table in which rows might be no sensors, until a flag says how to read them.

use super::Profile;
use super::parts::{Part, Parts, SENSORS, SORTING_WORDS};
use crate::formats::table::headings::Role;
use crate::formats::table::rows::Row;
use crate::formats::table::sheet::Sheet;
use crate::formats::words::{is_among, quoted};
use crate::trusted::model::InputError;

/// What a sensor may be called in a column that calls others just "sensor".
const ALSO_SENSORS: &str =
    "backup spare primary secondary head clusterhead member leader anchor radar lidar pir";

/// A row with a radius of its own is a sensor, whatever else it says.
pub fn check(sheet: &Sheet, profile: &Profile, parts: &Parts) -> Result<(), InputError> {
    let columns = sheet.columns;
    if columns.is_settled(Role::Part) {
        return Ok(());
    }
    let reaches = |row: &Row| {
        sheet
            .field(Role::Radius)
            .is_some_and(|field| row.cell(field.column).contains(|c| matches!(c, '1'..='9')))
    };
    let first = |column: usize, is_strange: &dyn Fn(&str) -> bool| {
        let mut rows = sheet.table.rows().flatten();
        rows.find(|row| is_strange(row.cell(column)) && parts.of(row) == Part::Unstated && !reaches(row))
    };
    for (column, heading) in columns.headings.iter().enumerate() {
        let sample = &profile[column];
        let is_id = columns.first(Role::Id) == Some(column);
        let (row, can_sort) =
            if heading.is("target") && sample.varies() && sample.all(|value| is_among(value, "0 1")) {
                (first(column, &|cell| cell == "1"), true)
            } else if is_id && !heading.is_chosen() && sample.any(|id| is_lettered(id, "s")) {
                let are_all_lettered = sample.all(|id| is_lettered(id, "s t bs sink"));
                (are_all_lettered.then(|| first(column, &|id| is_lettered(id, "t bs sink"))).flatten(), true)
            } else if heading.mentions(SORTING_WORDS)
                && sample.varies()
                && sample.any(|value| is_among(value, "sensor sensors"))
            {
                (first(column, &|cell| !cell.is_empty() && !names_sensor(cell)), false)
            } else {
                continue;
            };
        let Some(row) = row else { continue };
        let cure = match can_sort {
            true => format!("{} reads it so", columns.flag(Role::Part, column)),
            false => "write \"target\" or \"sink\" there if it is one".into(),
        };
        let (cell, name) = (quoted(row.cell(column)), columns.name(column));
        return Err(sheet.table.error(
            &row,
            format!("{cell} in {name} might mark a row that is no sensor; {cure}, and --columns role=none reads every row as a sensor"),
        ));
    }
    Ok(())
}

/// A row that may be no sensor is treated as its word says only if the user chose that column.
pub fn confirm(sheet: &Sheet, row: &Row, part: Part) -> Result<(), InputError> {
    let (role, doubt, effect) = match part {
        Part::OutOfUse => (Role::Status, "says that the sensor is out of use", "leaves such rows out"),
        Part::Obstacle => {
            (Role::Part, "is no sensor, and nothing blocks a view here", "leaves such rows out")
        }
        _ => (Role::Part, "might see nothing, and has no radius of its own", "gives such rows the radius 0"),
    };
    match sheet.field(role).filter(|_| !sheet.columns.is_chosen(role)) {
        Some(field) => {
            let (flag, role) = (sheet.columns.flag(role, field.column), role.name());
            Err(sheet.refuse(
                row,
                field,
                &format!("{doubt}; {flag} {effect}, and --columns {role}=none reads them as sensors"),
            ))
        }
        None => Ok(()),
    }
}

/// Whether an id is one of these words and perhaps a number, as `T1` is.
fn is_lettered(id: &str, words: &str) -> bool {
    is_among(id.trim_end_matches(char::is_numeric).trim_end_matches(['_', '-']), words)
}

fn names_sensor(cell: &str) -> bool {
    let mut words = cell.split(|c: char| !c.is_alphabetic());
    cell.to_lowercase().contains("sensor")
        || words.any(|word| is_among(word, SENSORS) || is_among(word, ALSO_SENSORS))
}
