//! Schedules from prices on the sensors, which are learnt by trial: Walras's tâtonnement.
//!
//! A pass builds a schedule from time 0 with a beam search that burns as little priced battery as it
//! can. Sensors that went early are dearer in the next pass, and those that went late or not at all
//! are cheaper. The prices stand in for the duals of the linear program, which takes far longer when
//! sensors are many. It suits dense problems, where a few sensors make a cover.

mod completion;
mod pass;

use crate::solve::columns::pricing::Tree;
use crate::solve::fault::Fault;
use crate::solve::incumbent::Incumbent;
use crate::solve::presolve::{Presolved, Time, UNUSED};
use crate::solve::search::{Search, Turn};
use crate::solve::work::{Meter, Work};
use pass::Pass;

/// With fewer sensors, when each one went is mostly chance, and the linear program is quick.
const FEWEST_SENSORS: usize = 200;
/// Beyond this mean duration the local search loses by rounding, and fewer sensors will do.
const LONG_DURATION: f32 = 20.0;
const FEWEST_LONG_SENSORS: usize = 80;
/// The typical sensor has to see one cell in so many. Beyond that, covers are too large to search for.
const SPARSEST: usize = 4;
/// Cells count towards the first prices by this power of one over their load.
const FOCUS: i32 = 3;
/// Even a sensor that sees everything has a finite first price, and one that sees nothing has some.
const MOST_SEEN: f64 = 0.98;
const LEAST_PRICE: f64 = 1e-4;
/// How far a pass moves the logarithm of a price, at first, and after how many passes that has halved.
const FIRST_PACE: f64 = 0.15;
const HALVING: f64 = 20.0;
/// An unused sensor counts as one that ran at this multiple of the lifetime.
const NEVER: f64 = 1.3;
/// The beam widens by this factor with each pass: prices are learnt cheaply, and then used well.
const WIDENING: f64 = 1.06;
/// The width times the sensors, which is about how many starts a pass remembers.
const MOST_STARTS: usize = 2_000_000;

#[derive(Default)]
pub struct Market {
    /// By sensor, for a unit of time. After a pass, its schedule has cost 1 for each.
    prices: Vec<f64>,
    /// How many sensors are on at a time.
    cover_size: f64,
    passes: i32,
    pass: Option<Pass>,
}

impl Market {
    pub fn suits(problem: &Presolved) -> bool {
        let sensors = problem.durations.len();
        let is_dense = SPARSEST * problem.cells.total() >= sensors * problem.cells.len();
        let fewest =
            if problem.mean_duration() > LONG_DURATION { FEWEST_LONG_SENSORS } else { FEWEST_SENSORS };
        sensors >= fewest && Tree::suits(problem) && is_dense
    }

    /// If sensors saw cells at random, each would cut the bare ones by a factor, and this is its logarithm.
    fn guess_prices(&mut self, problem: &Presolved) {
        let need = |cell: u32| (problem.load as f64 / problem.cell_load(cell) as f64).powi(FOCUS);
        let all: f64 = (0..problem.cells.len() as u32).map(need).sum();
        let seen = problem.cells_of.iter().map(|cells| cells.iter().copied().map(need).sum::<f64>() / all);
        self.prices = seen.map(|seen| LEAST_PRICE - libm::log(1.0 - MOST_SEEN * seen)).collect();
        self.rescale(problem, |_| true, problem.load);
    }

    fn rescale(&mut self, problem: &Presolved, is_used: impl Fn(usize) -> bool, lifetime: Time) {
        let used = (0..self.prices.len()).filter(|&sensor| is_used(sensor));
        let rates =
            used.map(|sensor| (self.prices[sensor], problem.durations[sensor] as f64 / lifetime as f64));
        let (cost, size) = rates.fold((0.0, 0.0), |(cost, size), (price, on)| (cost + price * on, size + on));
        self.prices.iter_mut().for_each(|price| *price = (*price / cost).max(LEAST_PRICE));
        self.cover_size = size;
    }

    fn learn(&mut self, problem: &Presolved, starts: &[Time], lifetime: Time) {
        let pace = FIRST_PACE / (1.0 + f64::from(self.passes) / HALVING);
        for ((price, &start), &duration) in self.prices.iter_mut().zip(starts).zip(&problem.durations) {
            let when = if start == UNUSED {
                NEVER
            } else {
                (start as f64 + duration as f64 / 2.0) / lifetime as f64
            };
            *price *= libm::exp(pace * (1.0 - 2.0 * when.min(NEVER)));
        }
        self.rescale(problem, |sensor| starts[sensor] != UNUSED, lifetime);
        self.passes = self.passes.saturating_add(1);
    }
}

impl Search for Market {
    fn name(&self) -> &'static str {
        "priced beam"
    }

    fn advance(&mut self, incumbent: &Incumbent, meter: &mut Meter) -> Result<Turn, Fault> {
        let problem = &incumbent.problem;
        while meter.may_go_on() {
            let Some(pass) = &mut self.pass else {
                if !meter.afford(8 * problem.cells.total() as Work) {
                    break;
                }
                if self.prices.is_empty() {
                    self.guess_prices(problem);
                }
                let width = (WIDENING.powi(self.passes) as usize).min(MOST_STARTS / self.prices.len()).max(1);
                self.pass = Some(Pass::new(problem, &self.prices, self.cover_size, width));
                continue;
            };
            let Some((starts, lifetime)) = pass.run(meter) else { break };
            self.pass = None;
            if lifetime == 0 {
                return Ok(Turn::Exhausted);
            }
            meter.spend(6 * problem.cells.total());
            incumbent.offer_schedule(&problem.just_in_time(&starts), lifetime)?;
            self.learn(problem, &starts, lifetime);
        }
        Ok(Turn::Again)
    }
}
