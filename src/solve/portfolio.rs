//! Runs searches side by side until the bounds meet.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use super::board::Board;
use super::problem::{Problem, UNUSED};
use super::proved::Findings;
use super::redundancy::drop_redundant;
use super::roster::{self, Member};
use super::search::{Effort, Fault, Turn};
use super::{SolveError, SolveOptions, Survey, engines, workers};
use crate::model::{Number, Plan, Schedule};
use crate::stop::Stop;

const FIRST_TURN: Effort = 10;
const LONGEST_TURN: Effort = 20_000;

pub fn run(survey: &Arc<Survey>, options: &SolveOptions, stop: &Stop) -> Result<Findings, SolveError> {
    let problem = Problem::new(survey).map_err(|error| SolveError::TooLarge(error.to_string()))?;
    let board = Arc::new(Board::new(problem, options, stop));
    engines::admit(options.engine, &board.problem)?;
    let (engine, seed, threads) = (options.engine, options.seed, options.thread_count());
    let job = |thread| {
        let board = board.clone();
        move || {
            let first =
                engines::search(engine).filter(|_| thread == 0).map(|search| Member { search, share: 1 });
            take_turns(&board, first.into_iter().collect());
            take_turns(&board, roster::members(&board, engine, seed, thread, threads));
        }
    };
    let threads = if engines::search(engine).is_some() { 1 } else { threads };
    workers::run_all(&board.stop, (0..threads).map(job));

    let (mut best, lifetime) = {
        let best = board.best();
        (best.clone(), board.lower())
    };
    drop_redundant(&board.problem, &mut best.starts, lifetime);
    let used = best.starts.iter().enumerate().filter(|&(_, &start)| start != UNUSED);
    let starts = used.map(|(sensor, &start)| (sensor, Number::from(start) * &board.problem.tick));
    Ok(Findings {
        plan: Plan::Starts(Schedule::from_positions(&survey.instance, starts)),
        upper: best.bound,
        warnings: best.warnings,
    })
}

/// Gives each search a turn, round after round. Turns begin short, so that the cheapest answer comes first.
fn take_turns(board: &Board, mut members: Vec<Member>) {
    let mut effort = FIRST_TURN;
    let began = std::time::Instant::now();
    let trace = std::env::var_os("X_TRACE").is_some();
    let mut spent = vec![(0.0, 0); members.len()];
    while !members.is_empty() && !board.stop.is_requested() {
        let mut is_idle = true;
        let mut k = 0;
        members.retain_mut(|Member { search, share }| {
            let (before, t0) = (board.open(), began.elapsed().as_secs_f64());
            let turn = catch_unwind(AssertUnwindSafe(|| search.advance(board, effort * *share)));
            spent[k].0 += began.elapsed().as_secs_f64() - t0;
            spent[k].1 += effort * *share / 1000;
            if trace && before != board.open() {
                eprintln!(
                    "{:.4} {k} {} {}..{}",
                    began.elapsed().as_secs_f64(),
                    search.name(),
                    board.lower(),
                    board.upper()
                );
            }
            k += 1;
            let turn =
                turn.unwrap_or_else(|_| Err(Fault::Failed("it panicked".into()))).unwrap_or_else(|fault| {
                    board.best().warnings.push(format!("the {} was dropped: {fault}", search.name()));
                    Turn::Exhausted
                });
            is_idle &= turn == Turn::Idle;
            turn != Turn::Exhausted
        });
        if is_idle {
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        effort = (effort * 3 / 2).min(LONGEST_TURN);
    }
    if trace {
        eprintln!("spent {spent:.3?}");
    }
}
