//! The instances that each algorithm is made for.

use super::{Algorithm, ApproxError};
use crate::trusted::model::{Instance, Number, Sensor, Shape};

impl Algorithm {
    /// Whether the instance is of the sort that the algorithm is made for. It may still be too large.
    pub fn applies_to(self, instance: &Instance) -> bool {
        self.check_domain(instance).is_ok()
    }

    pub(crate) fn check_domain(self, instance: &Instance) -> Result<(), ApproxError> {
        let general = Self::general(instance.kind());
        let unsuitable = |reason, instead| Err(ApproxError::Unsuitable { algorithm: self, reason, instead });
        if !instance.requirement().is_plain() {
            return Err(ApproxError::Requirement(self));
        }
        if let Some(kind) = self.kind().filter(|&kind| kind != instance.kind()) {
            return unsuitable(format!("it needs kind \"{kind}\", not \"{}\"", instance.kind()), general);
        }
        let mut alive = instance.sensors().iter().filter(|sensor| sensor.duration().is_positive());
        let Some(first) = alive.clone().next() else { return Ok(()) };
        if self.needs_equal_durations()
            && let Some(other) = alive.clone().find(|sensor| sensor.duration() != first.duration())
        {
            let [a, b] =
                [first, other].map(|sensor| format!("{:?} lasts {}", sensor.id(), sensor.duration()));
            return unsuitable(format!("it needs equal durations, but {a} and {b}"), general);
        }
        if self == Self::Squares
            && let Some(other) = alive.find(|sensor| side(sensor).is_none() || side(sensor) != side(first))
        {
            let fault = if side(other).is_none() { "is no square" } else { "has another size" };
            return unsuitable(
                format!("it needs equal squares, but {:?} {fault}", other.id()),
                Self::Cutting,
            );
        }
        Ok(())
    }
}

/// The side of the square that a sensor watches, if it watches one.
pub(super) fn side(sensor: &Sensor) -> Option<Number> {
    let Shape::Rect(rect) = sensor.shape() else { return None };
    Some(&rect.x1 - &rect.x0).filter(|width| width.is_positive() && *width == &rect.y1 - &rect.y0)
}
