//! Local search on start times, with a weight for each cell and time slot.
//!
//! Every sensor is placed. A move takes a hole, fills it with the sensor whose move costs least
//! weight elsewhere, and makes what stays uncovered heavier.

use fastrand::Rng;

use super::{Aim, Effort, Fault, Search, Turn, knob};
use crate::solve::board::Board;
use crate::solve::problem::{Problem, Time, UNUSED};

const STEPS_PER_EFFORT: i64 = 500;
/// The tables' size in bytes, beyond which time is cut into coarser slots.
const MOST_BYTES: usize = 300 << 20;

pub struct LocalSearch {
    aim: Aim,
    rng: Rng,
    credit: i64,
    table: Option<Table>,
}

impl LocalSearch {
    pub fn new(aim: Aim, seed: u64) -> Self {
        Self { aim, rng: Rng::with_seed(seed), credit: 0, table: None }
    }
}

impl Search for LocalSearch {
    fn name(&self) -> &'static str {
        "local search"
    }

    fn advance(&mut self, board: &Board, effort: Effort) -> Result<Turn, Fault> {
        let problem = &board.problem;
        self.credit += effort as i64 * STEPS_PER_EFFORT;
        while self.credit > 0 && !board.stop.is_requested() {
            let target = self.aim.target(board);
            if self.table.as_ref().is_none_or(|table| table.target != target) {
                self.table = None;
                let Some(slot) = slot_length(problem, target, self.aim) else {
                    self.credit = 0;
                    return Ok(Turn::Idle);
                };
                let setup =
                    (problem.cells.total() as i64 + 4 * problem.cells.len() as i64) * (target / slot + 1) / 4;
                if self.credit < setup {
                    break;
                }
                self.credit -= setup;
                let starts = board.best().starts.clone();
                self.table = Some(Table::new(problem, target, slot, &starts, &mut self.rng));
            }
            let Some(table) = &mut self.table else { break };
            let until = table.steps + self.credit.min(300_000);
            self.credit += table.steps;
            while table.steps < until && !table.holes.is_empty() {
                table.fill_a_hole(problem, &mut self.rng);
            }
            self.credit -= table.steps;
            match table.holes.first() {
                Some(&hole) if table.slot == 1 => board.report_trouble(hole / table.slots as u32),
                Some(_) => _ = board.offer_schedule(&problem.settled(&table.schedule()), 0)?,
                None => _ = board.offer_schedule(&problem.settled(&table.schedule()), target)?,
            }
        }
        Ok(Turn::Again)
    }
}

/// Ticks in a slot. Rounding durations down loses battery, which the top target cannot afford.
fn slot_length(problem: &Problem, target: Time, aim: Aim) -> Option<Time> {
    let affordable =
        MOST_BYTES / (size_of::<Spot>() * problem.cells.len() + size_of::<i32>() * problem.durations.len());
    let fine_enough = (problem.mean_duration() / knob("L_RES", 32.0) as f32) as Time;
    let slot = ((target as usize).div_ceil(affordable.max(1)) as Time).max(fine_enough).max(1);
    (slot == 1 || (aim == Aim::Bottom && (4 * slot) as f32 <= problem.mean_duration())).then_some(slot)
}

/// One cell during one slot.
#[derive(Clone, Copy)]
struct Spot {
    active: u32,
    /// The exclusive or of the active sensors, which names the only one. For a hole, its place in `holes`.
    owner: u32,
    weight: i32,
}

struct Table {
    target: Time,
    slot: Time,
    slots: usize,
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
    steps: i64,
    k: [f64; 4],
}

impl Table {
    fn new(problem: &Problem, target: Time, slot: Time, from: &[Time], rng: &mut Rng) -> Self {
        let slots = (target as usize).div_ceil(slot as usize);
        let durations: Vec<u32> =
            problem.durations.iter().map(|&duration| (duration / slot).min(slots as Time) as u32).collect();
        let place = |(&start, &duration): (&Time, &u32)| {
            let latest = slots as u32 - duration;
            if start == UNUSED {
                latest - rng.u32(..=latest) * u32::from(rng.bool())
            } else {
                (start / slot).min(latest.into()) as u32
            }
        };
        let mut table = Self {
            target,
            slot,
            slots,
            starts: from.iter().zip(&durations).map(place).collect(),
            spots: vec![Spot { active: 0, owner: 0, weight: 1 }; problem.cells.len() * slots],
            holes: Vec::new(),
            worth: vec![0; durations.len() * slots],
            moved_at: vec![0; durations.len()],
            moves: 100,
            steps: 0,
            durations,
            k: [knob("L0", 1.0), knob("L1", 2.0), knob("L2", 0.0), knob("L3", 0.0)],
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

    fn schedule(&self) -> Vec<Time> {
        self.starts.iter().map(|&start| Time::from(start) * self.slot).collect()
    }

    fn fill_a_hole(&mut self, problem: &Problem, rng: &mut Rng) {
        let hole = self.holes[rng.usize(..self.holes.len())] as usize;
        let (cell, time) = (hole / self.slots, hole % self.slots);
        let tenure = self.k[0] as u64 + rng.u64(..=self.k[1] as u64);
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
            self.steps += 6 + 3 * duration as i64;
        }
        self.steps += 20;
        let (gain, _, sensor, start) = best;
        let mode = self.k[2] as u32;
        if gain > i64::MIN && (mode & 1 == 0 || gain >= 0) {
            self.shift(problem, sensor, start);
        }
        if gain <= 0 || mode & 4 != 0 {
            if mode & 2 != 0 || self.holes.len() > 200 {
                if self.spots[hole].active == 0 {
                    self.burden(problem, hole);
                } else if !self.holes.is_empty() {
                    self.burden(problem, self.holes[self.holes.len() - 1] as usize);
                }
            } else {
                (0..self.holes.len()).for_each(|k| self.burden(problem, self.holes[k] as usize));
            }
        }
    }

    fn burden(&mut self, problem: &Problem, hole: usize) {
        self.spots[hole].weight += 1;
        self.credit_all(problem, hole / self.slots, hole % self.slots, 1);
    }

    fn credit_all(&mut self, problem: &Problem, cell: usize, time: usize, change: i32) {
        for &sensor in &problem.cells[cell] {
            self.worth[sensor as usize * self.slots + time] += change;
        }
        self.steps += 4 + problem.cells[cell].len() as i64;
    }

    fn shift(&mut self, problem: &Problem, sensor: usize, to: usize) {
        let (from, duration) = (self.starts[sensor] as usize, self.durations[sensor] as usize);
        (self.starts[sensor], self.moved_at[sensor]) = (to as u32, self.moves);
        let (left, entered) = if from < to {
            (from..to.min(from + duration), to.max(from + duration)..to + duration)
        } else {
            (from.max(to + duration)..from + duration, to..from.min(to + duration))
        };
        self.steps += 5 * (problem.cells_of[sensor].len() * left.len()) as i64;
        for cell in problem.cells_of[sensor].iter().map(|&cell| cell as usize) {
            entered.clone().for_each(|time| self.enter(problem, sensor, cell, time));
            left.clone().for_each(|time| self.leave(problem, sensor, cell, time));
        }
    }

    #[inline]
    fn enter(&mut self, problem: &Problem, sensor: usize, cell: usize, time: usize) {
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
    fn leave(&mut self, problem: &Problem, sensor: usize, cell: usize, time: usize) {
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
