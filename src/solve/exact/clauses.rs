//! SAT on the order encoding (Crawford and Baker; Tamura, Taga, Kitagawa and Banbara).

use super::refinement::{Method, Reply};
use super::sat::{Answer, Backend, Expect, Incremental};
use crate::solve::fault::Fault;
use crate::solve::work::{MICROSECOND, Meter, Work};
use crate::trusted::encode::{OrderEncoding, Question, Term};
use crate::trusted::geometry::Lists;
use crate::trusted::model::Point;
use crate::trusted::model::proof::{Blockers, Encoding, LratProof, Proof, Rule, Steps};

/// A search that expects a refutation takes the horizon in this many stretches.
const STRETCHES: i32 = 8;

pub struct Clauses {
    backend: Backend,
    expect: Expect,
    seed: u64,
    /// The greatest [`OrderEncoding::size`] that is worth the memory.
    largest: u128,
    running: Option<Running>,
}

/// The clauses reach the solver in stretches of time, each once the earlier ones are satisfied.
/// An obstacle early in time is then refuted without the solver straying among the later slots.
struct Running {
    encoding: OrderEncoding,
    solver: Incremental,
    stretches: Lists,
    loaded: usize,
}

impl Running {
    /// Returns whether there was another stretch.
    fn load_next(&mut self) -> bool {
        let Some(clauses) = self.stretches.iter().nth(self.loaded) else { return false };
        clauses.iter().for_each(|&index| self.solver.load(&self.encoding.formula, index as usize));
        self.loaded += 1;
        true
    }
}

/// For each of `count` stretches, the clauses whose latest time lies in it.
fn stretches(encoding: &OrderEncoding, horizon: i32, count: i32) -> Lists {
    let OrderEncoding { formula, starts } = encoding;
    let mut stretch_of = vec![0; formula.variables() + 1];
    for (sensor, time) in
        (0..starts.sensor_count()).flat_map(|sensor| (0..horizon).rev().map(move |time| (sensor, time)))
    {
        for term in [starts.started(sensor, time), starts.active(sensor, time)] {
            if let Term::Literal(literal) = term {
                stretch_of[literal.unsigned_abs() as usize] = (time * count / horizon) as u32;
            }
        }
    }
    let latest = |clause: &[i32]| {
        [clause.iter().map(|literal| stretch_of[literal.unsigned_abs() as usize]).fold(0, u32::max)]
    };
    formula.clauses().map(latest).collect::<Lists>().transposed(count as usize)
}

impl Clauses {
    pub fn new(backend: Backend, expect: Expect, seed: u64, largest: u128) -> Self {
        Self { backend, expect, seed, largest, running: None }
    }
}

impl Method for Clauses {
    const NAME: &'static str = "SAT search";

    fn setup_work(&self, question: &Question) -> Option<Work> {
        let size = OrderEncoding::size(question);
        (size <= self.largest).then_some(200 * MICROSECOND + 250 * size as Work)
    }

    fn begin(&mut self, question: &Question) {
        self.running = None;
        let Ok(encoding) = OrderEncoding::new(question, &Rule::ALL) else { return };
        let count = if self.expect == Expect::Refutation { STRETCHES } else { 1 };
        let stretches = stretches(&encoding, question.horizon as i32, count);
        let solver = Incremental::unloaded(&encoding.formula, self.backend, self.expect, self.seed);
        self.running.insert(Running { encoding, solver, stretches, loaded: 0 }).load_next();
    }

    fn resume(&mut self, meter: &mut Meter) -> Result<Reply, Fault> {
        let Some(running) = &mut self.running else { return Ok(Reply::GaveUp) };
        Ok(match running.solver.advance(meter.stop(), meter.left())? {
            Answer::Model(_) if running.load_next() => Reply::Paused,
            Answer::Model(model) => {
                Reply::Yes(running.encoding.starts.decode(&model).into_iter().map(Into::into).collect())
            }
            Answer::Refuted(steps) => Reply::No(steps),
            Answer::Stopped => {
                meter.spend(meter.left() as usize);
                Reply::Paused
            }
        })
    }

    fn proof(&self, points: Vec<Point>, blockers: Blockers, steps: Steps) -> Proof {
        Proof::Lrat(LratProof { blockers, points, encoding: Encoding::Order, rules: Rule::ALL.into(), steps })
    }
}
