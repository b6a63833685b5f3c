//! What every test of a claim has at hand, and how it can end.

use fastrand::Rng;

use crate::approx::{Algorithm, ApproxError, ApproxOptions, Approximation, Halt, approximate};
use crate::audit::AuditError;
use crate::solve::{Solution, SolveError, SolveOptions, solve};
use crate::trusted::check::{self, Rejection};
use crate::trusted::model::{Certificate, InputError, Instance, Number, Schedule};

/// What was tried, if the claim survived it.
pub type Trial = Result<String, Setback>;

pub enum Setback {
    Refuted(Box<Counterexample>),
    Undecided(String),
    Error(AuditError),
}

pub struct Counterexample {
    pub instance: Instance,
    pub reason: String,
    /// Where the argument rests on the optimum of some of the sensors: those, and its certificate.
    pub part: Option<(Instance, Certificate)>,
}

impl Setback {
    pub fn out_of_time() -> Self {
        Self::Undecided("the time ran out".into())
    }
}

macro_rules! errors {
    ($($error:ty),*) => {$(
        impl From<$error> for Setback {
            fn from(error: $error) -> Self {
                Self::Error(error.into())
            }
        }
    )*};
}
errors!(AuditError, InputError, Rejection, SolveError);

impl From<Halt> for Setback {
    fn from(halt: Halt) -> Self {
        if halt == Halt::Stopped {
            Self::out_of_time()
        } else {
            Self::Undecided("an instance is too large".into())
        }
    }
}

impl From<ApproxError> for Setback {
    fn from(error: ApproxError) -> Self {
        if error == ApproxError::Stopped { Self::out_of_time() } else { Self::Undecided(error.to_string()) }
    }
}

/// Unless the condition holds, the instance refutes the claim.
pub fn ensure(condition: bool, instance: &Instance, reason: impl FnOnce() -> String) -> Result<(), Setback> {
    if condition {
        return Ok(());
    }
    Err(Setback::Refuted(Box::new(Counterexample {
        instance: instance.clone(),
        reason: reason(),
        part: None,
    })))
}

/// A test on which the claim could not have failed decides nothing.
pub fn unless_vacuous(telling_cases: usize, evidence: String) -> Trial {
    if telling_cases > 0 {
        Ok(evidence)
    } else {
        Err(Setback::Undecided("no instance put it to the test".into()))
    }
}

pub fn lifetime(instance: &Instance, schedule: &Schedule) -> Result<Number, Setback> {
    Ok(check::evaluate(instance, schedule)?.time)
}

pub struct Lab<'a> {
    pub rng: Rng,
    pub options: &'a SolveOptions,
}

impl<'a> Lab<'a> {
    pub fn new(options: &'a SolveOptions) -> Self {
        Self { rng: Rng::with_seed(options.seed), options }
    }

    pub fn poll(&self) -> Result<(), Setback> {
        Ok(Halt::poll(&self.options.stop)?)
    }

    /// A certified optimum.
    pub fn solve(&self, instance: &Instance, preemptive: bool) -> Result<Solution, Setback> {
        self.poll()?;
        let solution = solve(instance, &self.options.clone().preemptive(preemptive))?;
        if solution.is_optimal() { Ok(solution) } else { Err(Setback::out_of_time()) }
    }

    pub fn optimum(&self, instance: &Instance) -> Result<(Number, Schedule), Setback> {
        let solution = self.solve(instance, false)?;
        Ok((solution.lower().clone(), solution.schedule().cloned().unwrap_or_default()))
    }

    pub fn approximate(
        &mut self,
        instance: &Instance,
        algorithm: Algorithm,
    ) -> Result<Approximation, Setback> {
        let options = ApproxOptions::new().seed(self.rng.u64(..)).stop(self.options.stop.clone());
        Ok(approximate(instance, algorithm, &options)?)
    }
}
