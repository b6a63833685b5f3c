//! Lemma 3.7: random covers that use up little of the load. All durations are one tick.
//!
//! With m cells and the load L, each sensor is drawn with probability a/L, where a = ln 4m. Then
//! some cell is missed with probability at most m·exp(−a) = 1/4. By Chernoff's bound, the load falls
//! by more than e·a with probability at most 1/4 too. So every other draw is accepted.
//!
//! The paper accepts a draw only if the load falls by less than ½ ln m, which its rate does not allow.

use std::f64::consts::E;

use fastrand::Rng;

use super::draws::Draws;
use super::sets::Sets;
use super::{Halt, Run, Starts, Time};
use crate::stop::Stop;

fn rate(cells: usize) -> f64 {
    libm::log(4.0 * cells.max(1) as f64)
}

/// The most load that one cover may cost: ⌊e·ln 4m⌋.
pub(crate) fn cost_of_cover(cells: usize) -> usize {
    (E * rate(cells)) as usize
}

/// The covers that the lemma promises while half the load remains.
pub(crate) fn promised_covers(load: usize, cells: usize) -> usize {
    load / 2 / cost_of_cover(cells)
}

/// The lemma: at least [`promised_covers`] disjoint covers, which leave every cell half the load.
pub(crate) fn covers(sets: &Sets, rng: &mut Rng, stop: &Stop) -> Result<(Vec<Vec<u32>>, Draws), Halt> {
    let mut sampler = Sampler::new(sets);
    let all: Vec<usize> = (0..sets.cells).collect();
    let reserve = sampler.load(&all).div_ceil(2);
    let covers =
        sampler.take(sets.useful().collect(), &Task { needed: &all, watched: &all, reserve }, rng, stop)?;
    Ok((covers, sampler.draws))
}

pub(super) fn run(sets: &Sets, rng: &mut Rng, stop: &Stop) -> Result<Run, Halt> {
    match promised_covers(sets.depths().into_iter().min().unwrap_or(0), sets.cells) {
        0 => Ok(single_cover(&sets.durations)),
        promised => covers(sets, rng, stop)
            .map(|(covers, draws)| Run::new(one_per_tick(covers), promised).after(draws)),
    }
}

/// What Theorems 3.8 and 3.9 do when the load is too low for the lemma.
pub(super) fn single_cover(durations: &[Time]) -> Run {
    Run::new(alive(durations).map(|sensor| (sensor, 0)).collect(), 1)
}

pub(super) fn alive(durations: &[Time]) -> impl Iterator<Item = u32> {
    (0..).zip(durations).filter(|(_, duration)| **duration > 0).map(|(sensor, _)| sensor)
}

pub(super) fn one_per_tick(covers: Vec<Vec<u32>>) -> Starts {
    (0..).zip(covers).flat_map(|(tick, cover)| cover.into_iter().map(move |sensor| (sensor, tick))).collect()
}

/// Cover the `needed` cells, while each of the `watched` ones, which include them, keeps `reserve`.
pub(super) struct Task<'a> {
    pub needed: &'a [usize],
    pub watched: &'a [usize],
    pub reserve: usize,
}

/// The load that is left, as covers are taken.
pub(super) struct Sampler<'a> {
    sets: &'a Sets,
    loads: Vec<usize>,
    is_used: Vec<bool>,
    pub draws: Draws,
}

impl<'a> Sampler<'a> {
    pub fn new(sets: &'a Sets) -> Self {
        Self {
            sets,
            loads: sets.depths(),
            is_used: vec![false; sets.durations.len()],
            draws: Draws::default(),
        }
    }

    pub fn load(&self, cells: &[usize]) -> usize {
        cells.iter().map(|&cell| self.loads[cell]).min().unwrap_or(0)
    }

    /// Takes covers for as long as the reserve is safe. `pool` holds all sensors of the needed cells.
    pub fn take(
        &mut self,
        mut pool: Vec<u32>,
        task: &Task,
        rng: &mut Rng,
        stop: &Stop,
    ) -> Result<Vec<Vec<u32>>, Halt> {
        pool.retain(|&sensor| !self.is_used[sensor as usize]);
        let (rate, cost) = (rate(task.watched.len()), cost_of_cover(task.watched.len()));
        let mut covers = Vec::new();
        while let Some(least) =
            self.load(task.watched).checked_sub(cost).filter(|&least| least >= task.reserve)
            && !self.draws.refute_the_bound()
        {
            Halt::poll(stop)?;
            let before: Vec<usize> = task.needed.iter().map(|&cell| self.loads[cell]).collect();
            let drawn = draw(&mut pool, rate / (least + cost) as f64, rng);
            self.set_used(&drawn, true);
            let is_cover = task.needed.iter().zip(before).all(|(&cell, before)| self.loads[cell] < before);
            let is_fit = is_cover && self.load(task.watched) >= least;
            if self.draws.count(is_fit) {
                covers.push(drawn);
            } else {
                self.set_used(&drawn, false);
                pool.extend(drawn);
            }
        }
        Ok(covers)
    }

    fn set_used(&mut self, sensors: &[u32], is_used: bool) {
        for &sensor in sensors {
            self.is_used[sensor as usize] = is_used;
            for cell in self.sets.seen_by(sensor) {
                self.loads[cell] = if is_used { self.loads[cell] - 1 } else { self.loads[cell] + 1 };
            }
        }
    }
}

/// Removes each sensor with this probability, below 1. It jumps from one to the next.
fn draw(pool: &mut Vec<u32>, probability: f64, rng: &mut Rng) -> Vec<u32> {
    let mut jump = || ((libm::log(1.0 - rng.f64()) / libm::log1p(-probability)) as usize).saturating_add(1);
    let (mut drawn, mut place) = (Vec::new(), pool.len());
    while let Some(next) = place.checked_sub(jump()) {
        drawn.push(pool.swap_remove(next));
        place = next;
    }
    drawn
}
