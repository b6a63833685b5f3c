//! The linear program that gives every cut enough battery: least Σ x with A x ≥ lack and 0 ≤ x ≤ room.
//!
//! Its prices prove a lower bound, and its solution says where battery helps most. The method is the
//! primal-dual hybrid gradient with Halpern's anchor and restarts (Lu and Yang), and with the diagonal
//! steps of Pock and Chambolle. `good_lp` gives no prices, and cannot be stopped.

use super::cuts::Cuts;
use super::runs::{Target, Time};
use crate::stop::Stop;
use crate::trusted::geometry::Lists;

/// Iterations from one restart to the next.
const EPOCH: u32 = 200;
/// The search ends after so many epochs, or so many visits to an entry of the matrix: about a second.
const MOST_EPOCHS: usize = 200;
const MOST_VISITS: usize = 1_000_000_000;
/// It ends sooner once the two sides agree to this share of a tick.
const TOLERANCE: f64 = 1e-3;
/// Prices are whole multiples of one over this, so that the bound is worked out in integers.
const PRICE_SCALE: i128 = 1 << 48;

pub struct Covering {
    /// Whole ticks for each sensor, with which no cut lacks anything.
    pub extras: Vec<Time>,
    /// No upgrade has fewer ticks in all.
    pub bound: Time,
}

/// The cuts that lack something.
struct Program {
    rows: Lists,
    columns: Lists,
    lacks: Vec<Time>,
    /// More is of no use to a sensor.
    room: Vec<Time>,
}

/// Extras and prices.
type Iterate = [Vec<f64>; 2];

/// With a `margin`, it plans for so many ticks past the horizon, and the bound means nothing.
pub fn solve(target: &Target, cuts: &Cuts, margin: Time, stop: &Stop) -> Covering {
    let mut all = cuts.lacks(target, |sensor| target.free[sensor]);
    all.iter_mut().zip(&cuts.needs).for_each(|(lack, &need)| *lack += margin * Time::from(need));
    let short = || cuts.sensors.iter().zip(&all).filter(|(_, lack)| **lack > 0);
    let rows: Lists = short().map(|(sensors, _)| sensors.iter().copied()).collect();
    let (columns, lacks) =
        (rows.transposed(target.free.len()), short().map(|(_, &lack)| lack).collect::<Vec<_>>());
    let room = |(rows, free): (&[u32], &Time)| {
        rows.iter().map(|&row| lacks[row as usize]).max().unwrap_or(0).min(target.horizon - free)
    };
    let room = columns.iter().zip(&target.free).map(room).collect();
    let program = Program { rows, columns, lacks, room };

    let mut point = [vec![0.0; program.room.len()], vec![0.0; program.lacks.len()]];
    let mut bound = program.lacks.iter().copied().max().unwrap_or(0);
    let epochs =
        MOST_EPOCHS.min(MOST_VISITS / (2 * EPOCH as usize * (program.rows.total() + program.room.len())));
    for _ in (0..epochs).take_while(|_| !program.lacks.is_empty() && !stop.is_requested()) {
        point = program.epoch(point);
        let proved = program.value_of(&point[1]);
        bound = bound.max((proved + PRICE_SCALE - 1).div_euclid(PRICE_SCALE).max(0) as Time);
        if program.upper_estimate(&point[0]) - proved as f64 / (PRICE_SCALE as f64) < TOLERANCE {
            break;
        }
    }
    Covering { extras: program.rounded(&point[0]), bound }
}

fn sum_over(list: &[u32], values: &[f64]) -> f64 {
    list.iter().map(|&item| values[item as usize]).sum()
}

impl Program {
    fn epoch(&self, anchor: Iterate) -> Iterate {
        // Extras are about as large as lacks, and prices about 1.
        let scale = self.lacks.iter().sum::<Time>() as f64 / self.lacks.len() as f64;
        let mut point = anchor.clone();
        for done in 0..EPOCH {
            let (next, pull) = (self.step(&point, scale), 1.0 / f64::from(done + 2));
            for side in 0..2 {
                for (value, (next, anchor)) in
                    point[side].iter_mut().zip(next[side].iter().zip(&anchor[side]))
                {
                    *value = (1.0 - pull) * (2.0 * next - *value) + pull * anchor;
                }
            }
        }
        self.step(&point, scale)
    }

