//! The local search's state under a requirement or in whole slots: how far each cut is met in each
//! slot, and what each sensor is worth where.
//!
//! A sensor runs in *pieces*: one, or in whole slots one for each. Where points may be missed, each
//! slot has that many *waivers*, which move like sensors and each meet one cell whatever it needs.

use std::ops::Range;

use fastrand::Rng;

use crate::solve::covers::Cuts;
use crate::solve::presolve::{Phases, Presolved, SparseSet, Time, UNUSED};
use crate::solve::work::Work;

/// With more holes than this, a move makes one of them heavier rather than all.
const FEW_HOLES: usize = 200;
/// The longest that a sensor or a waiver rests after a move.
const TENURE: u64 = 3;
/// In place of a sensor: a waiver is moving.
const WAIVER: u32 = u32::MAX;

pub struct CutTable {
    /// Ticks in a slot.
    pub slot: Time,
    pub slots: usize,
    pub cuts: Cuts,
    /// By sensor: the length of its pieces in slots, and where they stand in `starts`.
    lengths: Vec<usize>,
    pieces: Vec<Range<usize>>,
    starts: Vec<usize>,
    /// By sensor, then slot: whether it is on, and the weight of the spots that it meets or would help to.
    is_on: Vec<bool>,
    worth: Vec<i64>,
    /// By cut, then slot: the active sensors less the need, and the weight. A hole's excess is negative.
    excess: Vec<i32>,
    weights: Vec<i64>,
    holes: SparseSet,
    /// By slot, then waiver: its cell, and the move at which it came there.
    waivers: Vec<(usize, u64)>,
    moved_at: Vec<u64>,
    moves: u64,
    pub work: Work,
}

/// What a move gains, and how long the mover has rested.
type Merit = (i64, u64);

impl CutTable {
    pub fn slot_bytes(problem: &Presolved) -> usize {
        16 * problem.cells.len() + 17 * problem.durations.len()
    }

    /// Places the sensors as in the starts or the phases, and the rest of them late or at random.
    pub fn new(
        problem: &Presolved,
        cuts: Cuts,
        [slots, slot]: [usize; 2],
        (from, phases): (&[Time], &Phases),
        rng: &mut Rng,
    ) -> Self {
        let sensors = problem.durations.len();
        let mut table = Self {
            slot: slot as Time,
            slots,
            cuts,
            lengths: Vec::new(),
            pieces: Vec::new(),
            starts: Vec::new(),
            is_on: vec![false; sensors * slots],
            worth: vec![0; sensors * slots],
            excess: Vec::new(),
            weights: Vec::new(),
            holes: SparseSet::new(0),
            waivers: Vec::new(),
            moved_at: vec![0; sensors],
            moves: TENURE,
            work: 0,
        };
        let in_turn = phases.iter().flat_map(|(cover, length)| std::iter::repeat_n(cover, *length as usize));
        for (time, cover) in in_turn.take(slots).enumerate() {
            cover.iter().for_each(|&sensor| table.is_on[sensor as usize * slots + time] = true);
        }
        for (sensor, (&duration, &start)) in problem.durations.iter().zip(from).enumerate() {
            let (length, first) = (((duration as usize + slot / 5) / slot).min(slots), table.starts.len());
            let is_on = &mut table.is_on[sensor * slots..][..slots];
            if problem.pauses {
                let mut times: Vec<usize> = (0..slots).collect();
                rng.shuffle(&mut times);
                times.sort_by_key(|&time| !is_on[time]);
                table.starts.extend(&times[..length]);
            } else if length > 0 {
                let latest = slots - length;
                let at_random = latest - rng.usize(..=latest) * usize::from(rng.bool());
                table.starts.push(if start == UNUSED {
                    at_random
                } else {
                    (start as usize / slot).min(latest)
                });
            }
            let length = if problem.pauses { 1 } else { length };
            table.starts[first..].iter().for_each(|&start| is_on[start..][..length].fill(true));
            table.lengths.push(length);
            table.pieces.push(first..table.starts.len());
        }
        table.count_new_cuts(problem);
        for time in 0..slots {
            let mut cells: Vec<usize> = (0..problem.cells.len()).filter(|_| problem.may_miss > 0).collect();
            cells.sort_by_key(|&cell| {
                (table.excess[cell * slots + time] >= 0, problem.cell_load(cell as u32))
            });
            for &cell in &cells[..problem.may_miss] {
                table.waivers.push((cell, 0));
                table.waive(problem, cell, time, 1);
            }
        }
        table
    }

