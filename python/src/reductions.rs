//! The hardness reductions.

use pyo3::prelude::*;
use sensorcover::reductions::{self, Durations};

use crate::errors::Raise;
use crate::instance::Instance;
use crate::plan::Plan;

#[pyclass(frozen, module = "sensorcover._native")]
pub struct Nae3Sat(reductions::Nae3Sat);

#[pymethods]
impl Nae3Sat {
    #[new]
    fn new(variables: usize, clauses: Vec<Vec<i32>>) -> PyResult<Self> {
        reductions::Nae3Sat::new(variables, clauses).map(Self).map_err(Raise::raise)
    }

    fn reduce(&self) -> Instance {
        self.0.reduce().into()
    }

    fn schedule(&self, assignment: Vec<bool>) -> Option<Plan> {
        self.0.schedule(&assignment).map(Plan::from)
    }

    fn assignment(&self, plan: &Plan) -> Option<Vec<bool>> {
        self.0.assignment(plan.schedule()?)
    }
}

#[pyclass(frozen, module = "sensorcover._native")]
pub struct ThreePartition(reductions::ThreePartition, Durations);

#[pymethods]
impl ThreePartition {
    #[new]
    fn new(parts: usize, sizes: Vec<u32>, small_durations: bool) -> PyResult<Self> {
        let durations = if small_durations { Durations::Small } else { Durations::Free };
        Ok(Self(reductions::ThreePartition::new(parts, sizes).map_err(Raise::raise)?, durations))
    }

    fn reduce(&self) -> Instance {
        self.0.reduce(self.1).into()
    }

    fn schedule(&self, partition: Vec<usize>) -> Option<Plan> {
        self.0.schedule(self.1, &partition).map(Plan::from)
    }

    fn partition(&self, plan: &Plan) -> Option<Vec<usize>> {
        self.0.partition(plan.schedule()?)
    }
}
