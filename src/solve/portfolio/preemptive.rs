//! Runs the methods for schedules in which sensors may pause.

use std::sync::Arc;

use super::general;
use crate::solve::columns::counting::Counting;
use crate::solve::columns::lp::Generation;
use crate::solve::columns::{flow, multiplicative, optimum};
use crate::solve::incumbent::PreemptiveIncumbent;
use crate::solve::presolve::Presolved;
use crate::solve::proved::Findings;
use crate::solve::run::Run;
use crate::solve::work::{MILLISECOND, Meter, Work};
use crate::solve::{Engine, SolveError, workers};
use crate::trusted::geometry::{Members, TooLarge};

/// With no more sensors than this every stage is short, and a thread would cost more than the work.
const FEW_SENSORS: usize = 32;
/// From here on the master is slow to give a bound, so counting goes first, for at most this work.
const MANY_SENSORS: usize = 200;
const COUNTING: Work = 1000 * MILLISECOND;
/// Multiplicative weights soon stop gaining, and then the thread does better in the race.
const PEELING: Work = 3000 * MILLISECOND;

/// The best preemptive schedule and bound that can be found before the stop.
pub fn search(run: &Arc<Run>) -> Result<Findings, SolveError> {
    let incumbent = Arc::new(PreemptiveIncumbent::new(run));
    if run.options.engine != Engine::Auto {
        incumbent.warn(format!(
            "the {} engine was not used: a preemptive run has methods of its own",
            run.options.engine
        ));
    }
    let shared = incumbent.clone();
    run.publish(move || shared.findings());
    let is_small = run.original.instance.sensors().len() <= FEW_SENSORS;
    let job = {
        let (run, incumbent) = (run.clone(), incumbent.clone());
        move || prepare(&run, &incumbent)
    };
    let prepared = if is_small { Some(job()) } else { workers::run_one(&incumbent.stop, job) };
    let prepared = prepared.transpose().map_err(|error| SolveError::TooLarge(error.to_string()))?;
    if let Some(problem) = prepared.flatten().map(Arc::new) {
        let (seed, threads) = (run.options.seed, if is_small { 1 } else { run.options.thread_count() });
        let job = |thread| {
            let (problem, incumbent) = (problem.clone(), incumbent.clone());
            move || optimise(&problem, &incumbent, seed, thread, threads)
        };
        if is_small { job(0)() } else { _ = workers::run_all(&incumbent.stop, (0..threads).map(job)) }
    }
    Ok(incumbent.findings())
}

/// Solves a plain strip outright. Any other instance is presolved, and gets a greedy schedule in reserve.
fn prepare(run: &Run, incumbent: &PreemptiveIncumbent) -> Result<Option<Presolved>, TooLarge> {
    let (original, stop) = (&run.original, &incumbent.stop);
    if stop.is_requested() {
        return Ok(None);
    }
    if let Members::Ranges(ranges) = original.cells.members()
        && original.instance.requirement().is_plain()
    {
        flow::run(original, ranges, incumbent, stop);
        return Ok(None);
    }
    let problem = Presolved::new(original)?;
    if !problem.has_requirement() {
        super::keep_greedy(run, &problem, stop);
    }
    Ok(Some(problem))
}

/// The work of one thread. The first goes straight to column generation. The second begins with the
/// methods that are rough and quick. Then all race from different seeds, and share their bounds.
fn optimise(problem: &Presolved, incumbent: &PreemptiveIncumbent, seed: u64, thread: usize, threads: usize) {
    let (seed, stop) = (seed.wrapping_add(thread as u64 * 1009), &incumbent.stop);
    if problem.has_requirement() {
        return general::run_preemptive(problem, incumbent, seed);
    }
    if thread == 1.min(threads - 1) && problem.durations.len() >= MANY_SENSORS && Counting::suits(problem) {
        let (mut counting, mut meter) = (Counting::default(), Meter::new(stop, COUNTING));
        while !counting.is_done() && meter.may_go_on() {
            if let Some((bound, proof)) = counting.next(problem, &incumbent.upper(), &mut meter) {
                incumbent.offer_bound(bound, proof);
            }
        }
    }
    if !Generation::suits(problem) {
        return multiplicative::run(problem, incumbent, seed, &mut Meter::new(stop, Work::MAX));
    }
    if thread == 1 {
        multiplicative::run(problem, incumbent, seed, &mut Meter::new(stop, PEELING));
    }
    optimum::run(problem, incumbent, seed, stop);
}
