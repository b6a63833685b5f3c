//! The weighted skyline greedy, repeated as in squeaky-wheel optimisation (Joslin and Clements).
//!
//! A pass takes the cells from the lowest up, and starts the sensor that wastes least. Battery is
//! priced by how little of it a cell can spare. A cell that ends a pass early is dearer in the next.

use std::collections::BTreeMap;

use fastrand::Rng;

use crate::solve::fault::Fault;
use crate::solve::incumbent::Incumbent;
use crate::solve::presolve::{Presolved, Time, UNUSED};
use crate::solve::search::{Search, Turn};
use crate::solve::work::Meter;
use crate::stop::Stop;

/// What a pass does to the weight of a cell that fell short, and to that of any other.
const BLAME: f32 = 1.3;
const FORGIVENESS: f32 = 0.98;
/// After the first pass, costs are raised at random by up to this share.
const NOISE: f32 = 0.3;
/// Weights stop here, so that lighter cells still count in a sum of `f32`s.
const HEAVIEST: f32 = 1e6;
/// So many passes aim at the upper bound, which most instances reach at once.
const BOLD_PASSES: u32 = 2;
/// Later aims are a uniform draw to this power, so most lie just above the incumbent.
const MODESTY: i32 = 3;
/// The mean durations that are added to a cell's slack, so that its scarcity stays finite.
const SOFTNESS: f32 = 0.5;
/// The first pass's `sample` and `enough`. Both double with each pass.
const FIRST_SAMPLE: usize = 64;
const FIRST_ENOUGH: usize = 4;
/// Losing lifetime outweighs any waste.
const LOSS_COST: f32 = 1e4;
/// Small enough that gain alone decides only between choices that waste nothing.
const TIE_BREAK: f32 = 1e-3;
/// A choice endangers no cell if it wastes less than this share of any cell's slack.
const HARMLESS: f32 = 0.1;
/// Cells that are raised between two looks at the stop.
const BETWEEN_POLLS: usize = 1024;

pub struct Greedy {
    rng: Rng,
    passes: u32,
    weights: Vec<f32>,
}

impl Greedy {
    pub fn new(seed: u64) -> Self {
        Self { rng: Rng::with_seed(seed), passes: 0, weights: Vec::new() }
    }
}

/// The first pass on its own. If it is stopped, it lasts as far as it has come.
pub fn first_pass(problem: &Presolved, stop: &Stop) -> Vec<Time> {
    let mut pass = Pass::new(problem, &vec![1.0; problem.cells.len()], problem.load, 0);
    pass.run(&mut Rng::with_seed(0), stop);
    pass.starts
}

impl Search for Greedy {
    fn name(&self) -> &'static str {
        "greedy search"
    }

    fn advance(&mut self, incumbent: &Incumbent, meter: &mut Meter) -> Result<Turn, Fault> {
        let problem = &incumbent.problem;
        self.weights.resize(problem.cells.len(), 1.0);
        while meter.may_go_on() {
            let (low, high) = incumbent.open().into_inner();
            let aim = if self.passes < BOLD_PASSES {
                high
            } else {
                low + ((high - low) as f64 * self.rng.f64().powi(MODESTY)).round() as Time
            };
            let mut pass = Pass::new(problem, &self.weights, aim, self.passes);
            let lifetime = pass.run(&mut self.rng, &incumbent.stop);
            let Pass { cells, starts, work, .. } = pass;
            if lifetime > incumbent.lower() {
                incumbent.offer_schedule(&starts, lifetime)?;
            }
            for (weight, cell) in self.weights.iter_mut().zip(&cells) {
                *weight = if cell.potential < aim {
                    (*weight * BLAME).min(HEAVIEST)
                } else {
                    (*weight * FORGIVENESS).max(1.0)
                };
            }
            let heaviest = (0..cells.len()).max_by(|&a, &b| self.weights[a].total_cmp(&self.weights[b]));
            incumbent.report_critical_cell(heaviest.unwrap_or(0) as u32);
            meter.spend(1000 + work);
            self.passes = self.passes.saturating_add(1);
        }
        Ok(Turn::Again)
    }
}

#[derive(Clone, Copy)]
struct Cell {
    reach: Time,
    /// Reach plus unused battery: the most that this cell can still last.
    potential: Time,
    weight: f32,
    /// One over the slack, softened so that it stays finite.
    scarcity: f32,
}

struct Pass<'a> {
    problem: &'a Presolved,
    aim: Time,
    /// The aim, or the least potential once that has fallen below it.
    target: Time,
    cells: Vec<Cell>,
    starts: Vec<Time>,
    softness: f32,
    noise: f32,
    /// Early passes are hasty, so that a huge instance gets a schedule soon. They weigh at most
    /// `sample` sensors of a cell, and after `enough` they take one that endangers no cell.
    sample: usize,
    enough: usize,
    work: usize,
}

