//! The local search's state: who covers each cell in each slot, and what each sensor is worth where.
//!
//! Every sensor is placed. A move takes a hole, fills it with the sensor whose move costs least
//! weight elsewhere, and makes what stays uncovered heavier.

use fastrand::Rng;

use crate::solve::presolve::{Presolved, Time, UNUSED};
use crate::solve::work::Work;

/// With more holes than this, a move makes one of them heavier rather than all.
const FEW_HOLES: usize = 200;
/// The most moves for which a moved sensor stays put. The weights do most of the work against cycles.
const TABU_TENURE: u64 = 3;
/// Durations gain one part in so many of a slot before they are rounded down. None at all wastes
/// battery, and half a slot promises too much.
const LEEWAY: Time = 5;

/// One cell during one slot.
#[derive(Clone, Copy)]
struct Spot {
    active: u32,
    /// The exclusive or of the active sensors, which names the only one. For a hole, its place in `holes`.
    owner: u32,
    weight: i32,
}

pub struct Table {
    /// Ticks in a slot.
    pub slot: Time,
    pub slots: usize,
    /// In slots, as are `starts`.
    durations: Vec<u32>,
    starts: Vec<u32>,
    /// By cell, then slot.
    spots: Vec<Spot>,
    holes: Vec<u32>,
    /// By sensor, then slot: the weight of its spots that no other sensor covers.
    worth: Vec<i32>,
    moved_at: Vec<u64>,
    moves: u64,
    pub work: Work,
    /// The weight beyond which a sensor's worth could overflow, and whether a spot has reached it.
    heaviest: i32,
    pub is_worn: bool,
}

impl Table {
    /// The bytes that each slot takes.
    pub fn slot_bytes(problem: &Presolved) -> usize {
        size_of::<Spot>() * problem.cells.len() + size_of::<i32>() * problem.durations.len()
    }

    /// Places the sensors as in `from`, and the unused ones late or at random.
    pub fn new(problem: &Presolved, slots: usize, slot: Time, from: &[Time], rng: &mut Rng) -> Self {
        let leeway = slot / LEEWAY;
        let durations: Vec<u32> = problem
            .durations
            .iter()
            .map(|&duration| ((duration + leeway) / slot).min(slots as Time) as u32)
            .collect();
        let place = |(&start, &duration): (&Time, &u32)| {
            let latest = slots as u32 - duration;
            if start == UNUSED {
                latest - rng.u32(..=latest) * u32::from(rng.bool())
            } else {
                (start / slot).min(latest.into()) as u32
            }
        };
        let mut table = Self {
            slot,
            slots,
            starts: from.iter().zip(&durations).map(place).collect(),
            spots: vec![Spot { active: 0, owner: 0, weight: 1 }; problem.cells.len() * slots],
            holes: Vec::new(),
            worth: vec![0; durations.len() * slots],
            moved_at: vec![0; durations.len()],
            moves: 100,
            work: 0,
            heaviest: i32::MAX
                / 4
                / problem.cells_of.iter().map(|cells| cells.len() as i32).fold(1, i32::max),
            is_worn: false,
            durations,
        };
        for (cell, sensors) in problem.cells.iter().enumerate() {
            let spots = &mut table.spots[cell * slots..][..slots];
            for &sensor in sensors {
                for spot in &mut spots[table.starts[sensor as usize] as usize..]
                    [..table.durations[sensor as usize] as usize]
                {
                    spot.active += 1;
                    spot.owner ^= sensor;
                }
            }
            for (time, spot) in spots.iter_mut().enumerate() {
                if spot.active == 1 {
                    table.worth[spot.owner as usize * slots + time] += 1;
                } else if spot.active == 0 {
                    spot.owner = table.holes.len() as u32;
                    table.holes.push((cell * slots + time) as u32);
                    sensors.iter().for_each(|&sensor| table.worth[sensor as usize * slots + time] += 1);
                }
            }
        }
        table
    }

    /// A cell with a hole, if there is one.
    pub fn failing_cell(&self) -> Option<u32> {
        self.holes.first().map(|hole| hole / self.slots as u32)
    }

    pub fn schedule(&self) -> Vec<Time> {
        self.starts.iter().map(|&start| Time::from(start) * self.slot).collect()
    }

