//! The local search's state: who covers each cell in each slot, and what each sensor is worth where.
//!
//! Every sensor is placed. A move takes a hole, fills it with the sensor whose move costs least
//! weight elsewhere, and makes what stays uncovered heavier.
//!
//! A cell that is hard at one time is hard at all times, so now and then its weights are pooled.
//! That forgets where the search has been, and keeps what it has learnt.

use fastrand::Rng;

use super::style::{Stuck, Style};
use crate::solve::presolve::{Presolved, Time, UNUSED};
use crate::solve::work::Work;

/// With more holes than this, a move makes one of them heavier rather than all.
const FEW_HOLES: usize = 200;
/// Durations gain one part in so many of a slot before they are rounded down. None at all wastes
/// battery, and half a slot promises too much.
const LEEWAY: Time = 5;

fn rounded(duration: Time, slot: Time) -> Time {
    (duration + slot / LEEWAY) / slot
}

/// One cell during one slot.
#[derive(Clone, Copy)]
struct Spot {
    active: u32,
    /// The exclusive or of the active sensors, which names the only one. For a hole, its place in `holes`.
    owner: u32,
    weight: i32,
}

#[derive(Clone, Copy)]
struct Move {
    gain: i64,
    /// For how many moves the sensor has stayed put.
    rest: u64,
    sensor: usize,
    start: usize,
}

impl Move {
    const NONE: Self = Self { gain: i64::MIN, rest: 0, sensor: 0, start: 0 };

    #[inline]
    fn keep_better(&mut self, other: Self, rng: &mut Rng) {
        let mut wins_tie = || other.rest > self.rest || (other.rest == self.rest && rng.bool());
        if other.gain >= self.gain && (other.gain > self.gain || wins_tie()) {
            *self = other;
        }
    }
}

pub struct Table {
    style: Style,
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
    pub moves: u64,
    pub work: Work,
    /// The weight beyond which a sensor's worth could overflow.
    heaviest: i32,
}

impl Table {
    /// The bytes that each slot takes.
    pub fn slot_bytes(problem: &Presolved) -> usize {
        size_of::<Spot>() * problem.cells.len() + size_of::<i32>() * problem.durations.len()
    }

    /// The slots that the lightest cell lasts with rounded durations. More could never be filled.
    pub fn most_slots(problem: &Presolved, slot: Time) -> usize {
        let load =
            |cell: &[u32]| cell.iter().map(|&sensor| rounded(problem.durations[sensor as usize], slot)).sum();
        problem.cells.iter().map(load).min().map_or(0, |slots: Time| slots as usize)
    }

