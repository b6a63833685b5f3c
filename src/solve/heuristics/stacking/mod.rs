//! A sweep along a strip that leaves the order in time open for as long as it can.
//!
//! In each cell the active sensors form a stack in time. Where some of them end, new ones take their
//! place, and that wastes nothing if the ones that end are neighbours. So the sweep keeps every order
//! in which they have been so far, as the planarity test of Lempel, Even and Cederbaum does, and picks
//! one on the way back.
//!
//! A strip with the same load everywhere is a flow, with its ends of sensors as nodes. If that flow has
//! an upward planar drawing, the sweep reaches the load, whatever the durations. Otherwise it is a
//! greedy method: sensors that cannot be neighbours leave separate gaps, and each is filled on its own.

mod orders;

use crate::solve::fault::Fault;
use crate::solve::incumbent::Incumbent;
use crate::solve::presolve::{Presolved, Time, UNUSED};
use crate::solve::search::{Aim, Search, Turn};
use crate::solve::work::{Meter, Work};
use orders::Orders;

/// A tree is kept for each cell, at about 50 bytes an entry.
const MOST_ENTRIES: usize = 3_000_000;
/// The work for each entry of each tree that is walked or copied.
const ENTRY_WORK: usize = 60;
/// Taller trees could overflow the stack of a thread.
const TALLEST: usize = 300;
/// The subsets that are tried for one gap, once it has some filling.
const MOST_SUBSETS: usize = 2000;
/// Sorting more ending sensors than this into gaps costs more than it is likely to give.
const MOST_SORTED: usize = 16;

/// One sweep, at the upper bound.
pub struct Stacking;

impl Search for Stacking {
    fn name(&self) -> &'static str {
        "stacking sweep"
    }

    fn advance(&mut self, incumbent: &Incumbent, meter: &mut Meter) -> Result<Turn, Fault> {
        let (problem, horizon) = (&incumbent.problem, Aim::Top.target(incumbent));
        if problem.cells.total() > MOST_ENTRIES {
            return Ok(Turn::Exhausted);
        }
        if !meter.afford((ENTRY_WORK * problem.cells.total()) as Work) {
            return Ok(Turn::Again);
        }
        if let Some(starts) = meter.overdrawing(|meter| Sweep::new(problem, horizon).run(meter)) {
            incumbent.offer_schedule(&problem.just_in_time(&starts), horizon)?;
        }
        Ok(Turn::Exhausted)
    }
}

struct Sweep<'a> {
    problem: &'a Presolved,
    /// For how long each stacked sensor answers. Any overhang is ignored. The last entry is a
    /// sensor that is not there: it fills the stack before the first cell.
    duties: Vec<Time>,
    /// The sensors of the present cell that are not stacked.
    reserve: Vec<u32>,
    /// For each sensor that has left the stack, one of those that took its place.
    heirs: Vec<u32>,
}

impl<'a> Sweep<'a> {
    fn new(problem: &'a Presolved, horizon: Time) -> Self {
        let sensors = problem.durations.len();
        let duties = [vec![0; sensors], vec![horizon]].concat();
        Self { problem, duties, reserve: Vec::new(), heirs: vec![0; sensors + 1] }
    }

    fn has_ended(&self, sensor: u32, cell: usize) -> bool {
        let is_real = (sensor as usize) < self.problem.durations.len();
        !is_real || self.problem.cells_of[sensor as usize].last().is_none_or(|&last| (last as usize) < cell)
    }

    fn run(mut self, meter: &mut Meter) -> Option<Vec<Time>> {
        let Presolved { cells, cells_of, durations, .. } = self.problem;
        let (mut stack, mut stacks) = (Orders::Leaf(durations.len() as u32), Vec::new());
        for (cell, sensors) in cells.iter().enumerate() {
            let mut reserve = std::mem::take(&mut self.reserve);
            reserve.retain(|&sensor| !self.has_ended(sensor, cell));
            reserve.extend(sensors.iter().filter(|&&sensor| cells_of[sensor as usize][0] as usize == cell));
            reserve.sort_by_key(|&sensor| -durations[sensor as usize]);
            self.reserve = reserve;
            stack = self.restacked(stack, cell, meter)?;
            if meter.is_out() || stack.height() > TALLEST {
                return None;
            }
            stacks.push(stack.clone());
        }
        Some(self.starts(stacks))
    }

