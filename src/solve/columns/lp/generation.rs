//! Column generation (Gilmore and Gomory) with heuristic pricing.
//!
//! The duals swing wildly from one round to the next, so covers are first sought under a running
//! average of them (Wentges's smoothing), and under the duals themselves only when that fails.

use super::Master;
use super::simplex::LEAST_GAIN;
use super::warm_up::WarmUp;
use crate::solve::columns::pricing::{Cover, LocalSearch, Tree, weigh};
use crate::solve::presolve::Presolved;
use crate::solve::work::Meter;

/// For each try since the last useful cover: the share of the average, and the search's moves.
const TRIES: [(f64, usize); 8] =
    [(0.9, 8), (0.8, 30), (0.6, 30), (0.3, 30), (0.0, 30), (0.0, 60), (0.0, 100), (0.0, 200)];

/// With fewer sensors, pivots are too cheap to be worth a warm-up.
const MANY_SENSORS: usize = 200;
/// The explicit inverse for this many takes 128 MB.
const MOST_SENSORS: usize = 4000;
/// The average of the duals forgets at least this fast, or it would trail them for ever.
const SLOWEST_PACE: f64 = 0.05;
/// A large master is dear to solve, so it gets another search for each so many basic covers.
const COVERS_A_SEARCH: usize = 24;
/// Of a search's covers, only the last few differ enough from known ones to be worth a column.
const KEPT_COVERS: usize = 3;
/// The most moves under weights that are only a guess.
const EXPLORING_MOVES: usize = 300;

#[derive(Clone)]
pub struct Generation {
    pub master: Master,
    pub search: LocalSearch,
    /// The running average of the duals.
    pub average: Vec<f64>,
    /// By sensor, as a fraction of the load. A sensor without battery joins no new cover.
    batteries: Vec<f64>,
    rounds: usize,
    failures: usize,
    may_warm_up: bool,
    warm_up: Option<WarmUp>,
}

impl Generation {
    /// Whether the inverse and the bit sets are of a reasonable size.
    pub fn suits(problem: &Presolved) -> bool {
        problem.durations.len() <= MOST_SENSORS && Tree::suits(problem)
    }

    pub fn new(problem: &Presolved, batteries: Vec<f64>, seed: u64) -> Self {
        Self {
            master: Master::new(perturbed(&batteries)),
            search: LocalSearch::new(problem, seed),
            average: vec![0.0; batteries.len()],
            may_warm_up: batteries.len() >= MANY_SENSORS,
            warm_up: None,
            batteries,
            rounds: 0,
            failures: 0,
        }
    }

    pub fn set_batteries(&mut self, batteries: Vec<f64>) {
        self.master.retain(|cover| cover.iter().all(|&sensor| batteries[sensor as usize] > 0.0));
        self.master.set_batteries(perturbed(&batteries));
        (self.batteries, self.failures) = (batteries, 0);
        (self.may_warm_up, self.warm_up) = (false, None);
    }

    /// Returns `true` once the lifetime is `enough`, or the local search finds no useful cover.
    pub fn advance(&mut self, problem: &Presolved, enough: f64, meter: &mut Meter) -> bool {
        while !meter.is_out() {
            if self.is_warming_up(problem, meter) {
                continue;
            }
            if self.failures == 0 && !self.master.optimise(meter) {
                break;
            }
            if self.failures >= TRIES.len() || self.master.lifetime() >= enough {
                return true;
            }
            self.price(problem, meter);
        }
        false
    }

    /// Takes in sets of sensors that cover all cells, and gives the local search new hope.
    pub fn adopt(&mut self, problem: &Presolved, sets: &[Vec<u32>], meter: &mut Meter) {
        let costs = self.costs(0.0);
        let mut covers: Vec<Cover> =
            sets.iter().flat_map(|set| self.search.run(problem, &costs, set, 0, meter)).collect();
        covers.sort_unstable();
        covers.dedup();
        covers.into_iter().for_each(|cover| self.master.add(cover));
        self.failures = 0;
    }

