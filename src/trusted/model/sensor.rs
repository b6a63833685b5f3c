//! One sensor.

use std::sync::Arc;

use super::{Number, Shape};

/// A sensor with one battery.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sensor {
    pub(crate) id: Arc<str>,
    pub(crate) shape: Shape,
    pub(crate) duration: Number,
}

impl Sensor {
    /// A sensor that watches `shape` for `duration` once it starts.
    pub fn new(id: impl AsRef<str>, shape: Shape, duration: impl Into<Number>) -> Self {
        Self::with_id(id.as_ref().into(), shape, duration.into())
    }

    pub(crate) fn with_id(id: Arc<str>, mut shape: Shape, duration: Number) -> Self {
        if let Shape::Elements(elements) = &mut shape {
            elements.sort_unstable();
            elements.dedup();
        }
        Self { id, shape, duration }
    }

    /// The name that schedules know it by.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// What it watches.
    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    /// How long its battery lasts.
    pub fn duration(&self) -> &Number {
        &self.duration
    }
}
