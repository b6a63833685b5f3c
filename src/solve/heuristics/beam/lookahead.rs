//! Judges a state by the gaps that it leaves in the cells ahead.
//!
//! Each gap has to be filled almost exactly, so few long gaps are better than many short ones.

use super::strip::{Band, Strip};
use crate::solve::presolve::Time;

/// How many cells ahead are looked at.
const SIGHT: usize = 48;
/// What a death adds to its cell's weight.
const BLAME: f32 = 0.3;
/// Using up a cell's slack is as bad as this many gaps in it.
const WASTE: f32 = 2.0;

pub struct Lookahead {
    /// How much a gap counts in each cell. It rises where the beam dies.
    weights: Vec<f32>,
    cell: u32,
    /// By distance from `cell`, counting only sensors that have yet to enter.
    ahead: Vec<Ahead>,
    changes: [Change; SIGHT + 1],
    stack: Vec<(usize, Time)>,
}

#[derive(Clone, Copy, Default)]
struct Ahead {
    battery: Time,
    longest: Time,
}

/// What changes in a state at some distance.
#[derive(Clone, Copy, Default)]
struct Change {
    battery_lost: Time,
    longest_gap: Time,
    gaps: i32,
}

impl Lookahead {
    pub fn new(strip: &Strip) -> Self {
        Self {
            weights: vec![1.0; strip.cells() as usize],
            cell: 0,
            ahead: Vec::new(),
            changes: [Change::default(); SIGHT + 1],
            stack: Vec::new(),
        }
    }

    pub fn cell(&self) -> u32 {
        self.cell
    }

    pub fn blame(&mut self, cell: u32) {
        self.weights[cell as usize] += BLAME;
    }

    /// Returns the work spent.
    pub fn move_to(&mut self, strip: &Strip, cell: u32) -> usize {
        self.cell = cell;
        self.ahead.clear();
        self.ahead.resize(SIGHT.min((strip.cells() - cell) as usize), Ahead::default());
        let mut work = 330;
        for distance in 1..self.ahead.len() {
            for &sensor in &strip.entering[cell as usize + distance] {
                let sensor = strip.sensors[sensor as usize];
                let end = self.distance(sensor.expiry);
                for ahead in &mut self.ahead[distance..end] {
                    ahead.battery += sensor.duration;
                    ahead.longest = ahead.longest.max(sensor.duration);
                }
                work += 7 + 3 * (end - distance);
            }
        }
        work
    }

    fn distance(&self, expiry: u32) -> usize {
        (expiry.saturating_sub(self.cell) as usize).min(self.ahead.len())
    }

    /// Lower is better. `None` if some cell ahead can no longer be covered.
    pub fn cost(&mut self, strip: &Strip, bands: &[Band], unused: &[u32]) -> Option<f32> {
        let sight = self.ahead.len();
        self.changes[..=sight].fill(Change::default());
        // Walls at both ends of time never expire. The stack holds ever shorter-lived bands, each with its end.
        self.stack.clear();
        self.stack.push((sight, 0));
        let (mut begin, mut previous) = (0, sight);
        for (distance, end) in bands
            .iter()
            .map(|band| ((band.expiry.saturating_sub(self.cell) as usize).min(sight), band.end))
            .chain([(sight, strip.horizon)])
        {
            self.changes[distance].battery_lost += end - begin;
            if distance < previous {
                self.changes[distance].gaps += 1;
                self.changes[previous].gaps -= 1;
            }
            while let [.., (_, from), (opens, _)] = self.stack[..]
                && opens <= distance
            {
                let longest = &mut self.changes[opens].longest_gap;
                *longest = (begin - from).max(*longest);
                self.stack.pop();
            }
            self.stack.push((distance, end));
            (begin, previous) = (end, distance);
        }
        let mut battery = 0;
        for sensor in unused.iter().map(|&sensor| strip.sensors[sensor as usize]) {
            let distance = self.distance(sensor.expiry);
            battery += sensor.duration;
            self.changes[distance].battery_lost += sensor.duration;
        }

        let (mut cost, mut gaps, mut longest_gap) = (0.0, 0, 0);
        let weights = &self.weights[self.cell as usize..];
        for ((change, ahead), weight) in self.changes.iter().zip(&self.ahead).zip(weights) {
            battery -= change.battery_lost;
            gaps += change.gaps;
            longest_gap = longest_gap.max(change.longest_gap);
            let slack = battery + ahead.battery;
            if slack < (ahead.longest - longest_gap).max(0) {
                return None;
            }
            let scarcity = 1.0 / (1.0 + slack as f32 / strip.mean_duration);
            cost += weight * scarcity * (gaps as f32 + WASTE);
        }
        Some(cost)
    }
}