    /// Takes in the lightest covers that the local search finds under other weights than the duals.
    pub fn explore(&mut self, problem: &Presolved, weights: &[f64], meter: &mut Meter) {
        let cost = |(weight, &battery)| if battery > 0.0 { weight + 1e-8 } else { f64::INFINITY };
        let costs: Vec<f64> = weights.iter().zip(&self.batteries).map(cost).collect();
        let covers = self.search.run(problem, &costs, &[], (4 * costs.len()).min(EXPLORING_MOVES), meter);
        covers.into_iter().for_each(|cover| self.master.add(cover));
        self.failures = 0;
    }

    /// Does a round of the warm-up, which begins once the master has shown that it will not be quick.
    fn is_warming_up(&mut self, problem: &Presolved, meter: &mut Meter) -> bool {
        if self.may_warm_up && self.master.pivots() > self.batteries.len() as u64 {
            (self.may_warm_up, self.warm_up) = (false, Some(WarmUp::new(&self.average, &self.batteries)));
        }
        let Some(mut warm_up) = self.warm_up.take() else { return false };
        if warm_up.round(problem, &self.batteries, &mut self.search, meter) {
            self.warm_up = Some(warm_up);
            return true;
        }
        self.average = warm_up.weights.iter().map(|&y| if y.is_finite() { y } else { 0.0 }).collect();
        // The lightest covers come nearest to an optimal basis, and more would only cost pivots.
        warm_up.covers.sort_by(|a, b| weigh(a, &self.average).total_cmp(&weigh(b, &self.average)));
        warm_up.covers.dedup();
        warm_up.covers.into_iter().take(4 * self.batteries.len()).for_each(|cover| self.master.add(cover));
        self.failures = 0;
        false
    }

    fn price(&mut self, problem: &Presolved, meter: &mut Meter) {
        if self.failures == 0 {
            self.master.trim();
            self.rounds += 1;
            let pace = (2.0 / self.rounds as f64).clamp(SLOWEST_PACE, 1.0);
            let duals = self.average.iter_mut().zip(self.master.weights());
            duals.for_each(|(average, weight)| *average += pace * (weight.max(0.0) - *average));
        }
        let (smoothing, moves) = TRIES[self.failures];
        let moves = moves.min(2 * self.batteries.len());
        let costs = self.costs(smoothing);
        meter.spend(10 * costs.len());
        let basic: Vec<&Cover> = self.master.schedule().map(|(cover, _)| cover).collect();
        let mut useful = Vec::new();
        for batch in 0..1 + basic.len() / COVERS_A_SEARCH {
            let is_fresh = self.failures == 0 && batch % 4 == 0;
            let start = self.search.rng.choice(&basic).filter(|_| !is_fresh).map_or(&[][..], |cover| cover);
            let covers =
                self.search.run(problem, &costs, start, moves, meter).into_iter().rev().take(KEPT_COVERS);
            useful
                .extend(covers.filter(|cover| weigh(cover, self.master.weights()) < 1.0 - 2.0 * LEAST_GAIN));
        }
        self.failures = if useful.is_empty() { self.failures + 1 } else { 0 };
        useful.into_iter().for_each(|cover| self.master.add(cover));
    }

    /// Among sensors that weigh the same, those with more battery to spare come cheaper.
    fn costs(&self, smoothing: f64) -> Vec<f64> {
        let cost = |sensor: usize| {
            let weight = self.master.weights()[sensor].max(0.0);
            let scarcity = 1e-8 / (0.01 + self.master.idle(sensor));
            let cost = weight + smoothing * (self.average[sensor] - weight) + scarcity;
            if self.batteries[sensor] > 0.0 { cost } else { f64::INFINITY }
        };
        (0..self.batteries.len()).map(cost).collect()
    }
}

/// Slightly larger, each by its own amount, so that ties do not stall the simplex method.
fn perturbed(batteries: &[f64]) -> Vec<f64> {
    let mut rng = fastrand::Rng::with_seed(0);
    batteries.iter().map(|battery| battery + 1e-8 * (1.0 + rng.f64())).collect()
}
