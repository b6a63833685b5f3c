//! Lagrangian bounds on what it costs to cover the rest of the cells, by subgradient ascent (Held
//! and Karp; Beasley).
//!
//! Bounds and margins are whole numbers, formed just as `check::weights` forms them. The proof
//! names only the prices, so both must go on to ban the very same sensors.

use std::ops::Range;

use crate::solve::bits::{self, Matrix};
use crate::solve::work::Meter;

/// Rounds of ascent from cold, and from the prices of the last node, which are nearly right.
const COLD_ROUNDS: u32 = 150;
const WARM_ROUNDS: u32 = 24;
/// Polyak's rule aims this far above the goal, so that its strides do not vanish just short of it.
const OVERSHOOT: f32 = 1.03;
/// A bound this far above the goal survives the rounding to whole numbers.
const SAFELY: f32 = 1.002;

/// A sensor that may still be taken, and would cover something.
pub struct Offer {
    pub sensor: usize,
    cost: i128,
    pairs: Range<usize>,
    /// Its cost, less the prices of its uncovered cells.
    pub margin: i128,
}

#[derive(Default)]
pub struct Prices {
    pub offers: Vec<Offer>,
    pub uncovered: Vec<u32>,
    /// By cell. Only those of uncovered cells mean anything.
    pub of_cell: Vec<i128>,
    pairs: Vec<u32>,
    /// Prices as fractions of the limit, carried from node to node as a warm start.
    guess: Vec<f32>,
    best_guess: Vec<f32>,
    shortfall: Vec<f32>,
}

impl Prices {
    pub fn new(cells: usize) -> Self {
        let zeros = vec![0.0; cells];
        Self { of_cell: vec![0; cells], best_guess: zeros.clone(), shortfall: zeros, ..Self::default() }
    }

    /// Lists the free sensors with their uncovered cells, for the calls below.
    pub fn gather(&mut self, masks: &Matrix, costs: &[i128], free: &[u64], bare: &[u64], meter: &mut Meter) {
        self.offers.clear();
        self.pairs.clear();
        self.uncovered.clear();
        bits::for_common(bare, bare, |cell| self.uncovered.push(cell as u32));
        bits::for_common(free, free, |sensor| {
            let start = self.pairs.len();
            bits::for_common(masks.row(sensor), bare, |cell| self.pairs.push(cell as u32));
            if self.pairs.len() > start {
                self.offers.push(Offer {
                    sensor,
                    cost: costs[sensor],
                    pairs: start..self.pairs.len(),
                    margin: 0,
                });
            }
            meter.spend(8 + 2 * bare.len());
        });
        meter.spend(self.pairs.len());
    }

    /// Gives each cell the least even share of any of its sensors, and returns the bound.
    pub fn share(&mut self, meter: &mut Meter) -> i128 {
        self.uncovered.iter().for_each(|&cell| self.of_cell[cell as usize] = i128::MAX);
        for offer in &self.offers {
            // Costs seldom need more than a word, whose division is several times as fast.
            let count = offer.pairs.len();
            let share = u64::try_from(offer.cost)
                .map_or_else(|_| offer.cost / count as i128, |cost| (cost / count as u64).into());
            for &cell in &self.pairs[offer.pairs.clone()] {
                self.of_cell[cell as usize] = share.min(self.of_cell[cell as usize]);
            }
        }
        self.settle(meter)
    }

    /// About how many more sensors fit in `room`, judging by those that the prices favour.
    pub fn depth(&self, room: i128) -> f64 {
        let favoured = self.offers.iter().filter(|offer| offer.margin * 4 <= offer.cost);
        let (count, total) = favoured.fold((0, 0), |(count, total), offer| (count + 1, total + offer.cost));
        f64::from(count) * room as f64 / total.max(1) as f64
    }

    /// Raises the prices along subgradients until the bound passes `room`, and returns the bound.
    pub fn ascend(&mut self, limit: i128, room: i128, meter: &mut Meter) -> i128 {
        let unit = limit.max(1) as f32;
        let mut rounds = WARM_ROUNDS;
        if self.guess.is_empty() {
            self.guess = self.of_cell.iter().map(|&price| price as f32 / unit).collect();
            rounds = COLD_ROUNDS;
        }
        let costs: Vec<f32> = self.offers.iter().map(|offer| offer.cost as f32 / unit).collect();
        let (goal, mut best, mut pace) = (room as f32 / unit, f32::MIN, 1.0);
        for _ in 0..rounds {
            let bound = self.guessed_bound(&costs);
            meter.spend(self.pairs.len() + 6 * (self.offers.len() + self.uncovered.len()));
            if bound > best {
                best = bound;
                self.best_guess.copy_from_slice(&self.guess);
            } else {
                pace *= 1.0 - 2.0 / rounds as f32;
            }
            if bound > goal * SAFELY {
                break;
            }
            let mut norm = 0.0;
            for cell in self.uncovered.iter().map(|&cell| cell as usize) {
                let is_stuck = self.guess[cell] <= 0.0 && self.shortfall[cell] < 0.0;
                norm += if is_stuck { 0.0 } else { self.shortfall[cell] * self.shortfall[cell] };
            }
            let stride = pace * (goal * OVERSHOOT - bound) / f32::max(norm, 1.0);
            for cell in self.uncovered.iter().map(|&cell| cell as usize) {
                self.guess[cell] = (self.guess[cell] + stride * self.shortfall[cell]).clamp(0.0, 1.0);
            }
        }
        self.guess.copy_from_slice(&self.best_guess);
        for cell in self.uncovered.iter().map(|&cell| cell as usize) {
            self.of_cell[cell] = ((self.guess[cell] * unit) as i128).min(limit);
        }
        self.settle(meter)
    }

    /// The bound at `guess`. Leaves its subgradient in `shortfall`.
    fn guessed_bound(&mut self, costs: &[f32]) -> f32 {
        let mut bound = 0.0;
        for &cell in &self.uncovered {
            self.shortfall[cell as usize] = 1.0;
            bound += self.guess[cell as usize];
        }
        for (offer, cost) in self.offers.iter().zip(costs) {
            let cells = &self.pairs[offer.pairs.clone()];
            let margin = cost - cells.iter().map(|&cell| self.guess[cell as usize]).sum::<f32>();
            if margin < 0.0 {
                bound += margin;
                cells.iter().for_each(|&cell| self.shortfall[cell as usize] -= 1.0);
            }
        }
        bound
    }

    /// Works out the margins and the bound from the prices.
    fn settle(&mut self, meter: &mut Meter) -> i128 {
        let total = |cells: &[u32]| cells.iter().map(|&cell| self.of_cell[cell as usize]).sum::<i128>();
        let mut bound = total(&self.uncovered);
        for offer in &mut self.offers {
            offer.margin = offer.cost - total(&self.pairs[offer.pairs.clone()]);
            bound += offer.margin.min(0);
        }
        meter.spend(2 * self.pairs.len() + 20 * self.offers.len());
        bound
    }
}
