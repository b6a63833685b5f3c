//! The cheapest few ways to cover what some sensors leave bare, by a search with limited discrepancy
//! (Harvey and Ginsberg). The last sensor of each is exact: it is found by intersecting the bare cells.

use crate::solve::bits::{self, Matrix};
use crate::solve::presolve::Presolved;
use crate::solve::work::Meter;

/// How many completions are kept, and how much dearer than the best they may be.
const WANTED: usize = 3;
const EXCESS: f32 = 0.2;
/// The sensors that are tried first. Each later one, and each level down, gets fewer.
const BRANCHES: usize = 8;
/// Added to a count of bare cells, since the last few are easier to cover than their share suggests.
const LUCK: f32 = 3.0;
/// A completion of more sensors is given up, so that the recursion stays shallow.
const MOST_SENSORS: usize = 200;

/// Sensors are ranked by rising price, and cells by rising load.
pub struct Completions {
    /// By rank.
    pub positions: Vec<u32>,
    pub prices: Vec<f32>,
    masks: Matrix,
    holders: Matrix,
    cells: usize,
    /// Cheapest first.
    found: Vec<(f32, Vec<u32>)>,
    /// A completion has to cost less than this.
    limit: f32,
    path: Vec<u32>,
}

impl Completions {
    pub fn new(problem: &Presolved, prices: &[f64]) -> Self {
        let mut positions: Vec<u32> =
            (0..prices.len() as u32).filter(|&s| problem.durations[s as usize] > 0).collect();
        positions.sort_by(|&a, &b| prices[a as usize].total_cmp(&prices[b as usize]));
        let cells = problem.cells.len();
        let (mut by_load, mut ranks): (Vec<u32>, _) = ((0..cells as u32).collect(), vec![0; cells]);
        by_load.sort_by_key(|&cell| problem.cell_load(cell));
        by_load.into_iter().enumerate().for_each(|(rank, cell)| ranks[cell as usize] = rank);
        let (mut masks, mut holders) =
            (Matrix::new(positions.len(), cells), Matrix::new(cells, positions.len()));
        for (sensor, &position) in positions.iter().enumerate() {
            for cell in problem.cells_of[position as usize].iter().map(|&cell| ranks[cell as usize]) {
                masks.set(sensor, cell);
                holders.set(cell, sensor);
            }
        }
        let prices = positions.iter().map(|&position| prices[position as usize] as f32).collect();
        Self { positions, prices, masks, holders, cells, found: Vec::new(), limit: 0.0, path: Vec::new() }
    }

    /// Sets of `unused` sensors that make a cover with the `running` ones, each with its price.
    pub fn of(
        &mut self,
        running: impl Iterator<Item = u32>,
        unused: &[u64],
        meter: &mut Meter,
    ) -> Vec<(f32, Vec<u32>)> {
        let mut bare = Vec::new();
        bits::fill(&mut bare, self.cells);
        running.for_each(|sensor| bits::subtract(&mut bare, self.masks.row(sensor as usize)));
        self.limit = f32::INFINITY;
        self.search(&bare, unused, 0.0, BRANCHES, meter);
        let least = self.found.first().map_or(0.0, |best| best.0);
        self.found.drain(..).filter(|(cost, _)| *cost <= least + EXCESS).collect()
    }

    fn keep(&mut self, cost: f32, last: Option<u32>) {
        let sensors = self.path.iter().copied().chain(last).collect();
        self.found.insert(self.found.partition_point(|other| other.0 <= cost), (cost, sensors));
        self.found.truncate(WANTED);
        let worst = self.found.get(WANTED - 1).map_or(f32::INFINITY, |worst| worst.0);
        self.limit = self.limit.min(cost + EXCESS).min(worst);
    }

    fn search(&mut self, bare: &[u64], unused: &[u64], cost: f32, branches: usize, meter: &mut Meter) {
        let Some(scarcest) = bits::first(bare) else { return self.keep(cost, None) };
        let affordable = self.prices.partition_point(|&price| cost + price < self.limit);
        let mut free = unused[..affordable.div_ceil(64).min(unused.len())].to_vec();
        let count = affordable.min(64 * free.len());
        bits::keep_below(&mut free, count);

        let mut finishers = free.clone();
        for cell in bits::members(bare) {
            meter.spend(4 + free.len());
            if !bits::intersect(&mut finishers, self.holders.row(cell)) {
                break;
            }
        }
        for sensor in bits::members(&finishers) {
            if cost + self.prices[sensor] >= self.limit {
                break;
            }
            self.keep(cost + self.prices[sensor], Some(sensor as u32));
        }
        meter.spend(150);
        if (branches == 0 && !self.found.is_empty()) || self.path.len() >= MOST_SENSORS {
            return;
        }

        bits::subtract(&mut free, &finishers);
        let (count, mut ranked) = (bits::count_common(bare, bare) as f32 + LUCK, Vec::new());
        bits::for_common(&free, self.holders.row(scarcest), |sensor| {
            if cost + self.prices[sensor] < self.limit {
                let seen = bits::count_common(bare, self.masks.row(sensor)) as f32;
                // Close to the logarithm of the factor by which the bare cells fall, and quicker.
                let progress = seen / (count * (count - seen)).sqrt();
                ranked.push((self.prices[sensor] / progress, sensor));
            }
        });
        meter.spend(ranked.len() * (8 + bare.len()));
        for place in 1..=branches.max(1) {
            let Some(best) = (0..ranked.len()).min_by_key(|&k| ranked[k].0.to_bits()) else { break };
            let (_, sensor) = ranked.swap_remove(best);
            bits::remove(&mut free, sensor);
            meter.spend(ranked.len());
            if cost + self.prices[sensor] < self.limit {
                let mut rest = bare.to_vec();
                bits::subtract(&mut rest, self.masks.row(sensor));
                self.path.push(sensor as u32);
                self.search(&rest, &free, cost + self.prices[sensor], branches / (2 * place), meter);
                self.path.pop();
            }
        }
    }
}
