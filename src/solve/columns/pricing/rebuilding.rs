//! Light covers under a requirement, by ruin and recreate (Schrimpf, Schneider, Stamm-Wilbrandt and Dueck).
//!
//! Each round drops a few sensors and completes the rest anew. That needs no knowledge of what the
//! requirement is, where row weighting could not see that a relay matters.

use fastrand::Rng;

use super::{Cover, weigh};
use crate::solve::covers::Completion;
use crate::solve::presolve::{Active, Presolved};
use crate::solve::work::Meter;

/// A round takes about as long as this many moves of the search with row weighting.
const MOVES_A_ROUND: usize = 4;
/// The most sensors that a round drops.
const RUIN: usize = 4;
/// They cost this many times more in that round, so that it tries others.
const AVERSION: f32 = 3.0;
const NOISE: f32 = 0.4;
/// A cover that is heavier by up to this share is still gone on from, which gets out of small dips.
const TOLERANCE: f64 = 0.02;

#[derive(Clone)]
pub struct Rebuilding {
    active: Active,
    completion: Completion,
}

impl Rebuilding {
    pub fn new(problem: &Presolved) -> Self {
        Self { active: Active::new(problem), completion: Completion::new(Rng::with_seed(0)) }
    }

    /// As [`LocalSearch::run`](super::LocalSearch::run).
    pub fn run(
        &mut self,
        problem: &Presolved,
        costs: &[f64],
        start: &[u32],
        moves: usize,
        rng: Rng,
        meter: &mut Meter,
    ) -> Vec<Cover> {
        (self.completion.rng, self.completion.noise) = (rng, 0.0);
        let mut start = start.to_vec();
        start.retain(|&sensor| costs[sensor as usize].is_finite());
        // Pruning a large set would test the whole network for each sensor. Growing a part of it is quick.
        if problem.links.is_some() && 4 * start.len() > costs.len() {
            let mut within = vec![f64::INFINITY; costs.len()];
            start.iter().for_each(|&sensor| within[sensor as usize] = costs[sensor as usize]);
            start = self.rebuild(problem, &within, &[], &[], meter).unwrap_or(start);
        }
        let Some(mut current) = self.rebuild(problem, costs, &start, &[], meter) else { return Vec::new() };
        let (mut covers, mut least) = (vec![current.clone()], weigh(&current, costs));
        self.completion.noise = NOISE;
        for _ in 0..moves / MOVES_A_ROUND {
            let mut kept = current.clone();
            let dropped = self.ruin(problem, &mut kept, costs);
            let Some(cover) = self.rebuild(problem, costs, &kept, &dropped, meter) else { continue };
            let weight = weigh(&cover, costs);
            if weight < least * (1.0 - 1e-7) {
                least = weight;
                covers.push(cover.clone());
            }
            if weight <= least * (1.0 + TOLERANCE) {
                current = cover;
            }
        }
        covers
    }

    /// Takes out a dear sensor and some others, those that share a cell with it first.
    fn ruin(&mut self, problem: &Presolved, cover: &mut Cover, costs: &[f64]) -> Vec<u32> {
        let rng = &mut self.completion.rng;
        rng.shuffle(cover);
        let dearest =
            cover.iter().take(2).copied().max_by(|&a, &b| costs[a as usize].total_cmp(&costs[b as usize]));
        let cells = dearest.map_or(&[][..], |sensor| &problem.cells_of[sensor as usize]);
        if rng.bool() {
            let is_near = |sensor: u32| {
                problem.cells_of[sensor as usize].iter().any(|c| cells.binary_search(c).is_ok())
            };
            cover.sort_by_cached_key(|&sensor| (Some(sensor) != dearest, !is_near(sensor)));
        }
        let count = rng.usize(1..=RUIN).min(cover.len());
        cover.drain(..count).collect()
    }

    fn rebuild(
        &mut self,
        problem: &Presolved,
        costs: &[f64],
        kept: &[u32],
        dropped: &[u32],
        meter: &mut Meter,
    ) -> Option<Cover> {
        let Self { active, completion } = self;
        active.clear(problem);
        kept.iter().for_each(|&sensor| active.add(problem, sensor));
        let cost = |sensor: u32| (costs[sensor as usize] as f32).max(f32::MIN_POSITIVE);
        let averse = |sensor: u32| cost(sensor) * if dropped.contains(&sensor) { AVERSION } else { 1.0 };
        let added = completion.complete(problem, active, averse, |_| 1.0, meter)?;
        let mut cover = Completion::prune(problem, active, kept, cost, meter);
        cover.extend(added);
        cover.sort_unstable();
        Some(cover)
    }
}