    /// Gives rows to the cuts that have none yet.
    pub fn count_new_cuts(&mut self, problem: &Presolved) {
        let slots = self.slots;
        self.holes.grow(self.cuts.len(problem) * slots);
        for cut in self.excess.len() / slots..self.cuts.len(problem) {
            let sensors = self.cuts.sensors(problem, cut);
            let mut excess = vec![-(Cuts::need(problem, cut) as i32); slots];
            for is_on in sensors.iter().map(|&sensor| &self.is_on[sensor as usize * slots..][..slots]) {
                excess.iter_mut().zip(is_on).for_each(|(excess, &is_on)| *excess += i32::from(is_on));
            }
            for (time, &excess) in excess.iter().enumerate().filter(|(_, excess)| **excess <= 0) {
                for place in sensors.iter().map(|&sensor| sensor as usize * slots + time) {
                    self.worth[place] += i64::from(excess < 0 || self.is_on[place]);
                }
                (excess < 0).then(|| self.holes.insert((cut * slots + time) as u32));
            }
            self.excess.extend(excess);
            self.work += (sensors.len() * slots) as Work;
        }
        self.weights.resize(self.excess.len(), 1);
    }

    pub fn has_holes(&self) -> bool {
        !self.holes.members().is_empty()
    }

    pub fn sensors_at(&self, time: usize) -> impl Iterator<Item = u32> {
        (0..self.lengths.len()).filter(move |sensor| self.is_on[sensor * self.slots + time]).map(|s| s as u32)
    }

    /// The start of each sensor's first piece, in ticks.
    pub fn schedule(&self) -> Vec<Time> {
        let start = |pieces: &Range<usize>| self.starts[pieces.clone()].first().map(|&start| start as Time);
        self.pieces.iter().map(|pieces| start(pieces).map_or(UNUSED, |start| start * self.slot)).collect()
    }

    /// Takes a hole, makes the move into it that costs least weight elsewhere, and if that gains
    /// nothing makes the holes heavier.
    pub fn fill_a_hole(&mut self, problem: &Presolved, rng: &mut Rng) {
        let hole = self.holes.members()[rng.usize(..self.holes.members().len())] as usize;
        let (cut, time, tenure) = (hole / self.slots, hole % self.slots, rng.u64(1..=TENURE));
        self.moves += 1;
        let (sensor_merit, sensor, piece, start) = self.best_shift(problem, cut, time, tenure, rng);
        let (waiver_merit, waiver) = self.best_waiver(problem, cut, time, tenure);
        if waiver_merit > sensor_merit {
            let (left, _) = std::mem::replace(&mut self.waivers[waiver], (cut, self.moves));
            self.waive(problem, left, time, -1);
            self.waive(problem, cut, time, 1);
        } else if sensor_merit.0 > i64::MIN {
            self.shift(problem, sensor, piece, start);
        }
        if sensor_merit.max(waiver_merit).0 <= 0 {
            let count = self.holes.members().len();
            for k in if count > FEW_HOLES { count - 1..count } else { 0..count } {
                let hole = self.holes.members()[k] as usize;
                self.weights[hole] += 1;
                self.credit(problem, hole, |_, _| true, 1);
            }
        }
    }

