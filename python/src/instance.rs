//! Instances: building and drawing them.

use std::ops::Deref;

use pyo3::prelude::*;
use sensorcover::cli::embedding;
use sensorcover::formats::Reading;
use sensorcover::plot::Picture;
use sensorcover::{Kind, Region, Sensor, Shape};

use crate::certificate::Certificate;
use crate::errors::{Raise, named, number};
use crate::plan::Plan;

/// An instance with the units and the degrees of its file, which play no part in equality.
#[pyclass(frozen, eq, module = "sensorcover._native")]
#[derive(Clone)]
pub struct Instance(Reading);

impl Instance {
    pub fn reading(&self) -> &Reading {
        &self.0
    }

    /// Another instance of the same site.
    pub fn changed(&self, instance: sensorcover::Instance) -> Self {
        let mut changed = self.clone();
        changed.0.instance = instance;
        changed
    }
}

impl From<Reading> for Instance {
    fn from(reading: Reading) -> Self {
        Self(reading)
    }
}

impl From<sensorcover::Instance> for Instance {
    fn from(instance: sensorcover::Instance) -> Self {
        Self(embedding::without_terms(instance))
    }
}

impl Deref for Instance {
    type Target = sensorcover::Instance;

    fn deref(&self) -> &Self::Target {
        &self.0.instance
    }
}

impl PartialEq for Instance {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

#[pymethods]
impl Instance {
    #[staticmethod]
    fn from_json(py: Python<'_>, text: &str) -> PyResult<Self> {
        py.detach(|| sensorcover::Instance::from_json(text)).map(Self::from).map_err(Raise::raise)
    }

    /// `sizes` and `members` are arrays of `u32`: how many elements each sensor sees, and which.
    #[staticmethod]
    fn from_sets(
        py: Python<'_>,
        ids: Vec<String>,
        durations: Vec<String>,
        universe: Vec<String>,
        sizes: &[u8],
        members: &[u8],
    ) -> PyResult<Self> {
        py.detach(|| {
            let mut members = words(members);
            let sensor = |(row, ((id, duration), size)): (usize, ((&String, &String), u32))| {
                let elements = Shape::Elements(members.by_ref().take(size as usize).collect());
                Ok(Sensor::new(id, elements, number(duration, format_args!("sensors[{row}]"))?))
            };
            let sensors = ids.iter().zip(&durations).zip(words(sizes)).enumerate().map(sensor);
            let sensors = sensors.collect::<PyResult<_>>()?;
            sensorcover::Instance::new(Region::Universe(universe), sensors)
                .map(Self::from)
                .map_err(Raise::raise)
        })
    }

    fn requiring(&self, json: &str) -> PyResult<Self> {
        embedding::with_requirement(self, json).map(|found| self.changed(found)).map_err(Raise::raise)
    }

    fn terms(&self) -> String {
        embedding::pack_terms(&self.0)
    }

    fn with_terms(&self, terms: &str) -> PyResult<Self> {
        embedding::unpack_terms(self.0.instance.clone(), terms).map(Self).map_err(Raise::raise)
    }

    fn unit(&self) -> Option<&'static str> {
        self.0.unit
    }

    fn is_plain(&self) -> bool {
        self.requirement().is_plain()
    }

    fn places(&self) -> usize {
        match self.region() {
            Region::Universe(names) => names.len(),
            Region::Targets(targets) => targets.len(),
            _ => 0,
        }
    }

    fn to_json(&self, py: Python<'_>) -> String {
        py.detach(|| self.0.instance.to_json())
    }

    fn kind(&self) -> String {
        self.0.instance.kind().to_string()
    }

    fn ids(&self) -> Vec<&str> {
        self.sensors().iter().map(Sensor::id).collect()
    }

    fn durations(&self) -> Vec<String> {
        self.sensors().iter().map(|sensor| sensor.duration().to_string()).collect()
    }

    fn step(&self) -> String {
        self.0.instance.step().to_string()
    }

    fn lifetime(&self) -> Option<String> {
        self.0.instance.lifetime().map(ToString::to_string)
    }

    fn load(&self, py: Python<'_>) -> PyResult<String> {
        py.detach(|| sensorcover::load(self)).map(|load| load.to_string()).map_err(Raise::raise)
    }

    fn __len__(&self) -> usize {
        self.sensors().len()
    }
}

fn words(bytes: &[u8]) -> impl Iterator<Item = u32> {
    bytes.as_chunks().0.iter().copied().map(u32::from_ne_bytes)
}

#[pyfunction]
pub fn nasty_instance(kind: &str, seed: u32, equal_durations: bool, below_load: bool) -> PyResult<Instance> {
    let kind = named(&[Kind::Strip, Kind::Plane, Kind::Sets], kind, "kind")?;
    Ok(embedding::nasty_instance(kind, seed, equal_durations, below_load).into())
}

#[pyfunction]
#[pyo3(signature = (instance, plan=None, certificate=None, as_page=false))]
pub fn draw(
    py: Python<'_>,
    instance: &Instance,
    plan: Option<&Plan>,
    certificate: Option<&Certificate>,
    as_page: bool,
) -> PyResult<String> {
    let picture = Picture::of_reading(&instance.0);
    let picture = match (plan, certificate) {
        (_, Some(certificate)) => picture.certificate(&certificate.0),
        (Some(plan), None) => picture.plan(&plan.0),
        (None, None) => picture,
    };
    py.detach(|| if as_page { picture.to_html() } else { picture.to_svg() }).map_err(Raise::raise)
}