impl<'a> Pass<'a> {
    fn new(problem: &'a Presolved, weights: &[f32], aim: Time, number: u32) -> Self {
        let softness = problem.mean_duration() * SOFTNESS;
        let fresh = |(cell, &weight): (u32, &f32)| {
            let potential = problem.cell_load(cell);
            Cell { reach: 0, potential, weight, scarcity: scarcity(potential - aim, softness) }
        };
        Self {
            problem,
            aim,
            target: aim,
            cells: (0..).zip(weights).map(fresh).collect(),
            starts: vec![UNUSED; problem.durations.len()],
            softness,
            noise: if number == 0 { 0.0 } else { NOISE },
            sample: FIRST_SAMPLE << number.min(20),
            enough: FIRST_ENOUGH << number.min(20),
            work: problem.durations.len() / 2,
        }
    }

    /// Builds the schedule, and returns its lifetime.
    fn run(&mut self, rng: &mut Rng, stop: &Stop) -> Time {
        // Each cell is filed under a time that it reaches; it may reach further by the time its turn comes.
        let mut levels = BTreeMap::from([(0, (0..self.cells.len() as u32).collect::<Vec<_>>())]);
        while let Some((floor, mut level)) = levels.pop_first().filter(|level| level.0 < self.target) {
            // Dearest first, but only by the exponent, so that a long strip is still walked in order.
            let price = |cell: &Cell| cell.weight * cell.scarcity;
            level.sort_by_cached_key(|&cell| {
                u64::from(!price(&self.cells[cell as usize]).to_bits() >> 23) << 32 | u64::from(cell)
            });
            self.work += 64 * level.len();
            for (turn, cell) in level.into_iter().enumerate() {
                if turn % BETWEEN_POLLS == 0 && stop.is_requested() {
                    return floor;
                }
                if self.cells[cell as usize].reach == floor {
                    let Some(sensor) = self.choose(cell, floor, rng) else { return floor };
                    self.start(sensor, floor);
                }
                levels.entry(self.cells[cell as usize].reach).or_default().push(cell);
            }
        }
        self.target
    }

    fn choose(&mut self, cell: u32, floor: Time, rng: &mut Rng) -> Option<usize> {
        let Presolved { cells, cells_of, durations, .. } = self.problem;
        let sensors = &cells[cell as usize];
        let (before, after) = sensors.split_at(rng.usize(..=sensors.len()));
        let unused = after
            .iter()
            .chain(before)
            .map(|&sensor| sensor as usize)
            .filter(|&sensor| self.starts[sensor] == UNUSED && durations[sensor] > 0);
        let (mut best, mut least_cost, mut is_harmless) = (None, f32::INFINITY, false);
        for (weighed, sensor) in unused.take(self.sample).enumerate() {
            if is_harmless && weighed >= self.enough {
                break;
            }
            let end = floor + durations[sensor];
            let (mut waste, mut gain, mut danger, mut potential) = (0.0, 0.0, 0.0_f32, self.target);
            for cell in cells_of[sensor].iter().map(|&cell| &self.cells[cell as usize]) {
                let overlap = cell.reach.min(end) - floor;
                let share = cell.scarcity * overlap as f32;
                waste += cell.weight * share;
                gain += cell.weight * cell.scarcity * (end.min(self.target) - cell.reach).max(0) as f32;
                danger = if share > danger { share } else { danger };
                potential = potential.min(cell.potential - overlap);
            }
            self.work += 16 + 8 * cells_of[sensor].len();
            let loss = (self.target - potential) as f32 / self.softness;
            let cost =
                LOSS_COST * loss + (waste / gain + TIE_BREAK / (1.0 + gain)) * (1.0 + self.noise * rng.f32());
            if cost < least_cost || best.is_none() {
                (best, least_cost, is_harmless) = (Some(sensor), cost, danger < HARMLESS);
            }
        }
        best
    }

    fn start(&mut self, sensor: usize, floor: Time) {
        self.starts[sensor] = floor;
        let end = floor + self.problem.durations[sensor];
        for &cell in &self.problem.cells_of[sensor] {
            let cell = &mut self.cells[cell as usize];
            cell.potential -= cell.reach.min(end) - floor;
            cell.reach = cell.reach.max(end);
            cell.scarcity = scarcity(cell.potential - self.aim, self.softness);
            self.target = self.target.min(cell.potential);
        }
    }
}

fn scarcity(slack: Time, softness: f32) -> f32 {
    1.0 / (slack.max(0) as f32 + softness)
}
