//! The local search under a requirement or in whole slots.
//!
//! Its table knows cuts, and nothing of links. Once no hole is left, each slot in which the network
//! fails gives a blocker, which becomes one more row.

use fastrand::Rng;

use super::cut_table::CutTable;
use super::grain::{SLICE, grain};
use crate::solve::covers::{Cuts, blocker_against};
use crate::solve::fault::Fault;
use crate::solve::incumbent::Incumbent;
use crate::solve::presolve::{Active, Presolved};
use crate::solve::search::{Aim, Search, Turn};
use crate::solve::work::{Meter, Work};

/// Beyond this many blockers moves are too slow, and the search begins again without any.
const MOST_BLOCKERS: usize = 2000;
/// In more whole slots than this a sensor has too many pieces, and rounding the master does better.
const MOST_SLOTS: usize = 400;

pub struct CutSearch {
    aim: Aim,
    rng: Rng,
    /// How many grains have been tried.
    grains: u32,
    /// The table's count of work when the best schedule last improved.
    improved_at: Work,
    table: Option<CutTable>,
    /// Kept from one table to the next.
    cuts: Cuts,
}

impl CutSearch {
    pub fn new(aim: Aim, seed: u64) -> Self {
        Self { aim, rng: Rng::with_seed(seed), grains: 0, improved_at: 0, table: None, cuts: Cuts::default() }
    }

    fn discard_table(&mut self) {
        if let Some(table) = self.table.take() {
            self.cuts =
                if table.cuts.blockers().len() < MOST_BLOCKERS { table.cuts } else { Cuts::default() };
        }
    }
}

impl Search for CutSearch {
    fn name(&self) -> &'static str {
        "local search"
    }

    fn advance(&mut self, incumbent: &Incumbent, meter: &mut Meter) -> Result<Turn, Fault> {
        let problem = &incumbent.problem;
        while meter.may_go_on() {
            let target = self.aim.target(incumbent);
            let bytes = CutTable::slot_bytes(problem);
            let grain = match problem.pauses {
                true => grain(1.0, bytes, target, 0).filter(|_| target as usize <= MOST_SLOTS),
                false => grain(problem.mean_duration(), bytes, target, self.grains),
            };
            let Some((slot, patience)) = grain else { return Ok(Turn::Exhausted) };
            let slots = (target as usize).div_ceil(slot as usize).max(1);
            let is_stale = |table: &CutTable| table.cuts.blockers().len() >= MOST_BLOCKERS;
            if self
                .table
                .as_ref()
                .is_none_or(|table| (table.slot, table.slots) != (slot, slots) || is_stale(table))
            {
                self.discard_table();
                let entries = problem.cells.total() + self.cuts.blockers().total();
                if !meter.afford(((entries / 2 + 8 * problem.cells.len()) * slots) as Work) {
                    break;
                }
                let (best, cuts) = (incumbent.best().clone(), std::mem::take(&mut self.cuts));
                let from = (&best.starts[..], &best.phases);
                self.table = Some(CutTable::new(problem, cuts, [slots, slot as usize], from, &mut self.rng));
                self.improved_at = 0;
            }
            let Some(table) = &mut self.table else { break };
            let (before, lower) = (table.work, incumbent.lower());
            while table.work < before + meter.left().min(SLICE) && table.has_holes() {
                table.fill_a_hole(problem, &mut self.rng);
            }
            let is_solved = !table.has_holes() && !add_blockers(problem, table, &mut self.rng, meter);
            if is_solved && problem.pauses {
                incumbent
                    .offer_phases((0..slots).map(|time| (table.sensors_at(time).collect(), 1)).collect())?;
            } else if is_solved || slot > 1 {
                table.work += 30 * problem.cells.total() as Work;
                let promised = if slot == 1 { target } else { 0 };
                incumbent.offer_schedule(&problem.just_in_time(&table.schedule()), promised)?;
            }
            if incumbent.lower() > lower {
                self.improved_at = table.work;
            }
            meter.spend((table.work - before) as usize);
            // A coarse table without holes has nothing more to suggest.
            if table.work - self.improved_at > patience || (is_solved && incumbent.lower() == lower) {
                self.grains = self.grains.wrapping_add(1);
                self.discard_table();
            }
        }
        Ok(Turn::Again)
    }
}

/// Adds a blocker for each slot in which the network fails, and says whether there was any.
fn add_blockers(problem: &Presolved, table: &mut CutTable, rng: &mut Rng, meter: &mut Meter) -> bool {
    let known = table.cuts.blockers().len();
    for time in (0..table.slots).filter(|_| problem.links.is_some()) {
        let mut active = Active::new(problem);
        table.sensors_at(time).for_each(|sensor| active.add(problem, sensor));
        meter.spend(active.take_work());
        if !active.is_cover(problem) {
            let salt = rng.u32(..) | 1;
            table
                .cuts
                .add(problem, blocker_against(problem, active, |sensor| sensor.wrapping_mul(salt), meter));
        }
    }
    table.count_new_cuts(problem);
    table.cuts.blockers().len() > known
}
