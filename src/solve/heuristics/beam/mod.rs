//! A beam search (Lowerre) along a strip: the dynamic program of Theorem 2.1, keeping only its best states.
//!
//! It is at home where slack is scarce, and its work grows only linearly with the strip's length.
//! Where the beam dies it backs up and comes again wider. It finds schedules and proves nothing.

mod lookahead;
mod states;
mod strip;

use fastrand::Rng;

use crate::solve::fault::Fault;
use crate::solve::incumbent::Incumbent;
use crate::solve::presolve::{Time, UNUSED};
use crate::solve::search::{Aim, Search, Turn};
use crate::solve::work::{Meter, Work};
use lookahead::Lookahead;
use states::{Placement, States};
use strip::Strip;

/// Beyond this, backing up further pays better than more states.
const WIDEST: usize = 4096;
/// Placements remembered before the search starts afresh.
const LONGEST_TRAIL: usize = 10_000_000;
/// Deaths within this many cells are put down to one obstacle.
const OBSTACLE: u32 = 2;
/// An obstacle that has killed the beam more often than this is worth a proof's attention.
const STUBBORN: u32 = 2;
/// Past an obstacle, the beam narrows by a quarter every so many cells.
const NARROWING: u32 = 4;
/// Each death at an obstacle backs up about this many cells further.
const RETREAT: u32 = 4;

pub struct Beam {
    rng: Rng,
    /// One from each end. What is hard one way is often easy the other.
    sweeps: Vec<Sweep>,
}

impl Beam {
    pub fn new(seed: u64) -> Self {
        Self { rng: Rng::with_seed(seed), sweeps: Vec::new() }
    }
}

impl Search for Beam {
    fn name(&self) -> &'static str {
        "beam search"
    }

    fn advance(&mut self, incumbent: &Incumbent, meter: &mut Meter) -> Result<Turn, Fault> {
        let problem = &incumbent.problem;
        while meter.may_go_on() {
            let target = Aim::Bottom.target(incumbent);
            if self.sweeps.first().is_none_or(|sweep| sweep.strip.horizon != target) {
                let setup = 200 * problem.durations.len() as Work;
                if !meter.afford(setup) {
                    break;
                }
                self.sweeps =
                    [false, true].map(|reversed| Sweep::new(Strip::new(problem, target, reversed))).into();
            }
            let Some(sweep) = self.sweeps.iter_mut().min_by_key(|sweep| sweep.work) else { break };
            let before = sweep.work;
            let found = sweep.cover_next_cell(&mut self.rng);
            meter.spend(sweep.work - before);
            if let Some(starts) = found {
                incumbent.offer_schedule(&problem.just_in_time(&starts), target)?;
            } else if sweep.setbacks > STUBBORN {
                incumbent.report_critical_cell(sweep.strip.problem_cell(sweep.frontier));
            }
        }
        Ok(Turn::Again)
    }
}

struct Sweep {
    strip: Strip,
    lookahead: Lookahead,
    /// The states in `covered` cover every cell before this one.
    cell: u32,
    covered: States,
    partial: States,
    spare: States,
    trail: Vec<Placement>,
    /// The best state before each cell so far, to back up to, and the trail's length then.
    history: States,
    trail_lengths: Vec<usize>,
    /// The furthest cell at which the beam has died, and how often since it last moved.
    frontier: u32,
    setbacks: u32,
    width: usize,
    work: usize,
}

impl Sweep {
    fn new(strip: Strip) -> Self {
        Self {
            lookahead: Lookahead::new(&strip),
            cell: 0,
            covered: States::initial(strip.horizon),
            partial: States::default(),
            spare: States::default(),
            trail: Vec::new(),
            history: States::default(),
            trail_lengths: Vec::new(),
            frontier: 0,
            setbacks: 0,
            width: 1,
            work: 0,
            strip,
        }
    }

    /// Returns the starts once the last cell is covered.
    fn cover_next_cell(&mut self, rng: &mut Rng) -> Option<Vec<Time>> {
        let Self { strip, lookahead, covered, partial, spare, trail, .. } = self;
        self.history.copy_best(covered);
        self.trail_lengths.push(trail.len());
        self.work += lookahead.move_to(strip, self.cell);

        std::mem::swap(covered, spare);
        covered.clear();
        partial.clear();
        for state in 0..spare.len() {
            partial.push_entering(spare, state, strip, self.cell);
            self.work += partial.judge_last(covered, strip, lookahead, rng);
        }
        while partial.len() > 0 {
            partial.keep_best(self.width, trail);
            std::mem::swap(partial, spare);
            partial.clear();
            for state in 0..spare.len() {
                self.work += partial.fill_first_gap(spare, state, covered, strip, lookahead, rng);
            }
        }
        covered.keep_best(self.width, trail);

        if covered.len() == 0 {
            self.back_up(rng);
            return None;
        }
        self.cell += 1;
        if self.cell > self.frontier + NARROWING && self.cell.is_multiple_of(NARROWING) {
            self.width = (self.width * 3 / 4).max(1);
        }
        (self.cell == self.strip.cells()).then(|| {
            let mut starts = vec![UNUSED; self.strip.sensors.len()];
            let mut link = self.covered.best_link();
            while let Some(placement) = link.map(|link| self.trail[link as usize]) {
                starts[placement.sensor as usize] = placement.start;
                link = placement.previous;
            }
            starts
        })
    }

    fn back_up(&mut self, rng: &mut Rng) {
        if self.cell > self.frontier + OBSTACLE {
            self.setbacks = 0;
        }
        self.frontier = self.frontier.max(self.cell);
        self.setbacks += 1;
        self.lookahead.blame(self.cell);
        self.width = (3 * self.width).div_ceil(2).min(WIDEST);
        let distance = f64::from(RETREAT * (1 + self.setbacks)) * (0.5 + rng.f64());
        self.cell =
            if self.trail.len() > LONGEST_TRAIL { 0 } else { self.cell.saturating_sub(distance as u32) };
        self.trail.truncate(self.trail_lengths[self.cell as usize]);
        self.trail_lengths.truncate(self.cell as usize);
        self.covered = self.history.split_off_one(self.cell as usize);
    }
}
