//! An instance whose gap the checker has accepted.

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::Gap;
use crate::audit::AuditError;
use crate::solve::{Solution, SolveOptions, solve};
use crate::store::{self, SaveError};
use crate::trusted::model::{Instance, Number};

#[derive(Clone)]
pub struct Record {
    pub instance: Instance,
    pub ratio: Number,
    /// The larger measure and the smaller.
    pub measures: [Number; 2],
    /// Of the smaller measure.
    solution: Solution,
    /// Of the larger, unless that is the load.
    preemptive: Option<Solution>,
}

/// Where a record was saved.
#[derive(Clone, Default, Serialize)]
pub struct Files {
    pub instance: Option<String>,
    pub certificate: Option<String>,
    pub preemptive_certificate: Option<String>,
}

impl Record {
    /// `None` if a measure is 0 or is not settled in time.
    pub fn certify(instance: Instance, gap: Gap, options: &SolveOptions) -> Result<Option<Self>, AuditError> {
        let solved = |preemptive| solve(&instance, &options.clone().preemptive(preemptive));
        let solution = solved(gap == Gap::LoadPreemptive)?;
        let preemptive = (gap == Gap::PreemptiveOptimum).then(|| solved(true)).transpose()?;
        if !preemptive
            .iter()
            .chain([&solution])
            .all(|found| found.is_optimal() && found.lower().is_positive())
        {
            return Ok(None);
        }
        let larger = match &preemptive {
            Some(preemptive) => preemptive.lower().clone(),
            None => crate::describe::load::load(&instance)?,
        };
        let (ratio, measures) = (&larger / solution.lower(), [larger, solution.lower().clone()]);
        Ok(Some(Self { instance, ratio, measures, solution, preemptive }))
    }

    /// Wider, or as wide with fewer sensors.
    pub fn beats(&self, other: &Record) -> bool {
        (&self.ratio, other.instance.sensors().len()) > (&other.ratio, self.instance.sensors().len())
    }

    /// Where the instance and its certificates go.
    pub fn paths(folder: &Path, stem: &str) -> [PathBuf; 3] {
        ["", ".certificate", ".preemptive.certificate"]
            .map(|suffix| folder.join(format!("{stem}{suffix}.json")))
    }

    pub fn save(&self, folder: &Path, stem: &str) -> Result<Files, SaveError> {
        let [instance, certificate, preemptive] = Self::paths(folder, stem);
        let save = |solution: &Solution, path: &Path| {
            solution.certificate().save(path).map(|()| path.display().to_string())
        };
        store::write_whole(&instance, self.instance.to_json().as_bytes())?;
        Ok(Files {
            instance: Some(instance.display().to_string()),
            certificate: Some(save(&self.solution, &certificate)?),
            preemptive_certificate: self
                .preemptive
                .as_ref()
                .map(|found| save(found, &preemptive))
                .transpose()?,
        })
    }
}
