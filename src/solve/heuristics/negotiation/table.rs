//! A cover for each slot, and what each sensor has come to cost.

use fastrand::Rng;

use super::bookings::{Bookings, Fit};
use crate::solve::covers::Completion;
use crate::solve::presolve::{Active, Cover, Presolved, SparseSet, Time, UNUSED};
use crate::solve::work::Meter;

/// What a repair adds to the price of a sensor that stays overdrawn. Prices begin at 1. A factor in place
/// of a sum never lets them settle.
const RAISE: f32 = 0.3;
/// The share of its price that a sensor costs while it runs anyway. Not 0, or covers would keep every such sensor.
const RUNNING: f32 = 0.1;
/// The multiple of its price that an overdraft costs, on top of 1 for each booking in its way.
const OVERDRAFT: f32 = 2.0;
/// The largest share of a cover that a repair rips up, and by which it raises costs at random.
const RUIN: f32 = 0.5;
const NOISE: f32 = 0.2;

pub struct Table {
    covers: Vec<Cover>,
    bookings: Vec<Bookings>,
    overdrawn: SparseSet,
    prices: Vec<f32>,
    active: Active,
    completion: Completion,
}

impl Table {
    /// With no slot yet. `lengths` are the batteries, and `aim` the lifetime that is hoped for, in slots.
    pub fn new(
        problem: &Presolved,
        lengths: impl Iterator<Item = Time>,
        pauses: bool,
        aim: Time,
        rng: Rng,
        meter: &mut Meter,
    ) -> Self {
        let lengths: Vec<u32> = lengths.map(|length| length.min(aim + 1) as u32).collect();
        meter.spend(200 + 5 * problem.cells.total() + 20 * lengths.len());
        let mut completion = Completion::new(rng);
        completion.noise = NOISE;
        Self {
            covers: Vec::new(),
            bookings: lengths.iter().map(|&length| Bookings::new(length, pauses)).collect(),
            overdrawn: SparseSet::new(lengths.len()),
            prices: first_prices(problem, &lengths, aim),
            active: Active::new(problem),
            completion,
        }
    }

    pub fn slots(&self) -> Time {
        self.covers.len() as Time
    }

    pub fn covers(&self) -> impl Iterator<Item = &Cover> {
        self.covers.iter()
    }

    /// Each sensor's first booking, for slots of this length.
    pub fn starts(&self, slot: Time) -> Vec<Time> {
        let start =
            |bookings: &Bookings| bookings.slots().first().map_or(UNUSED, |&first| Time::from(first) * slot);
        self.bookings.iter().map(start).collect()
    }

    pub fn is_overdrawn(&self) -> bool {
        !self.overdrawn.members().is_empty()
    }

    /// Says whether there is any cover.
    pub fn add_slot(&mut self, problem: &Presolved, meter: &mut Meter) -> bool {
        let slot = self.covers.len() as u32;
        let Some(cover) = self.complete(problem, slot, &[], meter) else { return false };
        self.covers.push(Cover::new());
        self.book(slot, cover);
        true
    }

    /// Rips up part of a cover that overdraws a battery, and keeps the new one unless it is dearer.
    pub fn repair(&mut self, problem: &Presolved, meter: &mut Meter) {
        let rng = &mut self.completion.rng;
        let Some(&sensor) = rng.choice(self.overdrawn.members()) else { return };
        let Some(&slot) = rng.choice(self.bookings[sensor as usize].slots()) else { return };
        let (old, ruin) = (std::mem::take(&mut self.covers[slot as usize]), RUIN * rng.f32());
        let kept: Cover = old.iter().copied().filter(|&other| other != sensor && rng.f32() >= ruin).collect();
        old.iter().for_each(|&sensor| self.note(sensor, |bookings| bookings.cancel(slot)));
        let weight = |table: &Self, cover: &Cover| cover.iter().map(|&s| table.cost(s, slot)).sum::<f32>();
        let new = self.complete(problem, slot, &kept, meter);
        let new = new.filter(|new| weight(self, new) <= weight(self, &old));
        meter.spend(300 + 60 * old.len());
        self.book(slot, new.unwrap_or(old));
        if self.overdrawn.contains(sensor) {
            self.prices[sensor as usize] += RAISE;
        }
    }

    fn cost(&self, sensor: u32, slot: u32) -> f32 {
        cost(&self.bookings, &self.prices, sensor, slot)
    }

    fn complete(&mut self, problem: &Presolved, slot: u32, kept: &[u32], meter: &mut Meter) -> Option<Cover> {
        let Self { active, completion, bookings, prices, .. } = self;
        let cost = |sensor: u32| cost(bookings, prices, sensor, slot);
        active.clear(problem);
        kept.iter().for_each(|&sensor| active.add(problem, sensor));
        let added = completion.complete(problem, active, cost, |_| 1.0, meter)?;
        let mut cover = Completion::prune(problem, active, kept, cost, meter);
        cover.extend(added);
        cover.sort_unstable();
        Some(cover)
    }

    fn book(&mut self, slot: u32, cover: Cover) {
        cover.iter().for_each(|&sensor| self.note(sensor, |bookings| bookings.book(slot)));
        self.covers[slot as usize] = cover;
    }

    fn note(&mut self, sensor: u32, change: impl Fn(&mut Bookings)) {
        change(&mut self.bookings[sensor as usize]);
        match (self.overdrawn.contains(sensor), self.bookings[sensor as usize].is_overdrawn()) {
            (false, true) => self.overdrawn.insert(sensor),
            (true, false) => self.overdrawn.remove(sensor),
            _ => {}
        }
    }
}

fn cost(bookings: &[Bookings], prices: &[f32], sensor: u32, slot: u32) -> f32 {
    prices[sensor as usize]
        * match bookings[sensor as usize].fit(slot) {
            Fit::Never => f32::INFINITY,
            Fit::Spends => 1.0,
            Fit::Runs => RUNNING,
            Fit::Displaces(count) => OVERDRAFT + count as f32,
        }
}

/// 1, and more for each cell of the sensor, the less battery the cell can spare.
fn first_prices(problem: &Presolved, lengths: &[u32], aim: Time) -> Vec<f32> {
    let mut prices = vec![1.0; lengths.len()];
    for (cell, &demand) in problem.cells.iter().zip(&problem.demands) {
        let battery: f32 = cell.iter().map(|&sensor| lengths[sensor as usize] as f32).sum();
        let tightness = (demand as f32 * aim as f32 / battery.max(1.0)).min(1.0);
        cell.iter().for_each(|&sensor| prices[sensor as usize] += tightness * tightness);
    }
    prices
}
