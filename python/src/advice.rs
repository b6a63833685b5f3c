//! Weak places, blind spots and extra battery.

use pyo3::prelude::*;
use sensorcover::cli::embedding;

use crate::errors::{Raise, number};
use crate::instance::Instance;
use crate::interrupt::Ended;
use crate::search::{Options, Solved};

#[derive(IntoPyObject)]
pub struct Advised {
    /// What `advise --json` prints.
    report: String,
    solved: Solved,
    upgraded: Option<(Instance, Solved)>,
    obstacle: Option<String>,
}

#[pyfunction]
pub fn advise(
    py: Python<'_>,
    instance: &Instance,
    lifetime: Option<&str>,
    options: &Options,
    progress: Option<&Bound<'_, PyAny>>,
) -> PyResult<Ended<Advised>> {
    let (given, lifetime) = (instance.clone(), lifetime.map(|text| number(text, "lifetime")).transpose()?);
    options.run(py, progress, move |options| {
        let advice = sensorcover::advise::advise(&given, lifetime.as_ref(), options).map_err(Raise::raise)?;
        Ok(Advised {
            report: embedding::advice_report(given.reading(), &advice, lifetime.as_ref()),
            solved: Solved::from(&advice.solution),
            upgraded: advice
                .upgrade
                .map(|found| (given.changed(found.instance), Solved::from(&found.solution))),
            obstacle: advice.obstacle.map(|gap| embedding::failure(given.reading(), &gap)),
        })
    })
}
