//! The exact preemptive optimum by column generation.
//!
//! Once the local search finds no useful cover, the basis is made exact and a tree search takes
//! its duals. That either finds more covers or proves the optimum. Whenever a share of work passes
//! without an end, looser bounds get a share too.

use num_bigint::BigInt;

use super::bounding::{Bounding, Report};
use super::lp::{Generation, exact_lengths, exact_weights};
use super::pricing::{Outcome, Prover};
use crate::solve::incumbent::PreemptiveIncumbent;
use crate::solve::presolve::Presolved;
use crate::solve::work::{MILLISECOND, Meter, Work};
use crate::stop::Stop;
use crate::trusted::model::Number;

/// Most programs are solved within the first share. Shares then grow, so that switching costs little.
const FIRST_SHARE: Work = 100 * MILLISECOND;
const LONGEST_SHARE: Work = 2000 * MILLISECOND;
/// Looser bounds are decimals of five or six digits.
const GRID_PARTS: i64 = 100_000;

struct Columns<'a> {
    problem: &'a Presolved,
    incumbent: &'a PreemptiveIncumbent,
    generation: Generation,
    /// The search under exact duals, and the bound that it would prove.
    proving: Option<(Prover, Number)>,
    /// The master's count of pivots when its basis was last made exact.
    examined: Option<u64>,
    /// The lifetime, as a fraction of the load, at which heuristic pricing may stop.
    enough: f64,
}

pub fn run(problem: &Presolved, incumbent: &PreemptiveIncumbent, seed: u64, stop: &Stop) {
    let generation = Generation::new(problem, super::batteries(problem), seed);
    let mut columns = Columns { problem, incumbent, generation, proving: None, examined: None, enough: 1.0 };
    let mut meter = Meter::new(stop, Work::MAX);
    let (mut bounding, mut share, mut is_stuck) = (None, FIRST_SHARE, false);
    while !stop.is_requested() {
        is_stuck = is_stuck || meter.within(&mut { share }, |meter| columns.approach_optimum(meter));
        if incumbent.is_closed() {
            return;
        }
        let master = &columns.generation.master;
        incumbent.offer_estimate(master.schedule());
        let bounding = bounding.get_or_insert_with(|| Bounding::new(problem, incumbent.grid(GRID_PARTS)));
        let pivots = master.pivots();
        let is_done = meter.within(&mut (share / 2), |meter| columns.tighten_bound(bounding, meter));
        is_stuck &= columns.generation.master.pivots() == pivots;
        // A stop in the middle of making a basis exact looks just like being stuck.
        if is_stuck && is_done && !stop.is_requested() {
            return incumbent.warn("the preemptive optimum is beyond the precision of this search".into());
        }
        share = (share + share / 2).min(LONGEST_SHARE);
    }
    incumbent.offer_estimate(columns.generation.master.schedule());
}

impl Columns<'_> {
    /// Returns whether there is nothing more that this basis can give.
    fn approach_optimum(&mut self, meter: &mut Meter) -> bool {
        while !meter.is_out() && !self.incumbent.is_closed() {
            if let Some((mut prover, bound)) = self.proving.take() {
                match prover.advance(self.problem, meter) {
                    None => self.proving = Some((prover, bound)),
                    Some(Outcome::Proved(proof)) => self.incumbent.offer_bound(bound, proof),
                    Some(Outcome::Refuted(sets)) => self.generation.adopt(self.problem, &sets, meter),
                    Some(Outcome::TooLong) => {}
                }
            } else if self.generation.advance(self.problem, self.enough, meter) {
                let pivots = Some(self.generation.master.pivots());
                if std::mem::replace(&mut self.examined, pivots) == pivots {
                    return true;
                }
                meter.overdrawing(|meter| self.make_exact(meter));
            }
        }
        self.incumbent.is_closed()
    }

    /// Offers the exact schedule, and sets up the search under the exact duals.
    fn make_exact(&mut self, meter: &mut Meter) {
        let (instance, load) = (&self.problem.original.instance, self.problem.original.load.value());
        let steps: Vec<Number> =
            instance.sensors().iter().map(|s| s.duration().min(load) / instance.step()).collect();
        let batteries: Vec<BigInt> = steps.iter().map(|steps| steps.to_big().to_integer()).collect();
        let master = &mut self.generation.master.clone();
        if let Some(mut phases) = exact_lengths(master, &batteries, meter) {
            phases.iter_mut().for_each(|(_, length)| *length = &*length * instance.step());
            self.incumbent.offer_schedule(phases);
        }
        if self.incumbent.is_closed() {
            return;
        }
        // The load has not been reached after all.
        self.enough = f64::INFINITY;
        if let Some((weights, cover_weight)) = exact_weights(master, meter).filter(|exact| exact.1 > 0) {
            let supply: Number = weights.iter().zip(&steps).map(|(&y, steps)| Number::from(y) * steps).sum();
            let bound = supply * instance.step() / Number::from(cover_weight);
            self.proving = Some((Prover::new(self.problem, weights, cover_weight - 1, meter), bound));
        }
    }

    /// Returns whether no bound on the grid is left to prove.
    fn tighten_bound(&mut self, bounding: &mut Bounding, meter: &mut Meter) -> bool {
        let grid = bounding.grid().clone();
        loop {
            let above = (self.incumbent.upper() / &grid).ceil().to_integer().unwrap_or(0) as i64;
            match bounding.advance(self.problem, &mut self.generation, &(1..=above - 1), meter) {
                Report::Refuted(target, proof) => {
                    self.incumbent.offer_bound(Number::from(target) * &grid, proof)
                }
                Report::NotYet => return false,
                Report::Done => return true,
            }
        }
    }
}
