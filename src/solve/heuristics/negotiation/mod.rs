//! Negotiated congestion (McMurchie and Ebeling), for requirements that are met by whole covers.
//!
//! Every slot has a cover at all times, but batteries may be overdrawn. A move rips up a cover that
//! overdraws one and completes it anew, and a sensor that stays overdrawn gets dearer. So the covers
//! that can do without it give way. Once no battery is overdrawn, another slot is added.

mod bookings;
mod table;

use fastrand::Rng;

use crate::solve::fault::Fault;
use crate::solve::incumbent::{Incumbent, PreemptiveIncumbent};
use crate::solve::presolve::{Presolved, Time};
use crate::solve::search::{Search, Turn};
use crate::solve::work::{MILLISECOND, Meter, Work};
use crate::trusted::model::Number;
use table::Table;

/// Every slot is a cover to keep in repair, so time is counted in at most about this many.
const MOST_SLOTS: Time = 400;
/// Without preemption, the slots to a mean duration. Tables take these in turn.
const GRAINS: [f32; 3] = [8.0, 16.0, 4.0];
/// A table is given up after this much work without a gain, plus a multiple of what it took to get there.
const PATIENCE: Work = 200 * MILLISECOND;
const PERSISTENCE: Work = 3;

pub struct Negotiation {
    rng: Rng,
    tables: usize,
    attempt: Option<Attempt>,
}

struct Attempt {
    table: Table,
    /// Ticks in a slot.
    slot: Time,
    /// The meter's count when the table was made, and when it is given up.
    began: Work,
    deadline: Work,
}

impl Negotiation {
    pub fn new(seed: u64) -> Self {
        Self { rng: Rng::with_seed(seed), tables: 0, attempt: None }
    }

    /// With preemption: one table, until it stops gaining.
    pub fn run_preemptive(
        &mut self,
        problem: &Presolved,
        incumbent: &PreemptiveIncumbent,
        meter: &mut Meter,
    ) {
        let aim = (incumbent.upper() / &problem.tick).floor().to_integer().unwrap_or(0) as Time;
        let Some(mut attempt) = self.begin(problem, true, aim, meter) else { return };
        let length = Number::from(attempt.slot) * &problem.tick;
        while (attempt.table.slots() + 1) * attempt.slot <= aim && attempt.gains_a_slot(problem, meter) {
            incumbent.offer_schedule(
                attempt.table.covers().map(|cover| (cover.clone(), length.clone())).collect(),
            );
        }
    }

    /// `None` if slots would be too coarse for the durations.
    fn begin(&mut self, problem: &Presolved, pauses: bool, aim: Time, meter: &mut Meter) -> Option<Attempt> {
        let wanted = if pauses { 1.0 } else { problem.mean_duration() / GRAINS[self.tables % GRAINS.len()] };
        let slot = ((aim + MOST_SLOTS - 1) / MOST_SLOTS).max(wanted as Time).max(1);
        if slot > 1 && (2 * slot) as f32 > problem.mean_duration() {
            return None;
        }
        self.tables += 1;
        // Exact timing makes up for a little of what is rounded up, where sensors do not pause.
        let leeway = if pauses { 0 } else { slot / 3 };
        let lengths = problem.durations.iter().map(|duration| (duration + leeway) / slot);
        let began = meter.spent();
        let table = Table::new(problem, lengths, pauses, aim / slot, self.rng.fork(), meter);
        Some(Attempt { table, slot, began, deadline: meter.spent() + PATIENCE })
    }
}

impl Attempt {
    /// Works until one more slot fits the batteries, and says whether that was before the deadline
    /// and the end of the turn.
    fn gains_a_slot(&mut self, problem: &Presolved, meter: &mut Meter) -> bool {
        if !self.table.is_overdrawn() && !self.table.add_slot(problem, meter) {
            self.deadline = 0;
            return false;
        }
        while self.table.is_overdrawn() {
            if meter.is_out() || meter.spent() >= self.deadline {
                return false;
            }
            self.table.repair(problem, meter);
        }
        self.deadline = meter.spent() + PATIENCE + PERSISTENCE * (meter.spent() - self.began);
        true
    }

    fn offer(&self, incumbent: &Incumbent, meter: &mut Meter) -> Result<(), Fault> {
        let (Self { table, slot, .. }, problem) = (self, &incumbent.problem);
        meter.spend(30 * problem.cells.total());
        if problem.pauses {
            return incumbent.offer_phases(table.covers().map(|cover| (cover.clone(), *slot)).collect());
        }
        let promised = if *slot == 1 { table.slots() } else { 0 };
        incumbent.offer_schedule(&problem.just_in_time(&table.starts(*slot)), promised).map(drop)
    }
}

impl Search for Negotiation {
    fn name(&self) -> &'static str {
        "negotiation"
    }

    fn advance(&mut self, incumbent: &Incumbent, meter: &mut Meter) -> Result<Turn, Fault> {
        let problem = &incumbent.problem;
        while meter.may_go_on() {
            let aim = *incumbent.open().end();
            let current = self.attempt.take().filter(|attempt| meter.spent() < attempt.deadline);
            let Some(mut attempt) = current.or_else(|| self.begin(problem, problem.pauses, aim, meter))
            else {
                return Ok(Turn::Exhausted);
            };
            // Timed exactly, a coarse table may last up to a few slots longer.
            if attempt.gains_a_slot(problem, meter)
                && (attempt.table.slots() + 2) * attempt.slot > incumbent.lower() + 2
            {
                attempt.offer(incumbent, meter)?;
            }
            self.attempt = Some(attempt);
        }
        Ok(Turn::Again)
    }
}
