//! Tables in JSON: an array of objects, an object on each line, or what pandas and web services
//! wrap around those.

use std::borrow::Cow;

use serde_json::value::RawValue;

use super::values::{Members, cell, parse};
use crate::formats::table::{Heading, Named, Nouns, Role};
use crate::formats::words::{is_among, listed, quoted};
use crate::trusted::model::{InputError, json};

/// The members of an object under such a key count as the record's own.
const WRAPPERS: &str = "attributes properties fields tags geometry location position coordinates coords";
/// Objects nested deeper than this stay text.
const MOST_DEPTH: usize = 3;
const NOUNS: Nouns = Nouns { row: "record", column: "key", columns: "keys" };

type Cells<'a> = Vec<(String, Cow<'a, str>)>;

fn is_list_of_objects(text: &str) -> bool {
    text.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with('{'))
}

/// Whether a JSON text has one of the layouts of a table.
pub fn is_table(text: &str) -> bool {
    let mut values = serde_json::Deserializer::from_str(text).into_iter::<Members>();
    let is_empty = || text.strip_prefix('[').is_some_and(|rest| rest.trim() == "]");
    let has_rows = |Members(members): Members| {
        let is_column = |value: &RawValue| value.get().starts_with(['[', '{']);
        members.iter().any(|(_, value)| is_list_of_objects(value.get()))
            || (members.len() > 1 && members.iter().all(|(_, value)| is_column(value)))
            || members.iter().any(|(key, _)| Heading::new(key).role().is_some_and(Role::is_geographic))
    };
    is_list_of_objects(text)
        || is_empty()
        || (json::check_size(text).is_ok()
            && values
                .next()
                .and_then(Result::ok)
                .is_some_and(|first| matches!(values.next(), Some(Ok(_))) || has_rows(first)))
}

pub fn read(text: &str) -> Result<Named<'_>, InputError> {
    json::check_size(text)?;
    let values = serde_json::Deserializer::from_str(text).into_iter().collect::<Result<Vec<&RawValue>, _>>();
    let values = values.map_err(|error| {
        InputError::at(format!("line {}, column {}", error.line(), error.column()), json::cause_of(&error))
    })?;
    match values[..] {
        [only] if only.get().starts_with('[') => {
            of_records(&parse::<Vec<_>>(only).map_err(InputError::new)?, None)
        }
        [only] => of_object(only),
        _ => of_records(&values, None),
    }
}

/// `system` is the number of the reference system, which ArcGIS gives once for all.
fn of_records<'a>(records: &[&'a RawValue], system: Option<&'a RawValue>) -> Result<Named<'a>, InputError> {
    let mut table = Named::new(NOUNS);
    for (number, record) in (1..).zip(records) {
        let mut cells = Vec::from_iter(system.map(|system| ("wkid".into(), cell(system))));
        flatten(record, "", 0, &mut cells).map_err(|cause| InputError::at(NOUNS.place(number), cause))?;
        table.push(number, cells, None)?;
    }
    Ok(table)
}

/// The members of inner objects get names such as `battery.unit`.
fn flatten<'a>(
    object: &'a RawValue,
    prefix: &str,
    depth: usize,
    cells: &mut Cells<'a>,
) -> Result<(), String> {
    let members: Members = parse(object)?;
    if let (Some("\"Point\""), Some(coordinates), 1..) =
        (members.get("type").map(RawValue::get), members.get("coordinates"), depth)
    {
        let numbers: Vec<&str> =
            parse::<Vec<&RawValue>>(coordinates)?.into_iter().take(2).map(RawValue::get).collect();
        cells.push((format!("{prefix}geometry"), format!("SRID=4326;POINT({})", numbers.join(" ")).into()));
        return Ok(());
    }
    let has_rival = |inner: &RawValue| {
        parse(inner).is_ok_and(|Members(own)| own.iter().any(|(key, _)| members.get(key).is_some()))
    };
    for (key, value) in &members.0 {
        match value.get().starts_with('{') && depth < MOST_DEPTH {
            true if is_among(key, WRAPPERS) && !has_rival(value) => flatten(value, prefix, depth + 1, cells)?,
            true => flatten(value, &format!("{prefix}{key}."), depth + 1, cells)?,
            false => cells.push((
                format!("{prefix}{}", if key == "value" && !prefix.is_empty() { "" } else { key }),
                cell(value),
            )),
        }
    }
    Ok(())
}

