//! Light covers by local search with row weighting (Gao, Yao, Weise and Li).
//!
//! The chosen sensors always weigh less than the lightest cover so far. Each move covers one bare
//! cell and drops the sensors that are missed least, and cells that stay bare grow more urgent.

use fastrand::Rng;

use super::Cover;
use super::rebuilding::Rebuilding;
use crate::solve::presolve::Presolved;
use crate::solve::work::Meter;

/// A dropped sensor comes back within so many moves only if no other can.
const TABU_TENURE: u64 = 2;

#[derive(Clone)]
pub struct LocalSearch {
    pub rng: Rng,
    /// Takes over under a requirement.
    rebuilding: Option<Rebuilding>,
    chosen: Vec<u32>,
    cells: Vec<CellState>,
    bare: Vec<u32>,
    /// For a chosen sensor, the urgency of the cells that it alone watches.
    loss: Vec<u32>,
    gain: Vec<u32>,
    /// The move at which each sensor was last added or dropped.
    moved: Vec<u64>,
    clock: u64,
}

#[derive(Clone, Copy)]
struct CellState {
    watchers: u32,
    /// The exclusive or of the watchers: with one watcher, that sensor.
    owner: u32,
    urgency: u32,
    /// Its index in `bare`, while it has no watcher.
    slot: u32,
}

impl LocalSearch {
    pub fn new(problem: &Presolved, seed: u64) -> Self {
        let sensors = problem.durations.len();
        Self {
            rng: Rng::with_seed(seed),
            rebuilding: problem.has_requirement().then(|| Rebuilding::new(problem)),
            chosen: Vec::new(),
            cells: Vec::new(),
            bare: Vec::new(),
            loss: vec![0; sensors],
            gain: vec![0; sensors],
            moved: vec![0; sensors],
            clock: 0,
        }
    }

    /// Completes `start` to a minimal cover, then looks for lighter ones for `moves` moves.
    /// Returns each cover that was the lightest in its time; none if some cell cannot be covered.
    ///
    /// Costs are positive. An infinite one keeps the sensor out.
    pub fn run(
        &mut self,
        problem: &Presolved,
        costs: &[f64],
        start: &[u32],
        moves: usize,
        meter: &mut Meter,
    ) -> Vec<Cover> {
        if let Some(rebuilding) = &mut self.rebuilding {
            return rebuilding.run(problem, costs, start, moves, self.rng.fork(), meter);
        }
        self.reset(problem, meter);
        for &sensor in start.iter().filter(|&&sensor| costs[sensor as usize].is_finite()) {
            self.add(problem, sensor, meter);
        }
        while !self.bare.is_empty() {
            let Some(sensor) = self.best_addition(problem, costs, meter) else { return Vec::new() };
            self.add(problem, sensor, meter);
        }
        let (mut covers, mut ceiling) = (Vec::new(), f64::INFINITY);
        for turn in 0..=moves {
            if self.bare.is_empty() {
                covers.push(self.prune(problem, costs, meter));
                ceiling = super::weigh(&self.chosen, costs) * (1.0 - 1e-7);
            }
            if turn == moves {
                break;
            }
            self.clock += 1;
            let added = self.best_addition(problem, costs, meter);
            added.into_iter().for_each(|sensor| self.add(problem, sensor, meter));
            while !self.chosen.is_empty() && super::weigh(&self.chosen, costs) >= ceiling {
                let index = self.best_removal(costs, added, meter);
                self.drop(problem, index, meter);
            }
            self.bare.iter().for_each(|&cell| self.cells[cell as usize].urgency += 1);
        }
        covers
    }

    fn reset(&mut self, problem: &Presolved, meter: &mut Meter) {
        let cells = 0..problem.cells.len() as u32;
        self.chosen.clear();
        self.bare = cells.clone().collect();
        self.cells = cells.map(|slot| CellState { watchers: 0, owner: 0, urgency: 1, slot }).collect();
        self.clock += 10;
        meter.spend(200 + 2 * self.cells.len());
    }

