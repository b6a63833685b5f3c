//! The skyline tree search: start a sensor where coverage first fails, or make it wait.
//!
//! Its cost does not grow with the size of the durations. A search that fails has written its own
//! `tree` proof along the way; `check::tree` gives the rules that both follow.

mod walk;

use fastrand::Rng;

use super::exact::{Method, Reply};
use super::{Effort, Fault};
use crate::solve::problem::Time;
use crate::stop::Stop;
use crate::trusted::encode::Question;
use crate::trusted::model::Point;
use crate::trusted::model::proof::{Proof, Steps, TreeProof};
pub use walk::{End, Restarts, Walk};

/// Steps of the inner loops in a unit of effort.
const STEPS_PER_EFFORT: i64 = 280;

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

    fn setup_effort(&self, question: &Question) -> Option<Effort> {
        Some(question.cells.total() as Effort / 20)
    }

    fn begin(&mut self, question: &Question) {
        self.walk = Some(Walk::new(question.clone(), self.restarts, self.rng.fork()));
    }

    fn resume(&mut self, effort: &mut i64, _: &Stop) -> Result<Reply, Fault> {
        let Some(walk) = &mut self.walk else { return Ok(Reply::GaveUp) };
        let slice = (*effort).min(2000);
        let mut steps = slice * STEPS_PER_EFFORT;
        let end = walk.run(&mut steps);
        *effort -= slice - steps.div_euclid(STEPS_PER_EFFORT);
        Ok(match end {
            None => Reply::Paused,
            Some(End::Covered) => Reply::Yes(walk.starts.clone()),
            Some(End::Exhausted) => walk.proof().map_or(Reply::GaveUp, Reply::No),
        })
    }

    fn proof(&self, points: Vec<Point>, steps: Steps) -> Proof {
        Proof::Tree(TreeProof { points, steps })
    }
}
