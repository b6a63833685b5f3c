//! Refutes lifetimes on a grid, from the top down to the preemptive optimum.
//!
//! Refuting a lifetime above the optimum needs neither the optimal duals nor a search up to their
//! cover weight. Equal weights are tried first, and then the duals in small whole numbers, whose
//! trees are far smaller. Where a tree takes too long, a lifetime with more margin comes first.

use std::ops::RangeInclusive;

use super::lp::Generation;
use super::pricing::{Outcome, Prover, weigh};
use crate::solve::presolve::Presolved;
use crate::solve::work::{MILLISECOND, Meter, Work};
use crate::trusted::model::Number;
use crate::trusted::model::proof::Proof;

/// The choices for the greatest weight.
const ROUNDINGS: [u32; 13] = [1, 2, 3, 4, 6, 8, 12, 16, 32, 64, 256, 1 << 14, 1 << 30];
/// What the first attempt at a proof may spend: easy proofs take less, and little is lost on others.
const FIRST_PATIENCE: Work = 20 * MILLISECOND;

pub enum Report {
    /// No schedule of either sort lasts this many units of the grid.
    Refuted(i64, Proof),
    NotYet,
    /// None of the targets can be refuted.
    Done,
}

pub struct Bounding {
    grid: Number,
    /// The load in units of the grid.
    load: f64,
    /// In units of the grid.
    durations: Vec<f64>,
    attempt: Option<Attempt>,
    tries_equal_weights: bool,
    /// Whether the master has been as good as the local search can make it.
    has_converged: bool,
    is_converged: bool,
    /// What an attempt may spend, and what the master gets between attempts.
    patience: Work,
    generating: Work,
    /// How often the way from the hardest target to the easiest is halved.
    caution: i32,
    /// Roundings before this one have let light covers through.
    coarsest: usize,
}

struct Attempt {
    prover: Prover,
    target: i64,
    allowance: Work,
}

impl Bounding {
    pub fn new(problem: &Presolved, grid: Number) -> Self {
        let load = (problem.original.load.value() / &grid).to_f64();
        Self {
            durations: super::batteries(problem).into_iter().map(|battery| battery * load).collect(),
            grid,
            load,
            attempt: None,
            tries_equal_weights: true,
            has_converged: false,
            is_converged: false,
            patience: FIRST_PATIENCE,
            generating: FIRST_PATIENCE,
            caution: 0,
            coarsest: 0,
        }
    }

    pub fn grid(&self) -> &Number {
        &self.grid
    }

    pub fn has_converged(&self) -> bool {
        self.has_converged
    }

    /// Works on the lifetimes in `targets`, which are positive, and improves the master meanwhile.
    pub fn advance(
        &mut self,
        problem: &Presolved,
        generation: &mut Generation,
        targets: &RangeInclusive<i64>,
        meter: &mut Meter,
    ) -> Report {
        if targets.is_empty() {
            return Report::Done;
        }
        while !meter.is_out() {
            let report = match self.attempt.take().filter(|attempt| targets.contains(&attempt.target)) {
                Some(attempt) => self.pursue(attempt, problem, generation, *targets.end(), meter),
                None => self.prepare(problem, generation, targets, meter),
            };
            if !matches!(report, Report::NotYet) {
                return report;
            }
        }
        Report::NotYet
    }

    fn pursue(
        &mut self,
        mut attempt: Attempt,
        problem: &Presolved,
        generation: &mut Generation,
        easiest: i64,
        meter: &mut Meter,
    ) -> Report {
        let is_last_hope = self.is_converged && attempt.target == easiest;
        match meter.within(&mut attempt.allowance, |meter| attempt.prover.advance(problem, meter)) {
            Some(Outcome::Proved(proof)) => {
                (self.tries_equal_weights, self.caution) = (false, self.caution.min(1));
                return Report::Refuted(attempt.target, proof);
            }
            Some(Outcome::Refuted(sets)) => {
                generation.adopt(problem, &sets, meter);
                self.coarsest += usize::from(!self.tries_equal_weights);
            }
            Some(Outcome::TooLong) if is_last_hope => return Report::Done,
            None if attempt.allowance > 0 => self.attempt = Some(attempt),
            None if is_last_hope => self.attempt = Some(Attempt { allowance: Work::MAX, ..attempt }),
            _ if self.tries_equal_weights => self.tries_equal_weights = false,
            _ => {
                self.caution = self.caution.saturating_add(1);
                self.patience = self.patience.saturating_add(self.patience / 2);
            }
        }
        Report::NotYet
    }

