//! Replays the search that finds no *light* cover: none that weighs less than the cover weight.
//!
//! At each node some sensors are taken and some are banned. If there is a light cover at all, then
//! at some open node there is one that holds the taken sensors and otherwise only available ones.

use std::io::{self, BufRead};

use super::WeightsFault;
use crate::trusted::check::schedule::limited;
use crate::trusted::check::tokens::Tokens;
use crate::trusted::check::{Cuts, Rejection, Watch};
use crate::trusted::geometry::Lists;
use crate::trusted::model::{Instance, Number, Version};

/// The greatest scaled weight or price. Sums over all sensor-point pairs then fit an `i128`.
const HEAVIEST: i128 = 1 << 96;

struct Node<'a> {
    cuts: &'a Cuts,
    cuts_of: Lists,
    weights: Vec<i128>,
    /// What a light cover may weigh beyond the taken sensors. Never negative.
    room: i128,
    /// Neither taken, banned nor dead.
    is_free: Vec<bool>,
    /// For each cut, its need less its taken sensors. It is uncovered while that is positive.
    lacks: Vec<i32>,
    /// The sensors that are no longer free, in order, and whether each is taken.
    trail: Vec<(usize, bool)>,
    /// The prices of the current step, by cut. A covered cut has the price 0.
    prices: Vec<i128>,
    /// The available sensors, each followed in `pairs` by its uncovered cuts up to this end.
    available: Vec<(usize, usize)>,
    pairs: Vec<u32>,
}