    /// The best move of a sensor of the cut into this slot: its merit, the sensor, the piece and its new start.
    fn best_shift(
        &mut self,
        problem: &Presolved,
        cut: usize,
        time: usize,
        tenure: u64,
        rng: &mut Rng,
    ) -> (Merit, u32, usize, usize) {
        let mut best = ((i64::MIN, 0), 0, 0, 0);
        for &sensor in self.cuts.sensors(problem, cut) {
            let (length, rest) = (self.lengths[sensor as usize], self.moves - self.moved_at[sensor as usize]);
            let row = sensor as usize * self.slots;
            if rest <= tenure || self.is_on[row + time] {
                continue;
            }
            let worth = &self.worth[row..][..self.slots];
            let sum = |start: usize| worth[start..][..length].iter().sum::<i64>();
            let pieces = self.pieces[sensor as usize].clone();
            self.work += (15 + 4 * length + 2 * pieces.len()) as Work;
            let Some((loss, piece)) = pieces.map(|piece| (sum(self.starts[piece]), piece)).min() else {
                continue;
            };
            let (first, last) = ((time + 1).saturating_sub(length), time.min(self.slots - length));
            let mut gain = sum(first) - loss;
            for start in first..=last {
                if start > first {
                    gain += worth[start + length - 1] - worth[start - 1];
                }
                if (gain, rest) > best.0 || ((gain, rest) == best.0 && rng.bool()) {
                    best = ((gain, rest), sensor, piece, start);
                }
            }
        }
        best
    }

    fn best_waiver(&mut self, problem: &Presolved, cut: usize, time: usize, tenure: u64) -> (Merit, usize) {
        let burden = |cell: usize, without: i32| {
            let spot = cell * self.slots + time;
            self.weights[spot] * i64::from((without - self.excess[spot]).max(0))
        };
        let merit = |waiver: usize| {
            let (cell, since) = self.waivers[waiver];
            let loss = burden(cell, problem.demands[cell] as i32);
            (loss == 0 || self.moves - since > tenure)
                .then(|| ((burden(cut, 0) - loss, self.moves - since), waiver))
        };
        let waivers =
            (time * problem.may_miss..(time + 1) * problem.may_miss).filter(|_| cut < problem.cells.len());
        let best = waivers.filter_map(merit).max().unwrap_or(((i64::MIN, 0), 0));
        self.work += 40 + 8 * problem.may_miss as Work;
        best
    }

    fn shift(&mut self, problem: &Presolved, sensor: u32, piece: usize, to: usize) {
        let (from, length) = (std::mem::replace(&mut self.starts[piece], to), self.lengths[sensor as usize]);
        self.moved_at[sensor as usize] = self.moves;
        let (old, new) = (from..from + length, to..to + length);
        let cuts: Vec<usize> = self.cuts.of(problem, sensor).collect();
        let left = old.clone().filter(|time| !new.contains(time)).map(|time| (time, -1));
        for (time, change) in left.chain(new.clone().filter(|time| !old.contains(time)).map(|time| (time, 1)))
        {
            self.is_on[sensor as usize * self.slots + time] = change > 0;
            cuts.iter().for_each(|cut| self.count(problem, cut * self.slots + time, sensor, change));
        }
    }

    fn waive(&mut self, problem: &Presolved, cell: usize, time: usize, change: i32) {
        (0..problem.demands[cell])
            .for_each(|_| self.count(problem, cell * self.slots + time, WAIVER, change));
    }

    /// The mover enters or leaves a spot. It is worth the same there either way.
    fn count(&mut self, problem: &Presolved, spot: usize, mover: u32, change: i32) {
        let lower = self.excess[spot].min(self.excess[spot] + change);
        self.excess[spot] += change;
        self.work += 6;
        match (lower, change) {
            (-1, 1) => self.holes.remove(spot as u32),
            (-1, _) => self.holes.insert(spot as u32),
            (0, _) => {}
            _ => return,
        }
        // Between a hole and none, the sensors that are off change their worth. Between none and one
        // to spare, those that are on.
        let is_touched = |sensor: u32, is_on: bool| sensor != mover && is_on == (lower == 0);
        self.credit(problem, spot, is_touched, -i64::from(change) * self.weights[spot]);
    }

    fn credit(
        &mut self,
        problem: &Presolved,
        spot: usize,
        is_touched: impl Fn(u32, bool) -> bool,
        change: i64,
    ) {
        let (sensors, time) = (self.cuts.sensors(problem, spot / self.slots), spot % self.slots);
        for &sensor in sensors {
            let place = sensor as usize * self.slots + time;
            self.worth[place] += change * i64::from(is_touched(sensor, self.is_on[place]));
        }
        self.work += 10 + 2 * sensors.len() as Work;
    }
}
