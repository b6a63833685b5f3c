//! One algorithm on one instance, against the truth.

use std::time::Duration;

use super::answer::{self, Answer, Fault, FaultKind};
use super::ratio::{is_within, plain_bound};
use crate::approx::{Algorithm, ApproxError, ApproxOptions, approximate};
use crate::audit::exec::ExecError;
use crate::audit::program::Program;
use crate::describe::json;
use crate::solve::{Solution, SolveError, SolveOptions, solve};
use crate::trusted::check::Rejection;
use crate::trusted::model::{Instance, Number};

/// The solver's time for a case whose verdict needs it.
const DECIDING: Duration = Duration::from_secs(5);
/// Its time for a case that has passed already, and only adds to the worst ratio.
const MEASURING: Duration = Duration::from_millis(100);

/// What is under test.
pub(crate) enum Subject {
    Algorithm(Algorithm, ApproxOptions),
    Program(Program),
}

pub(super) enum Verdict {
    Passed,
    /// Nothing was promised, or the optimum is 0.
    Vacuous,
    /// The proved bounds leave the claim open, or the instance is too large for the algorithm.
    Undecided,
    Failed(Fault),
}

/// Why a trial has no verdict.
#[derive(Debug, thiserror::Error)]
pub(crate) enum TrialError {
    #[error("stopped")]
    Stopped,
    #[error(transparent)]
    Exec(ExecError),
    #[error(transparent)]
    Approx(ApproxError),
    #[error(transparent)]
    Solve(#[from] SolveError),
    #[error(transparent)]
    Check(#[from] Rejection),
}

/// A valid schedule, and what was promised for it.
struct Entry {
    text: String,
    lifetime: Number,
    guarantee: Number,
    ratio: Option<Number>,
}

pub(crate) struct Judge {
    pub subject: Subject,
    /// The ratio that the user claims. Otherwise an algorithm of ours is held to its own.
    pub ratio: Option<Number>,
    /// Holds the stop of the whole run.
    pub search: SolveOptions,
}

fn failed(kind: FaultKind, reason: String, answer: Option<String>) -> Verdict {
    Verdict::Failed(Fault { kind, reason, answer })
}

impl Judge {
    /// The verdict, and the best lifetime known over the subject's if the case was tested.
    /// Unless `measure` is set, that quotient may be left out where it would take a search.
    pub(super) fn trial(
        &self,
        instance: &Instance,
        seed: u64,
        measure: bool,
    ) -> Result<(Verdict, Option<Number>), TrialError> {
        let Entry { text, lifetime, guarantee, ratio } = match self.answer(instance, seed)? {
            Ok(answer) => answer,
            Err(verdict) => return Ok((verdict, None)),
        };
        if lifetime < guarantee {
            let reason = format!("the guarantee is broken: the schedule lasts {lifetime}, not {guarantee}");
            return Ok((failed(FaultKind::Guarantee, reason, Some(text)), None));
        }
        let (ratio, bound) =
            (self.ratio.clone().or(ratio), plain_bound(instance, crate::describe::load::load(instance)?));
        if bound.is_zero() || (ratio.is_none() && guarantee.is_zero()) {
            return Ok((Verdict::Vacuous, None));
        }
        let open_ratio = ratio.filter(|ratio| &lifetime * ratio < bound);
        if open_ratio.is_none() && (lifetime == bound || !measure) {
            return Ok((Verdict::Passed, (lifetime == bound).then_some(Number::ONE)));
        }
        let solution = solve(
            instance,
            &self.search.clone().time_limit(open_ratio.as_ref().map_or(MEASURING, |_| DECIDING)),
        )?;
        if solution.upper().is_zero() {
            return Ok((Verdict::Vacuous, None));
        }
        let best = solution.lower().max(&lifetime);
        let quotient = lifetime.is_positive().then(|| best / &lifetime);
        let Some(ratio) = open_ratio else { return Ok((Verdict::Passed, quotient)) };
        Ok(match is_within(&lifetime, &ratio, &solution) {
            Some(true) => (Verdict::Passed, quotient),
            Some(false) => {
                let optimum =
                    if solution.is_optimal() { "the optimum is" } else { "the optimum is at least" };
                let reason = format!(
                    "the ratio {ratio} is broken: the schedule lasts {lifetime}, and {optimum} {best}"
                );
                (failed(FaultKind::Ratio, reason, Some(text)), quotient)
            }
            None if self.search.stop.is_requested() => return Err(TrialError::Stopped),
            None => (Verdict::Undecided, None),
        })
    }

    /// The optimum of a counterexample. It has its own time, since the run's may be spent.
    pub fn certify(&self, instance: &Instance) -> Result<Solution, SolveError> {
        let limit = self.search.stop.remaining().map_or(DECIDING, |left| left.clamp(MEASURING, DECIDING));
        solve(instance, &SolveOptions::new().threads(self.search.threads).time_limit(limit))
    }

    fn answer(&self, instance: &Instance, seed: u64) -> Result<Result<Entry, Verdict>, TrialError> {
        let stop = &self.search.stop;
        match &self.subject {
            Subject::Algorithm(algorithm, options) => {
                ask_algorithm(*algorithm, instance, &options.clone().seed(seed).stop(stop.clone()))
            }
            Subject::Program(program) => match answer::ask(program, instance, stop) {
                Ok(Ok(Answer { text, lifetime, .. })) => {
                    Ok(Ok(Entry { text, lifetime, guarantee: Number::ZERO, ratio: None }))
                }
                Ok(Err(fault)) => Ok(Err(Verdict::Failed(fault))),
                Err(ExecError::Stopped) => Err(TrialError::Stopped),
                Err(error) => Err(TrialError::Exec(error)),
            },
        }
    }
}

fn ask_algorithm(
    algorithm: Algorithm,
    instance: &Instance,
    options: &ApproxOptions,
) -> Result<Result<Entry, Verdict>, TrialError> {
    let found = match approximate(instance, algorithm, options) {
        Ok(found) => found,
        Err(ApproxError::Unsuitable { .. } | ApproxError::TooLarge(_)) => return Ok(Err(Verdict::Undecided)),
        Err(ApproxError::Refused(why)) => return Ok(Err(Verdict::Failed(Fault::invalid(&why, None)))),
        Err(ApproxError::Stopped) => return Err(TrialError::Stopped),
        Err(error) => return Err(TrialError::Approx(error)),
    };
    let ratio = match algorithm {
        Algorithm::Uniform | Algorithm::Dp => Some(Number::ONE),
        Algorithm::Ptas => found.epsilon.map(|epsilon| Number::ONE + epsilon),
        Algorithm::Skyline => Some(5.into()),
        _ => None,
    };
    let text = json::object(&[("schedule", json::rows(found.schedule.starts()))]);
    Ok(Ok(Entry { text, lifetime: found.lifetime, guarantee: found.guarantee, ratio }))
}