/// Accepts steps which show that every cover weighs at least `cover_weight`.
pub fn check(
    instance: &Instance,
    cuts: &Cuts,
    weights: &[Number],
    cover_weight: &Number,
    steps: impl BufRead,
    version: Version,
) -> Result<(), Rejection> {
    let mut tokens = Tokens::new(steps);
    let scale: i128 = tokens.number()?.filter(|&scale| scale > 0).ok_or(WeightsFault::NoScale)?;
    let mut node = Node::root(instance, cuts, weights, cover_weight, &scale.into())?;
    let mut watch = (version == Version::Two).then(|| Watch::new(instance, &cuts.points));
    for step in 1.. {
        let is_dead = match (tokens.peek_word()?.ok_or(WeightsFault::Unfinished)?, &mut watch) {
            (b'*' | b'[', _) => {
                node.price(&mut tokens, step)?;
                continue;
            }
            (b'-', _) => node.lacks_sensors(next_number(&mut tokens)?.saturating_neg(), step)?,
            (b'!', Some(watch)) if tokens.word()? == Some(b"!") => {
                watch.failure_of(&node.taken_or_available()).is_some()
            }
            (b'!', _) => return Err(io::Error::other("only format 2 has `!`, which stands alone").into()),
            _ => {
                let sensor = index(next_number(&mut tokens)?, weights.len());
                node.take(sensor.filter(|&s| node.is_available(s)).ok_or(WeightsFault::Unavailable(step))?);
                continue;
            }
        };
        if !is_dead {
            return Err(WeightsFault::NotDead(step).into());
        }
        if !node.ban_last_taken() {
            break;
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
        cuts: &'a Cuts,
        weights: &[Number],
        cover_weight: &Number,
        scale: &Number,
    ) -> Result<Self, Rejection> {
        // Every cover weighs a multiple of the grain, so a light one is a whole grain lighter.
        let grain = weights.iter().try_fold(Number::ZERO, |grain, weight| limited(grain.gcd(weight)))?;
        let grain = if grain.is_zero() { Number::ONE } else { grain };
        let scaled = |grains: Number| bounded((grains * scale).to_integer());
        Ok(Self {
            cuts,
            cuts_of: cuts.sensors.transposed(weights.len()),
            weights: weights.iter().map(|weight| scaled(weight / &grain)).collect::<Result<_, _>>()?,
            room: scaled((cover_weight / &grain).ceil() - Number::ONE)?,
            is_free: instance.sensors().iter().map(|sensor| sensor.duration().is_positive()).collect(),
            lacks: cuts.needs.iter().map(|&need| need as i32).collect(),
            trail: Vec::new(),
            prices: vec![0; cuts.needs.len()],
            available: Vec::new(),
            pairs: vec![0; cuts.sensors.total() + 1],
        })
    }

    fn is_available(&self, sensor: usize) -> bool {
        self.is_free[sensor] && self.weights[sensor] <= self.room
    }

    fn taken_or_available(&self) -> Vec<usize> {
        let taken = self.trail.iter().filter(|&&(_, is_taken)| is_taken).map(|&(sensor, _)| sensor);
        taken.chain((0..self.weights.len()).filter(|&sensor| self.is_available(sensor))).collect()
    }

    fn uncovered_cut(&self, number: i128, step: u64) -> Result<usize, WeightsFault> {
        index(number, self.lacks.len())
            .filter(|&cut| self.lacks[cut] > 0)
            .ok_or(WeightsFault::NotUncovered(step))
    }

    /// Whether the firm cut with this number has too few available sensors.
    fn lacks_sensors(&self, number: i128, step: u64) -> Result<bool, WeightsFault> {
        let cut = self.uncovered_cut(number, step)?;
        if cut < self.cuts.first_firm {
            return Err(WeightsFault::MayBeMissed(step));
        }
        let available = self.cuts.sensors[cut].iter().filter(|&&sensor| self.is_available(sensor as usize));
        Ok(available.count() < self.lacks[cut] as usize)
    }

    fn take(&mut self, sensor: usize) {
        self.is_free[sensor] = false;
        self.trail.push((sensor, true));
        self.room -= self.weights[sensor];
        self.cuts_of[sensor].iter().for_each(|&cut| self.lacks[cut as usize] -= 1);
    }

    /// Moves to the second branch of the deepest node that still has one, if there is such a node.
    fn ban_last_taken(&mut self) -> bool {
        while let Some((sensor, is_taken)) = self.trail.pop() {
            if is_taken {
                self.room += self.weights[sensor];
                self.cuts_of[sensor].iter().for_each(|&cut| self.lacks[cut as usize] += 1);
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
                    let cut = self.uncovered_cut(next_number(tokens)?, step)?;
                    self.prices[cut] = bounded(Some(next_number(tokens)?))?;
                    if self.prices[cut] < 0 {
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
                // Without a branch: a covered cut is written over by the next.
                for &cut in &self.cuts_of[sensor] {
                    self.pairs[end] = cut;
                    end += usize::from(self.lacks[cut as usize] > 0);
                }
                self.available.push((sensor, end));
            }
        }
    }

    /// Each sensor spreads its weight evenly over its uncovered cuts, which take the least share.
    fn share_weights(&mut self) {
        self.prices.fill(i128::MAX);
        for (sensor, cuts) in offers(&self.available, &self.pairs) {
            let share = self.weights[sensor] / cuts.len().max(1) as i128;
            for &cut in cuts {
                self.prices[cut as usize] = share.min(self.prices[cut as usize]);
            }
        }
        for (cut, price) in self.prices.iter_mut().enumerate().filter(|(_, price)| **price == i128::MAX) {
            *price = if cut < self.cuts.first_firm && self.lacks[cut] > 0 { self.room + 1 } else { 0 };
        }
    }

    /// Each cut's price times its lack, less the largest of those that may be missed. A sum that
    /// saturates is still far above any room.
    fn dues(&self) -> i128 {
        let Cuts { first_firm, may_miss, .. } = *self.cuts;
        let mut dues =
            self.prices.iter().zip(&self.lacks).map(|(&price, &lack)| price * i128::from(lack.max(0)));
        let mut optional: Vec<i128> = dues.by_ref().take(first_firm).collect();
        optional.sort_unstable();
        optional.truncate(first_firm.saturating_sub(may_miss));
        dues.chain(optional).fold(0, i128::saturating_add)
    }

    /// Sensors that complete a cover weigh at least the dues plus their own margins, where a margin
    /// is a sensor's weight less the prices of its cuts.
    fn ban_dear_sensors(&mut self) {
        let margin = |(sensor, cuts): (usize, &[u32])| {
            self.weights[sensor] - cuts.iter().map(|&cut| self.prices[cut as usize]).sum::<i128>()
        };
        let margins: Vec<i128> = offers(&self.available, &self.pairs).map(margin).collect();
        let least = self.dues() + margins.iter().map(|&margin| margin.min(0)).sum::<i128>();
        for (&(sensor, _), margin) in self.available.iter().zip(margins) {
            if least > self.room - margin.max(0) {
                self.is_free[sensor] = false;
                self.trail.push((sensor, false));
            }
        }
    }
}

/// Each available sensor with its uncovered cuts.
fn offers<'a>(available: &'a [(usize, usize)], pairs: &'a [u32]) -> impl Iterator<Item = (usize, &'a [u32])> {
    available
        .iter()
        .scan(0, |start, &(sensor, end)| Some((sensor, &pairs[std::mem::replace(start, end)..end])))
}
