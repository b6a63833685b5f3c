//! Diving on column generation (Sadykov, Vanderbeck, Pessoa, Tahiri and Uchoa): schedules without
//! preemption, built from time 0 with the master re-solved along the way.
//!
//! Where all durations are equal, a cover of the master is a piece of such a schedule, so its
//! longest is fixed. Otherwise the duals price a beam search, half of whose window is fixed.

mod beam;
mod rounding;

use fastrand::Rng;

use crate::solve::columns::lp::Generation;
use crate::solve::fault::Fault;
use crate::solve::incumbent::Incumbent;
use crate::solve::presolve::{Presolved, Time, UNUSED};
use crate::solve::work::{MILLISECOND, Meter, Work};
use beam::{Beam, Line};
pub use rounding::Rounding;

/// What the master gets at each stage of the first dive. It doubles with each dive.
const FIRST_GENERATING: Work = 2 * MILLISECOND;
/// Reaching for more than is needed leaves room for what rounding loses.
const HEADROOM: f64 = 1.1;
/// Lengths of covers are raised at random by up to this share, so that dives differ.
const NOISE: f64 = 0.3;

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
    pub fn new(problem: &Presolved, seed: u64) -> Self {
        let has_equal_durations = problem.common_duration().is_some();
        Self { rng: Rng::with_seed(seed), has_equal_durations, dives: 0, dive: None }
    }

    pub fn advance(
        &mut self,
        incumbent: &Incumbent,
        root: &Generation,
        meter: &mut Meter,
    ) -> Result<(), Fault> {
        while !meter.is_out() {
            let mut dive = self.dive.take().unwrap_or_else(|| self.begin(&incumbent.problem, root, meter));
            if self.descend(&mut dive, incumbent, meter) {
                self.dive = Some(dive);
            } else {
                self.dives += 1;
                if dive.line.time > incumbent.lower() {
                    incumbent.offer_schedule(&dive.line.starts, dive.line.time)?;
                }
            }
        }
        Ok(())
    }

    fn begin(&mut self, problem: &Presolved, root: &Generation, meter: &mut Meter) -> Dive {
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

    fn resume_master(&self, dive: &mut Dive, problem: &Presolved) {
        let left = (0..problem.durations.len()).map(|sensor| dive.line.left(problem, sensor));
        dive.generation.set_batteries(left.map(|left| left as f64 / problem.load as f64).collect());
        dive.generating = FIRST_GENERATING * self.thoroughness();
        dive.beam = None;
    }

    /// Returns whether the dive goes on.
    fn descend(&mut self, dive: &mut Dive, incumbent: &Incumbent, meter: &mut Meter) -> bool {
        let problem = &incumbent.problem;
        let lasts = if let Some(beam) = &mut dive.beam {
            let Some((line, lasts)) = beam.advance(problem, meter) else { return true };
            dive.line = line;
            lasts
        } else {
            let share = |lifetime: Time| (lifetime - dive.line.time) as f64 / problem.load as f64;
            let enough = share(incumbent.upper()) * HEADROOM;
            let is_converged =
                meter.within(&mut dive.generating, |m| dive.generation.advance(problem, enough, m));
            if !is_converged && dive.generating > 0 {
                return true;
            }
            if is_converged && dive.generation.master.lifetime() < share(incumbent.lower() + 1) - 1e-6 {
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
        lasts && dive.line.time < incumbent.upper()
    }

    /// Starts one of the longest covers, and returns whether there was any.
    fn fix_a_cover(&mut self, dive: &mut Dive, problem: &Presolved, meter: &mut Meter) -> bool {
        let Dive { generation, line, .. } = dive;
        let covers = generation.master.schedule().filter(|(cover, _)| line.can_run(problem, cover));
        let noisy = covers.map(|(cover, length)| (cover, length * (1.0 + NOISE * self.rng.f64())));
        let Some((cover, _)) = noisy.max_by(|a, b| a.1.total_cmp(&b.1)) else { return false };
        cover.iter().for_each(|&sensor| line.starts[sensor as usize] = line.time);
        line.time += problem.durations[cover[0] as usize];
        meter.spend(problem.durations.len().pow(2) / 3);
        true
    }
}
