//! From whole-number weights to a `weights` proof, or to the covers that stand in its way.

use num_integer::Integer;

use super::cut_tree::CutTree;
use super::{Found, Tree};
use crate::solve::presolve::Presolved;
use crate::solve::work::{Meter, Work};
use crate::trusted::model::proof::{Proof, WeightsProof};

/// Prices are whole numbers, so the limit is scaled up to about this.
const RESOLUTION: i128 = 1 << 16;
/// A longer proof would be a burden to store and to check.
const MOST_BYTES: usize = 96 << 20;
/// Light covers tend to come in crowds, and the master can use many at once.
const MOST_COVERS: usize = 60;

pub enum Outcome {
    Proved(Proof),
    /// Sets of sensors that cover all cells within the limit. They need not be minimal.
    Refuted(Vec<Vec<u32>>),
    TooLong,
}

/// Tries to prove that every cover weighs more than a limit.
pub struct Prover {
    weights: Vec<i128>,
    limit: i128,
    /// The cells that the weightless sensors do not cover for free. In a network, all.
    cells: Vec<u32>,
    tree: AnyTree,
    light: Vec<Vec<u32>>,
    /// What may still be spent on more light covers, once there is one.
    gleaning: Work,
}

/// Bit sets are faster, and serve where there is no requirement.
enum AnyTree {
    Plain(Box<Tree>),
    Cuts(Box<CutTree>),
}

impl AnyTree {
    fn next(&mut self, problem: &Presolved, meter: &mut Meter) -> Found {
        match self {
            Self::Plain(tree) => tree.next(meter),
            Self::Cuts(tree) => tree.next(problem, meter),
        }
    }

    fn proof(&mut self) -> &mut Option<String> {
        match self {
            Self::Plain(tree) => &mut tree.proof,
            Self::Cuts(tree) => &mut tree.proof,
        }
    }
}

impl Prover {
    /// Neither a weight nor the limit is negative, or above 2^90.
    pub fn new(problem: &Presolved, weights: Vec<i128>, limit: i128, meter: &mut Meter) -> Self {
        let grain = weights.iter().fold(0, |grain, weight| weight.gcd(&grain)).max(1);
        let widest = weights.iter().copied().fold(limit, i128::max) / grain;
        let scale = (RESOLUTION / widest.max(1)).max(1);
        let is_paid = |&cell: &u32| {
            let weightless =
                problem.cells[cell as usize].iter().filter(|&&sensor| weights[sensor as usize] == 0);
            problem.links.is_some() || weightless.count() < problem.demands[cell as usize] as usize
        };
        let cells: Vec<u32> = (0..problem.cells.len() as u32).filter(is_paid).collect();
        let (cost, room) = (|sensor: usize| weights[sensor] / grain * scale, limit / grain * scale);
        let mut tree = if problem.has_requirement() {
            AnyTree::Cuts(CutTree::new(problem, &cells, (0..weights.len()).map(cost).collect(), room).into())
        } else {
            let mut tree = Tree::new(problem, &cells, |sensor| Some(cost(sensor)).filter(|&cost| cost > 0));
            tree.start(room, |_| false, |_| false);
            AnyTree::Plain(tree.into())
        };
        *tree.proof() = Some(scale.to_string());
        meter.spend(1000 + 5 * problem.cells.total());
        Self { weights, limit, cells, tree, light: Vec::new(), gleaning: 100_000 }
    }

    /// `None` if the meter runs out first.
    pub fn advance(&mut self, problem: &Presolved, meter: &mut Meter) -> Option<Outcome> {
        while !meter.is_out() {
            let before = meter.spent();
            let found = meter.within(&mut 1_000_000, |meter| self.tree.next(problem, meter));
            let work = meter.spent() - before;
            self.gleaning =
                if self.light.is_empty() { self.gleaning + work } else { self.gleaning.saturating_sub(work) };
            let is_over = matches!(found, Found::Nothing);
            if let Found::Light(mut cover, _) = found {
                cover.extend((0..self.weights.len() as u32).filter(|&s| self.weights[s as usize] == 0));
                self.light.push(cover);
            }
            if !self.light.is_empty() && (is_over || self.gleaning == 0 || self.light.len() >= MOST_COVERS) {
                return Some(Outcome::Refuted(std::mem::take(&mut self.light)));
            } else if is_over {
                return Some(Outcome::Proved(self.proof(problem)));
            } else if self.tree.proof().as_ref().is_some_and(|steps| steps.len() > MOST_BYTES) {
                return Some(Outcome::TooLong);
            }
        }
        None
    }

    fn proof(&mut self, problem: &Presolved) -> Proof {
        let sensors = problem.original.instance.sensors().iter().zip(&self.weights);
        let weighted = sensors.filter(|&(_, &weight)| weight > 0);
        Proof::Weights(WeightsProof {
            blockers: match &self.tree {
                AnyTree::Plain(_) => Vec::new(),
                AnyTree::Cuts(tree) => {
                    tree.cuts.iter().skip(self.cells.len()).map(|cut| problem.ids(cut)).collect()
                }
            },
            points: problem.witnesses(&self.cells),
            weights: weighted.map(|(sensor, &weight)| (sensor.id().into(), weight.into())).collect(),
            cover_weight: (self.limit + 1).into(),
            steps: self.tree.proof().take().unwrap_or_default().into_bytes().into(),
        })
    }
}
