//! Refuses a table in which a column that is not read could change how long the batteries last.

use super::Profile;
use crate::formats::table::cells::numbers::looks_numeric;
use crate::formats::table::cells::times;
use crate::formats::table::headings::{Columns, Heading, Role};
use crate::formats::table::sheet::{Field, Sheet};
use crate::trusted::model::InputError;

/// Refuses durations without a unit that may be capacities, and those that may be only their hours.
pub fn check_durations(
    sheet: &Sheet,
    profile: &Profile,
    field: Field,
    has_unit: bool,
) -> Result<(), InputError> {
    let (columns, heading) = (sheet.columns, &sheet.columns.headings[field.column]);
    if field.role != Role::Duration || heading.is_chosen() {
        return Ok(());
    }
    let (name, flag) = (columns.name(field.column), columns.flag(Role::Duration, field.column));
    let is_rest =
        |&column: &usize| columns.headings[column].counts_time() && profile[column].has_number_but(0);
    if let Some(rest) = sheet.ignored().find(is_rest).filter(|_| heading.counts_time()) {
        return Err(InputError::new(format!(
            "{name} and {} might be parts of one duration; write it in one cell, as in \"2 days 12 h\", or take the first alone with {flag}",
            columns.name(rest)
        )));
    }
    let is_time = has_unit
        || !heading.names_store()
        || heading.mentions("duration life lifetime lifespan time runtime endurance autonomie autonomia");
    match draw(sheet, profile).filter(|_| !is_time) {
        Some(draw) => Err(InputError::new(format!(
            "{name} has no unit, and might be a capacity; {}, and {flag} takes it for a time",
            division(columns, field.column, draw)
        ))),
        None => Ok(()),
    }
}

/// An unread column that says how fast a battery drains.
fn draw(sheet: &Sheet, profile: &Profile) -> Option<usize> {
    sheet.ignored().filter(|_| !sheet.columns.is_settled(Role::Current)).find(|&column| {
        let heading = &sheet.columns.headings[column];
        (heading.role() == Some(Role::Current) || heading.mentions("drain consumption discharge"))
            && profile[column].has_number_but(1)
    })
}

fn division(columns: &Columns, capacity: usize, draw: usize) -> String {
    let flag = columns.flag(Role::Capacity, capacity);
    format!("{flag},{} divides it by {}", columns.choice(Role::Current, draw), columns.name(draw))
}

/// Seconds or milliseconds since 1970.
fn is_timestamp(value: &str) -> bool {
    value.parse::<f64>().is_ok_and(|number| number >= 1e9)
}

/// The note that each duration is 1, unless a column looks too much like the battery for that.
pub fn default_duration(sheet: &Sheet, profile: &Profile) -> Result<String, InputError> {
    let columns = sheet.columns;
    let is_amount = |value: &str| {
        looks_numeric(value) || times::clock(value).is_some() || times::compound(value).is_some()
    };
    let is_open =
        |heading: &Heading| heading.role().is_none_or(|role| matches!(role, Role::Capacity | Role::Current));
    let unknown = sheet.ignored().filter(|&column| {
        let first = profile[column].values.iter().find(|value| value.contains(|c: char| c.is_ascii_digit()));
        !columns.is_settled(Role::Duration)
            && is_open(&columns.headings[column])
            && first.is_some_and(|first| is_amount(first))
    });
    let has_dates = columns.headings.iter().any(|heading| heading.is("date"));
    let might_be_battery = |&column: &usize| {
        let (heading, sample) = (&columns.headings[column], &profile[column]);
        // `3D` and `12H` are as often codes.
        let is_spelt = |value: &str| value.contains(' ') || value.matches(char::is_alphabetic).count() > 1;
        let compound = || sample.values.iter().find_map(|value| Some(times::compound(value)?.1));
        let unit = sample.unit().or_else(compound).filter(|_| sample.all(is_spelt));
        let beside =
            || profile.get(column + 1).filter(|next| next.any(|value| value.len() > 1))?.named_unit();
        let is_moment = heading.is("time") && (has_dates || sample.all(is_timestamp));
        heading.hints_at_battery(unit.or_else(beside)) && !is_moment
    };
    let candidates: Vec<usize> = unknown.collect();
    if let Some(column) = candidates.iter().copied().find(might_be_battery) {
        let (name, flag) = (columns.name(column), columns.flag(Role::Duration, column));
        let quotient =
            draw(sheet, profile).filter(|&draw| draw != column).map(|draw| division(columns, column, draw));
        let quotient = quotient.map_or(String::new(), |quotient| format!(" {quotient},"));
        return Err(InputError::new(format!(
            "{name} might be the battery; {flag} uses it as the duration,{quotient} and --duration 1 ignores it"
        )));
    }
    Ok(match candidates.first() {
        Some(&column) => {
            let (name, flag) = (columns.name(column), columns.flag(Role::Duration, column));
            format!("each sensor has duration 1; if {name} is the battery, add {flag}")
        }
        None => "each sensor has duration 1; --duration gives another".into(),
    })
}
