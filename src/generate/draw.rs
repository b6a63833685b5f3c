//! An instance in the making, and the random choices for it.
//!
//! A seed has to give the same instance in every release, so no generator may add, drop or reorder
//! a draw.

use fastrand::Rng;

use crate::trusted::model::Shape;

pub struct Draw {
    pub rng: Rng,
    shortest: u32,
    pub longest: u32,
    /// Each sensor's shape and duration.
    pub sensors: Vec<(Shape, u32)>,
}

impl Draw {
    pub fn new(rng: Rng, shortest: u32, longest: u32) -> Self {
        Self { rng, shortest, longest, sensors: Vec::new() }
    }

    pub fn duration(&mut self) -> u32 {
        self.rng.u32(self.shortest..=self.longest)
    }

    /// Adds a sensor of random duration.
    pub fn add(&mut self, shape: Shape) {
        let duration = self.duration();
        self.sensors.push((shape, duration));
    }

    /// Unlike `Rng::shuffle` it draws integers of a fixed width, which all platforms draw alike.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|k| items.swap(k, self.rng.u32(..=k as u32) as usize));
    }
}
