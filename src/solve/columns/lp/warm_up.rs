//! A stock of good covers from multiplicative weights, for a master whose pivots are dear.
//!
//! Each round takes a light cover and makes its sensors heavier, the more so the less battery they
//! have (after Garg and Könemann). The weights drift towards the optimal duals without any pivot.

use crate::solve::columns::pricing::{Cover, LocalSearch, weigh};
use crate::solve::presolve::Presolved;
use crate::solve::work::Meter;

/// How often the typical sensor is made heavier.
const VISITS: usize = 40;
/// The weights change little in a round, so a short search from the last cover keeps up.
const MOVES_A_ROUND: usize = 40;
/// The share of the mean dual that every weight starts with, since a weight of 0 could not grow.
const FLOOR: f64 = 0.2;
/// How far a round rescales the weights towards a cover weight of 1. Slowly, as covers vary.
const RESCALING: f64 = 0.05;
/// What a visit adds to a typical weight: much at first, to travel, and little at last, to converge.
const FIRST_GROWTH: f64 = 0.2;
const LAST_GROWTH: f64 = 0.03;
/// The share of the warm-up whose covers are too far from the optimum to keep.
const BURN_IN: f64 = 0.4;

#[derive(Clone)]
pub struct WarmUp {
    /// Scaled so that recent covers weigh about 1.
    pub weights: Vec<f64>,
    /// Those of the later rounds.
    pub covers: Vec<Cover>,
    last: Cover,
    visits: usize,
}

impl WarmUp {
    pub fn new(duals: &[f64], batteries: &[f64]) -> Self {
        let floor = FLOOR * duals.iter().sum::<f64>() / duals.len() as f64 + 1e-9;
        let weight = |(dual, &battery)| if battery > 0.0 { dual + floor } else { f64::INFINITY };
        let weights = duals.iter().zip(batteries).map(weight).collect();
        Self { weights, covers: Vec::new(), last: Cover::new(), visits: 0 }
    }

    /// Does one round, and returns whether another is due.
    pub fn round(
        &mut self,
        problem: &Presolved,
        batteries: &[f64],
        search: &mut LocalSearch,
        meter: &mut Meter,
    ) -> bool {
        let Some(cover) = search.run(problem, &self.weights, &self.last, MOVES_A_ROUND, meter).pop() else {
            return false;
        };
        let progress = self.visits as f64 / (VISITS * batteries.len()) as f64;
        let shrink = 1.0 + RESCALING * (weigh(&cover, &self.weights) - 1.0);
        self.weights.iter_mut().for_each(|weight| *weight = (*weight / shrink).max(1e-9));
        meter.spend(batteries.len());
        let typical = weigh(&cover, batteries) / cover.len() as f64;
        for sensor in cover.iter().map(|&sensor| sensor as usize) {
            let growth =
                (FIRST_GROWTH + (LAST_GROWTH - FIRST_GROWTH) * progress) * typical / batteries[sensor];
            self.weights[sensor] *= 1.0 + growth.min(1.0);
        }
        self.visits += cover.len();
        if progress > BURN_IN {
            self.covers.push(cover.clone());
        }
        self.last = cover;
        progress < 1.0
    }
}
