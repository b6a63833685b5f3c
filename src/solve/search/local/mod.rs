//! Local search on start times, with a weight for each cell and time slot.
//!
//! Long durations are rounded to coarse slots, where moves are cheap and bold. The rounded schedule
//! only suggests an order of the sensors, which is then settled with the true durations. When one
//! grain stops paying, the next is twice as fine, and after the finest the cycle begins again.

mod table;

use fastrand::Rng;

use super::{Aim, Effort, Fault, Search, Turn};
use crate::solve::board::Board;
use crate::solve::problem::{Problem, Time};
use table::Table;

const STEPS_PER_EFFORT: i64 = 500;
/// Steps between looks at the board.
const SLICE: i64 = 200_000;
/// Slots to a mean duration at the coarsest grain, and how many grains there are at most.
const COARSEST: f32 = 4.0;
const GRAINS: u32 = 7;
/// Steps at one grain without a gain, in the first cycle. Later cycles wait longer.
const PATIENCE: i64 = 3_000_000;
/// The most that a table may take, in bytes.
const MOST_BYTES: usize = 250 << 20;

pub struct LocalSearch {
    aim: Aim,
    rng: Rng,
    credit: i64,
    /// How many grains have been tried.
    grains: u32,
    /// The table's step count when the best schedule last improved.
    improved_at: i64,
    table: Option<Table>,
}

impl LocalSearch {
    pub fn new(aim: Aim, seed: u64) -> Self {
        Self { aim, rng: Rng::with_seed(seed), credit: 0, grains: 0, improved_at: 0, table: None }
    }

    /// Ticks in a slot at the present grain, and the steps to spend there without a gain.
    /// `None` if no table that fits in memory is fine enough.
    fn grain(&self, problem: &Problem, target: Time) -> Option<(Time, i64)> {
        let finest =
            (target as usize).div_ceil((MOST_BYTES / Table::slot_bytes(problem)).max(1)).max(1) as Time;
        let coarsest = (problem.mean_duration() / COARSEST) as Time;
        if coarsest <= 2 || finest > coarsest {
            return (finest == 1 || (2 * finest) as f32 <= problem.mean_duration())
                .then_some((finest, i64::MAX));
        }
        let count = ((coarsest / finest).ilog2() + 1).min(GRAINS);
        let patience = PATIENCE * i64::from(1 + (self.grains / count).isqrt());
        Some((coarsest >> (self.grains % count), patience))
    }
}

impl Search for LocalSearch {
    fn name(&self) -> &'static str {
        "local search"
    }

    fn advance(&mut self, board: &Board, effort: Effort) -> Result<Turn, Fault> {
        let problem = &board.problem;
        self.credit += effort as i64 * STEPS_PER_EFFORT;
        while self.credit > 0 && !board.stop.is_requested() {
            let target = self.aim.target(board);
            let Some((slot, patience)) = self.grain(problem, target) else { return Ok(Turn::Exhausted) };
            let slots = (target as usize).div_ceil(slot as usize).max(1);
            if self
                .table
                .as_ref()
                .is_none_or(|table| (table.slot, table.slots) != (slot, slots) || table.is_worn)
            {
                self.table = None;
                let setup = (problem.cells.total() / 4 + 4 * problem.cells.len()) as i64 * slots as i64;
                if self.credit < setup {
                    break;
                }
                self.credit -= setup;
                let starts = board.best().starts.clone();
                (self.table, self.improved_at) =
                    (Some(Table::new(problem, slots, slot, &starts, &mut self.rng)), 0);
            }
            let Some(table) = &mut self.table else { break };
            let (before, lower) = (table.steps, board.lower());
            while table.steps < before + self.credit.min(SLICE)
                && table.failing_cell().is_some()
                && !table.is_worn
            {
                table.fill_a_hole(problem, &mut self.rng);
            }
            let failing = table.failing_cell();
            if slot > 1 || failing.is_none() {
                table.steps += 6 * problem.cells.total() as i64;
                let promised = if slot == 1 { target } else { 0 };
                if board.offer_schedule(&problem.settled(&table.schedule()), promised)? > lower {
                    self.improved_at = table.steps;
                }
            }
            self.credit -= table.steps - before;
            failing.into_iter().for_each(|cell| board.report_trouble(cell));
            // A coarse table without holes has nothing more to suggest.
            if table.steps - self.improved_at > patience
                || (failing.is_none() && self.improved_at != table.steps)
            {
                self.grains = self.grains.wrapping_add(1);
                self.table = None;
            }
        }
        Ok(Turn::Again)
    }
}
