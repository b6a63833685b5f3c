//! Runs searches side by side until the bounds meet.

mod engines;
pub mod preemptive;
mod relaxation;
mod roster;
#[cfg(test)]
mod tests;
mod turns;

use std::sync::Arc;

use super::exact::unrounded;
use super::heuristics::deep_strip;
use super::incumbent::Incumbent;
use super::presolve::{Original, Presolved, UNUSED, without_redundant};
use super::proved::Findings;
use super::work::{MICROSECOND, MILLISECOND, Work};
use super::{Engine, SolveError, SolveOptions, workers};
use crate::stop::Stop;
use crate::trusted::geometry::Members;
use crate::trusted::model::{Number, Plan, Schedule};
use turns::take_turns;

/// The work that is spent before any thread starts, on a problem small enough for it to matter.
const OPENING: Work = 300 * MICROSECOND;
/// With more entries in its cells, one greedy pass outlasts the opening.
const OPENING_ENTRIES: usize = 3000;
/// The work for each search on rounded durations, before the exact ones take over.
const ROUNDED: Work = 300 * MILLISECOND;

pub fn run(original: &Arc<Original>, options: &SolveOptions, stop: &Stop) -> Result<Findings, SolveError> {
    let shared = original.clone();
    let problem = match (
        workers::run_sized(original.instance.sensors().len(), stop, move || Presolved::new(&shared)),
        original.cells.members(),
    ) {
        (None, _) => return Ok(Findings::nothing(false, original.load.clone())),
        (Some(Ok(problem)), _) => problem,
        (Some(Err(_)), Members::Ranges(ranges)) if options.engine == Engine::Auto => {
            return Ok(deep_strip::run(original, ranges, stop));
        }
        (Some(Err(error)), _) => {
            return Err(SolveError::Unsuitable {
                engine: options.engine,
                reason: error.to_string(),
                instead: Engine::Auto,
            });
        }
    };
    roster::admit(options.engine, &problem)?;
    let incumbent = Arc::new(Incumbent::new(problem, options, stop));
    let (engine, seed) = (options.engine, options.seed);
    if !incumbent.problem.is_exact() {
        take_turns(&incumbent, roster::finders(&incumbent, seed), ROUNDED);
        return unrounded::run(&incumbent, options, stop);
    }

    if incumbent.problem.cells.total() < OPENING_ENTRIES {
        take_turns(&incumbent, roster::opening(engine, seed), OPENING);
    }
    if !incumbent.stop.is_requested() {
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
    let Presolved { original, durations, tick, .. } = &incumbent.problem;
    let used = (0..).zip(best.starts).filter(|&(_, start)| start != UNUSED);
    let spans = used.map(|(sensor, start)| (sensor, [start, start + durations[sensor as usize]])).collect();
    let starts = without_redundant(&incumbent.problem, spans, &lifetime)
        .map(|(sensor, start)| (sensor as usize, Number::from(start) * tick));
    Findings {
        plan: Plan::Starts(Schedule::from_positions(&original.instance, starts)),
        upper: best.bound,
        warnings: best.warnings,
    }
}
