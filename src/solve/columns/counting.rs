//! The first bound on a dense problem: if no k sensors make a cover, k + 1 are on at all times.
//!
//! It needs no linear program, and for small k its tree is shallow.

use super::pricing::{Outcome, Prover, Tree};
use crate::solve::presolve::Presolved;
use crate::solve::work::{MILLISECOND, Meter, Work};
use crate::trusted::model::Number;
use crate::trusted::model::proof::Proof;

/// With covers of more sensors, the linear program's weights give far better bounds for the work.
const MOST_SENSORS: i128 = 4;
/// What one proof may take, which is about what it takes to check.
const PATIENCE: Work = 2500 * MILLISECOND;

/// Proves ever larger sizes of the least cover.
#[derive(Default)]
pub struct Counting {
    /// The sizes up to this one are not worth another try.
    size: i128,
    attempt: Option<(Prover, Number, Work)>,
    is_done: bool,
}

impl Counting {
    pub fn suits(problem: &Presolved) -> bool {
        let helps = || bound(problem, MOST_SENSORS + 1) < *problem.original.load.value();
        !problem.has_requirement() && Tree::suits(problem) && helps()
    }

    pub fn is_done(&self) -> bool {
        self.is_done
    }

    /// A bound below `upper` on schedules of any sort, unless the meter runs out or there is none.
    pub fn next(
        &mut self,
        problem: &Presolved,
        upper: &Number,
        meter: &mut Meter,
    ) -> Option<(Number, Proof)> {
        self.attempt.take_if(|(_, bound, _)| *bound >= *upper);
        while self.attempt.is_none() && !self.is_done {
            self.size += 1;
            let bound = bound(problem, self.size + 1);
            self.is_done = self.size > MOST_SENSORS;
            if bound < *upper && !self.is_done {
                let weights =
                    (0..problem.durations.len() as u32).map(|sensor| problem.is_alive(sensor).into());
                self.attempt =
                    Some((Prover::new(problem, weights.collect(), self.size, meter), bound, PATIENCE));
            }
        }
        let (mut prover, bound, mut allowance) = self.attempt.take()?;
        match meter.within(&mut allowance, |meter| prover.advance(problem, meter)) {
            Some(Outcome::Proved(proof)) => return Some((bound, proof)),
            None if allowance > 0 => self.attempt = Some((prover, bound, allowance)),
            _ => self.is_done = true,
        }
        None
    }
}

/// How long the batteries last with so many sensors on. No battery is of use beyond the load.
fn bound(problem: &Presolved, sensors: i128) -> Number {
    let load = problem.original.load.value();
    let batteries = problem.original.instance.sensors().iter().map(|sensor| sensor.duration().min(load));
    batteries.sum::<Number>() / Number::from(sensors)
}
