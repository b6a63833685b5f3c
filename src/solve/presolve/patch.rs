//! A few neighbouring cells as a problem of their own. What bounds a patch bounds the region.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::original::Original;
use super::presolved::Presolved;
use super::time::Time;
use crate::trusted::model::{Instance, Region, Sensor, Shape};

/// Added to a cell's count of new sensors, and in mean durations to its slack, so that neither is 0.
const SOFTNESS: f32 = 0.5;

impl Presolved {
    /// The cells around `seed` that have about `size` sensors between them. Cells join if they bring
    /// few new sensors and have little battery beyond `horizon`.
    pub fn cells_around(&self, seed: u32, size: usize, horizon: Time) -> Vec<u32> {
        // For each cell that shares a sensor with the patch: how many others it has.
        let (mut outside, mut sensors) = (BTreeMap::<u32, usize>::new(), Vec::new());
        let mut next = Some(seed);
        while let Some(cell) = next.filter(|_| sensors.len() < size) {
            for &sensor in &self.cells[cell as usize] {
                if !sensors.contains(&sensor) {
                    sensors.push(sensor);
                    for &other in &self.cells_of[sensor as usize] {
                        *outside.entry(other).or_insert(self.cells[other as usize].len()) -= 1;
                    }
                }
            }
            let cost = |cell: u32, count: usize| {
                let slack = (self.cell_load(cell) - horizon).max(0) as f32 / self.mean_duration();
                (count as f32 + SOFTNESS) * (slack + SOFTNESS)
            };
            let fringe = outside.iter().filter(|&(_, &count)| count > 0);
            next = fringe.min_by_key(|&(&cell, &count)| cost(cell, count).to_bits()).map(|(&cell, _)| cell);
        }
        outside.into_iter().filter_map(|(cell, count)| (count == 0).then_some(cell)).collect()
    }

    /// The problem of covering only these cells. Its sensors keep their ids.
    pub fn patch(&self, cells: &[u32]) -> Option<Self> {
        let mut seen = BTreeMap::<u32, Vec<u32>>::new();
        for (element, &cell) in (0..).zip(cells) {
            self.cells[cell as usize]
                .iter()
                .for_each(|&sensor| seen.entry(sensor).or_default().push(element));
        }
        let sensors = seen.into_iter().map(|(position, elements)| {
            let sensor = &self.original.instance.sensors()[position as usize];
            Sensor::new(sensor.id(), Shape::Elements(elements), sensor.duration().clone())
        });
        let region = Region::Universe(cells.iter().map(|cell| cell.to_string()).collect());
        let instance = Instance::new(region, sensors.collect()).ok()?;
        Self::new(&Arc::new(Original::new(&instance).ok()?)).ok()
    }
}