    /// The stack with new sensors in the place of those that end before the cell.
    fn restacked(&mut self, mut stack: Orders, cell: usize, meter: &mut Meter) -> Option<Orders> {
        let mut ended = Vec::new();
        stack.for_each(&mut |sensor| ended.extend(self.has_ended(sensor, cell).then_some(sensor)));
        ended.sort_unstable();
        while !ended.is_empty() {
            let mut are_neighbours = |sensors: &[u32]| {
                meter.spend(ENTRY_WORK * self.problem.cells[cell].len());
                stack
                    .clone()
                    .replaced(&|sensor| sensors.binary_search(&sensor).is_ok(), Orders::Leaf(0))
                    .is_some()
            };
            let mut gap = std::mem::take(&mut ended);
            if !are_neighbours(&gap) {
                for sensor in (gap.len() <= MOST_SORTED).then(|| gap.split_off(1))? {
                    gap.push(sensor);
                    if !are_neighbours(&gap) {
                        ended.extend(gap.pop());
                    }
                }
            }
            let filling = self.fill(gap.iter().map(|&sensor| self.duties[sensor as usize]).sum(), meter)?;
            stack = stack.replaced(&|sensor| gap.binary_search(&sensor).is_ok(), Orders::free(&filling)?)?;
            gap.into_iter().for_each(|sensor| self.heirs[sensor as usize] = filling[0]);
        }
        Some(stack)
    }

    /// Takes from the reserve the sensors that fill a gap with the least overhang that can be found.
    fn fill(&mut self, mut length: Time, meter: &mut Meter) -> Option<Vec<u32>> {
        let durations: Vec<Time> = self.reserve.iter().map(|&s| self.problem.durations[s as usize]).collect();
        let places = least_sum(&durations, length, meter)?;
        let filling: Vec<u32> = places.into_iter().rev().map(|place| self.reserve.remove(place)).collect();
        for &sensor in &filling {
            self.duties[sensor as usize] = self.problem.durations[sensor as usize].min(length);
            length -= self.duties[sensor as usize];
        }
        Some(filling)
    }

    /// From the last cell to the first, each stack is put in the order that the next one has taken.
    fn starts(&self, stacks: Vec<Orders>) -> Vec<Time> {
        let mut starts = vec![UNUSED; self.problem.durations.len()];
        let last = stacks.len() - 1;
        for (cell, mut stack) in stacks.into_iter().enumerate().rev() {
            if cell < last {
                let heir = |s: u32| if self.has_ended(s, cell + 1) { self.heirs[s as usize] } else { s };
                stack.arrange(&|sensor| starts[heir(sensor) as usize]);
            }
            let mut time = 0;
            stack.for_each(&mut |sensor| {
                starts[sensor as usize] = time;
                time += self.duties[sensor as usize];
            });
        }
        starts
    }
}

/// The places of some of the falling `durations` that add up to `goal` or as little more as is found.
/// None of them is spare.
fn least_sum(durations: &[Time], goal: Time, meter: &mut Meter) -> Option<Vec<usize>> {
    let mut rest = vec![0; durations.len() + 1];
    (0..durations.len()).rev().for_each(|place| rest[place] = rest[place + 1] + durations[place]);
    let (mut best, mut least) = (None, Time::MAX);
    let (mut taken, mut sum, mut next) = (Vec::new(), 0, 0);
    for _ in 0..MOST_SUBSETS {
        while sum < goal && sum + rest[next] >= goal {
            taken.push(next);
            (sum, next) = (sum + durations[next], next + 1);
        }
        meter.spend(10 + taken.len());
        if (goal..least).contains(&sum) {
            (best, least) = (Some(taken.clone()), sum);
        }
        let Some(last) = taken.pop().filter(|_| least > goal) else { break };
        (sum, next) = (sum - durations[last], last + 1);
    }
    best
}
