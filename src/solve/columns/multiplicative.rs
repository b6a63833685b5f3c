//! Preemptive schedules by multiplicative weights, for problems too large for the master.
//!
//! A pass runs light covers one after another, while a sensor's weight grows exponentially with
//! the share of its battery that is used (after Garg and Könemann). Each pass takes shorter phases
//! than the one before, and the library's linear program then finds the best lengths for its covers.

use std::time::Duration;

use super::lp::best_lengths;
use super::pricing::{Cover, LocalSearch};
use crate::solve::incumbent::PreemptiveIncumbent;
use crate::solve::presolve::Presolved;
use crate::solve::work::Meter;

/// Sensors in all phases of a pass together.
const MOST_ENTRIES: usize = 4_000_000;
/// With more than this the library takes too long.
const MOST_LIBRARY_ENTRIES: usize = 300_000;
/// Phases halve with each pass, and shorter ones would be lost in rounding.
const PASSES: i32 = 40;
/// The greedy cover does most of the work on a problem of this size.
const MOVES: usize = 20;
/// Cells count by this power of how near they are to the least load, so only the weakest matter.
const FOCUS: i32 = 8;
/// The library's share of the time that is left, and the most that it gets.
const LIBRARY_PARTS: u32 = 4;
const LIBRARY_TIME: Duration = Duration::from_secs(10);

pub fn run(problem: &Presolved, incumbent: &PreemptiveIncumbent, seed: u64, meter: &mut Meter) {
    let batteries = super::batteries(problem);
    let mut search = LocalSearch::new(problem, seed);
    for pass in 0..PASSES {
        let phases = peel(problem, &batteries, pass, &mut search, meter);
        incumbent.offer_estimate(phases.iter().map(|(cover, length)| (cover, *length)));
        let covers: Vec<Cover> = phases.into_iter().map(|(cover, _)| cover).collect();
        let entries: usize = covers.iter().map(Vec::len).sum();
        if incumbent.is_closed() || meter.is_out() || entries > MOST_ENTRIES {
            return;
        }
        let limit = LIBRARY_TIME.min(meter.stop().remaining().unwrap_or(Duration::MAX) / LIBRARY_PARTS);
        if entries <= MOST_LIBRARY_ENTRIES
            && let Some(lengths) = best_lengths(&covers, &batteries, limit)
        {
            incumbent.offer_estimate(covers.iter().zip(lengths));
        }
    }
}

/// Runs covers until some cell has no battery left. A phase uses at most `2^-pass` of any battery.
fn peel(
    problem: &Presolved,
    batteries: &[f64],
    pass: i32,
    search: &mut LocalSearch,
    meter: &mut Meter,
) -> Vec<(Cover, f64)> {
    let (bite, steepness) = (0.5_f64.powi(pass), 2.0 + f64::from(pass));
    let mut left = batteries.to_vec();
    let (mut phases, mut entries) = (Vec::new(), 0);
    while entries <= MOST_ENTRIES && !meter.is_out() {
        let costs = costs(problem, batteries, &left, steepness);
        meter.spend(problem.cells.total());
        let Some(cover) = search.run(problem, &costs, &[], MOVES, meter).pop() else { break };
        let spare = cover.iter().map(|&s| left[s as usize].min(bite * batteries[s as usize]));
        let length = spare.fold(f64::INFINITY, f64::min);
        cover.iter().for_each(|&sensor| left[sensor as usize] -= length);
        entries += cover.len();
        phases.push((cover, length));
    }
    phases
}

/// A sensor is dear if it is much used, or if it watches cells that have little battery left.
fn costs(problem: &Presolved, batteries: &[f64], left: &[f64], steepness: f64) -> Vec<f64> {
    let loads: Vec<f64> = problem.cells.iter().map(|cell| super::pricing::weigh(cell, left)).collect();
    let least = loads.iter().copied().fold(f64::INFINITY, f64::min);
    let scarcities: Vec<f64> = loads.iter().map(|load| (least / load).powi(FOCUS)).collect();
    let cost = |sensor: usize| {
        let wear = libm::exp(-steepness * left[sensor] / batteries[sensor]) / batteries[sensor].max(1e-6);
        let cost = 1e-6 * wear + super::pricing::weigh(&problem.cells_of[sensor], &scarcities);
        if left[sensor] > 1e-9 * batteries[sensor] { cost.max(1e-300) } else { f64::INFINITY }
    };
    (0..batteries.len()).map(cost).collect()
}
