//! Exact geometry, and the JSON Schemas.

#[path = "../common/mod.rs"]
mod common;

#[cfg(feature = "solvers")]
mod deep;
mod narrow;
mod random;
#[cfg(feature = "solvers")]
mod schemas;
mod shapes;
mod slabs;
#[cfg(feature = "solvers")]
mod validator;

use sensorcover::{Gap, Instance, Schedule, evaluate};

fn plane(region: &str, sensors: &[impl AsRef<str>]) -> String {
    let sensors: Vec<_> = sensors.iter().map(|sensor| format!("{{{}}}", sensor.as_ref())).collect();
    format!(r#"{{"kind": "plane", "region": {{{region}}}, "sensors": [{}]}}"#, sensors.join(","))
}

/// The gap when the chosen sensors all start at 0.
fn gap_of(instance: &Instance, chosen: impl Fn(usize) -> bool) -> Gap {
    let sensors = instance.sensors().iter().enumerate().filter(|&(k, _)| chosen(k));
    evaluate(instance, &sensors.map(|(_, sensor)| (sensor.id(), 0)).collect::<Schedule>()).unwrap()
}
