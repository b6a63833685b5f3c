//! Schedules without preemption, built from time 0 with the master re-solved along the way.
//!
//! Where all durations are equal, a cover of the master is a piece of such a schedule, so its
//! longest is fixed. Otherwise the duals price a beam search, half of whose window is fixed.

use fastrand::Rng;

use super::beam::{Beam, Line};
use crate::solve::board::Board;
use crate::solve::preemptive::lp::Generation;
use crate::solve::preemptive::meter::{MILLISECOND, Meter, Work};
use crate::solve::problem::{Problem, Time, UNUSED};
use crate::solve::search::Fault;

pub struct Diving {
    rng: Rng,
    has_equal_durations: bool,
    /// Each dive is more thorough than the one before.
    dives: u32,
    dive: Option<Dive>,
}

struct Dive {
    /// The master for the batteries that `line` leaves.
    generation: Generation,
    line: Line,
    /// What the master may still spend before the next part is fixed.
    generating: Work,
    beam: Option<Beam>,
}

impl Diving {
    pub fn new(problem: &Problem, seed: u64) -> Self {
        let mut durations = problem.durations.iter().filter(|&&duration| duration > 0);
        let first = durations.next();
        let has_equal_durations = durations.all(|duration| Some(duration) == first);
        Self { rng: Rng::with_seed(seed), has_equal_durations, dives: 0, dive: None }
    }

    pub fn advance(&mut self, board: &Board, root: &Generation, meter: &mut Meter) -> Result<(), Fault> {
        while !meter.is_out() {
            let mut dive = self.dive.take().unwrap_or_else(|| self.begin(&board.problem, root, meter));
            if self.step(&mut dive, board, meter) {
                self.dive = Some(dive);
            } else {
                self.dives += 1;
                if dive.line.time > board.lower() {
                    board.offer_schedule(&dive.line.starts, dive.line.time)?;
                }
            }
        }
        Ok(())
    }

    fn begin(&mut self, problem: &Problem, root: &Generation, meter: &mut Meter) -> Dive {
        let mut generation = root.clone();
        generation.search.rng = self.rng.fork();
        meter.spend(1000 + problem.durations.len().pow(2));
        let line = Line::new(vec![UNUSED; problem.durations.len()], 0);
        let mut dive = Dive { generation, line, generating: 0, beam: None };
        self.resume_master(&mut dive, problem);
        dive
    }

    fn thoroughness(&self) -> u64 {
        1 << self.dives.min(16)
    }

    fn resume_master(&self, dive: &mut Dive, problem: &Problem) {
        let left = (0..problem.durations.len()).map(|sensor| dive.line.left(problem, sensor));
        dive.generation.set_batteries(left.map(|left| left as f64 / problem.load as f64).collect());
        dive.generating = 2 * MILLISECOND * self.thoroughness();
        dive.beam = None;
    }

    /// Returns whether the dive goes on.
    fn step(&mut self, dive: &mut Dive, board: &Board, meter: &mut Meter) -> bool {
        let problem = &board.problem;
        let lasts = if let Some(beam) = &mut dive.beam {
            let Some((line, lasts)) = beam.advance(problem, meter) else { return true };
            dive.line = line;
            lasts
        } else {
            let share = |lifetime: Time| (lifetime - dive.line.time) as f64 / problem.load as f64;
            // Reaching for more than is needed leaves room for what rounding loses.
            let enough = share(board.upper()) * 1.1;
            let is_converged =
                meter.within(&mut dive.generating, |m| dive.generation.advance(problem, enough, m));
            if !is_converged && dive.generating > 0 {
                return true;
            }
            if is_converged && dive.generation.master.lifetime() < share(board.lower() + 1) - 1e-6 {
                return false;
            }
            if !self.has_equal_durations {
                let width = self.thoroughness() as usize;
                dive.beam = Some(Beam::new(problem, &dive.generation, dive.line.clone(), width, meter));
                return true;
            }
            self.fix_a_cover(dive, problem, meter)
        };
        self.resume_master(dive, problem);
        lasts && dive.line.time < board.upper()
    }

    /// Starts one of the longest covers, and returns whether there was any.
    fn fix_a_cover(&mut self, dive: &mut Dive, problem: &Problem, meter: &mut Meter) -> bool {
        let Dive { generation, line, .. } = dive;
        let covers = generation.master.schedule().filter(|(cover, _)| line.can_run(problem, cover));
        let noisy = covers.map(|(cover, length)| (cover, length * (1.0 + 0.3 * self.rng.f64())));
        let Some((cover, _)) = noisy.max_by(|a, b| a.1.total_cmp(&b.1)) else { return false };
        cover.iter().for_each(|&sensor| line.starts[sensor as usize] = line.time);
        line.time += problem.durations[cover[0] as usize];
        meter.spend(problem.durations.len().pow(2) / 3);
        true
    }
}