    /// Drops the sensors that nobody would miss, dearest first.
    fn prune(&mut self, problem: &Presolved, costs: &[f64], meter: &mut Meter) -> Cover {
        self.chosen.sort_unstable_by(|&a, &b| costs[a as usize].total_cmp(&costs[b as usize]));
        for index in (0..self.chosen.len()).rev() {
            if self.loss[self.chosen[index] as usize] == 0 {
                self.drop(problem, index, meter);
            }
        }
        let mut cover = self.chosen.clone();
        cover.sort_unstable();
        meter.spend(100 + 30 * cover.len());
        cover
    }

    /// The sensor of a random bare cell that covers the most urgency for its cost.
    fn best_addition(&mut self, problem: &Presolved, costs: &[f64], meter: &mut Meter) -> Option<u32> {
        let candidates = &problem.cells[*self.rng.choice(&self.bare)? as usize];
        // Gains are summed from whichever side has less to read.
        let by_sensor = candidates.len() * problem.cells.total() / costs.len();
        let by_cell = self.bare.len() * problem.cells.total() / self.cells.len();
        if by_cell < by_sensor {
            candidates.iter().for_each(|&sensor| self.gain[sensor as usize] = 0);
            for &cell in &self.bare {
                let urgency = self.cells[cell as usize].urgency;
                for &sensor in &problem.cells[cell as usize] {
                    self.gain[sensor as usize] = self.gain[sensor as usize].wrapping_add(urgency);
                }
            }
        } else {
            for &sensor in candidates {
                let cells = problem.cells_of[sensor as usize].iter().map(|&cell| &self.cells[cell as usize]);
                self.gain[sensor as usize] = cells.map(|c| c.urgency * u32::from(c.watchers == 0)).sum();
            }
        }
        meter.spend(40 + by_cell.min(by_sensor) + 4 * candidates.len());
        let mut best = (None, (false, 0.0, 0));
        for &sensor in candidates.iter().filter(|&&sensor| costs[sensor as usize].is_finite()) {
            let age = self.clock - self.moved[sensor as usize];
            let merit =
                (age > TABU_TENURE, f64::from(self.gain[sensor as usize]) / costs[sensor as usize], age);
            if merit > best.1 {
                best = (Some(sensor), merit);
            }
        }
        best.0
    }

    /// The index in `chosen` of the sensor that is missed least for its cost.
    fn best_removal(&self, costs: &[f64], spared: Option<u32>, meter: &mut Meter) -> usize {
        meter.spend(20 + 5 * self.chosen.len());
        let mut best = (0, (f64::INFINITY, 0));
        for (index, &sensor) in self.chosen.iter().enumerate().filter(|&(_, &s)| Some(s) != spared) {
            let sensor = sensor as usize;
            let regret = (f64::from(self.loss[sensor]) / costs[sensor], self.moved[sensor]);
            if regret < best.1 {
                best = (index, regret);
            }
        }
        best.0
    }

    fn add(&mut self, problem: &Presolved, sensor: u32, meter: &mut Meter) {
        self.chosen.push(sensor);
        self.loss[sensor as usize] = 0;
        self.moved[sensor as usize] = self.clock;
        for &cell in &problem.cells_of[sensor as usize] {
            let CellState { watchers, owner, urgency, slot } = self.cells[cell as usize];
            if watchers == 0 {
                self.loss[sensor as usize] += urgency;
                self.bare.swap_remove(slot as usize);
                if let Some(&other) = self.bare.get(slot as usize) {
                    self.cells[other as usize].slot = slot;
                }
            } else if watchers == 1 {
                self.loss[owner as usize] -= urgency;
            }
            self.cells[cell as usize].watchers += 1;
            self.cells[cell as usize].owner ^= sensor;
        }
        meter.spend(5 * problem.cells_of[sensor as usize].len());
    }

    fn drop(&mut self, problem: &Presolved, index: usize, meter: &mut Meter) {
        let sensor = self.chosen.swap_remove(index);
        self.moved[sensor as usize] = self.clock;
        for &cell in &problem.cells_of[sensor as usize] {
            let state = &mut self.cells[cell as usize];
            state.watchers -= 1;
            state.owner ^= sensor;
            if state.watchers == 0 {
                state.slot = self.bare.len() as u32;
                self.bare.push(cell);
            } else if state.watchers == 1 {
                self.loss[state.owner as usize] += state.urgency;
            }
        }
        meter.spend(5 * problem.cells_of[sensor as usize].len());
    }
}
