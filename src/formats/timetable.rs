//! Schedules as CSV: a row with `id`, `start` and `end` each time that a sensor is on.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::fmt::Write;
use std::sync::Arc;

use foldhash::HashMap;

use super::table::{Columns, Decimal, Role, Sheet, Source, is_total};
use crate::trusted::model::{InputError, Instance, Number, Phase, Plan, Schedule, Start, limits};

/// The schedule as CSV with the columns `id`, `start` and `end`. A preemptive schedule has a row
/// for each sensor of each phase.
///
/// An id that a spreadsheet might take for a formula, or that holds control characters, is
/// written after an apostrophe and with backslash escapes. `sensorcover verify` undoes that.
///
/// ```
/// use sensorcover::{Instance, Plan, formats::schedule_csv};
/// let instance = Instance::from_json(r#"{"kind": "sets", "sensors": [{"id": "=a", "covers": ["door"]}]}"#)?;
/// let plan = Plan::Starts([("=a", 0)].into_iter().collect());
/// assert_eq!(schedule_csv(&instance, &plan), "id,start,end\n'=a,0,1\n");
/// # Ok::<(), sensorcover::InputError>(())
/// ```
pub fn schedule_csv(instance: &Instance, plan: &Plan) -> String {
    let mut text = String::from("id,start,end\n");
    let mut row =
        |id: &str, start: &Number, end: &Number| _ = writeln!(text, "{},{start},{end}", csv_cell(id));
    match plan {
        Plan::Starts(schedule) => {
            for Start { id, start } in schedule.starts() {
                row(id, start, &(start + duration_of(instance, id).unwrap_or(&Number::ZERO)));
            }
        }
        Plan::Phases(phases) => {
            let mut start = Number::ZERO;
            for phase in phases {
                let end = &start + phase.length();
                phase.sensors().for_each(|id| row(id, &start, &end));
                start = end;
            }
        }
    }
    text
}

/// A user's name as a cell that no spreadsheet splits or takes for a formula.
pub(crate) fn csv_cell(name: &str) -> Cow<'_, str> {
    let name = guarded(name);
    let needs_quotes = name.contains(|c: char| ",;|\"#".contains(c) || c.is_whitespace());
    if needs_quotes { format!("\"{}\"", name.replace('"', "\"\"")).into() } else { name }
}

fn duration_of<'a>(instance: &'a Instance, id: &str) -> Option<&'a Number> {
    instance.position(id).map(|sensor| instance.sensors()[sensor].duration())
}

/// The id as it stands in a cell. No two ids share a form, and trimming changes none.
fn guarded(id: &str) -> Cow<'_, str> {
    let is_hidden =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let is_padded = id.trim() != id;
    let begins_badly =
        id.is_empty() || id.starts_with(['`', '=', '+', '-', '@', '\'', '＝', '＋', '－', '＠']);
    if !(is_padded || begins_badly || id.contains(is_hidden)) {
        return id.into();
    }
    let escape = |c: char| match c {
        '\\' => "\\\\".into(),
        c if is_hidden(c) || (is_padded && c.is_whitespace()) => c.escape_unicode().to_string(),
        c => c.to_string(),
    };
    format!("'{}", id.chars().map(escape).collect::<String>()).into()
}

/// One row: a sensor is on from `start`, until `end` if the table says when.
struct Run {
    id: Arc<str>,
    start: Number,
    end: Option<Number>,
}

