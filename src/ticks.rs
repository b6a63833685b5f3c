//! Durations as machine integers.

use num_traits::PrimInt;

use crate::trusted::model::{Instance, Number};

/// Rounding is downwards, so a schedule in ticks lasts at least as long with the true durations.
pub(crate) struct Ticks<T> {
    /// The instance's step, or the least multiple of it that keeps the load within the limit.
    pub length: Number,
    /// At most `load`, since more is of no use.
    pub durations: Vec<T>,
    pub load: T,
}

impl<T: PrimInt + Into<Number>> Ticks<T> {
    /// Ticks of which `load` has no more than `most`.
    pub fn new(instance: &Instance, load: &Number, most: T) -> Self {
        let length = instance.step() * (load / instance.step() / most.into()).ceil().max(Number::ONE);
        let ticks = |duration: &Number| {
            (duration.min(load) / &length).floor().to_integer().and_then(T::from).unwrap_or(T::zero())
        };
        Self {
            durations: instance.sensors().iter().map(|sensor| ticks(sensor.duration())).collect(),
            load: ticks(load),
            length,
        }
    }
}
