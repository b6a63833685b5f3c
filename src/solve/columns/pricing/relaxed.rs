//! The Lagrangian relaxation of one node of the [`CutTree`](super::cut_tree::CutTree), and its
//! subgradient ascent (Held, Wolfe and Crowder).
//!
//! The variables are the cuts' dues. The `may_miss` largest are dropped, which at best comes to
//! capping all at one level and taking `may_miss` times that level off. So the cap is a variable too.

use std::ops::Range;

use crate::solve::work::Meter;

/// Each step aims this far beyond the room, since one that aimed at it would never arrive.
const OVERSHOOT: f32 = 1.04;
/// Beyond the room by this factor, the bound survives the rounding of the prices.
const SAFETY: f32 = 1.001;

/// An uncovered cut that the weightless sensors do not fill.
pub struct Row {
    pub cut: u32,
    pub lack: f32,
    /// The part of the lack that the weightless sensors leave.
    pub paid: f32,
    pub may_be_missed: bool,
    /// It may be missed, and misses are left.
    pub is_capped: bool,
}

/// An available sensor that weighs something.
pub struct Offer {
    pub sensor: u32,
    pub cost: f32,
    /// Its rows, in `entries`.
    pub rows: Range<usize>,
}

/// All amounts are fractions of the tree's limit.
#[derive(Default)]
pub struct Relaxed {
    pub rows: Vec<Row>,
    pub offers: Vec<Offer>,
    pub entries: Vec<u32>,
    /// By row.
    pub dues: Vec<f32>,
    /// How many rows may still be missed.
    pub misses: f32,
    pub cap: f32,
    prices: Vec<f32>,
    slopes: Vec<f32>,
}

impl Relaxed {
    /// Sets each due by the least even share of any of the row's sensors, as a start.
    pub fn share(&mut self) {
        self.dues.fill(1.0);
        for offer in &self.offers {
            for &row in &self.entries[offer.rows.clone()] {
                let due = offer.cost / offer.rows.len() as f32 * self.rows[row as usize].lack;
                self.dues[row as usize] = due.min(self.dues[row as usize]);
            }
        }
        let mut dues = self.dues.clone();
        dues.sort_unstable_by(|a, b| b.total_cmp(a));
        self.cap = dues.get(self.misses as usize).copied().unwrap_or(0.0);
    }

    /// Leaves the best dues that it finds, and stops early once they pass `room`.
    pub fn ascend(&mut self, room: f32, rounds: usize, meter: &mut Meter) {
        let (mut best, mut pace) = ((f32::MIN, self.dues.clone(), self.cap), 1.0);
        for _ in 0..rounds {
            let bound = self.bound();
            meter.spend(self.entries.len() + 3 * self.offers.len() + 12 * self.rows.len());
            if bound > best.0 {
                (best.0, best.2) = (bound, self.cap);
                best.1.copy_from_slice(&self.dues);
            } else {
                pace *= 1.0 - 3.0 / rounds.max(6) as f32;
            }
            if bound > room * SAFETY {
                break;
            }
            let (cap_slope, norm) = self.project_slopes();
            let stride = pace * (room * OVERSHOOT - bound) / norm.max(1.0);
            self.cap = (self.cap + stride * cap_slope).clamp(0.0, 1.0);
            self.dues.iter_mut().zip(&self.slopes).for_each(|(due, slope)| *due += stride * slope);
        }
        (_, self.dues, self.cap) = best;
    }

    /// The bound at the dues, once they are within their limits. Leaves its subgradient in `slopes`.
    fn bound(&mut self) -> f32 {
        let mut bound = -self.misses * self.cap;
        self.prices.clear();
        self.slopes.clear();
        for (row, due) in self.rows.iter().zip(&mut self.dues) {
            *due = due.clamp(0.0, if row.is_capped { self.cap } else { row.lack });
            self.prices.push(*due / row.lack);
            self.slopes.push(row.paid * row.lack);
            bound += *due * row.paid;
        }
        for offer in &self.offers {
            let rows = &self.entries[offer.rows.clone()];
            let margin = offer.cost - rows.iter().map(|&row| self.prices[row as usize]).sum::<f32>();
            if margin < 0.0 {
                bound += margin;
                rows.iter().for_each(|&row| self.slopes[row as usize] -= 1.0);
            }
        }
        self.slopes.iter_mut().zip(&self.rows).for_each(|(slope, row)| *slope /= row.lack);
        bound
    }

    /// Keeps the step within the limits: dues that press on the cap move with it, and those at 0 do
    /// not fall. Returns the cap's slope, and the square of the step's length.
    fn project_slopes(&mut self) -> (f32, f32) {
        let is_capped = |k: usize| self.rows[k].is_capped && self.dues[k] >= self.cap;
        let mut cap_slope = -self.misses;
        for _ in 0..if self.misses > 0.0 { 2 } else { 0 } {
            let pressing = (0..self.rows.len()).filter(|&k| is_capped(k) && self.slopes[k] > cap_slope);
            let (count, sum) =
                pressing.fold((1.0, -self.misses), |(n, sum), k| (n + 1.0, sum + self.slopes[k]));
            cap_slope = sum / count;
        }
        let mut norm = cap_slope * cap_slope;
        for k in 0..self.rows.len() {
            let slope = if is_capped(k) { self.slopes[k].min(cap_slope) } else { self.slopes[k] };
            self.slopes[k] = if self.dues[k] <= 0.0 { slope.max(0.0) } else { slope };
            norm += self.slopes[k] * self.slopes[k];
        }
        (cap_slope, norm)
    }
}