fn of_object(object: &RawValue) -> Result<Named<'_>, InputError> {
    let members: Members = parse(object).map_err(InputError::new)?;
    if let (Some(Ok(names)), Some(Ok(rows))) =
        (members.get("columns").map(parse), members.get("data").map(parse))
    {
        return of_rows(names, rows);
    }
    // ArcGIS describes its columns under `fields`.
    let lists: Vec<_> =
        members.0.iter().filter(|(key, value)| is_list_of_objects(value.get()) && key != "fields").collect();
    match lists[..] {
        [(name, records)] => {
            let matters = |key: &String| {
                use Role::*;
                matches!(Heading::new(key).role(), Some(Duration | Radius | Fov | Unit | Covers | Demand))
                    || is_among(key, "region require sink")
            };
            match members.0.iter().find(|(key, _)| key != name && matters(key)) {
                Some((key, _)) => Err(InputError::new(format!(
                    "{} stands beside the records in {}, where it is not read; give it in each record, or by a flag",
                    quoted(key),
                    quoted(name)
                ))),
                None => {
                    let system = members
                        .get("spatialReference")
                        .and_then(|system| parse::<Members>(system).ok()?.get("wkid"));
                    of_records(&parse::<Vec<_>>(records).map_err(InputError::new)?, system)
                }
            }
        }
        [] if members.0.iter().all(|(_, value)| value.get().starts_with(['[', '{'])) => of_columns(members),
        [] => of_records(&[object], None),
        _ => Err(InputError::new(format!(
            "no format is recognised: each of {} is a list of records; keep the sensors' alone, and give the targets' with --targets",
            listed(lists.iter().map(|(key, _)| quoted(key)))
        ))),
    }
}

/// The layout `split` of pandas.
fn of_rows<'a>(names: Vec<String>, rows: Vec<Vec<&'a RawValue>>) -> Result<Named<'a>, InputError> {
    let mut table = Named::new(NOUNS);
    for (number, row) in (1..).zip(rows) {
        if row.len() != names.len() {
            return Err(InputError::at(
                NOUNS.place(number),
                format!("there are {} columns, but it has {} values", names.len(), row.len()),
            ));
        }
        table.push(number, names.iter().zip(row.into_iter().map(cell)), None)?;
    }
    Ok(table)
}

/// A list or an object for each column, or else an object for each row under its id.
fn of_columns(Members(members): Members<'_>) -> Result<Named<'_>, InputError> {
    let mut table = Named::new(NOUNS);
    let places = |(key, _): &(String, _)| Heading::new(key).role().is_some_and(|role| role != Role::Id);
    if !members.iter().any(places) {
        for (number, (id, record)) in (1..).zip(members) {
            let mut cells = vec![("index".into(), id.into())];
            flatten(record, "", 0, &mut cells).map_err(|cause| InputError::at(NOUNS.place(number), cause))?;
            table.push(number, cells, None)?;
        }
        return Ok(table);
    }
    let mut columns = Vec::new();
    for (key, values) in &members {
        let (labels, values): (Vec<String>, Vec<&RawValue>) = match parse(values) {
            Ok(Members(labelled)) => labelled.into_iter().unzip(),
            Err(_) => (Vec::new(), parse(values).map_err(InputError::new)?),
        };
        columns.push((key, labels, values));
    }
    let (first, labels, count) =
        columns.first().map_or(("", &[][..], 0), |(key, labels, values)| (key, labels, values.len()));
    if let Some((key, ..)) = columns.iter().find(|column| column.1 != labels || column.2.len() != count) {
        return Err(InputError::new(format!(
            "the columns {} and {} do not have the same rows",
            quoted(first),
            quoted(key)
        )));
    }
    for row in 0..count {
        table.push(row + 1, columns.iter().map(|(key, _, values)| (key, cell(values[row]))), None)?;
    }
    Ok(table)
}
