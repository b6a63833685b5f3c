//! Instances: building and drawing them.

use pyo3::prelude::*;
use sensorcover::cli::embedding;
use sensorcover::plot::Picture;
use sensorcover::{Kind, Region, Sensor, Shape};

use crate::certificate::Certificate;
use crate::errors::{Raise, named, number};
use crate::plan::Plan;

#[pyclass(frozen, eq, module = "sensorcover._native")]
#[derive(PartialEq)]
pub struct Instance(pub sensorcover::Instance);

#[pymethods]
impl Instance {
    #[staticmethod]
    fn from_json(py: Python<'_>, text: &str) -> PyResult<Self> {
        py.detach(|| sensorcover::Instance::from_json(text)).map(Self).map_err(Raise::raise)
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
            sensorcover::Instance::new(Region::Universe(universe), sensors).map(Self).map_err(Raise::raise)
        })
    }

    fn requiring(&self, json: &str) -> PyResult<Self> {
        embedding::with_requirement(&self.0, json).map(Self).map_err(Raise::raise)
    }

    fn is_plain(&self) -> bool {
        self.0.requirement().is_plain()
    }

    fn places(&self) -> usize {
        match self.0.region() {
            Region::Universe(names) => names.len(),
            Region::Targets(targets) => targets.len(),
            _ => 0,
        }
    }

    fn to_json(&self, py: Python<'_>) -> String {
        py.detach(|| self.0.to_json())
    }

    fn kind(&self) -> String {
        self.0.kind().to_string()
    }

    fn ids(&self) -> Vec<&str> {
        self.0.sensors().iter().map(Sensor::id).collect()
    }

    fn durations(&self) -> Vec<String> {
        self.0.sensors().iter().map(|sensor| sensor.duration().to_string()).collect()
    }

    fn step(&self) -> String {
        self.0.step().to_string()
    }

    fn lifetime(&self) -> Option<String> {
        self.0.lifetime().map(ToString::to_string)
    }

    fn load(&self, py: Python<'_>) -> PyResult<String> {
        py.detach(|| sensorcover::load(&self.0)).map(|load| load.to_string()).map_err(Raise::raise)
    }

    fn __len__(&self) -> usize {
        self.0.sensors().len()
    }
}

fn words(bytes: &[u8]) -> impl Iterator<Item = u32> {
    bytes.as_chunks().0.iter().copied().map(u32::from_ne_bytes)
}

#[pyfunction]
pub fn nasty_instance(kind: &str, seed: u32, equal_durations: bool, below_load: bool) -> PyResult<Instance> {
    let kind = named(&[Kind::Strip, Kind::Plane, Kind::Sets], kind, "kind")?;
    Ok(Instance(embedding::nasty_instance(kind, seed, equal_durations, below_load)))
}

#[pyfunction]
#[pyo3(signature = (instance, plan=None, certificate=None))]
pub fn draw(
    py: Python<'_>,
    instance: &Instance,
    plan: Option<&Plan>,
    certificate: Option<&Certificate>,
) -> PyResult<String> {
    let picture = match (plan, certificate) {
        (_, Some(certificate)) => Picture::new(&instance.0).certificate(&certificate.0),
        (Some(plan), None) => Picture::new(&instance.0).plan(&plan.0),
        (None, None) => Picture::new(&instance.0),
    };
    py.detach(|| picture.to_svg()).map_err(Raise::raise)
}
