//! Many seeded trials, up to the first failure.

use fastrand::Rng;

use super::shrink::Shrinker;
use super::trial::{Fault, FaultKind, Judge, TrialError, Verdict};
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
    /// Where it came from: the family, and how many sensors it had before shrinking.
    pub origin: Option<(&'static str, usize)>,
}

impl Tally {
    pub fn tested(&self) -> u64 {
        self.cases - self.vacuous - self.undecided
    }

    fn add(&mut self, judge: &Judge, instance: Instance, seed: u64) -> Result<(), TrialError> {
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
                self.counterexample = Some(Counterexample { instance, fault, seed, origin: None })
            }
        }
        Ok(())
    }
}

/// One given instance, which is not shrunk.
pub(crate) fn replay(judge: &Judge, instance: Instance) -> Result<Tally, TrialError> {
    let mut tally = Tally::default();
    tally.add(judge, instance, judge.search.seed)?;
    Ok(tally)
}

/// Takes the families in turn. A case depends on the seed and its number alone.
pub(crate) fn run(
    judge: &Judge,
    families: &[&Family],
    has_equal_durations: bool,
    cases: u64,
) -> Result<Tally, TrialError> {
    let (mut tally, mut seeds) = (Tally::default(), Rng::with_seed(judge.search.seed));
    for (_, family) in (0..cases).zip(families.iter().cycle()) {
        let instance = family.instance(seeds.u64(..), has_equal_durations);
        tally.add(judge, instance, seeds.u32(..).into())?;
        if let Some(found) = &mut tally.counterexample {
            found.origin = Some((family.name, found.instance.sensors().len()));
            found.shrink(judge);
        }
        if tally.was_stopped || tally.counterexample.is_some() {
            break;
        }
    }
    Ok(tally)
}

impl Counterexample {
    /// Keeps the kind of fault. A hang is left alone, since each step would cost a whole timeout.
    fn shrink(&mut self, judge: &Judge) {
        let mut shrinker = Shrinker::new(self.instance.clone());
        let trials = if self.fault.kind == FaultKind::Hang { 0 } else { SHRINKING_TRIALS };
        for _ in 0..trials {
            let Some(simpler) = shrinker.propose() else { break };
            match judge.trial(&simpler, self.seed, false) {
                Ok((Verdict::Failed(fault), _)) if fault.kind == self.fault.kind => {
                    self.fault = fault;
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
