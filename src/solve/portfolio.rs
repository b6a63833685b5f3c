//! Runs searches side by side until the bounds meet.

use std::sync::Arc;

use super::board::Board;
use super::problem::Problem;
use super::proved::Findings;
use super::redundancy::without_redundant;
use super::ticks::UNUSED;
use super::turns::take_turns;
use super::{Engine, SolveError, SolveOptions, Survey, deep_strip, fine_steps, roster, workers};
use crate::stop::Stop;
use crate::trusted::geometry::Members;
use crate::trusted::model::{Number, Plan, Schedule};

/// The effort that is spent before any thread starts, on a problem small enough for it to matter.
const OPENING: u64 = 300;
/// The effort for each search on rounded durations, before the exact ones take over.
const ROUNDED: u64 = 300_000;

pub fn run(survey: &Arc<Survey>, options: &SolveOptions, stop: &Stop) -> Result<Findings, SolveError> {
    let shared = survey.clone();
    let problem = match (
        workers::run_sized(survey.instance.sensors().len(), stop, move || Problem::new(&shared)),
        survey.cells.members(),
    ) {
        (None, _) => return Ok(Findings::nothing(false, survey.load.clone())),
        (Some(Ok(problem)), _) => problem,
        (Some(Err(_)), Members::Ranges(ranges)) if options.engine == Engine::Auto => {
            return Ok(deep_strip::run(survey, ranges, stop));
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
    let board = Arc::new(Board::new(problem, options, stop));
    let (engine, seed) = (options.engine, options.seed);
    if !board.problem.is_exact() {
        take_turns(&board, roster::finders(&board, seed), ROUNDED);
        return fine_steps::run(&board, options, stop);
    }

    if board.problem.cells.total() < 10 * OPENING as usize {
        take_turns(&board, roster::opening(engine, seed), OPENING);
    }
    if !board.stop.is_requested() {
        let threads = roster::threads(engine, options.thread_count());
        let job = |thread| {
            let board = board.clone();
            move || {
                roster::stages(&board, engine, seed, thread, threads)
                    .into_iter()
                    .for_each(|members| take_turns(&board, members, u64::MAX))
            }
        };
        workers::run_until(&board.stop, (0..threads).map(job));
    }
    Ok(findings(&board))
}

fn findings(board: &Board) -> Findings {
    let (best, lifetime) = {
        let best = board.best();
        (best.clone(), board.lower())
    };
    let Problem { survey, durations, tick, .. } = &board.problem;
    let used = (0..).zip(best.starts).filter(|&(_, start)| start != UNUSED);
    let spans = used.map(|(sensor, start)| (sensor, [start, start + durations[sensor as usize]])).collect();
    let starts = without_redundant(&board.problem, spans, &lifetime)
        .map(|(sensor, start)| (sensor as usize, Number::from(start) * tick));
    Findings {
        plan: Plan::Starts(Schedule::from_positions(&survey.instance, starts)),
        upper: best.bound,
        warnings: best.warnings,
    }
}
