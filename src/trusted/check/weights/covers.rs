//! Replays the search that finds no *light* cover: none that weighs less than the cover weight.
//!
//! At each node some sensors are taken and some are banned. If there is a light cover at all, then
//! at some open node there is one that holds the taken sensors and otherwise only available ones.

use std::io::{self, BufRead};

use super::WeightsFault;
use crate::trusted::check::Rejection;
use crate::trusted::check::schedule::limited;
use crate::trusted::check::tokens::Tokens;
use crate::trusted::geometry::Lists;
use crate::trusted::model::{Instance, Number};

/// The greatest scaled weight or price. Sums over all sensor-point pairs then fit an `i128`.
const HEAVIEST: i128 = 1 << 96;

struct Node<'a> {
    cells: &'a Lists,
    cells_of: Lists,
    weights: Vec<i128>,
    /// What a light cover may weigh beyond the taken sensors. Never negative.
    room: i128,
    /// Neither taken, banned nor dead.
    is_free: Vec<bool>,
    /// For each point, how many taken sensors are live there.
    watchers: Vec<u32>,
    /// The sensors that are no longer free, in order, and whether each is taken.
    trail: Vec<(usize, bool)>,
    /// The prices of the current step, by point.
    prices: Vec<i128>,
    /// The available sensors, each followed in `pairs` by its uncovered points up to this end.
    available: Vec<(usize, usize)>,
    pairs: Vec<u32>,
}

/// Accepts steps which show that every cover of `cells` weighs at least `cover_weight`.
pub fn check(
    instance: &Instance,
    cells: &Lists,
    weights: &[Number],
    cover_weight: &Number,
    steps: impl BufRead,
) -> Result<(), Rejection> {
    let mut tokens = Tokens::new(steps);
    let scale: i128 = tokens.number()?.filter(|&scale| scale > 0).ok_or(WeightsFault::NoScale)?;
    let mut node = Node::root(instance, cells, weights, cover_weight, &scale.into())?;
    for step in 1.. {
        match tokens.peek_word()?.ok_or(WeightsFault::Unfinished)? {
            b'*' | b'[' => node.price(&mut tokens, step)?,
            b'-' => {
                let point = node.uncovered_point(next_number(&mut tokens)?.saturating_neg(), step)?;
                if cells[point].iter().any(|&sensor| node.is_available(sensor as usize)) {
                    return Err(WeightsFault::NotDead(step).into());
                }
                if !node.ban_last_taken() {
                    break;
                }
            }
            _ => {
                let sensor = index(next_number(&mut tokens)?, weights.len());
                node.take(sensor.filter(|&s| node.is_available(s)).ok_or(WeightsFault::Unavailable(step))?);
            }
        }
    }
    if tokens.word()?.is_some() { Err(WeightsFault::TrailingSteps.into()) } else { Ok(()) }
}

fn next_number(tokens: &mut Tokens<impl BufRead>) -> Result<i128, Rejection> {
    Ok(tokens.number()?.ok_or(WeightsFault::Unfinished)?)
}

/// From a number that counts from 1.
fn index(number: i128, count: usize) -> Option<usize> {
    usize::try_from(number).ok()?.checked_sub(1).filter(|&index| index < count)
}

fn bounded(value: Option<i128>) -> Result<i128, Rejection> {
    let beyond = || Rejection::BeyondLimit("a scaled weight or price is beyond the limit of 2^96".into());
    value.filter(|&value| value <= HEAVIEST).ok_or_else(beyond)
}

impl<'a> Node<'a> {
    fn root(
        instance: &Instance,
        cells: &'a Lists,
        weights: &[Number],
        cover_weight: &Number,
        scale: &Number,
    ) -> Result<Self, Rejection> {
        // Every cover weighs a multiple of the grain, so a light one is a whole grain lighter.
        let grain = weights.iter().try_fold(Number::ZERO, |grain, weight| limited(grain.gcd(weight)))?;
        let grain = if grain.is_zero() { Number::ONE } else { grain };
        let scaled = |grains: Number| bounded((grains * scale).to_integer());
        Ok(Self {
            cells,
            cells_of: cells.transposed(weights.len()),
            weights: weights.iter().map(|weight| scaled(weight / &grain)).collect::<Result<_, _>>()?,
            room: scaled((cover_weight / &grain).ceil() - Number::ONE)?,
            is_free: instance.sensors().iter().map(|sensor| sensor.duration().is_positive()).collect(),
            watchers: vec![0; cells.len()],
            trail: Vec::new(),
            prices: vec![0; cells.len()],
            available: Vec::new(),
            pairs: vec![0; cells.total() + 1],
        })
    }

