//! The question, as `encodings/README.md` defines it.

use crate::common::brute::Tiny;
use crate::truth::step;

pub struct Question {
    pub horizon: i64,
    pub positions: Vec<usize>,
    pub durations: Vec<i64>,
    pub cells: Vec<Vec<usize>>,
}

impl Question {
    pub fn new(tiny: &Tiny, points: &[u32], ports: &[usize], horizon: i64) -> Self {
        let sees = |position: usize, place: u32| tiny.sensors[position].0 >> place & 1 == 1;
        let duration = |position: usize| (i64::from(tiny.sensors[position].1) / step(tiny)).min(horizon);
        let first_cell = |position: usize| {
            let cell = points.iter().position(|&place| sees(position, place));
            cell.or(ports.contains(&position).then_some(points.len()))
        };
        let mut positions: Vec<usize> =
            (0..tiny.sensors.len()).filter(|&k| duration(k) > 0 && first_cell(k).is_some()).collect();
        positions.sort_by_key(|&k| (first_cell(k), -duration(k)));
        let cell = |&place: &u32| (0..positions.len()).filter(|&s| sees(positions[s], place)).collect();
        let (durations, cells) =
            (positions.iter().map(|&k| duration(k)).collect(), points.iter().map(cell).collect());
        Self { horizon, positions, durations, cells }
    }

    pub fn slack(&self, cell: &[usize]) -> i64 {
        cell.iter().map(|&sensor| self.durations[sensor]).sum::<i64>() - self.horizon
    }

    pub fn are_twins(&self, a: usize, b: usize) -> bool {
        self.durations[a] == self.durations[b]
            && self.cells.iter().all(|cell| cell.contains(&a) == cell.contains(&b))
    }
}
