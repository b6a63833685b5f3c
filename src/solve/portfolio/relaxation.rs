//! The preemptive optimum as a search for a problem without preemption.
//!
//! Rounded down it is an upper bound, and its covers and duals guide dives for schedules.

use super::merit::Merit;
use crate::solve::columns::batteries;
use crate::solve::columns::bounding::{Bounding, Report};
use crate::solve::columns::lp::Generation;
use crate::solve::fault::Fault;
use crate::solve::heuristics::diving::{Diving, Rounding};
use crate::solve::incumbent::{Incumbent, gaining};
use crate::solve::presolve::Presolved;
use crate::solve::search::{Search, Turn};
use crate::solve::work::{MILLISECOND, Meter, Work};
use crate::trusted::geometry::Members;

/// Diving begins after this much work even if the master is still improving.
const HEAD_START: Work = 1000 * MILLISECOND;
/// Dives get one part of the work to so many for the bound, unless they gain: other searches find schedules too.
const BOUNDING_ODDS: Work = 3;

pub struct Relaxation {
    seed: u64,
    state: Option<State>,
}

struct State {
    generation: Generation,
    /// `None` once the bound is as good as it will get.
    bounding: Option<Bounding>,
    diving: Dives,
    bounding_work: Work,
    diving_merit: Merit,
}

enum Dives {
    Plain(Box<Diving>),
    General(Box<Rounding>),
}

impl Relaxation {
    /// On a plain strip the relaxation reaches the load, and so says nothing.
    pub fn suits(problem: &Presolved) -> bool {
        let is_strip = matches!(problem.original.cells.members(), Members::Ranges(_));
        !(is_strip && problem.is_plain()) && Generation::suits(problem)
    }

    pub fn new(seed: u64) -> Self {
        Self { seed, state: None }
    }
}

impl Search for Relaxation {
    fn name(&self) -> &'static str {
        "preemptive relaxation"
    }

    fn advance(&mut self, incumbent: &Incumbent, meter: &mut Meter) -> Result<Turn, Fault> {
        let problem = &incumbent.problem;
        if incumbent.open().is_empty() {
            return Ok(Turn::Exhausted);
        }
        let state = self.state.get_or_insert_with(|| State {
            generation: Generation::new(problem, batteries(problem), self.seed),
            bounding: Some(Bounding::new(problem, problem.tick.clone())),
            diving: match problem.is_plain() {
                true => Dives::Plain(Diving::new(problem, self.seed).into()),
                false => Dives::General(Rounding::new(problem, self.seed).into()),
            },
            bounding_work: 0,
            diving_merit: Merit::default(),
        });
        let before = meter.spent();
        let is_diving = state.bounding.as_ref().is_none_or(|bounding| {
            let (bounds, dives) = (state.bounding_work, &state.diving_merit);
            let is_ready = bounding.has_converged() || bounds > HEAD_START;
            // Under a requirement or in slots, rounding the master is the main source of schedules.
            let odds = if problem.is_plain() { BOUNDING_ODDS } else { 1 };
            is_ready && odds * dives.spent() < dives.raised(bounds)
        });
        if is_diving {
            let (result, has_gained) = gaining(|| match &mut state.diving {
                Dives::Plain(dives) => dives.advance(incumbent, &state.generation, meter),
                Dives::General(dives) => dives.advance(incumbent, &state.generation, meter),
            });
            state.diving_merit.record(meter.spent() - before, has_gained);
            result?;
        } else {
            state.bound(incumbent, meter)?;
            state.bounding_work += meter.spent() - before;
        }
        Ok(Turn::Again)
    }
}

impl State {
    fn bound(&mut self, incumbent: &Incumbent, meter: &mut Meter) -> Result<(), Fault> {
        // If a tick is many steps, refuting a lifetime says nothing about the steps just below it.
        let below = i64::from(incumbent.problem.is_exact());
        while let Some(bounding) = &mut self.bounding {
            let open = incumbent.open();
            let targets = *open.start()..=open.end() + below - 1;
            match bounding.advance(&incumbent.problem, &mut self.generation, &targets, meter) {
                Report::Refuted(target, proof) => incumbent.offer_bound(target - below, proof)?,
                Report::NotYet => break,
                Report::Done => self.bounding = None,
            }
        }
        Ok(())
    }
}
