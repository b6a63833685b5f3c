//! Dives under a requirement or in whole slots.
//!
//! In whole slots, or where all durations are equal, the master's covers are pieces of a schedule:
//! their whole parts are fixed, or else the longest one. Otherwise the running sensors are completed
//! to the cover that is lightest under the duals.

use fastrand::Rng;

use super::{FIRST_GENERATING, HEADROOM, NOISE};
use crate::solve::columns::lp::Generation;
use crate::solve::fault::Fault;
use crate::solve::incumbent::Incumbent;
use crate::solve::presolve::{Cover, Phases, Presolved, Time, UNUSED};
use crate::solve::work::{Meter, Work};

/// A length this near a whole number is taken for it.
const TOLERANCE: f64 = 1e-5;
/// Moves of the search for the lightest completion, in the first dive and at most.
const MOVES: [usize; 2] = [40, 2000];
/// The cost of a running sensor, which burns anyway, and the least of one that has to be started.
const RUNNING: f64 = 1e-7;
const STARTING: f64 = 1e-3;

pub struct Rounding {
    rng: Rng,
    /// The length of a piece, if covers are pieces.
    piece: Option<Time>,
    /// Each dive is more thorough than the one before.
    dives: u32,
    dive: Option<Dive>,
}

struct Dive {
    /// The master for the batteries that are left.
    generation: Generation,
    left: Vec<Time>,
    starts: Vec<Time>,
    phases: Phases,
    time: Time,
    /// What the master may still spend before the next part is fixed.
    generating: Work,
}

impl Rounding {
    pub fn new(problem: &Presolved, seed: u64) -> Self {
        let piece = if problem.pauses { Some(1) } else { problem.common_duration() };
        Self { rng: Rng::with_seed(seed), piece, dives: 0, dive: None }
    }

    pub fn advance(
        &mut self,
        incumbent: &Incumbent,
        root: &Generation,
        meter: &mut Meter,
    ) -> Result<(), Fault> {
        let problem = &incumbent.problem;
        while !meter.is_out() {
            let mut dive = self.dive.take().unwrap_or_else(|| self.begin(problem, root, meter));
            if self.descend(&mut dive, incumbent, meter) {
                self.dive = Some(dive);
                continue;
            }
            self.dives += 1;
            if problem.pauses {
                incumbent.offer_phases(dive.phases)?;
            } else {
                incumbent.offer_schedule(&problem.just_in_time(&dive.starts), dive.time)?;
            }
        }
        Ok(())
    }

    fn begin(&mut self, problem: &Presolved, root: &Generation, meter: &mut Meter) -> Dive {
        let mut generation = root.clone();
        generation.search.rng = self.rng.fork();
        meter.spend(1000 + problem.durations.len().pow(2));
        let (left, starts) = (problem.durations.clone(), vec![UNUSED; problem.durations.len()]);
        Dive {
            generation,
            left,
            starts,
            phases: Phases::new(),
            time: 0,
            generating: self.thorough(FIRST_GENERATING),
        }
    }

    fn thorough(&self, first: Work) -> Work {
        first << self.dives.min(16)
    }

    /// Returns whether the dive goes on.
    fn descend(&mut self, dive: &mut Dive, incumbent: &Incumbent, meter: &mut Meter) -> bool {
        let problem = &incumbent.problem;
        let share = |lifetime: Time| (lifetime - dive.time) as f64 / problem.load as f64;
        let (enough, needed) = (share(incumbent.upper()) * HEADROOM, share(incumbent.lower() + 1));
        let is_converged =
            meter.within(&mut dive.generating, |m| dive.generation.advance(problem, enough, m));
        if !is_converged && dive.generating > 0 {
            return true;
        }
        if is_converged && dive.generation.master.lifetime() < needed - TOLERANCE {
            return false;
        }
        let before = dive.time;
        match self.piece {
            Some(piece) => self.fix_pieces(dive, piece, problem),
            None => self.complete(dive, problem, meter),
        }
        // No sensor is on for longer than is left, and the master has to know: a cover may need several.
        let to_go = incumbent.upper() - dive.time;
        let batteries = dive.left.iter().map(|&left| left.min(to_go).max(0) as f64 / problem.load as f64);
        dive.generation.set_batteries(batteries.collect());
        dive.generating = self.thorough(FIRST_GENERATING);
        meter.spend(500 + problem.durations.len().pow(2) / 3);
        dive.time > before && to_go > 0
    }

    fn fix_pieces(&mut self, dive: &mut Dive, piece: Time, problem: &Presolved) {
        let in_pieces = problem.load as f64 / piece as f64;
        let covers =
            dive.generation.master.schedule().map(|(cover, length)| (cover.clone(), length * in_pieces));
        let mut covers: Vec<(Cover, f64)> = covers.collect();
        let before = dive.time;
        // Later dives keep some of the whole parts back, since those can leave a rest that does not round.
        let held_back = if self.dives == 0 { 0.0 } else { self.rng.f64() };
        for (cover, length) in &covers {
            dive.run(cover, (length + TOLERANCE - held_back) as Time * piece);
        }
        if dive.time == before {
            covers.iter_mut().for_each(|(_, length)| *length *= 1.0 + NOISE * self.rng.f64());
            covers.sort_by(|a, b| b.1.total_cmp(&a.1));
            covers.iter().find(|(cover, _)| dive.run(cover, piece));
        }
    }

    fn complete(&self, dive: &mut Dive, problem: &Presolved, meter: &mut Meter) {
        let Dive { generation, left, starts, .. } = dive;
        let is_running = |sensor: usize| starts[sensor] != UNUSED && left[sensor] > 0;
        let duals = generation.master.weights().iter().zip(&generation.average).enumerate();
        let cost = |(sensor, (dual, average)): (usize, (&f64, &f64))| match left[sensor] {
            0 => f64::INFINITY,
            _ if is_running(sensor) => RUNNING,
            _ => (dual.clamp(0.0, 2.0) + average) / 2.0 + STARTING,
        };
        let costs: Vec<f64> = duals.map(cost).collect();
        let mut running: Cover =
            (0..left.len()).filter(|&sensor| is_running(sensor)).map(|s| s as u32).collect();
        let moves = (self.thorough(MOVES[0] as Work) as usize).min(MOVES[1]);
        let Some(cover) = generation.search.run(problem, &costs, &running, moves, meter).pop() else {
            return;
        };
        running.extend(cover.iter().filter(|&&sensor| starts[sensor as usize] == UNUSED));
        let length = running.iter().map(|&sensor| left[sensor as usize]).min().unwrap_or(0);
        dive.run(&running, length);
    }
}

impl Dive {
    /// Runs the cover for `length`, or as much of it as its batteries allow, and says whether that is any.
    fn run(&mut self, cover: &[u32], length: Time) -> bool {
        let length = cover.iter().map(|&sensor| self.left[sensor as usize]).fold(length, Time::min);
        if length <= 0 {
            return false;
        }
        for sensor in cover.iter().map(|&sensor| sensor as usize) {
            self.left[sensor] -= length;
            if self.starts[sensor] == UNUSED {
                self.starts[sensor] = self.time;
            }
        }
        self.phases.push((cover.to_vec(), length));
        self.time += length;
        true
    }
}
