//! The preemptive optimum as a search for a problem without preemption.
//!
//! Rounded down it is an upper bound, and its covers and duals guide dives for schedules.

mod beam;
mod dive;

use super::bounding::{Bounding, Report};
use super::lp::Generation;
use super::meter::{MILLISECOND, Meter, Work};
use crate::solve::board::Board;
use crate::solve::search::{Effort, Fault, Search, Turn};
use dive::Diving;

/// Diving begins after this much work even if the master is still improving.
const HEAD_START: Work = 1000 * MILLISECOND;

pub struct Relaxation {
    seed: u64,
    state: Option<State>,
}

struct State {
    generation: Generation,
    /// `None` once the bound is as good as it will get.
    bounding: Option<Bounding>,
    diving: Diving,
    bounding_work: Work,
    diving_work: Work,
}

impl Relaxation {
    pub fn new(seed: u64) -> Self {
        Self { seed, state: None }
    }
}

impl Search for Relaxation {
    fn name(&self) -> &'static str {
        "preemptive relaxation"
    }

    fn advance(&mut self, board: &Board, effort: Effort) -> Result<Turn, Fault> {
        let problem = &board.problem;
        if board.open().is_empty() {
            return Ok(Turn::Exhausted);
        }
        let state = self.state.get_or_insert_with(|| State {
            generation: Generation::new(problem, super::batteries(problem), self.seed),
            bounding: Some(Bounding::new(problem, problem.tick.clone())),
            diving: Diving::new(problem, self.seed),
            bounding_work: 0,
            diving_work: 0,
        });
        let mut meter = Meter::for_turn(&board.stop, effort);
        let is_diving = state.bounding.as_ref().is_none_or(|bounding| {
            let is_ready = bounding.has_converged() || state.bounding_work > HEAD_START;
            is_ready && state.diving_work < state.bounding_work
        });
        if is_diving {
            state.diving.advance(board, &state.generation, &mut meter)?;
            state.diving_work += meter.spent();
        } else {
            state.bound(board, &mut meter)?;
            state.bounding_work += meter.spent();
        }
        Ok(Turn::Again)
    }
}

impl State {
    fn bound(&mut self, board: &Board, meter: &mut Meter) -> Result<(), Fault> {
        // If a tick is many steps, refuting a lifetime says nothing about the steps just below it.
        let below = i64::from(board.problem.is_exact());
        while let Some(bounding) = &mut self.bounding {
            let open = board.open();
            let targets = *open.start()..=open.end() + below - 1;
            match bounding.advance(&board.problem, &mut self.generation, &targets, meter) {
                Report::Refuted(target, proof) => board.offer_bound(target - below, proof)?,
                Report::NotYet => break,
                Report::Done => self.bounding = None,
            }
        }
        Ok(())
    }
}