    /// Improves the master for a while, and sets up the next attempt if there is hope for one.
    fn prepare(
        &mut self,
        problem: &Presolved,
        generation: &mut Generation,
        targets: &RangeInclusive<i64>,
        meter: &mut Meter,
    ) -> Report {
        if self.tries_equal_weights {
            let weights: Vec<f64> = self.durations.iter().map(|&d| f64::from(d > 0.0)).collect();
            generation.explore(problem, &weights, meter);
            self.attempt = self.plan(problem, generation, &weights, targets, meter);
            self.tries_equal_weights = self.attempt.is_some();
            return Report::NotYet;
        }
        let enough = *targets.end() as f64 / self.load;
        self.is_converged = meter.within(&mut self.generating, |m| generation.advance(problem, enough, m));
        self.has_converged |= self.is_converged;
        if !self.is_converged && self.generating > 0 {
            return Report::NotYet;
        }
        if self.is_converged && generation.master.lifetime() >= enough {
            return Report::Done;
        }
        let weights =
            if self.is_converged { generation.master.weights() } else { &generation.average }.to_vec();
        if !self.is_converged {
            generation.explore(problem, &weights, meter);
            self.patience += self.patience / 8;
        }
        self.generating = self.patience.saturating_mul(2);
        self.attempt = self.plan(problem, generation, &weights, targets, meter);
        if self.attempt.is_none() && self.is_converged { Report::Done } else { Report::NotYet }
    }

    /// Picks a target that the known covers leave in reach of these weights, and a rounding for it.
    fn plan(
        &self,
        problem: &Presolved,
        generation: &Generation,
        weights: &[f64],
        targets: &RangeInclusive<i64>,
        meter: &mut Meter,
    ) -> Option<Attempt> {
        let lightest = |weights: &[f64]| {
            generation.master.covers().map(|cover| weigh(cover, weights)).fold(f64::INFINITY, f64::min)
        };
        let supply = |weights: &[f64], lifetime: i64| -> f64 {
            weights.iter().zip(&self.durations).map(|(y, d)| y * d.min(lifetime as f64)).sum()
        };
        let easiest = *targets.end();
        let reach = supply(weights, easiest) / lightest(weights) * (1.0 + 1e-7);
        if !(0.0..easiest as f64).contains(&reach) {
            return None;
        }
        let hardest = (reach as i64 + 1).max(*targets.start());
        let target = easiest - ((easiest - hardest) as f64 * 0.5_f64.powi(self.caution)) as i64;

        let heaviest = weights.iter().copied().fold(0.0, f64::max);
        let roundings = ROUNDINGS[self.coarsest.min(ROUNDINGS.len() - 1)..].iter().map(|&top| {
            let whole: Vec<f64> =
                weights.iter().map(|y| (y.max(0.0) / heaviest * f64::from(top)).round()).collect();
            // How near the search has to come to the lightest known cover.
            let nearness = (supply(&whole, target) / target as f64 + 1e-9).floor() / lightest(&whole);
            (whole, nearness)
        });
        meter.spend(
            ROUNDINGS.len() * (10 * weights.len() + generation.master.covers().map(Vec::len).sum::<usize>()),
        );
        let (whole, _) =
            roundings.filter(|(_, nearness)| *nearness < 1.0).min_by(|a, b| a.1.total_cmp(&b.1))?;

        let whole: Vec<i128> = whole.into_iter().map(|weight| weight as i128).collect();
        let lifetime = Number::from(target) * &self.grid;
        let sensors = problem.original.instance.sensors().iter().zip(&whole);
        let supply: Number = sensors.map(|(s, &y)| Number::from(y) * s.duration().min(&lifetime)).sum();
        let prover = Prover::new(problem, whole, (supply / &lifetime).floor().to_integer()?, meter);
        Some(Attempt { prover, target, allowance: self.patience })
    }
}