    pub fn fill_a_hole(&mut self, problem: &Presolved, rng: &mut Rng) {
        let hole = self.holes[rng.usize(..self.holes.len())] as usize;
        let (cell, time) = (hole / self.slots, hole % self.slots);
        let tenure = rng.u64(1..=TABU_TENURE);
        self.moves += 1;
        // The gain, how long the sensor has rested, the sensor, and its new start.
        let mut best = (i64::MIN, 0, 0, 0);
        for &sensor in &problem.cells[cell] {
            let sensor = sensor as usize;
            let (duration, rest) = (self.durations[sensor] as usize, self.moves - self.moved_at[sensor]);
            if duration == 0 || rest <= tenure {
                continue;
            }
            let worth = &self.worth[sensor * self.slots..][..self.slots];
            let sum = |start: usize| {
                worth[start..start + duration].iter().map(|&worth| i64::from(worth)).sum::<i64>()
            };
            let (first, last) = ((time + 1).saturating_sub(duration), time.min(self.slots - duration));
            let mut gain = sum(first) - sum(self.starts[sensor] as usize);
            for start in first..=last {
                if start > first {
                    gain += i64::from(worth[start + duration - 1] - worth[start - 1]);
                }
                if (gain, rest) > (best.0, best.1) || ((gain, rest) == (best.0, best.1) && rng.bool()) {
                    best = (gain, rest, sensor, start);
                }
            }
            self.work += 12 + 6 * duration as Work;
        }
        self.work += 40;
        let (gain, _, sensor, start) = best;
        if gain > i64::MIN {
            self.shift(problem, sensor, start);
        }
        if gain <= 0 {
            // The newest holes are last, and they are the ones that this move has made.
            let count = self.holes.len();
            let burdened =
                if count > FEW_HOLES * self.slots.div_ceil(100) { count - 1..count } else { 0..count };
            burdened.for_each(|k| self.burden(problem, self.holes[k] as usize));
        }
    }

    fn burden(&mut self, problem: &Presolved, hole: usize) {
        self.spots[hole].weight += 1;
        self.is_worn |= self.spots[hole].weight >= self.heaviest;
        self.credit_all(problem, hole / self.slots, hole % self.slots, 1);
    }

    fn credit_all(&mut self, problem: &Presolved, cell: usize, time: usize, change: i32) {
        for &sensor in &problem.cells[cell] {
            self.worth[sensor as usize * self.slots + time] += change;
        }
        self.work += 8 + 2 * problem.cells[cell].len() as Work;
    }

    fn shift(&mut self, problem: &Presolved, sensor: usize, to: usize) {
        let (from, duration) = (self.starts[sensor] as usize, self.durations[sensor] as usize);
        (self.starts[sensor], self.moved_at[sensor]) = (to as u32, self.moves);
        let (left, entered) = if from < to {
            (from..to.min(from + duration), to.max(from + duration)..to + duration)
        } else {
            (from.max(to + duration)..from + duration, to..from.min(to + duration))
        };
        self.work += 10 * (problem.cells_of[sensor].len() * left.len()) as Work;
        for cell in problem.cells_of[sensor].iter().map(|&cell| cell as usize) {
            entered.clone().for_each(|time| self.enter(problem, sensor, cell, time));
            left.clone().for_each(|time| self.leave(problem, sensor, cell, time));
        }
    }

    #[inline]
    fn enter(&mut self, problem: &Presolved, sensor: usize, cell: usize, time: usize) {
        let spot = &mut self.spots[cell * self.slots + time];
        let Spot { active, owner, weight } = *spot;
        spot.active += 1;
        spot.owner = sensor as u32 ^ if active == 0 { 0 } else { owner };
        if active == 1 {
            self.worth[owner as usize * self.slots + time] -= weight;
        } else if active == 0 {
            self.holes.swap_remove(owner as usize);
            if let Some(&moved) = self.holes.get(owner as usize) {
                self.spots[moved as usize].owner = owner;
            }
            self.credit_all(problem, cell, time, -weight);
            self.worth[sensor * self.slots + time] += weight;
        }
    }

    #[inline]
    fn leave(&mut self, problem: &Presolved, sensor: usize, cell: usize, time: usize) {
        let spot = &mut self.spots[cell * self.slots + time];
        spot.active -= 1;
        spot.owner ^= sensor as u32;
        let Spot { active, owner, weight } = *spot;
        if active == 1 {
            self.worth[owner as usize * self.slots + time] += weight;
        } else if active == 0 {
            spot.owner = self.holes.len() as u32;
            self.holes.push((cell * self.slots + time) as u32);
            self.credit_all(problem, cell, time, weight);
            self.worth[sensor * self.slots + time] -= weight;
        }
    }
}
