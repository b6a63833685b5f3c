//! The simplex method on the master, resumed from the last basis.
//!
//! Column generation solves thousands of programs that differ by a few columns. `good_lp` would
//! start each from nothing, and twice over, because it gives no duals.

use super::Master;
use crate::solve::columns::pricing::weigh;
use crate::solve::work::Meter;

/// Smaller gains are taken for rounding errors.
pub const LEAST_GAIN: f64 = 1e-9;
/// A smaller pivot would magnify rounding errors too much.
const LEAST_PIVOT: f64 = 1e-7;
/// How far below 0 a value may lie. Batteries are at most about 1.
const OVERDRAFT: f64 = 1e-11;
/// Checking the inverse costs about as much as one pivot.
const PIVOTS_A_CHECK: u64 = 128;

impl Master {
    /// Finds the best schedule of the known covers. Returns `false` if the meter runs out first.
    pub fn optimise(&mut self, meter: &mut Meter) -> bool {
        while !meter.is_out() {
            if !self.dual_pivot(meter) && !self.primal_pivot(meter) {
                return true;
            }
            if self.pivots.is_multiple_of(PIVOTS_A_CHECK) {
                self.refresh(meter);
            }
        }
        false
    }

    fn nonbasic(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.columns.len()).filter(|&column| self.columns[column].place.is_none())
    }

    fn spend_on_columns(&self, meter: &mut Meter) {
        let typical = self.columns.last().map_or(0, |column| column.sensors.len());
        meter.spend(3 * self.rows() + (self.columns.len() - self.rows()) * (3 + typical));
    }

    /// Brings in the column with the steepest gain by the Devex rule, if any gains at all.
    fn primal_pivot(&mut self, meter: &mut Meter) -> bool {
        self.repairs = 0;
        self.spend_on_columns(meter);
        let gaining = self.nonbasic().map(|c| (c, self.gain(c))).filter(|&(_, gain)| gain > LEAST_GAIN);
        let mut candidates: Vec<_> =
            gaining.map(|(c, gain)| (c, gain * gain / self.columns[c].norm)).collect();
        let Some(&(column, _)) = candidates.iter().max_by(|a, b| a.1.total_cmp(&b.1)) else {
            self.columns.iter_mut().for_each(|column| column.norm = 1.0);
            return false;
        };
        let along = self.direction(column, meter);
        let blocking = (0..self.rows()).filter(|&place| along[place] > LEAST_PIVOT);
        let Some(place) = harris(blocking.map(|p| (p, self.values[p], along[p])), OVERDRAFT / 2.0) else {
            self.start_afresh();
            return true;
        };
        let (leaving, norm) = (self.basis[place], self.columns[column].norm);
        self.pivot(column, place, &along, self.values[place].max(0.0) / along[place], meter);
        // Only the columns that gain are likely to be compared again soon.
        let row = self.inverse_row(place);
        candidates.push((leaving, 0.0));
        for (other, _) in candidates {
            let other = &mut self.columns[other];
            other.norm = other.norm.max(weigh(&other.sensors, &row).powi(2) * norm).min(1e8);
        }
        true
    }

    /// Drives out the most negative value, if there is one.
    pub(super) fn dual_pivot(&mut self, meter: &mut Meter) -> bool {
        let overdrawn = (0..self.rows()).filter(|&place| self.values[place] < -OVERDRAFT);
        let Some(place) = overdrawn.min_by(|&a, &b| self.values[a].total_cmp(&self.values[b])) else {
            return false;
        };
        let row = self.inverse_row(place);
        let rates = self.nonbasic().map(|column| (column, -weigh(&self.columns[column].sensors, &row)));
        let raising = rates.filter(|&(_, rate)| rate > LEAST_PIVOT);
        let options: Vec<_> = raising.map(|(c, rate)| (c, (-self.gain(c)).max(0.0), rate)).collect();
        self.spend_on_columns(meter);
        self.spend_on_columns(meter);
        self.repairs += 1;
        // Ties can make the repair go round in circles, and the empty schedule is always feasible.
        match harris(options.into_iter(), LEAST_GAIN / 2.0).filter(|_| self.repairs < 50 + 3 * self.rows()) {
            Some(column) => {
                let along = self.direction(column, meter);
                self.pivot(column, place, &along, self.values[place] / along[place], meter);
            }
            None => self.start_afresh(),
        }
        true
    }
}

/// Harris's ratio test on `(index, distance, rate)`: of those that nearly arrive first, the fastest.
fn harris(options: impl Iterator<Item = (usize, f64, f64)> + Clone, tolerance: f64) -> Option<usize> {
    let arrivals = options.clone().map(|(_, distance, rate)| (distance.max(0.0) + tolerance) / rate);
    let latest = arrivals.fold(f64::INFINITY, f64::min);
    let first = options.filter(|&(_, distance, rate)| distance <= latest * rate);
    first.max_by(|a, b| a.2.total_cmp(&b.2)).map(|(index, ..)| index)
}
