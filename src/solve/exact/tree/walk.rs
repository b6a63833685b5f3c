//! One depth-first walk of the skyline tree, which writes its proof as it goes.
//!
//! It branches on the cell with the fewest choices for its record of failures, which is dom/wdeg
//! (Boussemart, Hemery, Lecoutre and Sais), and restarts on a geometric or on Luby's sequence.

use std::io::Write;

use fastrand::Rng;
use num_traits::{NumAssign, PrimInt, Signed};

use super::MOST_TOKENS;
use crate::solve::work::Meter;
use crate::trusted::encode::Question;
use crate::trusted::model::proof::Steps;

/// The leaves of the first geometric round. Each later one has 2^`GROWTH` times as many, so that
/// abandoned rounds cost a seventh of the last.
const FIRST_LEAVES: u64 = 1000;
const GROWTH: u64 = 3;
/// The leaves for each unit of Luby's sequence: enough to mend a late mistake, not an early one.
const LUBY_LEAVES: u64 = 200;
/// Taken off a cell's count of choices, so that two choices weigh far less than three.
const CHOICE_DISCOUNT: f32 = 0.9;
/// Added to a sensor's waste, so that among those that waste nothing the widest wins.
const LEAST_WASTE: f32 = 0.01;
/// Costs are raised at random by up to this share: in the first round only to break ties, and
/// after a restart to go another way.
const FIRST_NOISE: f32 = 0.01;
const LATER_NOISE: f32 = 1.0;

/// Whether a search starts again now and then, with what it has learnt about the hard cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Restarts {
    /// Ever more rarely, so that most work goes into one complete tree.
    Geometric,
    /// Often, so that a bad early choice does not hide a schedule.
    Luby,
}

pub enum End {
    Covered,
    Exhausted,
}

enum Undo<T> {
    Cell { cell: u32, reach: T, slack: T },
    Waiting { twins: u32, was: T },
    Start { sensor: u32 },
}

/// A depth-first walk of the tree, on times of type `T`.
pub struct Walk<T> {
    question: Question,
    horizon: T,
    durations: Vec<T>,
    first_twins: Vec<u32>,
    /// Negative while unused.
    pub starts: Vec<T>,
    reach: Vec<T>,
    /// Reach plus unused battery, less the horizon.
    slack: Vec<T>,
    /// By first twin: the floor at which these twins were told to start later.
    waiting: Vec<T>,
    trail: Vec<Undo<T>>,
    /// How often each cell has been the one that failed.
    failures: Vec<f32>,
    /// For each sensor: the node at which it was last weighed, and the cell that it would overdraw.
    weighed: Vec<(u64, Option<u32>)>,
    nodes: u64,
    tokens: Vec<i32>,
    restarts: Restarts,
    rounds: u64,
    leaves_left: u64,
    rng: Rng,
}

impl<T: PrimInt + Signed + NumAssign> Walk<T> {
    pub fn new(question: Question, restarts: Restarts, rng: Rng) -> Self {
        let narrow = |time: i128| T::from(time).unwrap_or(T::max_value());
        let (sensors, cells) = (question.durations.len(), question.cells.len());
        Self {
            horizon: narrow(question.horizon),
            durations: question.durations.iter().map(|&duration| narrow(duration)).collect(),
            first_twins: question.first_twins(),
            starts: vec![-T::one(); sensors],
            reach: vec![T::zero(); cells],
            slack: (0..cells).map(|cell| narrow(question.slack(cell))).collect(),
            waiting: vec![-T::one(); sensors],
            trail: Vec::new(),
            failures: vec![1.0; cells],
            weighed: vec![(0, None); sensors],
            nodes: 0,
            tokens: Vec::new(),
            restarts,
            rounds: 0,
            leaves_left: 0,
            rng,
            question,
        }
    }

    /// Walks on until the end, or until the meter runs out.
    pub fn run(&mut self, meter: &mut Meter) -> Option<End> {
        while !meter.is_out() {
            if self.leaves_left == 0 {
                self.restart();
                if let Some(cell) = self.slack.iter().position(Signed::is_negative) {
                    self.tokens.push(-1 - cell as i32);
                    return Some(End::Exhausted);
                }
            }
            self.nodes += 1;
            meter.spend(70 + 3 * self.reach.len());
            let floor = self.reach.iter().copied().min().unwrap_or(self.horizon);
            if floor >= self.horizon {
                return Some(End::Covered);
            }
            let cell = self.hardest_cell(floor, meter);
            if let Some(sensor) = self.best_sensor(cell, floor, meter) {
                self.start(sensor, floor);
                continue;
            }
            self.close(cell, floor);
            let Some(sensor) = self.undo_last_start() else { return Some(End::Exhausted) };
            let floor = std::mem::replace(&mut self.starts[sensor], -T::one());
            self.make_wait(sensor, floor);
        }
        None
    }

    /// The proof that an exhausted walk has written, unless it grew too long.
    pub fn proof(&self) -> Option<Steps> {
        (self.tokens.len() < MOST_TOKENS).then(|| {
            let mut text = Vec::new();
            for (k, token) in self.tokens.iter().enumerate() {
                _ = write!(text, "{}{token}", if k == 0 { "" } else { " " });
            }
            text.into()
        })
    }

    fn restart(&mut self) {
        while let Some(sensor) = self.undo_last_start() {
            self.starts[sensor] = -T::one();
        }
        self.tokens.clear();
        self.rounds += 1;
        self.leaves_left = match self.restarts {
            Restarts::Geometric => FIRST_LEAVES << (GROWTH * (self.rounds - 1)).min(50),
            Restarts::Luby => LUBY_LEAVES * luby(self.rounds),
        };
    }

