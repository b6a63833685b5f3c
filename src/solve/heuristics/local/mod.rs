//! Local search on start times, with a weight for each cell and time slot: the breakout method
//! (Morris), focused on one violated constraint at a time as in WalkSAT (Selman, Kautz and Cohen).
//!
//! Long durations are rounded to coarse slots, where moves are cheap and bold. The rounded schedule
//! only suggests an order of the sensors, which is then timed with the true durations.

mod cut_search;
mod cut_table;
mod grain;
mod style;
mod table;

use fastrand::Rng;

use crate::solve::fault::Fault;
use crate::solve::incumbent::Incumbent;
use crate::solve::presolve::{Presolved, Time};
use crate::solve::search::{Aim, Search, Turn};
use crate::solve::work::{Meter, Work};
pub use cut_search::CutSearch;
use grain::{FINE_ENOUGH, SLICE, drawn_grain};
pub use style::Style;
use table::Table;

/// The moves for each sensor that a grain gets without a gain: few at first, since an easy problem
/// may only need a finer one, and more with each grain up to the second number.
const PATIENCE: u64 = 60;
const MOST_PATIENCE: u64 = 900;
/// Timing a schedule costs about as much as one move for each so many sensors.
const SENSORS_A_TIMING: u64 = 4;
/// A schedule is timed if it has fewer than so many holes more than the best. Rounding blurs the count.
const SPARE_HOLES: usize = 3;

pub struct LocalSearch {
    aim: Aim,
    style: Style,
    rng: Rng,
    /// How many grains have been given up.
    grains: u32,
    /// The ticks in a slot of the present grain, and the most slots that can be filled.
    grain: Option<(Time, usize)>,
    /// By cell. They outlive a table.
    weights: Vec<i32>,
    episode: Option<Episode>,
}

/// The life of one table. Times are counts of its moves.
struct Episode {
    table: Table,
    improved_at: u64,
    timed_at: u64,
    /// The fewest holes of a schedule that was timed since the weights were last pooled.
    fewest_holes: usize,
}

impl LocalSearch {
    pub fn new(aim: Aim, style: Style, seed: u64) -> Self {
        Self {
            aim,
            style,
            rng: Rng::with_seed(seed),
            grains: 0,
            grain: None,
            weights: Vec::new(),
            episode: None,
        }
    }

    /// A table with the best schedule in it, once the meter can pay for one.
    fn begin(&mut self, incumbent: &Incumbent, size: (usize, Time), meter: &mut Meter) -> Option<Episode> {
        let problem = &incumbent.problem;
        meter.afford(((problem.cells.total() / 2 + 8 * problem.cells.len()) * size.0) as Work).then(|| {
            self.weights.resize(problem.cells.len(), self.style.least_weight);
            let starts = incumbent.best().starts.clone();
            let table = Table::new(problem, self.style, size, &starts, &self.weights, &mut self.rng);
            Episode { table, improved_at: 0, timed_at: 0, fewest_holes: usize::MAX }
        })
    }

    /// Moves for `work`, or until the schedule is worth timing. Returns whether it is.
    fn wander(&mut self, episode: &mut Episode, incumbent: &Incumbent, work: Work) -> bool {
        let (problem, table) = (&incumbent.problem, &mut episode.table);
        let (sensors, end) = (problem.durations.len() as u64, table.work + work);
        let mut until_pooling = self.style.pooling * sensors - table.moves % (self.style.pooling * sensors);
        while table.holes() > 0 && table.work < end {
            table.fill_a_hole(problem, &mut self.rng);
            until_pooling -= 1;
            if until_pooling == 0 {
                self.weights = table.pooled_weights();
                table.set_weights(problem, &self.weights);
                let heaviest = (0..self.weights.len()).max_by_key(|&cell| self.weights[cell]);
                incumbent.report_critical_cell(heaviest.unwrap_or(0) as u32);
                episode.fewest_holes = usize::MAX;
                break;
            }
            let is_due = table.slot > 1 && table.moves > episode.timed_at + sensors / SENSORS_A_TIMING;
            if is_due && table.holes() < episode.fewest_holes.saturating_add(SPARE_HOLES) {
                return true;
            }
        }
        table.holes() == 0
    }

    fn has_lost_patience(&self, episode: &Episode, problem: &Presolved) -> bool {
        let patience = (PATIENCE * (1 + u64::from(self.grains))).min(MOST_PATIENCE);
        episode.table.moves - episode.improved_at > patience * problem.durations.len() as u64
    }
}

impl Search for LocalSearch {
    fn name(&self) -> &'static str {
        self.style.name
    }

    fn advance(&mut self, incumbent: &Incumbent, meter: &mut Meter) -> Result<Turn, Fault> {
        let problem = &incumbent.problem;
        while meter.may_go_on() {
            let target = self.aim.target(incumbent);
            let (bytes, most) = (Table::slot_bytes(problem), Aim::Top.target(incumbent));
            let draw = || {
                let slot = drawn_grain(problem.mean_duration(), bytes, most, self.grains, &mut self.rng)?;
                meter.spend(2 * problem.cells.total());
                Some((slot, Table::most_slots(problem, slot)))
            };
            self.grain = self.grain.or_else(draw);
            let Some((slot, most_slots)) = self.grain else { return Ok(Turn::Exhausted) };
            let size = ((target as usize).div_ceil(slot as usize).min(most_slots).max(1), slot);
            let current =
                self.episode.take().filter(|Episode { table, .. }| (table.slots, table.slot) == size);
            let Some(mut episode) = current.or_else(|| self.begin(incumbent, size, meter)) else { break };

            let (before, lower) = (episode.table.work, incumbent.lower());
            if self.wander(&mut episode, incumbent, meter.left().min(SLICE)) {
                let table = &episode.table;
                (episode.timed_at, episode.fewest_holes) =
                    (table.moves, table.holes().min(episode.fewest_holes));
                let timing = 6 * problem.cells.total() + 60 * problem.durations.len();
                let (starts, promised, work) = match slot {
                    1 => (problem.just_in_time(&table.schedule()), target, timing),
                    _ => (problem.justified(&table.schedule()), 0, 2 * timing),
                };
                meter.spend(work);
                if incumbent.offer_schedule(&starts, promised)? > lower {
                    episode.improved_at = table.moves;
                }
            }
            meter.spend((episode.table.work - before) as usize);
            let has_choice = slot > 1 || problem.mean_duration() > FINE_ENOUGH;
            // A table without holes has nothing more to suggest.
            let is_solved = episode.table.holes() == 0;
            if is_solved || (has_choice && self.has_lost_patience(&episode, problem)) {
                self.grains = self.grains.saturating_add(u32::from(incumbent.lower() == lower));
                self.grain = None;
                if !is_solved && self.style.forgets {
                    self.weights.clear();
                }
            } else {
                self.episode = Some(episode);
            }
        }
        Ok(Turn::Again)
    }
}
