//! Holds a reduction against the truth: the source is decided by a search of its own, and the
//! reduced instance with a certificate.

pub mod nae;
pub mod partition;

use std::collections::HashSet;
use std::hash::Hash;
use std::mem::discriminant;
use std::time::Duration;

use fastrand::Rng;

use super::AuditError;
use super::exec::ExecError;
use super::program::Program;
use crate::solve::{Solution, SolveError, SolveOptions, solve};
use crate::stop::Stop;
use crate::trusted::model::Instance;

/// A problem that is reduced from.
pub trait Source: Clone + Eq + Hash {
    /// What shows that the answer is yes.
    type Witness;
    /// Of its files.
    const EXTENSION: &'static str;

    fn text(&self) -> String;

    /// A solution if there is one, found without any sensor or SAT solver. `None` if stopped.
    fn search(&self, stop: &Stop) -> Option<Option<Self::Witness>>;

    /// Simpler cases, the boldest first. One that turns out malformed is `None`.
    fn simpler(&self) -> impl Iterator<Item = Option<Self>>;
}

/// Cases that are yes and no in turn, and grow. `draw` gets the case's number and the answer wanted.
fn alternating<S: Source>(seed: u64, draw: impl Fn(&mut Rng, usize, bool) -> S) -> impl Iterator<Item = S> {
    let (mut rng, mut seen) = (Rng::with_seed(seed), HashSet::new());
    (0..).map(move |number| {
        let mut draw = || draw(&mut rng, number, number % 2 == 0);
        // Small cases run out, and then one is repeated.
        (0..20).map(|_| draw()).find(|case| seen.insert(case.clone())).unwrap_or_else(draw)
    })
}

fn is_yes(source: &impl Source) -> bool {
    source.search(&Stop::new()).flatten().is_some()
}

/// Why a reduction gave no instance.
pub enum Breakdown {
    Stopped,
    /// The command line is wrong, which says nothing about the reduction.
    Unstarted(String),
    Hangs(String),
    Fails(String),
}

/// Runs a user's reduction: a command that reads the source and prints an instance with `lifetime`.
pub fn run_command(program: &Program, source: &impl Source, stop: &Stop) -> Result<Instance, Breakdown> {
    let printed = program.run(&source.text(), stop).map_err(|error| match error {
        ExecError::Stopped => Breakdown::Stopped,
        ExecError::System(_) => Breakdown::Unstarted(error.to_string()),
        ExecError::TimedOut(_) => Breakdown::Hangs(error.to_string()),
        _ => Breakdown::Fails(error.to_string()),
    })?;
    Instance::from_json(&printed)
        .map_err(|error| Breakdown::Fails(format!("the command printed no instance: {error}")))
}

/// A reduced instance, and the certified bounds that settle its lifetime.
pub struct Settled {
    pub instance: Instance,
    pub solution: Solution,
    /// The source's answer.
    pub is_yes: bool,
}

pub enum Finding {
    Agrees(Settled),
    Disagrees(Settled),
    Hangs(String),
    Fails(String),
    Undecided(String),
}

pub struct Auditor<'a, S> {
    pub reduce: &'a dyn Fn(&S, &Stop) -> Result<Instance, Breakdown>,
    pub options: &'a SolveOptions,
}

impl<S: Source> Auditor<'_, S> {
    /// Gives the case no more than `patience` for each of its two searches.
    pub fn compare(&self, source: &S, patience: Option<Duration>) -> Result<Finding, AuditError> {
        let stop = &self.options.stop;
        let undecided = |what: &str| Ok(Finding::Undecided(format!("{what} in time")));
        let instance = match (self.reduce)(source, stop) {
            Ok(instance) => instance,
            Err(Breakdown::Stopped) => return undecided("the reduction did not finish"),
            Err(Breakdown::Unstarted(reason)) => return Err(AuditError::Command(reason)),
            Err(Breakdown::Hangs(reason)) => return Ok(Finding::Hangs(reason)),
            Err(Breakdown::Fails(reason)) => return Ok(Finding::Fails(reason)),
        };
        let Some(lifetime) = instance.lifetime() else {
            return Ok(Finding::Fails("the reduced instance has no `lifetime`".into()));
        };
        let Some(is_yes) = source.search(&stop.within(patience)).map(|witness| witness.is_some()) else {
            return undecided("the source problem was not decided");
        };
        let solution =
            match solve(&instance, &self.options.clone().time_limit(patience).goal(lifetime.clone())) {
                Err(SolveError::TooLarge(limit)) => return Ok(Finding::Undecided(limit)),
                result => result?,
            };
        let is_reached = solution.lower() >= lifetime;
        if !is_reached && solution.upper() >= lifetime {
            return undecided("the reduced instance was not decided");
        }
        let settled = Settled { instance, solution, is_yes };
        Ok(if is_reached == is_yes { Finding::Agrees(settled) } else { Finding::Disagrees(settled) })
    }

    /// Simplifies a case for as long as it goes wrong in the same way and passes `is_fair`.
    pub fn shrink(&self, mut source: S, mut finding: Finding, is_fair: impl Fn(&S) -> bool) -> (S, Finding) {
        let stop = &self.options.stop;
        // Each try of a command that hangs would cost a whole timeout.
        while !matches!(finding, Finding::Hangs(_)) {
            let still_wrong = |case: S| {
                let found = self.compare(&case, Some(Duration::from_secs(5))).ok()?;
                (discriminant(&found) == discriminant(&finding)).then_some((case, found))
            };
            let cases = source.simpler().take_while(|_| !stop.is_requested()).flatten();
            let Some(simpler) = cases.filter(&is_fair).find_map(still_wrong) else { break };
            (source, finding) = simpler;
        }
        (source, finding)
    }
}

/// The list without one run of items, for runs of half its length, a quarter, and so on down to 1.
fn without_runs<T: Clone>(items: &[T]) -> impl Iterator<Item = Vec<T>> {
    let lengths = std::iter::successors(Some(items.len().div_ceil(2)), |length| Some(length / 2));
    lengths.take_while(|&length| length > 0).flat_map(move |length| {
        let without = move |at: usize| [&items[..at], items.get(at + length..).unwrap_or_default()].concat();
        (0..items.len()).step_by(length).map(without)
    })
}