    /// Places the sensors as in `from`, and the unused ones late or at random. `weights` are by cell.
    pub fn new(
        problem: &Presolved,
        style: Style,
        (slots, slot): (usize, Time),
        from: &[Time],
        weights: &[i32],
        rng: &mut Rng,
    ) -> Self {
        let durations: Vec<u32> = problem
            .durations
            .iter()
            .map(|&duration| rounded(duration, slot).min(slots as Time) as u32)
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
            style,
            slot,
            slots,
            starts: from.iter().zip(&durations).map(place).collect(),
            spots: vec![Spot { active: 0, owner: 0, weight: 1 }; problem.cells.len() * slots],
            holes: Vec::new(),
            worth: vec![0; durations.len() * slots],
            moved_at: vec![0; durations.len()],
            moves: 0,
            work: 0,
            heaviest: i32::MAX
                / 4
                / problem.cells_of.iter().map(|cells| cells.len() as i32).fold(1, i32::max),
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
            for (time, spot) in spots.iter_mut().enumerate().filter(|(_, spot)| spot.active == 0) {
                spot.owner = table.holes.len() as u32;
                table.holes.push((cell * slots + time) as u32);
            }
        }
        table.set_weights(problem, weights);
        table
    }

    /// For each cell, the mean of its weights, moved a little towards the least weight.
    pub fn pooled_weights(&self) -> Vec<i32> {
        let Style { least_weight, memory, .. } = self.style;
        let pooled = |spots: &[Spot]| {
            let mean =
                spots.iter().map(|spot| i64::from(spot.weight)).sum::<i64>() as f32 / spots.len() as f32;
            least_weight + (memory * (mean - least_weight as f32)).round() as i32
        };
        self.spots.chunks(self.slots).map(pooled).collect()
    }

    /// Gives all the spots of each cell its weight.
    pub fn set_weights(&mut self, problem: &Presolved, weights: &[i32]) {
        self.worth.fill(0);
        for (cell, &weight) in weights.iter().enumerate() {
            let weight = weight.min(self.heaviest);
            for time in 0..self.slots {
                let spot = &mut self.spots[cell * self.slots + time];
                spot.weight = weight;
                match *spot {
                    Spot { active: 0, .. } => self.credit_all(problem, cell, time, weight),
                    Spot { active: 1, owner, .. } => self.worth[owner as usize * self.slots + time] += weight,
                    _ => {}
                }
            }
        }
        self.work += 6 * self.spots.len() as Work;
    }

    pub fn holes(&self) -> usize {
        self.holes.len()
    }

    pub fn schedule(&self) -> Vec<Time> {
        self.starts.iter().map(|&start| Time::from(start) * self.slot).collect()
    }

    pub fn fill_a_hole(&mut self, problem: &Presolved, rng: &mut Rng) {
        self.moves += 1;
        let (tenure, mut best, mut hole) = (rng.u64(1..=self.style.tenure), Move::NONE, 0);
        for _ in 0..self.style.samples.min(self.holes.len()) {
            hole = self.holes[rng.usize(..self.holes.len())] as usize;
            self.weigh_moves(problem, hole, tenure, &mut best, rng);
        }
        let Move { gain, sensor, start, .. } = best;
        if gain >= 0 || (self.style.stuck == Stuck::Walks && gain > Move::NONE.gain) {
            self.shift(problem, sensor, start);
        }
        let count = self.holes.len();
        match self.style.stuck {
            Stuck::Waits if gain < 0 => self.burden(problem, hole),
            Stuck::Walks if gain <= 0 => {
                // The newest holes are last, and they are the ones that this move has made.
                let first = if count > FEW_HOLES * self.slots.div_ceil(100) { count - 1 } else { 0 };
                (first..count).for_each(|k| self.burden(problem, self.holes[k] as usize));
            }
            _ => {}
        }
    }

    /// Keeps in `best` any better move that fills the hole.
    fn weigh_moves(&mut self, problem: &Presolved, hole: usize, tenure: u64, best: &mut Move, rng: &mut Rng) {
        let (cell, time) = (hole / self.slots, hole % self.slots);
        for sensor in problem.cells[cell].iter().map(|&sensor| sensor as usize) {
            let (duration, moved_at) = (self.durations[sensor] as usize, self.moved_at[sensor]);
            let rest = self.moves - moved_at;
            if duration == 0 || (rest <= tenure && moved_at > 0) {
                continue;
            }
            let worth = &self.worth[sensor * self.slots..][..self.slots];
            if duration == 1 {
                let gain = i64::from(worth[time] - worth[self.starts[sensor] as usize]);
                best.keep_better(Move { gain, rest, sensor, start: time }, rng);
                self.work += 6;
                continue;
            }
            let sum = |start: usize| {
                worth[start..start + duration].iter().map(|&worth| i64::from(worth)).sum::<i64>()
            };
            let (first, last) = ((time + 1).saturating_sub(duration), time.min(self.slots - duration));
            let mut gain = sum(first) - sum(self.starts[sensor] as usize);
            for start in first..=last {
                if start > first {
                    gain += i64::from(worth[start + duration - 1] - worth[start - 1]);
                }
                best.keep_better(Move { gain, rest, sensor, start }, rng);
            }
            self.work += 10 + 4 * duration as Work;
        }
        self.work += 40;
    }

    fn burden(&mut self, problem: &Presolved, hole: usize) {
        let more = self.style.burden.min(self.heaviest - self.spots[hole].weight);
        self.spots[hole].weight += more;
        self.credit_all(problem, hole / self.slots, hole % self.slots, more);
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
        self.work += 8 * (problem.cells_of[sensor].len() * left.len()) as Work;
        let cells = problem.cells_of[sensor].iter().map(|&cell| cell as usize);
        // Most moves are by one slot, and loops of length one would cost as much as their bodies.
        if left.len() == 1 {
            return cells.for_each(|cell| {
                self.enter(problem, sensor, cell, entered.start);
                self.leave(problem, sensor, cell, left.start);
            });
        }
        for cell in cells {
            entered.clone().for_each(|time| self.enter(problem, sensor, cell, time));
            left.clone().for_each(|time| self.leave(problem, sensor, cell, time));
        }
    }

    #[inline(always)]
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

    #[inline(always)]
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
