//! An instance as minimal cells and whole ticks.

use std::sync::Arc;

use super::dominance::minimal_cells;
use super::{Original, Time, UNUSED};
use crate::ticks::Ticks;
use crate::trusted::encode::Question;
use crate::trusted::geometry::{Lists, Members, TooLarge};
use crate::trusted::model::{Number, Point, limits};

/// What the searches work on. A sensor is known by its position in the instance.
pub struct Presolved {
    pub original: Arc<Original>,
    /// The length of a tick: the instance's step, or a multiple if the load is too many steps.
    pub tick: Number,
    /// In ticks, rounded down, and at most `load`.
    pub durations: Vec<Time>,
    /// The least sum of `durations` in a cell.
    pub load: Time,
    /// The sensors of each cell, in increasing order, without dead ones. Covering these cells
    /// covers the region. A strip's cells run from left to right.
    pub cells: Lists,
    /// The cells of each sensor, in increasing order.
    pub cells_of: Lists,
    /// Each cell's number among the original's.
    origins: Vec<u32>,
    cell_loads: Vec<Time>,
    mean_duration: f32,
}

impl Presolved {
    pub fn new(original: &Arc<Original>) -> Result<Self, TooLarge> {
        let (instance, Ticks { length: tick, durations, .. }) = (&original.instance, original.ticks());
        let is_alive = |sensor: usize| instance.sensors()[sensor].duration().is_positive();
        let mut all = Lists::default();
        match original.cells.members() {
            Members::Ranges(ranges) => {
                if ranges.iter().map(|range| range.len()).sum::<usize>() > limits::INCIDENCES / 2 {
                    return Err(TooLarge);
                }
                ranges
                    .iter()
                    .enumerate()
                    .for_each(|(s, range)| all.push(if is_alive(s) { range.clone() } else { 0..0 }));
            }
            Members::Lists(lists) => {
                lists
                    .iter()
                    .enumerate()
                    .for_each(|(s, list)| all.push(if is_alive(s) { list } else { &[] }.iter().copied()));
            }
        }
        let (mut cells, mut cells_of) = (all.transposed(original.cells.len()), all);
        let origins = minimal_cells(&cells, &cells_of);
        if origins.len() < cells.len() {
            drop(cells_of);
            cells = origins.iter().map(|&cell| cells[cell as usize].iter().copied()).collect();
            cells_of = cells.transposed(durations.len());
        }
        let cell_loads: Vec<Time> =
            cells.iter().map(|cell| cell.iter().map(|&sensor| durations[sensor as usize]).sum()).collect();
        let mean_duration =
            (cell_loads.iter().map(|&load| load as f64).sum::<f64>() / cells.total() as f64).max(1.0) as f32;
        Ok(Self {
            original: original.clone(),
            load: cell_loads.iter().copied().min().unwrap_or(0),
            tick,
            durations,
            cells,
            cells_of,
            origins,
            cell_loads,
            mean_duration,
        })
    }

    /// Whether ticks are steps. If not, schedules found here are sound but refutations are not.
    pub fn is_exact(&self) -> bool {
        self.tick == *self.original.instance.step()
    }

    pub fn witnesses(&self, cells: &[u32]) -> Vec<Point> {
        cells.iter().map(|&cell| self.original.cells.witness(self.origins[cell as usize] as usize)).collect()
    }

    /// The question that the checker will form from these cells' witnesses, for `horizon` steps.
    pub fn question(&self, cells: &[u32], horizon: &Number) -> Option<Question> {
        let lists = cells.iter().map(|&cell| self.cells[cell as usize].iter().copied()).collect();
        Question::new(&self.original.instance, &lists, &[], horizon)
    }

    /// The sum of the cell's durations.
    pub fn cell_load(&self, cell: u32) -> Time {
        self.cell_loads[cell as usize]
    }

    /// The scale of time in this problem, at least 1.
    pub fn mean_duration(&self) -> f32 {
        self.mean_duration
    }

    /// The sensors that are used, in order of start.
    pub fn in_order(&self, starts: &[Time]) -> Vec<u32> {
        let mut used: Vec<(Time, u32)> =
            starts.iter().copied().zip(0..).filter(|&(start, _)| start != UNUSED).collect();
        used.sort_unstable();
        used.into_iter().map(|(_, sensor)| sensor).collect()
    }

    /// For how long each cell is covered from time 0.
    pub fn reaches(&self, starts: &[Time]) -> Vec<Time> {
        let mut reaches = vec![0; self.cells.len()];
        for sensor in self.in_order(starts).into_iter().map(|sensor| sensor as usize) {
            self.extend(&mut reaches, sensor, starts[sensor]);
        }
        reaches
    }

    fn extend(&self, reaches: &mut [Time], sensor: usize, start: Time) {
        let end = start.saturating_add(self.durations[sensor]);
        for &cell in &self.cells_of[sensor] {
            let reach = &mut reaches[cell as usize];
            *reach = if start <= *reach { end.max(*reach) } else { *reach };
        }
    }

    pub fn lifetime(&self, starts: &[Time]) -> Time {
        self.reaches(starts).into_iter().min().unwrap_or(0)
    }

    /// Keeps the sensors' order, adds the unused ones, and starts each when it is first needed.
    /// The result lasts at least as long.
    pub fn just_in_time(&self, starts: &[Time]) -> Vec<Time> {
        let unused = (0..starts.len() as u32).filter(|&sensor| starts[sensor as usize] == UNUSED);
        let (mut timed, mut reaches) = (vec![UNUSED; starts.len()], vec![0; self.cells.len()]);
        for sensor in self.in_order(starts).into_iter().chain(unused).map(|sensor| sensor as usize) {
            if let Some(start) = self.cells_of[sensor].iter().map(|&cell| reaches[cell as usize]).min() {
                timed[sensor] = start;
                self.extend(&mut reaches, sensor, start);
            }
        }
        timed
    }
}
