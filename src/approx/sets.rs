//! An instance of any kind as sets of cells.

use super::{Starts, Time};
use crate::trusted::geometry::{Cells, Lists, Members, TooLarge};
use crate::trusted::model::limits;

/// A sensor is known by its position in the instance.
pub(crate) struct Sets {
    pub cells: usize,
    /// Empty for a dead sensor.
    pub cells_of: Lists,
    pub durations: Vec<Time>,
}

impl Sets {
    pub fn new(cells: &Cells, durations: &[Time]) -> Result<Self, TooLarge> {
        let is_alive = |sensor: usize| durations[sensor] > 0;
        let cells_of = match cells.members() {
            Members::Ranges(ranges) => {
                if ranges.iter().map(|range| range.len()).sum::<usize>() > limits::INCIDENCES {
                    return Err(TooLarge);
                }
                (0..).zip(ranges).map(|(s, range)| if is_alive(s) { range.clone() } else { 0..0 }).collect()
            }
            Members::Lists(lists) => (0..)
                .zip(lists.iter())
                .map(|(s, list)| if is_alive(s) { list } else { &[] }.iter().copied())
                .collect(),
        };
        Ok(Self { cells: cells.len(), cells_of, durations: durations.to_vec() })
    }

    /// The sensors that see some cell.
    pub fn useful(&self) -> impl Iterator<Item = u32> {
        (0..).zip(self.cells_of.iter()).filter(|(_, cells)| !cells.is_empty()).map(|(sensor, _)| sensor)
    }

    pub fn seen_by(&self, sensor: u32) -> impl Iterator<Item = usize> {
        self.cells_of[sensor as usize].iter().map(|&cell| cell as usize)
    }

    pub fn duration(&self, sensor: u32) -> Time {
        self.durations[sensor as usize]
    }

    /// For each cell, the sum of the weights of its sensors.
    pub fn sums<W: Copy + Default + std::ops::AddAssign>(&self, weight: impl Fn(u32) -> W) -> Vec<W> {
        let mut sums = vec![W::default(); self.cells];
        for sensor in self.useful() {
            let weight = weight(sensor);
            self.seen_by(sensor).for_each(|cell| sums[cell] += weight);
        }
        sums
    }

    /// For each cell, how many sensors are live there.
    pub fn depths(&self) -> Vec<usize> {
        self.sums(|_| 1)
    }

    pub fn shortest_duration(&self) -> Time {
        self.useful().map(|sensor| self.duration(sensor)).min().unwrap_or(0)
    }

    /// `starts` must be sorted by time.
    pub fn lifetime(&self, starts: impl IntoIterator<Item = (u32, Time)>) -> Time {
        let mut reach = vec![0; self.cells];
        for (sensor, start) in starts {
            let end = start + self.duration(sensor);
            for cell in self.seen_by(sensor) {
                if (start..end).contains(&reach[cell]) {
                    reach[cell] = end;
                }
            }
        }
        reach.into_iter().min().unwrap_or(0)
    }

    /// Runs the parts that are covers one after another, each until it fails. Also counts them.
    pub fn in_turn(&self, parts: &[Vec<u32>]) -> (Starts, usize) {
        let (mut starts, mut now, mut covers) = (Vec::new(), 0, 0);
        for part in parts {
            let length = self.lifetime(part.iter().map(|&sensor| (sensor, 0)));
            if length > 0 {
                starts.extend(part.iter().map(|&sensor| (sensor, now)));
                (now, covers) = (now + length, covers + 1);
            }
        }
        (starts, covers)
    }
}
