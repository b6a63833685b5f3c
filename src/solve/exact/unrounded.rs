//! Durations with so many digits that the searches had to round them.
//!
//! The rounded schedule gives an order of the sensors. From there on times are exact, and the tree
//! search, which does not mind their size, decides what is left.

use fastrand::Rng;

use super::cut_core::CutCore;
use super::tree::{End, Restarts, Walk};
use crate::solve::SolveError;
use crate::solve::incumbent::Incumbent;
use crate::solve::presolve::{Presolved, without_redundant};
use crate::solve::proved::{Findings, ProvedBound};
use crate::solve::run::Run;
use crate::solve::work::{Meter, Work};
use crate::trusted::model::proof::{Proof, TreeProof};
use crate::trusted::model::{Mode, Number, Plan, Schedule};

pub fn run(incumbent: &Incumbent, run: &Run) -> Result<Findings, SolveError> {
    let (problem, instance) = (&incumbent.problem, &incumbent.problem.original.instance);
    let (mut spans, mut lower) = just_in_time(problem, problem.in_order(&incumbent.best().starts));
    let (Run { options, stop, .. }, target) = (run, run.options.target());
    let mut upper = run
        .start
        .iter()
        .map(|start| start.upper.clone())
        .fold(incumbent.best().bound.clone(), |a, b| if b.value() < a.value() { b } else { a });
    if let Some(Plan::Starts(schedule)) =
        run.start.as_ref().filter(|start| start.lifetime > lower).map(|start| &start.plan)
    {
        (spans, lower) = just_in_time(problem, problem.original.order_of(schedule));
    }
    let findings = |spans, lower: &Number, upper| {
        let starts = without_redundant(problem, spans, lower).map(|(sensor, start)| (sensor as usize, start));
        let warnings = incumbent.best().warnings.clone();
        Findings { plan: Plan::Starts(Schedule::from_positions(instance, starts)), upper, warnings }
    };
    let (mut core, mut meter) = (CutCore::new(problem), Meter::new(stop, Work::MAX));
    while target.met(&lower, upper.value()).is_none() {
        let so_far = findings(spans.clone(), &lower, upper.clone());
        run.publish(move || so_far.clone());
        options.progress.iter().for_each(|report| report(&lower, upper.value()));
        let Some(question) = core.question(problem, &(&lower / instance.step() + Number::ONE)) else {
            break;
        };
        let mut walk = Walk::<i128>::new(question.clone(), Restarts::Geometric, Rng::with_seed(options.seed));
        match walk.run(&mut meter) {
            Some(End::Covered) => {
                if problem.has_requirement() {
                    core.refine(problem, &question, &walk.starts, &mut meter);
                }
                let mut used: Vec<_> =
                    walk.starts.iter().zip(question.positions).filter(|(start, _)| **start >= 0).collect();
                used.sort_unstable();
                let found = just_in_time(problem, used.into_iter().map(|(_, sensor)| sensor).collect());
                if found.1 > lower {
                    (spans, lower) = found;
                }
            }
            Some(End::Exhausted) if let Some(steps) = walk.proof() => {
                let (points, blockers) = core.witnesses(problem);
                let proof = Proof::Tree(TreeProof { points, blockers, steps });
                upper = ProvedBound::check(instance, lower.clone(), proof, &Mode::Starts)?;
            }
            _ => break,
        }
    }
    Ok(findings(spans, &lower, upper))
}

/// [`Presolved::just_in_time`] with exact durations: each sensor's span, and the lifetime.
fn just_in_time(problem: &Presolved, order: Vec<u32>) -> (Vec<(u32, [Number; 2])>, Number) {
    let sensors = problem.original.instance.sensors();
    if problem.has_requirement() {
        return problem.timed_in_order(order, |sensor| sensors[sensor as usize].duration().clone());
    }
    let (mut reaches, mut is_used, mut spans) =
        (vec![Number::ZERO; problem.cells.len()], vec![false; sensors.len()], Vec::new());
    for sensor in order.into_iter().chain(0..sensors.len() as u32) {
        let cells = problem.cells_of[sensor as usize].iter().map(|&cell| cell as usize);
        let first_needed = cells.clone().map(|cell| &reaches[cell]).min().cloned();
        if let Some(start) = first_needed.filter(|_| !std::mem::replace(&mut is_used[sensor as usize], true))
        {
            let end = &start + sensors[sensor as usize].duration();
            cells.for_each(|cell| reaches[cell] = (&end).max(&reaches[cell]).clone());
            spans.push((sensor, [start, end]));
        }
    }
    (spans, reaches.into_iter().min().unwrap_or_default())
}
