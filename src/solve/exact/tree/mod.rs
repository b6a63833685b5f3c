//! The skyline tree search: start a sensor where coverage first fails, or make it wait.
//!
//! This is schedule-or-postpone branching (Le Pape, Couronné, Vergamini and Gosselin).
//! Its cost does not grow with the size of the durations. A search that fails has written its own
//! `tree` proof along the way; `check::tree` gives the rules that both follow.

mod descent;
mod small;
mod walk;

use fastrand::Rng;

use super::refinement::{Method, Reply};
use crate::solve::fault::Fault;
use crate::solve::presolve::Time;
use crate::solve::work::{Meter, Work};
use crate::trusted::encode::Question;
use crate::trusted::model::Point;
use crate::trusted::model::proof::{Blockers, Proof, Steps, TreeProof};
pub use descent::Descent;
pub use walk::{End, Restarts, Walk};

/// A longer proof would take more than about four seconds to check.
const MOST_TOKENS: usize = 25_000_000;

pub struct Tree {
    restarts: Restarts,
    rng: Rng,
    walk: Option<Walk<Time>>,
}

impl Tree {
    pub fn new(restarts: Restarts, seed: u64) -> Self {
        Self { restarts, rng: Rng::with_seed(seed), walk: None }
    }
}

impl Method for Tree {
    const NAME: &'static str = "tree search";

    fn setup_work(&self, question: &Question) -> Option<Work> {
        Some(50 * question.cells.total() as Work)
    }

    fn begin(&mut self, question: &Question) {
        self.walk = Some(Walk::new(question.clone(), self.restarts, self.rng.fork()));
    }

    fn resume(&mut self, meter: &mut Meter) -> Result<Reply, Fault> {
        let Some(walk) = &mut self.walk else { return Ok(Reply::GaveUp) };
        Ok(match walk.run(meter) {
            None => Reply::Paused,
            Some(End::Covered) => Reply::Yes(walk.starts.clone()),
            Some(End::Exhausted) => walk.proof().map_or(Reply::GaveUp, Reply::No),
        })
    }

    fn proof(&self, points: Vec<Point>, blockers: Blockers, steps: Steps) -> Proof {
        Proof::Tree(TreeProof { blockers, points, steps })
    }
}
