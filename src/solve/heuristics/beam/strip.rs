//! A strip as the beam walks it, from either end.

use crate::solve::presolve::{Presolved, Time};
use crate::trusted::geometry::Lists;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sensor {
    /// At most the horizon.
    pub duration: Time,
    /// The first cell that it no longer sees.
    pub expiry: u32,
}

/// From the previous band's end until `end`, the cells before `expiry` are covered.
#[derive(Clone, Copy)]
pub struct Band {
    pub end: Time,
    pub expiry: u32,
}

pub struct Strip {
    pub horizon: Time,
    pub mean_duration: f32,
    pub sensors: Vec<Sensor>,
    /// For each cell, the sensors that see it and no earlier one.
    pub entering: Lists,
    reversed: bool,
}

impl Strip {
    pub fn new(problem: &Presolved, horizon: Time, reversed: bool) -> Self {
        let cells = problem.cells.len() as u32;
        let (mut sensors, mut firsts) = (Vec::new(), Lists::default());
        for (seen, &duration) in problem.cells_of.iter().zip(&problem.durations) {
            let left = seen.first().copied().unwrap_or(0);
            let right = left + seen.len() as u32;
            let (first, expiry) = if reversed { (cells - right, cells - left) } else { (left, right) };
            firsts.push((duration > 0 && first < expiry).then_some(first));
            sensors.push(Sensor { duration: duration.min(horizon), expiry });
        }
        Self {
            horizon,
            mean_duration: problem.mean_duration(),
            sensors,
            entering: firsts.transposed(cells as usize),
            reversed,
        }
    }

    pub fn cells(&self) -> u32 {
        self.entering.len() as u32
    }

    /// The problem's number for a cell.
    pub fn problem_cell(&self, cell: u32) -> u32 {
        if self.reversed { self.cells() - 1 - cell } else { cell }
    }
}
