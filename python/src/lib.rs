//! `sensorcover._native`: the library's types and functions, as they are.
//!
//! Ids and numbers cross as text, which is exact. The Python modules beside this crate turn them
//! into the user's objects and into fractions, and `_native.pyi` describes each item.

mod advice;
mod certificate;
mod errors;
mod instance;
mod interrupt;
mod plan;
mod reader;
mod reductions;
mod search;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;
    use std::path::PathBuf;

    use pyo3::prelude::*;
    use sensorcover::cli::embedding;

    use crate::errors::{Raise, number};
    #[pymodule_export]
    use crate::{
        advice::advise,
        certificate::{Certificate, explain, verify},
        instance::{Instance, draw, nasty_instance},
        plan::{Plan, evaluate},
        reader::{Reader, reading_flags},
        reductions::{Nae3Sat, ThreePartition},
        search::{Options, algorithms, approx, audit_gadget, solve},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const MOST_SENSORS: usize = embedding::MOST_SENSORS;
    #[pymodule_export]
    const MOST_PLACES: usize = embedding::MOST_PLACES;

    #[pyfunction]
    fn check_writable(path: PathBuf) -> PyResult<()> {
        embedding::check_writable(&path).map_err(Raise::raise)
    }

    #[pyfunction]
    fn normalized(text: &str, place: &str) -> PyResult<String> {
        number(text, place).map(|number| number.to_string())
    }

    #[pyfunction]
    fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| sensorcover::cli::run(arguments))
    }
}
