//! Schedules, with and without preemption.

use std::path::PathBuf;

use pyo3::prelude::*;
use sensorcover::cli::embedding::write_whole;
use sensorcover::formats::schedule_csv;
use sensorcover::{Phase, Schedule};

use crate::errors::{Raise, number};
use crate::instance::Instance;

#[pyclass(frozen, module = "sensorcover._native")]
pub struct Plan(pub sensorcover::Plan);

impl From<Schedule> for Plan {
    fn from(schedule: Schedule) -> Self {
        Self(sensorcover::Plan::Starts(schedule))
    }
}

impl Plan {
    pub fn schedule(&self) -> Option<&Schedule> {
        if let sensorcover::Plan::Starts(schedule) = &self.0 { Some(schedule) } else { None }
    }
}

#[pymethods]
impl Plan {
    #[staticmethod]
    fn from_starts(starts: Vec<(String, String)>) -> PyResult<Self> {
        let start = |(id, start): (String, String)| {
            number(&start, format_args!("the start of {id:?}")).map(|start| (id, start))
        };
        starts.into_iter().map(start).collect::<PyResult<Schedule>>().map(Self::from)
    }

    #[staticmethod]
    fn from_phases(phases: Vec<(Vec<String>, String)>) -> PyResult<Self> {
        let phase = |(k, (ids, length)): (usize, (Vec<String>, String))| {
            Ok(Phase::new(ids, number(&length, format_args!("phase {k}"))?))
        };
        let phases = phases.into_iter().enumerate().map(phase).collect::<PyResult<_>>()?;
        Ok(Self(sensorcover::Plan::Phases(phases)))
    }

    fn is_preemptive(&self) -> bool {
        self.0.is_preemptive()
    }

    fn starts(&self) -> Vec<(&str, String)> {
        let starts = self.schedule().into_iter().flat_map(Schedule::starts);
        starts.map(|row| (row.id(), row.start().to_string())).collect()
    }

    fn phases(&self) -> Vec<(Vec<&str>, String)> {
        let sensorcover::Plan::Phases(phases) = &self.0 else { return Vec::new() };
        phases.iter().map(|phase| (phase.sensors().collect(), phase.length().to_string())).collect()
    }

    fn save_csv(&self, instance: &Instance, path: PathBuf) -> PyResult<()> {
        write_whole(&path, &schedule_csv(instance, &self.0)).map_err(Raise::raise)
    }
}

#[pyfunction]
pub fn evaluate(py: Python<'_>, instance: &Instance, plan: &Plan) -> PyResult<String> {
    let gap = py.detach(|| sensorcover::evaluate_plan(instance, &plan.0)).map_err(Raise::raise)?;
    Ok(gap.time.to_string())
}