    fn is_available(&self, sensor: usize) -> bool {
        self.is_free[sensor] && self.weights[sensor] <= self.room
    }

    fn uncovered_point(&self, number: i128, step: u64) -> Result<usize, WeightsFault> {
        let point = index(number, self.cells.len()).filter(|&point| self.watchers[point] == 0);
        point.ok_or(WeightsFault::NotUncovered(step))
    }

    fn take(&mut self, sensor: usize) {
        self.is_free[sensor] = false;
        self.trail.push((sensor, true));
        self.room -= self.weights[sensor];
        self.cells_of[sensor].iter().for_each(|&point| self.watchers[point as usize] += 1);
    }

    /// Moves to the second branch of the deepest node that still has one, if there is such a node.
    fn ban_last_taken(&mut self) -> bool {
        while let Some((sensor, is_taken)) = self.trail.pop() {
            if is_taken {
                self.room += self.weights[sensor];
                self.cells_of[sensor].iter().for_each(|&point| self.watchers[point as usize] -= 1);
                self.trail.push((sensor, false));
                return true;
            }
            self.is_free[sensor] = true;
        }
        false
    }

    /// Reads a price step, and bans the sensors that it rules out.
    fn price(&mut self, tokens: &mut Tokens<impl BufRead>, step: u64) -> Result<(), Rejection> {
        self.list_available();
        match tokens.word()? {
            Some(b"*") => self.share_weights(),
            Some(b"[") => {
                self.prices.fill(0);
                while tokens.peek_word()? != Some(b']') {
                    let point = self.uncovered_point(next_number(tokens)?, step)?;
                    self.prices[point] = bounded(Some(next_number(tokens)?))?;
                    if self.prices[point] < 0 {
                        return Err(WeightsFault::NegativePrice(step).into());
                    }
                }
                if tokens.word()? != Some(b"]") {
                    return Err(io::Error::other("a list of prices does not end with `]`").into());
                }
            }
            _ => return Err(io::Error::other("a word is neither a number, `*` nor `[`").into()),
        }
        self.ban_dear_sensors();
        Ok(())
    }

    fn list_available(&mut self) {
        self.available.clear();
        let mut end = 0;
        for sensor in 0..self.weights.len() {
            if self.is_available(sensor) {
                // Without a branch: a covered point is written over by the next.
                for &point in &self.cells_of[sensor] {
                    self.pairs[end] = point;
                    end += usize::from(self.watchers[point as usize] == 0);
                }
                self.available.push((sensor, end));
            }
        }
    }

    /// Each sensor spreads its weight evenly over its uncovered points, which take the least share.
    fn share_weights(&mut self) {
        self.prices.fill(i128::MAX);
        for (sensor, points) in offers(&self.available, &self.pairs) {
            let share = self.weights[sensor] / points.len().max(1) as i128;
            for &point in points {
                self.prices[point as usize] = share.min(self.prices[point as usize]);
            }
        }
        self.prices.iter_mut().filter(|price| **price == i128::MAX).for_each(|price| *price = 0);
    }

    /// Sensors that cover the uncovered points weigh at least all the prices plus their own
    /// margins, where a margin is a sensor's weight less the prices of its points.
    fn ban_dear_sensors(&mut self) {
        let margin = |(sensor, points): (usize, &[u32])| {
            self.weights[sensor] - points.iter().map(|&point| self.prices[point as usize]).sum::<i128>()
        };
        let margins: Vec<i128> = offers(&self.available, &self.pairs).map(margin).collect();
        let least = self.prices.iter().sum::<i128>() + margins.iter().map(|&m| m.min(0)).sum::<i128>();
        for (&(sensor, _), margin) in self.available.iter().zip(margins) {
            if least + margin.max(0) > self.room {
                self.is_free[sensor] = false;
                self.trail.push((sensor, false));
            }
        }
    }
}

/// Each available sensor with its uncovered points.
fn offers<'a>(available: &'a [(usize, usize)], pairs: &'a [u32]) -> impl Iterator<Item = (usize, &'a [u32])> {
    available
        .iter()
        .scan(0, |start, &(sensor, end)| Some((sensor, &pairs[std::mem::replace(start, end)..end])))
}
