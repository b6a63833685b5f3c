//! Whatever may run for long: solving, approximating and auditing.

use std::path::PathBuf;
use std::time::Duration;

use pyo3::prelude::*;
use sensorcover::approx::{Algorithm, ApproxOptions, approximate};
use sensorcover::cli::embedding::{ENGINES, starting_from};
use sensorcover::{Number, Solution, SolveOptions};

use crate::certificate::Certificate;
use crate::errors::{Raise, bad_input, named, number};
use crate::instance::Instance;
use crate::interrupt::{self, Ended};
use crate::plan::Plan;

#[pyclass(frozen, module = "sensorcover._native")]
pub struct Options(SolveOptions);

impl Options {
    /// Runs a job that Python can stop, and that reports its bounds to `progress`.
    pub fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        progress: Option<&Bound<'_, PyAny>>,
        job: impl FnOnce(&SolveOptions) -> PyResult<T> + Send + 'static,
    ) -> PyResult<Ended<T>> {
        let (mut options, is_watched) = (self.0.clone(), progress.is_some());
        interrupt::run(py, progress, move |stop, bounds| {
            if is_watched {
                options =
                    options.on_progress(move |lower, upper| _ = bounds.send((lower.clone(), upper.clone())));
            }
            job(&options.stop(stop))
        })
    }
}

#[pymethods]
impl Options {
    #[new]
    #[pyo3(signature = (time_limit, threads=0, seed=0))]
    fn new(time_limit: Option<f64>, threads: usize, seed: u64) -> PyResult<Self> {
        let limit = time_limit.map(Duration::try_from_secs_f64).transpose();
        let limit = limit.map_err(|error| bad_input("time_limit", error))?;
        Ok(Self(SolveOptions::new().time_limit(limit).threads(threads).seed(seed)))
    }

    fn engine(&self, name: &str) -> PyResult<Self> {
        Ok(Self(self.0.clone().engine(named(ENGINES, name, "engine")?)))
    }

    fn preemptive(&self) -> Self {
        Self(self.0.clone().preemptive(true))
    }

    fn slot(&self, slot: &str) -> PyResult<Self> {
        Ok(Self(self.0.clone().slot(number(slot, "slot")?)))
    }

    fn lifetime(&self, lifetime: &str) -> PyResult<Self> {
        Ok(Self(self.0.clone().lifetime(number(lifetime, "lifetime")?)))
    }

    fn gap(&self, share: &str) -> PyResult<Self> {
        Ok(Self(self.0.clone().gap(number(share, "gap")?)))
    }

    fn start(&self, plan: &Plan) -> Self {
        Self(self.0.clone().start(plan.0.clone()))
    }

    fn start_from(&self, path: PathBuf, instance: &Instance) -> PyResult<Self> {
        starting_from(self.0.clone(), &path, instance).map(Self).map_err(Raise::raise)
    }

    fn resume(&self, certificate: &Certificate) -> Self {
        Self(self.0.clone().resume(certificate.0.clone()))
    }

    /// A save that fails is left for the last one to report.
    fn checkpoints(&self, path: PathBuf) -> Self {
        Self(self.0.clone().on_checkpoint(move |solution| _ = solution.certificate().save(&path)))
    }
}

#[derive(IntoPyObject)]
pub struct Solved {
    certificate: Certificate,
    reason: String,
    load: Option<String>,
    start_lifetime: Option<String>,
    warnings: Vec<String>,
}

impl From<&Solution> for Solved {
    fn from(solution: &Solution) -> Self {
        Self {
            certificate: Certificate(solution.certificate().clone()),
            reason: solution.reason().to_string(),
            load: solution.load().map(Number::to_string),
            start_lifetime: solution.start_lifetime().map(Number::to_string),
            warnings: solution.warnings().into(),
        }
    }
}

#[pyfunction]
pub fn solve(
    py: Python<'_>,
    instance: &Instance,
    options: &Options,
    progress: Option<&Bound<'_, PyAny>>,
) -> PyResult<Ended<Solved>> {
    let instance = instance.clone();
    options.run(py, progress, move |options| {
        Ok(Solved::from(&sensorcover::solve(&instance, options).map_err(Raise::raise)?))
    })
}

#[pyfunction]
pub fn algorithms(instance: Option<&Instance>) -> Vec<&'static str> {
    let applies = |algorithm: &&Algorithm| instance.is_none_or(|instance| algorithm.applies_to(instance));
    Algorithm::ALL.iter().filter(applies).map(|algorithm| algorithm.name()).collect()
}

#[derive(IntoPyObject)]
pub struct Approximated {
    lifetime: String,
    guarantee: String,
    load: String,
    epsilon: Option<String>,
    plan: Plan,
}

#[pyfunction]
pub fn approx(
    py: Python<'_>,
    instance: &Instance,
    algorithm: &str,
    epsilon: Option<&str>,
    seed: u64,
) -> PyResult<Ended<Approximated>> {
    let (instance, algorithm) = (instance.clone(), named(Algorithm::ALL, algorithm, "algorithm")?);
    let mut options = ApproxOptions::new().seed(seed);
    if let Some(epsilon) = epsilon {
        options = options.epsilon(number(epsilon, "epsilon")?);
    }
    interrupt::run(py, None, move |stop, _| {
        let found = approximate(&instance, algorithm, &options.stop(stop)).map_err(Raise::raise)?;
        Ok(Approximated {
            lifetime: found.lifetime.to_string(),
            guarantee: found.guarantee.to_string(),
            load: found.load.to_string(),
            epsilon: found.epsilon.as_ref().map(Number::to_string),
            plan: found.schedule.into(),
        })
    })
}

#[derive(IntoPyObject)]
pub struct Audited {
    holds: Option<bool>,
    possible: Vec<(Vec<String>, Plan)>,
    extra: Vec<Vec<String>>,
    missing: Vec<Vec<String>>,
    certificate: Option<Certificate>,
}

#[pyfunction]
pub fn audit_gadget(py: Python<'_>, instance: &Instance, options: &Options) -> PyResult<Ended<Audited>> {
    let instance = instance.clone();
    options.run(py, None, move |options| {
        let audit = sensorcover::audit::gadget(&instance, options).map_err(Raise::raise)?;
        let texts = |starts: &[Number]| starts.iter().map(Number::to_string).collect::<Vec<_>>();
        let completed = |starts| Some((texts(starts), Plan(audit.completion(starts)?.plan().clone())));
        Ok(Audited {
            holds: audit.holds(),
            possible: audit.possible().filter_map(completed).collect(),
            extra: audit.extra().map(texts).collect(),
            missing: audit.missing().map(texts).collect(),
            certificate: audit.certificate().cloned().map(Certificate),
        })
    })
}
