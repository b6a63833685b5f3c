//! Schedules in JSON.

use serde::Deserialize;

use super::{Name, Strict, parse, present};
use crate::trusted::model::{InputError, Number, Phase, Plan, Schedule, Start};

/// One item of `schedule`: a start or a phase.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "{\"id\", \"start\"} or {\"sensors\", \"length\"}")]
pub(super) struct Row {
    #[serde(default, deserialize_with = "present")]
    id: Option<Name>,
    #[serde(default, deserialize_with = "present")]
    start: Option<Number>,
    #[serde(default, deserialize_with = "present")]
    sensors: Option<Vec<Name>>,
    #[serde(default, deserialize_with = "present")]
    length: Option<Number>,
}

pub(super) fn read_starts(rows: Vec<Strict<Row>>, key: &str) -> Result<Schedule, InputError> {
    let start = |(k, Strict(row))| match row {
        Row { id: Some(Name(id)), start: Some(start), sensors: None, length: None } => {
            Ok(Start { id, start })
        }
        _ => Err(InputError::at(format!("{key}[{k}]"), "expected exactly the keys `id` and `start`")),
    };
    Ok(Schedule { starts: rows.into_iter().enumerate().map(start).collect::<Result<_, _>>()? })
}

pub(super) fn read_plan(rows: Vec<Strict<Row>>, preemptive: bool) -> Result<Plan, InputError> {
    if !preemptive {
        return read_starts(rows, "schedule").map(Plan::Starts);
    }
    let phase = |(k, Strict(row))| match row {
        Row { id: None, start: None, sensors: Some(names), length: Some(length) } => {
            Ok(Phase { sensors: names.into_iter().map(|name| name.0).collect(), length })
        }
        _ => {
            Err(InputError::at(format!("schedule[{k}]"), "expected exactly the keys `sensors` and `length`"))
        }
    };
    rows.into_iter().enumerate().map(phase).collect::<Result<_, _>>().map(Plan::Phases)
}

impl Plan {
    /// Reads the `schedule` of a JSON object. It has to agree with `preemptive`, if that key is
    /// there. Other keys are passed over.
    ///
    /// ```
    /// let plan = sensorcover::Plan::from_json(r#"{"schedule": [{"id": "A", "start": 0}]}"#)?;
    /// assert!(!plan.is_preemptive());
    /// # Ok::<(), sensorcover::InputError>(())
    /// ```
    pub fn from_json(text: &str) -> Result<Plan, InputError> {
        #[derive(Deserialize)]
        struct Fields {
            preemptive: Option<bool>,
            schedule: Vec<Strict<Row>>,
        }
        let Fields { preemptive, schedule } = parse(text)?;
        let has_phases = schedule.first().is_some_and(|row| row.0.sensors.is_some());
        read_plan(schedule, preemptive.unwrap_or(has_phases))
    }
}