pub(super) fn read(
    text: &str,
    instance: &Instance,
    decimal: Option<Decimal>,
    notes: &mut Vec<String>,
) -> Result<Plan, InputError> {
    let suffices = |columns: &Columns| columns.rank(Role::Id).and(columns.rank(Role::Start)).is_some();
    let expected =
        "a result is a certificate, JSON with a `schedule`, or a table with the columns `id,start`";
    let source = Source::Text(text);
    let mut table = source.table(&[], suffices)?.ok_or_else(|| source.no_header(expected))?;
    table.may_have_total = !instance.sensors().iter().any(|sensor| is_total(sensor.id()));
    let stop = if table.columns.rank(Role::End).is_some() { Role::End } else { Role::Duration };
    let sheet = Sheet::of(&table, [Role::Id, Role::Start, stop], decimal, notes)?;
    let (Some(id), Some(start)) = (sheet.field(Role::Id), sheet.field(Role::Start)) else {
        return Err(source.no_header(expected));
    };
    if sheet.ignored().next().is_some() {
        notes.push(sheet.summary());
    }
    let stop = sheet.field(stop);
    if let Some(stop) = stop.filter(|stop| stop.unit.zip(start.unit).is_some_and(|(one, other)| one != other))
    {
        return Err(InputError::new(format!(
            "the columns {} differ in unit",
            sheet.columns.list([start.column, stop.column])
        )));
    }
    let ids: HashMap<Cow<str>, &Arc<str>> =
        (instance.sensors().iter().map(|sensor| (guarded(&sensor.id), &sensor.id)))
            .filter(|(written, id)| **written != ***id)
            .collect();

    let (mut runs, mut unused) = (Vec::new(), 0);
    for row in table.rows() {
        let row = row?;
        let last = stop.map(|stop| sheet.optional(&row, stop)).transpose()?.flatten();
        if row.cell(start.column).is_empty()
            && (last.is_none() || stop.is_some_and(|stop| stop.role != Role::End))
        {
            unused += 1;
            continue;
        }
        let name = row.cell(id.column);
        if name.is_empty() {
            return Err(sheet.error(&row, id, "the cell is empty"));
        }
        let start = sheet.number(&row, start)?;
        let end =
            stop.zip(last).map(|(stop, last)| if stop.role == Role::End { last } else { &start + last });
        if let Some((stop, end)) = stop.zip(end.as_ref()).filter(|(_, end)| **end < start) {
            return Err(sheet.error(
                &row,
                stop,
                format!("the sensor ends at {end}, before it starts at {start}"),
            ));
        }
        runs.push(Run { id: ids.get(name).map_or_else(|| name.into(), |id| Arc::clone(id)), start, end });
    }
    if unused > 0 {
        notes.push(format!("sensors without a start stay off ({unused} of them)"));
    }
    let plan = plan(runs, instance)?;
    if plan.is_preemptive() {
        notes
            .push("some rows do not end when the battery does, so the schedule is read as preemptive".into());
    }
    Ok(plan)
}

/// Start times, unless a row ends at another time than its battery does: that takes phases.
fn plan(mut runs: Vec<Run>, instance: &Instance) -> Result<Plan, InputError> {
    let full_end = |run: &Run| duration_of(instance, &run.id).map(|duration| &run.start + duration);
    // Phases cannot show these faults to the checker.
    let is_faulty = |run: &Run| run.start.is_negative() || instance.position(&run.id).is_none();
    if runs.iter().any(is_faulty) || runs.iter().all(|run| run.end.is_none() || run.end == full_end(run)) {
        let starts = runs.into_iter().map(|Run { id, start, .. }| Start { id, start }).collect();
        return Ok(Plan::Starts(Schedule { starts }));
    }
    let mut events = Vec::with_capacity(2 * runs.len());
    for (k, run) in runs.iter_mut().enumerate() {
        let end = run.end.take().or_else(|| full_end(run)).unwrap_or_default();
        events.extend([(run.start.clone(), k), (end, k)]);
    }
    events.sort_unstable();
    let (mut phases, mut active, mut now, mut size) = (Vec::new(), BTreeSet::new(), Number::ZERO, 0);
    for (time, k) in events {
        if time > now {
            size += active.len();
            if size > limits::PHASE_ENTRIES {
                let limit = limits::PHASE_ENTRIES;
                return Err(InputError::new(format!(
                    "the phases hold more sensors in all than the limit of {limit}"
                )));
            }
            let sensors = active.iter().map(|&k: &usize| runs[k].id.clone()).collect();
            phases.push(Phase { sensors, length: &time - &now });
            now = time;
        }
        if !active.remove(&k) {
            active.insert(k);
        }
    }
    Ok(Plan::Phases(phases))
}
