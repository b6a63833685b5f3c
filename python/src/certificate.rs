//! Certificates, and the checker.

use std::path::PathBuf;

use pyo3::prelude::*;
use sensorcover::cli::embedding;

use crate::errors::Raise;
use crate::instance::Instance;
use crate::plan::Plan;

#[pyclass(frozen, module = "sensorcover._native")]
pub struct Certificate(pub sensorcover::Certificate);

#[pymethods]
impl Certificate {
    #[staticmethod]
    fn load(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        py.detach(|| sensorcover::Certificate::read(path)).map(Self).map_err(Raise::raise)
    }

    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        py.detach(|| self.0.save(path)).map_err(Raise::raise)
    }

    fn pack(&self) -> PyResult<(String, Vec<Vec<u8>>)> {
        Ok(embedding::pack(&self.0)?)
    }

    #[staticmethod]
    fn unpack(text: &str, proofs: Vec<Vec<u8>>) -> PyResult<Self> {
        embedding::unpack(text, proofs).map(Self).map_err(Raise::raise)
    }

    fn bounds(&self) -> (String, String) {
        (self.0.lower().to_string(), self.0.upper().to_string())
    }

    fn plan(&self) -> Plan {
        Plan(self.0.plan().clone())
    }

    fn is_preemptive(&self) -> bool {
        self.0.is_preemptive()
    }

    fn slot(&self) -> Option<String> {
        self.0.slot().map(ToString::to_string)
    }

    fn proof_kind(&self) -> &'static str {
        self.0.proof_kind()
    }
}

#[pyfunction]
pub fn verify(
    py: Python<'_>,
    instance: &Instance,
    certificate: &Certificate,
) -> PyResult<(String, String, bool, Option<String>)> {
    let verdict = py.detach(|| sensorcover::verify(instance, &certificate.0)).map_err(Raise::raise)?;
    let slot = verdict.slot.as_ref().map(ToString::to_string);
    Ok((verdict.lower.to_string(), verdict.upper.to_string(), verdict.preemptive, slot))
}

#[pyfunction]
pub fn explain(py: Python<'_>, instance: &Instance, certificate: &Certificate) -> String {
    py.detach(|| embedding::explain(instance.reading(), &certificate.0))
}
