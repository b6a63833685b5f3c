//! Bounds from the linear program on patches of a large site, where it is quick and its trees are small.
//!
//! Only the weights are taken from a patch. With no weight elsewhere, the proof for the whole problem
//! needs no other cells, and is as short.

use crate::solve::columns::batteries;
use crate::solve::columns::bounding::{Bounding, Report};
use crate::solve::columns::lp::Generation;
use crate::solve::columns::pricing::{Outcome, Prover};
use crate::solve::fault::Fault;
use crate::solve::incumbent::Incumbent;
use crate::solve::presolve::{Presolved, Time};
use crate::solve::search::{Search, Turn};
use crate::solve::work::{MILLISECOND, Meter, Work};
use crate::trusted::model::proof::Proof;

/// The sensors of a patch in each round, and what it may spend without a gain.
const ROUNDS: [(usize, Work); 3] = [(45, 10 * MILLISECOND), (75, 60 * MILLISECOND), (120, 400 * MILLISECOND)];
/// A round takes the lightest cells that none of its patches has held, at most so many.
const PATCHES_A_ROUND: usize = 16;
/// A cell with more sensors leaves a small patch no room for its neighbours.
const DEEPEST: usize = 30;
/// The work of cutting out a patch, for each of its sensors and each cell of a typical sensor.
const CUTTING: usize = 1000;

pub struct Patches {
    seed: u64,
    round: usize,
    tried: usize,
    /// The cells that this round may still begin from, the lightest last.
    seeds: Vec<u32>,
    patch: Option<Patch>,
    /// The proof for the whole problem, and the lifetime that it refutes.
    proving: Option<(Prover, Time)>,
}

struct Patch {
    problem: Presolved,
    generation: Generation,
    bounding: Bounding,
    allowance: Work,
}

impl Patches {
    pub fn suits(problem: &Presolved) -> bool {
        let is_shallow = problem.cells.total() <= DEEPEST * problem.cells.len();
        problem.is_plain() && problem.is_exact() && is_shallow && problem.durations.len() >= 2 * ROUNDS[0].0
    }

    pub fn new(seed: u64) -> Self {
        Self { seed, round: 0, tried: 0, seeds: Vec::new(), patch: None, proving: None }
    }

    /// Cuts out the next patch, if its cells make one. Returns `false` once the rounds are over.
    fn move_on(&mut self, incumbent: &Incumbent, meter: &mut Meter) -> bool {
        let problem = &incumbent.problem;
        if self.tried > 0 && (self.seeds.is_empty() || self.tried == PATCHES_A_ROUND) {
            (self.round, self.tried) = (self.round + 1, 0);
        }
        if self.tried == 0 {
            self.seeds = (0..problem.cells.len() as u32).collect();
            self.seeds.sort_by_key(|&cell| -problem.cell_load(cell));
        }
        let round = ROUNDS.get(self.round).filter(|(size, _)| 3 * size <= 2 * problem.durations.len());
        let (Some(&(size, allowance)), Some(seed)) = (round, self.seeds.pop()) else { return false };
        self.tried += 1;
        let cells = problem.cells_around(seed, size, incumbent.upper());
        self.seeds.retain(|cell| cells.binary_search(cell).is_err());
        meter.spend(
            CUTTING * size * (1 + problem.cells.total() / problem.durations.len()) + 30 * self.seeds.len(),
        );
        self.patch = problem.patch(&cells).map(|patch| Patch {
            generation: Generation::new(&patch, batteries(&patch), self.seed),
            bounding: Bounding::new(&patch, problem.tick.clone()),
            problem: patch,
            allowance,
        });
        true
    }
}

/// The search of the whole problem under a patch's weights.
fn prover(problem: &Presolved, proof: &Proof, meter: &mut Meter) -> Option<Prover> {
    let Proof::Weights(proof) = proof else { return None };
    let mut weights = vec![0; problem.durations.len()];
    for (id, weight) in &proof.weights {
        weights[problem.original.instance.position(id)?] = weight.to_integer()?;
    }
    Some(Prover::new(problem, weights, proof.cover_weight.to_integer()? - 1, meter))
}

impl Search for Patches {
    fn name(&self) -> &'static str {
        "patch bound"
    }

    fn advance(&mut self, incumbent: &Incumbent, meter: &mut Meter) -> Result<Turn, Fault> {
        while meter.may_go_on() {
            if let Some((mut prover, target)) = self.proving.take() {
                match prover.advance(&incumbent.problem, meter) {
                    None => self.proving = Some((prover, target)),
                    Some(Outcome::Proved(proof)) => incumbent.offer_bound(target - 1, proof)?,
                    Some(_) => self.patch = None,
                }
            } else if let Some(Patch { problem, generation, bounding, allowance }) = &mut self.patch {
                match meter.within(allowance, |meter| {
                    bounding.advance(problem, generation, &incumbent.open(), meter)
                }) {
                    Report::Refuted(target, proof) => {
                        *allowance = ROUNDS[self.round].1;
                        self.proving =
                            prover(&incumbent.problem, &proof, meter).map(|prover| (prover, target));
                    }
                    Report::NotYet if *allowance > 0 => {}
                    _ => self.patch = None,
                }
            } else if !self.move_on(incumbent, meter) {
                return Ok(Turn::Exhausted);
            }
        }
        Ok(Turn::Again)
    }
}
