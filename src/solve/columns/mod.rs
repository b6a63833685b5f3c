//! The linear program over covers, whose optimum is the preemptive one. See `docs/preemptive.md`.

pub mod bounding;
pub mod counting;
pub mod flow;
pub mod lp;
pub mod multiplicative;
pub mod optimum;
pub mod pricing;

use super::presolve::Presolved;

/// Each sensor's duration as a fraction of the load, which must be positive. More is of no use.
pub fn batteries(problem: &Presolved) -> Vec<f64> {
    let load = problem.original.load.value();
    let durations = problem.original.instance.sensors().iter().map(|sensor| sensor.duration());
    durations.map(|d| if d.is_zero() { 0.0 } else { (d.min(load) / load).to_f64().max(1e-100) }).collect()
}
