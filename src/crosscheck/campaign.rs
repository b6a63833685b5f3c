//! Many seeded trials, up to the first failure.

use fastrand::Rng;

use super::answer::{Fault, FaultKind};
use super::shrink::Shrinker;
use super::trial::{Judge, TrialError, Verdict};
use crate::generate::cases::Family;
use crate::trusted::model::{Instance, Number};

/// The most instances that are tried in place of one that fails.
const SHRINKING_TRIALS: usize = 2000;

#[derive(Default)]
pub(crate) struct Tally {
    /// The cases that have a verdict.
    pub cases: u64,
    pub vacuous: u64,
    pub undecided: u64,
    /// The highest proved quotient of the optimum and the lifetime, where that is above 0.
    pub worst_ratio: Option<Number>,
    pub counterexample: Option<Counterexample>,
    pub was_stopped: bool,
}

pub(crate) struct Counterexample {
    pub instance: Instance,
    pub fault: Fault,
    /// The seed that an algorithm of ours was given.
    pub seed: u64,
    /// How many sensors it had before shrinking.
    pub sensors_before: usize,
    /// The family that it came from, unless it was given.
    pub family: Option<&'static str>,
}

impl Tally {
    pub fn tested(&self) -> u64 {
        self.cases - self.vacuous - self.undecided
    }

    pub fn is_over(&self) -> bool {
        self.was_stopped || self.counterexample.is_some()
    }

    /// Tries one case. An algorithm of ours is given `seed`.
    pub fn add(&mut self, judge: &Judge, instance: Instance, seed: u64) -> Result<(), TrialError> {
        let trial = if judge.search.stop.is_requested() {
            Err(TrialError::Stopped)
        } else {
            judge.trial(&instance, seed, true)
        };
        let (verdict, quotient) = match trial {
            Err(TrialError::Stopped) => {
                self.was_stopped = true;
                return Ok(());
            }
            trial => trial?,
        };
        self.cases += 1;
        self.worst_ratio = self.worst_ratio.take().max(quotient);
        match verdict {
            Verdict::Passed => {}
            Verdict::Vacuous => self.vacuous += 1,
            Verdict::Undecided => self.undecided += 1,
            Verdict::Failed(fault) => {
                let (fault, sensors_before) = (fault.explained(&instance), instance.sensors().len());
                self.counterexample =
                    Some(Counterexample { instance, fault, seed, sensors_before, family: None })
            }
        }
        Ok(())
    }
}

/// An instance, its family, and a seed for an algorithm of ours.
pub(crate) type Case = (Instance, &'static str, u64);

/// Takes the families in turn, for ever. A case depends on the seed and its number alone.
pub(crate) fn cases(
    families: Vec<&'static Family>,
    has_equal_durations: bool,
    seed: u64,
) -> impl Iterator<Item = Case> {
    let mut seeds = Rng::with_seed(seed);
    families.into_iter().cycle().map(move |family| {
        (family.instance(seeds.u64(..), has_equal_durations), family.name, seeds.u32(..).into())
    })
}

impl Counterexample {
    /// Keeps the kind of fault. A hang is left alone, since each step would cost a whole timeout.
    pub fn shrink(&mut self, judge: &Judge) {
        let mut shrinker = Shrinker::new(self.instance.clone());
        let trials = if self.fault.kind == FaultKind::Hang { 0 } else { SHRINKING_TRIALS };
        for _ in 0..trials {
            let Some(simpler) = shrinker.propose() else { break };
            match judge.trial(&simpler, self.seed, false) {
                Ok((Verdict::Failed(fault), _)) if fault.kind == self.fault.kind => {
                    self.fault = fault.explained(&simpler);
                    shrinker.accept(simpler);
                }
                Ok(_) => {}
                // What has been found stands, whatever ends the shrinking.
                Err(_) => break,
            }
        }
        self.instance = shrinker.best().clone();
    }
}
