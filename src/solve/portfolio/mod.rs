//! Runs searches side by side until the bounds meet.

mod counting;
mod engines;
mod general;
mod members;
mod merit;
mod patches;
mod preemptive;
mod relaxation;
mod roster;
mod separators;
#[cfg(test)]
mod tests;
mod turns;

use std::sync::Arc;
use std::time::Duration;

use super::exact::sat::Backend;
use super::exact::unrounded;
use super::heuristics::priced_greedy::PricedGreedy;
use super::heuristics::{deep_strip, greedy};
use super::incumbent::Incumbent;
use super::presolve::{Original, Presolved, postsolved, postsolved_phases};
use super::proved::Findings;
use super::run::Run;
use super::start::as_phases;
use super::work::{MICROSECOND, MILLISECOND, Meter, Work};
use super::{Engine, SolveError, workers};
use crate::stop::Stop;
use crate::trusted::geometry::Members;
use crate::trusted::model::{Mode, Number, Plan};
use turns::take_turns;

/// The work that is spent before any thread starts, on a problem small enough for it to matter.
const OPENING: Work = 300 * MICROSECOND;
/// With more entries in its cells, one greedy pass outlasts the opening.
const OPENING_ENTRIES: usize = 3000;
/// The work for each search on rounded durations, before the exact ones take over.
const ROUNDED: Work = 300 * MILLISECOND;
/// A small problem gets only this much for each entry of its cells.
const ROUNDED_AN_ENTRY: Work = 100 * MICROSECOND;
/// How long a run that ends with no schedule may go on, to make a greedy one.
const LAST_RESORT: Duration = Duration::from_millis(250);

/// The best that the run's methods find before its stop. However soon that comes, there is a
/// greedy schedule among the findings or in the run's reserve, unless the instance is huge.
pub fn search(run: &Arc<Run>) -> Result<Findings, SolveError> {
    let Original { instance, mode, cells, .. } = &*run.original;
    // The flow of a plain strip comes in whole steps.
    let is_flow = matches!(cells.members(), Members::Ranges(_)) && instance.requirement().is_plain();
    let findings = match mode {
        Mode::Preemptive => preemptive::search(run),
        Mode::Slots(_) if is_flow && run.options.engine == Engine::Auto => preemptive::search(run),
        Mode::Starts | Mode::Slots(_) => in_whole_steps(run),
    }?;
    let is_empty = Findings::nothing(run.options.preemptive, run.original.load.clone()).plan == findings.plan;
    if is_empty && findings.upper.value().is_positive() && run.reserve.get().is_none() {
        let (shared, stop) = (run.clone(), Stop::new().within(Some(LAST_RESORT)));
        workers::run_sized(run.original.instance.sensors().len(), &stop.clone(), move || {
            Presolved::new(&shared.original).map(|problem| keep_greedy(&shared, &problem, &stop))
        });
    }
    Ok(findings)
}

fn keep_greedy(run: &Run, problem: &Presolved, stop: &Stop) {
    let starts = match problem.has_requirement() {
        true => PricedGreedy::new(0).starts(problem, problem.load, &mut Meter::new(stop, Work::MAX)).0,
        false => greedy::first_pass(problem, stop),
    };
    let lifetime = problem.lifetime(&starts);
    if lifetime > 0 {
        run.reserve.get_or_init(|| postsolved(problem, starts, lifetime));
    }
}

fn in_whole_steps(run: &Run) -> Result<Findings, SolveError> {
    let Run { original, options, stop, .. } = run;
    let (engine, seed, shared) = (options.engine, options.seed, original.clone());
    let presolved =
        workers::run_sized(original.instance.sensors().len(), stop, move || Presolved::new(&shared));
    let problem = match (presolved, original.cells.members()) {
        (None, _) => return Ok(run.findings()),
        (Some(Ok(problem)), _) => problem,
        (Some(Err(_)), Members::Ranges(ranges)) if engine == Engine::Auto => {
            return Ok(deep_strip::run(original, ranges, stop, |findings, lifetime| {
                run.publish(move || findings.clone());
                options.target().met(&lifetime, original.load.value()).is_some()
            }));
        }
        (Some(Err(error)), _) => {
            return Err(SolveError::Unsuitable { engine, reason: error.to_string(), instead: Engine::Auto });
        }
    };
    roster::admit(engine, &problem)?;
    if engine != Engine::Auto {
        keep_greedy(run, &problem, stop);
    }
    let incumbent = Arc::new(Incumbent::new(problem, options, stop));
    run.start.iter().for_each(|start| incumbent.resume(start));
    let shared = incumbent.clone();
    run.publish(move || findings(&shared));
    if !incumbent.problem.is_exact() && original.mode == Mode::Starts {
        let allowance = ROUNDED.min(ROUNDED_AN_ENTRY * (1 + incumbent.problem.cells.total() as Work));
        take_turns(&incumbent, roster::finders(&incumbent, seed), allowance);
        return unrounded::run(&incumbent, run);
    }

    if incumbent.problem.cells.total() < OPENING_ENTRIES && incumbent.problem.is_exact() {
        take_turns(&incumbent, roster::opening(&incumbent.problem, engine, seed), OPENING);
    }
    if !incumbent.stop.is_requested() {
        if let Some(objection) =
            Backend::objection().filter(|_| !matches!(engine, Engine::Tree | Engine::Varisat))
        {
            incumbent.best().warnings.push(format!("varisat stands in for CaDiCaL: {objection}"));
        }
        let threads = roster::threads(engine, options.thread_count());
        let job = |thread| {
            let incumbent = incumbent.clone();
            move || {
                roster::stages(&incumbent, engine, seed, thread, threads)
                    .into_iter()
                    .for_each(|members| take_turns(&incumbent, members, Work::MAX))
            }
        };
        workers::run_until(&incumbent.stop, (0..threads).map(job));
    }
    Ok(findings(&incumbent))
}

fn findings(incumbent: &Incumbent) -> Findings {
    let (best, lifetime) = {
        let best = incumbent.best();
        (best.clone(), incumbent.lower())
    };
    let Presolved { original, tick, .. } = &incumbent.problem;
    let plan = if best.phases.is_empty() {
        let schedule = postsolved(&incumbent.problem, best.starts, lifetime);
        match original.mode {
            Mode::Starts => Plan::Starts(schedule),
            _ => Plan::Phases(as_phases(&original.instance, &schedule, &(Number::from(lifetime) * tick))),
        }
    } else {
        Plan::Phases(postsolved_phases(&incumbent.problem, best.phases))
    };
    Findings { plan, upper: best.bound, warnings: best.warnings }
}
