//! SAT on the order encoding.

use super::exact::{Method, Reply};
use super::{Effort, Fault};
use crate::encode::{OrderEncoding, Question, StartVariables};
use crate::model::Point;
use crate::model::proof::{Encoding, LratProof, Proof, Rule, Steps};
use crate::solve::sat::{Answer, Backend, Expect, Incremental};
use crate::stop::Stop;

pub struct Clauses {
    backend: Backend,
    expect: Expect,
    seed: u64,
    /// The greatest [`OrderEncoding::size`] that is worth the memory.
    largest: u128,
    running: Option<(Incremental, StartVariables)>,
}

impl Clauses {
    pub fn new(backend: Backend, expect: Expect, seed: u64, largest: u128) -> Self {
        Self { backend, expect, seed, largest, running: None }
    }
}

impl Method for Clauses {
    const NAME: &'static str = "SAT search";

    fn setup_effort(&self, question: &Question) -> Option<Effort> {
        let size = OrderEncoding::size(question);
        (size <= self.largest).then_some(200 + size as Effort / 4)
    }

    fn begin(&mut self, question: &Question) {
        self.running = None;
        let encoding = OrderEncoding::new(question, &Rule::ALL).ok();
        self.running = encoding.map(|encoding| {
            (Incremental::tuned(&encoding.formula, self.backend, self.expect, self.seed), encoding.starts)
        });
    }

    fn resume(&mut self, effort: &mut i64, stop: &Stop) -> Result<Reply, Fault> {
        let Some((solver, starts)) = &mut self.running else { return Ok(Reply::GaveUp) };
        Ok(match solver.advance(stop, *effort as Effort)? {
            Answer::Model(model) => Reply::Yes(starts.decode(&model).into_iter().map(Into::into).collect()),
            Answer::Refuted(steps) => Reply::No(steps),
            Answer::Stopped => {
                *effort = 0;
                Reply::Paused
            }
        })
    }

    fn proof(&self, points: Vec<Point>, steps: Steps) -> Proof {
        Proof::Lrat(LratProof { points, encoding: Encoding::Order, rules: Rule::ALL.into(), steps })
    }
}
