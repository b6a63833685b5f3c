//! Local search on start times, with a weight for each cell and time slot: the breakout method
//! (Morris), focused on one violated constraint at a time as in WalkSAT (Selman, Kautz and Cohen).
//!
//! Long durations are rounded to coarse slots, where moves are cheap and bold. The rounded schedule
//! only suggests an order of the sensors, which is then timed with the true durations.

mod cut_search;
mod cut_table;
mod grain;
mod table;

use fastrand::Rng;

use crate::solve::fault::Fault;
use crate::solve::incumbent::Incumbent;
use crate::solve::search::{Aim, Search, Turn};
use crate::solve::work::{Meter, Work};
pub use cut_search::CutSearch;
use grain::{SLICE, grain};
use table::Table;

pub struct LocalSearch {
    aim: Aim,
    rng: Rng,
    /// How many grains have been tried.
    grains: u32,
    /// The table's count of work when the best schedule last improved.
    improved_at: Work,
    table: Option<Table>,
}

impl LocalSearch {
    pub fn new(aim: Aim, seed: u64) -> Self {
        Self { aim, rng: Rng::with_seed(seed), grains: 0, improved_at: 0, table: None }
    }
}

impl Search for LocalSearch {
    fn name(&self) -> &'static str {
        "local search"
    }

    fn advance(&mut self, incumbent: &Incumbent, meter: &mut Meter) -> Result<Turn, Fault> {
        let problem = &incumbent.problem;
        while meter.may_go_on() {
            let target = self.aim.target(incumbent);
            let grain = grain(problem.mean_duration(), Table::slot_bytes(problem), target, self.grains);
            let Some((slot, patience)) = grain else { return Ok(Turn::Exhausted) };
            let slots = (target as usize).div_ceil(slot as usize).max(1);
            if self
                .table
                .as_ref()
                .is_none_or(|table| (table.slot, table.slots) != (slot, slots) || table.is_worn)
            {
                self.table = None;
                let setup = ((problem.cells.total() / 2 + 8 * problem.cells.len()) * slots) as Work;
                if !meter.afford(setup) {
                    break;
                }
                let starts = incumbent.best().starts.clone();
                (self.table, self.improved_at) =
                    (Some(Table::new(problem, slots, slot, &starts, &mut self.rng)), 0);
            }
            let Some(table) = &mut self.table else { break };
            let (before, lower) = (table.work, incumbent.lower());
            while table.work < before + meter.left().min(SLICE)
                && table.failing_cell().is_some()
                && !table.is_worn
            {
                table.fill_a_hole(problem, &mut self.rng);
            }
            let failing = table.failing_cell();
            if slot > 1 || failing.is_none() {
                table.work += 12 * problem.cells.total() as Work;
                let promised = if slot == 1 { target } else { 0 };
                if incumbent.offer_schedule(&problem.just_in_time(&table.schedule()), promised)? > lower {
                    self.improved_at = table.work;
                }
            }
            meter.spend((table.work - before) as usize);
            failing.into_iter().for_each(|cell| incumbent.report_critical_cell(cell));
            // A coarse table without holes has nothing more to suggest.
            if table.work - self.improved_at > patience
                || (failing.is_none() && self.improved_at != table.work)
            {
                self.grains = self.grains.wrapping_add(1);
                self.table = None;
            }
        }
        Ok(Turn::Again)
    }
}