    fn step(&self, [extras, prices]: &Iterate, scale: f64) -> Iterate {
        let extra = |((rows, extra), &room): ((&[u32], &f64), &Time)| {
            (extra - scale * (1.0 - sum_over(rows, prices)) / rows.len().max(1) as f64)
                .clamp(0.0, room as f64)
        };
        let next: Vec<f64> = self.columns.iter().zip(extras).zip(&self.room).map(extra).collect();
        let ahead: Vec<f64> = next.iter().zip(extras).map(|(next, extra)| 2.0 * next - extra).collect();
        let price = |((sensors, price), &lack): ((&[u32], &f64), &Time)| {
            (price + (lack as f64 - sum_over(sensors, &ahead)) / (scale * sensors.len() as f64)).max(0.0)
        };
        let prices = self.rows.iter().zip(prices).zip(&self.lacks).map(price).collect();
        [next, prices]
    }

    /// The Lagrangian bound, times [`PRICE_SCALE`]. It holds for any prices, however they were found.
    fn value_of(&self, prices: &[f64]) -> i128 {
        let prices: Vec<i128> =
            prices.iter().map(|price| (price.clamp(0.0, 2.0) * PRICE_SCALE as f64) as i128).collect();
        let dues: i128 = prices.iter().zip(&self.lacks).map(|(price, &lack)| price * i128::from(lack)).sum();
        let bargain = |(rows, &room): (&[u32], &Time)| {
            (rows.iter().map(|&row| prices[row as usize]).sum::<i128>() - PRICE_SCALE).max(0)
                * i128::from(room)
        };
        dues - self.columns.iter().zip(&self.room).map(bargain).sum::<i128>()
    }

    /// What the extras cost, if each cut makes up by itself for what it still lacks.
    fn upper_estimate(&self, extras: &[f64]) -> f64 {
        let left = self
            .rows
            .iter()
            .zip(&self.lacks)
            .map(|(sensors, &lack)| (lack as f64 - sum_over(sensors, extras)).max(0.0));
        left.sum::<f64>() + extras.iter().sum::<f64>()
    }

    /// Rounds down, makes up the rest where it serves most cuts, and takes back what is then spare.
    fn rounded(&self, fractional: &[f64]) -> Vec<Time> {
        let (mut extras, mut lacks) = (vec![0; self.room.len()], self.lacks.clone());
        let give = |sensor: usize, amount: Time, extras: &mut [Time], lacks: &mut [Time]| {
            extras[sensor] += amount;
            self.columns[sensor].iter().for_each(|&row| lacks[row as usize] -= amount);
        };
        for (sensor, extra) in fractional.iter().enumerate() {
            give(sensor, (extra + TOLERANCE) as Time, &mut extras, &mut lacks);
        }
        for row in 0..lacks.len() {
            while lacks[row] > 0 {
                let merit = |sensor: usize| {
                    let served = self.columns[sensor].iter().filter(|&&row| lacks[row as usize] > 0).count();
                    served as f64 * (TOLERANCE + (fractional[sensor] - extras[sensor] as f64).max(0.0))
                };
                let open = self.rows[row]
                    .iter()
                    .map(|&sensor| sensor as usize)
                    .filter(|&s| extras[s] < self.room[s]);
                let Some(best) = open.max_by(|&a, &b| merit(a).total_cmp(&merit(b))) else { break };
                give(best, lacks[row].min(self.room[best] - extras[best]), &mut extras, &mut lacks);
            }
        }
        for sensor in 0..extras.len() {
            let spare = self.columns[sensor].iter().map(|&row| -lacks[row as usize]).min().unwrap_or(0);
            give(sensor, -spare.clamp(0, extras[sensor]), &mut extras, &mut lacks);
        }
        extras
    }
}
