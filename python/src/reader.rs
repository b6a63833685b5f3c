//! The file readers, set up by the command's own flags.

use std::ffi::OsString;
use std::path::PathBuf;

use pyo3::prelude::*;
use sensorcover::cli::embedding;
use sensorcover::formats::{self, ReadOptions};

use crate::errors::Raise;
use crate::instance::Instance;

#[derive(IntoPyObject)]
pub struct Reading {
    instance: Instance,
    notes: Vec<String>,
}

impl From<formats::Reading> for Reading {
    fn from(mut reading: formats::Reading) -> Self {
        Self { notes: std::mem::take(&mut reading.notes), instance: reading.into() }
    }
}

#[pyclass(frozen, module = "sensorcover._native")]
pub struct Reader(ReadOptions);

#[pymethods]
impl Reader {
    #[new]
    fn new(flags: Vec<OsString>) -> PyResult<Self> {
        embedding::read_options(flags).map(Self).map_err(Raise::raise)
    }

    fn read(&self, py: Python<'_>, path: PathBuf) -> PyResult<Reading> {
        py.detach(|| self.0.read(path)).map(Reading::from).map_err(Raise::raise)
    }

    fn parse(&self, py: Python<'_>, contents: &[u8]) -> PyResult<Reading> {
        py.detach(|| self.0.parse(contents)).map(Reading::from).map_err(Raise::raise)
    }
}

#[pyfunction]
pub fn reading_flags() -> Vec<(String, bool)> {
    embedding::reading_flags()
}