    fn is_available(&self, sensor: usize, floor: T) -> bool {
        self.starts[sensor].is_negative() && self.waiting[self.first_twins[sensor] as usize] != floor
    }

    /// The battery that the cell wastes if a sensor runs from `floor` to `end`.
    fn overlap(&self, cell: u32, floor: T, end: T) -> T {
        self.reach[cell as usize].min(end) - floor
    }

    /// A cell whose slack cannot pay for starting the sensor now.
    fn overdrawn(&mut self, sensor: usize, floor: T, meter: &mut Meter) -> Option<u32> {
        if self.weighed[sensor].0 != self.nodes {
            let (cells, end) = (&self.question.cells_of[sensor], floor + self.durations[sensor]);
            let place =
                cells.iter().position(|&cell| self.overlap(cell, floor, end) > self.slack[cell as usize]);
            meter.spend(4 * place.unwrap_or(cells.len()));
            self.weighed[sensor] = (self.nodes, place.map(|place| cells[place]));
        }
        self.weighed[sensor].1
    }

    /// The cell at the floor with the fewest choices for its record of failures.
    fn hardest_cell(&mut self, floor: T, meter: &mut Meter) -> usize {
        let mut best = (f32::INFINITY, 0);
        for cell in 0..self.reach.len() {
            if self.reach[cell] != floor {
                continue;
            }
            let (mut choices, enough) = (0.0, best.0 * self.failures[cell] + CHOICE_DISCOUNT);
            for k in 0..self.question.cells[cell].len() {
                let sensor = self.question.cells[cell][k] as usize;
                meter.spend(7);
                if self.is_available(sensor, floor) && self.overdrawn(sensor, floor, meter).is_none() {
                    choices += 1.0;
                    if choices >= enough && choices > 1.0 {
                        break;
                    }
                }
            }
            if choices == 0.0 {
                return cell;
            }
            let hardness =
                if choices == 1.0 { 0.0 } else { (choices - CHOICE_DISCOUNT) / self.failures[cell] };
            if hardness < best.0 {
                best = (hardness, cell);
            }
        }
        best.1
    }

    /// Of the sensors that can start in the cell, the one that wastes least of what is scarce.
    fn best_sensor(&mut self, cell: usize, floor: T, meter: &mut Meter) -> Option<usize> {
        let float = |time: T| time.to_f32().unwrap_or(f32::MAX);
        let noise = if self.rounds > 1 { LATER_NOISE } else { FIRST_NOISE };
        let mut best = (f32::INFINITY, None);
        for k in 0..self.question.cells[cell].len() {
            let sensor = self.question.cells[cell][k] as usize;
            if !self.is_available(sensor, floor) || self.overdrawn(sensor, floor, meter).is_some() {
                continue;
            }
            let (cells, end) = (&self.question.cells_of[sensor], floor + self.durations[sensor]);
            meter.spend(11 * cells.len());
            let waste = |&cell: &u32| {
                float(self.overlap(cell, floor, end)) / (float(self.slack[cell as usize]) + 1.0)
            };
            let waste: f32 = cells.iter().map(waste).sum();
            let width = cells.len() as f32;
            let cost = (waste + LEAST_WASTE) / width * (1.0 + self.rng.f32() * noise);
            if cost < best.0 || best.1.is_none() {
                best = (cost, Some(sensor));
            }
        }
        best.1
    }

    fn write(&mut self, token: i32) {
        if self.tokens.len() < MOST_TOKENS {
            self.tokens.push(token);
        }
    }

    fn start(&mut self, sensor: usize, floor: T) {
        self.write(self.question.positions[sensor] as i32 + 1);
        self.trail.push(Undo::Start { sensor: sensor as u32 });
        self.starts[sensor] = floor;
        let end = floor + self.durations[sensor];
        for &cell in &self.question.cells_of[sensor] {
            let (reach, slack) = (self.reach[cell as usize], self.slack[cell as usize]);
            self.trail.push(Undo::Cell { cell, reach, slack });
            self.slack[cell as usize] = slack - (reach.min(end) - floor);
            self.reach[cell as usize] = reach.max(end);
        }
    }

    fn make_wait(&mut self, sensor: usize, floor: T) {
        let twins = self.first_twins[sensor];
        self.trail
            .push(Undo::Waiting { twins, was: std::mem::replace(&mut self.waiting[twins as usize], floor) });
    }

    /// Writes why nothing can start in the cell: each sensor left would overdraw some other cell.
    fn close(&mut self, cell: usize, floor: T) {
        for k in 0..self.question.cells[cell].len() {
            let sensor = self.question.cells[cell][k] as usize;
            if self.is_available(sensor, floor)
                && let Some(overdrawn) = self.weighed[sensor].1
            {
                self.write(self.question.positions[sensor] as i32 + 1);
                self.write(-1 - overdrawn as i32);
                self.make_wait(sensor, floor);
            }
        }
        self.write(-1 - cell as i32);
        self.failures[cell] += 1.0;
        self.leaves_left -= 1;
    }

    /// Undoes everything since the last start, and names its sensor, whose start is still set.
    fn undo_last_start(&mut self) -> Option<usize> {
        loop {
            match self.trail.pop()? {
                Undo::Cell { cell, reach, slack } => {
                    (self.reach[cell as usize], self.slack[cell as usize]) = (reach, slack)
                }
                Undo::Waiting { twins, was } => self.waiting[twins as usize] = was,
                Undo::Start { sensor } => return Some(sensor as usize),
            }
        }
    }
}

/// 1, 1, 2, 1, 1, 2, 4, …, for `round` counted from 1.
fn luby(mut round: u64) -> u64 {
    while !(round + 1).is_power_of_two() {
        round -= (1 << round.ilog2()) - 1;
    }
    round.div_ceil(2)
}
