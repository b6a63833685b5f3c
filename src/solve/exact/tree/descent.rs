//! Brings the upper bound down by ever larger trees, on a problem with few sensors.
//!
//! A tree grows about exponentially as its horizon falls. So each stride is chosen, from the last
//! two trees, to make the next a few times as large, and little is lost if the last one never ends.

use super::MOST_TOKENS;
use super::small::{End, SmallWalk};
use crate::solve::fault::Fault;
use crate::solve::incumbent::Incumbent;
use crate::solve::presolve::{Presolved, Time, UNUSED};
use crate::solve::search::{Search, Turn};
use crate::solve::work::{Meter, Work};
use crate::trusted::model::proof::{Proof, TreeProof};

/// Every node reads every cell, and so does the checker.
const MOST_CELLS: usize = 256;
/// How many times as large each tree should be as the one before.
const GROWTH: f64 = 8.0;
/// Smaller trees cost no more than setting one up, so their sizes say nothing.
const SMALL_TREE: usize = 2000;
/// A stride grows by at most this factor, since trees grow faster the lower the horizon.
const BOLDEST: f64 = 3.0;
/// The first stride is one part in so many of the open lifetimes.
const FIRST_PARTS: Time = 8;
/// After this many trees that were too large to check, a better bound is not worth another.
const MOST_FAILURES: u32 = 2;
/// What the checker spends on a token.
const CHECKING: usize = 100;

#[derive(Default)]
pub struct Descent {
    walk: Option<SmallWalk>,
    /// The next horizon lies this far below the least lifetime that is refuted.
    stride: Option<Time>,
    last_size: usize,
    /// The latest horizon whose tree was too large, and how many were.
    hopeless: Time,
    failures: u32,
}

impl Descent {
    pub fn suits(problem: &Presolved) -> bool {
        let sensors = problem.cells_of.iter().filter(|cells| !cells.is_empty());
        let is_small = sensors.count() <= SmallWalk::MOST_SENSORS && problem.cells.len() <= MOST_CELLS;
        is_small && problem.is_plain() && problem.is_exact() && problem.load <= SmallWalk::LONGEST
    }

    /// The next horizon, if any is worth a tree.
    fn horizon(&mut self, incumbent: &Incumbent) -> Option<Time> {
        let (low, high) = incumbent.open().into_inner();
        let stride = *self.stride.get_or_insert(((high - low) / FIRST_PARTS).max(1));
        // A horizon just short of the last would only have the same work done twice.
        let horizon = if 2 * (high + 1 - low) <= 3 * stride { low } else { high + 1 - stride };
        let horizon = if horizon <= self.hopeless { (self.hopeless + high + 2) / 2 } else { horizon };
        (horizon <= high && self.failures < MOST_FAILURES).then_some(horizon)
    }

    fn record(&mut self, stride: Time, size: usize) {
        let growth = size.max(SMALL_TREE) as f64 / self.last_size.max(SMALL_TREE) as f64;
        let factor = (libm::log(GROWTH) / libm::log(growth.max(1.001))).min(BOLDEST);
        (self.stride, self.last_size) = (Some(((stride as f64 * factor) as Time).max(1)), size);
    }
}

impl Search for Descent {
    fn name(&self) -> &'static str {
        "descent by trees"
    }

    fn advance(&mut self, incumbent: &Incumbent, meter: &mut Meter) -> Result<Turn, Fault> {
        let problem = &incumbent.problem;
        let cells: Vec<u32> = (0..problem.cells.len() as u32).collect();
        while meter.may_go_on() {
            let open = incumbent.open();
            let current = self.walk.take().filter(|walk| walk.horizon() <= *open.end());
            let current = current.and_then(|walk| {
                if walk.horizon() < *open.start() { walk.raise(*open.start()) } else { Some(walk) }
            });
            let mut walk = match current {
                Some(walk) => walk,
                None if !meter.afford(20_000 + 200 * problem.cells.total() as Work) => break,
                None => match self.horizon(incumbent).and_then(|at| problem.question(&cells, &at.into())) {
                    Some(question) => SmallWalk::new(question),
                    None => return Ok(Turn::Exhausted),
                },
            };
            let horizon = walk.horizon();
            match walk.run(MOST_TOKENS, meter) {
                None if walk.tokens >= MOST_TOKENS => {
                    (self.hopeless, self.failures) = (horizon, self.failures + 1)
                }
                None => self.walk = Some(walk),
                Some(End::Covered(found)) => {
                    let mut starts = vec![UNUSED; problem.durations.len()];
                    let positions = walk.question().positions.iter();
                    positions.zip(found).for_each(|(&sensor, start)| starts[sensor as usize] = start);
                    incumbent.offer_schedule(&problem.just_in_time(&starts), horizon)?;
                    self.walk = Some(walk);
                }
                Some(End::Exhausted) => {
                    self.record(open.end() + 1 - horizon, walk.tokens);
                    meter.spend(CHECKING * walk.tokens);
                    let (points, steps) = (problem.witnesses(&cells), walk.proof.into_bytes().into());
                    incumbent.offer_bound(
                        horizon - 1,
                        Proof::Tree(TreeProof { blockers: Vec::new(), points, steps }),
                    )?;
                }
            }
        }
        Ok(Turn::Again)
    }
}
