//! The weighted skyline greedy.
//!
//! A pass takes the cells from the lowest up, and starts the sensor that wastes least. Battery is
//! priced by how little of it a cell can spare. A cell that ends a pass early is dearer in the next.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::{Effort, Fault, Search, Turn, knob};
use crate::solve::board::Board;
use crate::solve::problem::{Problem, Time, UNUSED};
use crate::stop::Stop;

const STEPS_PER_EFFORT: i64 = 300;

pub struct Greedy {
    rng: Rng,
    credit: i64,
    passes: u64,
    weights: Vec<f32>,
    k: [f32; 6],
}

#[derive(Clone, Copy)]
struct Cell {
    reach: Time,
    /// Reach plus unused battery: the most that this cell can still last.
    potential: Time,
    /// The weight, over the slack.
    price: f32,
}

impl Greedy {
    pub fn new(seed: u64) -> Self {
        let k = [
            knob("G0", 1.3),
            knob("G1", 0.3),
            knob("G2", 0.5),
            knob("G3", 1.0),
            knob("G4", 1.0),
            knob("G5", 0.98),
        ]
        .map(|k| k as f32);
        Self { rng: Rng::with_seed(seed), credit: 0, passes: 0, weights: Vec::new(), k }
    }

    /// Builds one schedule that aims at `target`, and returns it with its lifetime.
    fn pass(&mut self, problem: &Problem, aim: Time, stop: &Stop) -> (Vec<Time>, Time) {
        let mut target = aim;
        let softness = problem.mean_duration() * self.k[2];
        let power = self.k[3];
        let price = |weight: f32, potential: Time| {
            let slack = (potential - aim).max(0) as f32 + softness;
            weight / if power == 1.0 { slack } else { slack * slack }
        };
        let fresh = |(cell, &weight): (usize, &f32)| {
            let potential = problem.cell_load(cell as u32);
            Cell { reach: 0, potential, price: price(weight, potential) }
        };
        let mut cells: Vec<Cell> = self.weights.iter().enumerate().map(fresh).collect();
        let mut starts = vec![UNUSED; problem.durations.len()];
        let mut levels = BTreeMap::from([(0, (0..cells.len() as u32).collect::<Vec<_>>())]);
        let noise = if self.passes == 0 { 0.0 } else { self.k[1] };
        // Weighing every sensor of a very deep cell would make the first schedule wait too long.
        let sample = 64 << self.passes.min(20);
        let mut steps = starts.len() as i64 / 8;
        while let Some((floor, mut level)) = levels.pop_first().filter(|level| level.0 < target) {
            // Dearest first, but only roughly, so that a long strip is still walked in order.
            level.sort_by_cached_key(|&cell| !(cells[cell as usize].price.to_bits() >> 22));
            steps += 12 * level.len() as i64;
            for (turn, cell) in level.into_iter().enumerate() {
                if turn % 4096 == 4095 && stop.is_requested() {
                    return (starts, floor);
                }
                if cells[cell as usize].reach == floor && floor < target {
                    let mut best = (f32::INFINITY, None);
                    let sensors = &problem.cells[cell as usize];
                    let (before, after) = sensors.split_at(if sensors.len() > sample {
                        self.rng.usize(..sensors.len())
                    } else {
                        0
                    });
                    for &sensor in after
                        .iter()
                        .chain(before)
                        .filter(|&&sensor| starts[sensor as usize] == UNUSED)
                        .take(sample)
                    {
                        let (sensor, duration) = (sensor as usize, problem.durations[sensor as usize]);
                        if duration == 0 {
                            continue;
                        }
                        let end = floor + duration;
                        let (mut waste, mut gain, mut loss) = (0.0, 0.0, 0);
                        for &other in &problem.cells_of[sensor] {
                            let Cell { reach, potential, price } = cells[other as usize];
                            let overlap = reach.min(end) - floor;
                            waste += price * overlap as f32;
                            gain += price * (end.min(target) - reach).max(0) as f32;
                            loss = loss.max(target - (potential - overlap));
                        }
                        steps += 4 + 2 * problem.cells_of[sensor].len() as i64;
                        let cost = (waste / gain + 1e-3 / (1.0 + gain * self.k[4]))
                            * (1.0 + noise * self.rng.f32())
                            + 1e4 * loss as f32 / softness;
                        if cost < best.0 || best.1.is_none() {
                            best = (cost, Some(sensor));
                        }
                    }
                    let Some(sensor) = best.1 else { return (starts, floor) };
                    starts[sensor] = floor;
                    let end = floor + problem.durations[sensor];
                    for &other in &problem.cells_of[sensor] {
                        let state = &mut cells[other as usize];
                        state.potential -= state.reach.min(end) - floor;
                        state.reach = state.reach.max(end);
                        state.price = price(self.weights[other as usize], state.potential);
                        target = target.min(state.potential);
                    }
                }
                levels.entry(cells[cell as usize].reach.max(floor + 1)).or_default().push(cell);
            }
            if stop.is_requested() {
                target = target.min(floor);
            }
        }
        self.credit -= 1 + steps / STEPS_PER_EFFORT;
        for (weight, cell) in self.weights.iter_mut().zip(&cells) {
            *weight = if cell.potential < aim {
                (*weight * self.k[0]).min(1e6)
            } else {
                (*weight * self.k[5]).max(1.0)
            };
        }
        (starts, target)
    }
}

impl Search for Greedy {
    fn name(&self) -> &'static str {
        "greedy search"
    }

    fn advance(&mut self, board: &Board, effort: Effort) -> Result<Turn, Fault> {
        let problem = &board.problem;
        self.weights.resize(problem.cells.len(), 1.0);
        self.credit += effort as i64;
        while self.credit > 0 && !board.stop.is_requested() {
            let (low, high) = board.open().into_inner();
            let aim = if self.passes < 2 {
                high
            } else {
                low + ((high - low) as f64 * self.rng.f64().powi(3)).round() as Time
            };
            let (starts, lifetime) = self.pass(problem, aim, &board.stop);
            self.passes += 1;
            if lifetime > board.lower() {
                board.offer_schedule(&starts, lifetime)?;
            }
            let heaviest =
                (0..self.weights.len()).max_by(|&a, &b| self.weights[a].total_cmp(&self.weights[b]));
            board.report_trouble(heaviest.unwrap_or(0) as u32);
        }
        Ok(Turn::Again)
    }
}
