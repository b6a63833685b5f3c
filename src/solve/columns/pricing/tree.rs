//! Branch and bound on bit sets, for the covers that cost no more than a limit.
//!
//! A search that finds none has written the steps of a `weights` proof along the way.

use std::fmt::Write;

use super::prices::Prices;
use crate::solve::bits::{self, Matrix};
use crate::solve::presolve::Presolved;
use crate::solve::work::Meter;

/// With room for fewer sensors than this, branching is cheaper than a subgradient ascent.
const DEEP: f64 = 5.0;

pub enum Found {
    /// These sensors cover the cells at this cost.
    Light(Vec<u32>, i128),
    /// The search is over.
    Nothing,
    /// The meter ran out first.
    NotYet,
}

/// Sensors are numbered by rising cost, so those that are too dear are a suffix.
pub struct Tree {
    positions: Vec<u32>,
    costs: Vec<i128>,
    masks: Matrix,
    holders: Matrix,
    cells: usize,
    /// May be lowered during a search that writes no proof.
    pub limit: i128,
    /// The steps so far. They are dropped when a light cover turns up.
    pub proof: Option<String>,
    /// The first `depth` are open; the rest keep their buffers.
    nodes: Vec<Node>,
    depth: usize,
    prices: Prices,
}

#[derive(Default)]
struct Node {
    taken: usize,
    spent: i128,
    bare: Vec<u64>,
    free: Vec<u64>,
    /// The cell that is branched on, or `None` if the node has to be bounded first.
    cell: Option<usize>,
    /// Its sensors that are still to be tried, with their margins. The last comes first.
    untried: Vec<(i128, usize)>,
    /// Whether it pays to bound the node again after each branch.
    is_deep: bool,
}

impl Tree {
    /// Whether the bit sets for this problem are of a reasonable size.
    pub fn suits(problem: &Presolved) -> bool {
        problem.durations.len().saturating_mul(problem.cells.len()) <= 1 << 26
    }

    /// For the given cells of the problem, which a proof numbers in this order.
    /// A sensor without a cost is left out.
    pub fn new(problem: &Presolved, cells: &[u32], cost: impl Fn(usize) -> Option<i128>) -> Self {
        let sensors = 0..problem.durations.len();
        let mut by_cost: Vec<(i128, u32)> = sensors.filter_map(|s| Some((cost(s)?, s as u32))).collect();
        by_cost.sort_unstable();
        let mut numbers = vec![None; problem.cells.len()];
        cells.iter().enumerate().for_each(|(number, &cell)| numbers[cell as usize] = Some(number));
        let mut masks = Matrix::new(by_cost.len(), cells.len());
        let mut holders = Matrix::new(cells.len(), by_cost.len());
        for (sensor, &(_, position)) in by_cost.iter().enumerate() {
            for cell in problem.cells_of[position as usize].iter().filter_map(|&c| numbers[c as usize]) {
                masks.set(sensor, cell);
                holders.set(cell, sensor);
            }
        }
        let (costs, positions) = by_cost.into_iter().unzip();
        let (cells, nodes, prices) = (cells.len(), vec![Node::default()], Prices::new(cells.len()));
        Self { positions, costs, masks, holders, cells, limit: 0, proof: None, nodes, depth: 0, prices }
    }

    /// Begins a search. The cells of the sensors that are `on` are covered, and `spent` ones are out.
    pub fn start(&mut self, limit: i128, is_on: impl Fn(u32) -> bool, is_spent: impl Fn(u32) -> bool) {
        (self.limit, self.depth) = (limit, 1);
        let root = &mut self.nodes[0];
        root.cell = None;
        bits::fill(&mut root.bare, self.cells);
        bits::fill(&mut root.free, self.costs.len());
        for (sensor, &position) in self.positions.iter().enumerate().filter(|&(_, &p)| is_spent(p)) {
            bits::remove(&mut root.free, sensor);
            if is_on(position) {
                bits::subtract(&mut root.bare, self.masks.row(sensor));
            }
        }
    }

    /// Goes on to the next light cover.
    pub fn next(&mut self, meter: &mut Meter) -> Found {
        while let Some(top) = self.depth.checked_sub(1) {
            if meter.is_out() {
                return Found::NotYet;
            }
            let node = &mut self.nodes[top];
            if node.spent > self.limit {
                self.depth = top;
            } else if let Some(cell) = node.cell {
                match node.untried.pop() {
                    Some((_, sensor)) => self.take(sensor),
                    None => {
                        self.write(-1 - cell as i64);
                        self.depth = top;
                    }
                }
                meter.spend(40);
            } else if bits::first(&node.bare).is_some() {
                self.bound(meter);
            } else {
                let cost = node.spent;
                (self.depth, self.proof) = (top, None);
                let taken = self.nodes[1..=top].iter().map(|node| self.positions[node.taken]);
                return Found::Light(taken.collect(), cost);
            }
        }
        Found::Nothing
    }

    fn write(&mut self, number: i64) {
        if let Some(proof) = &mut self.proof {
            _ = write!(proof, " {number}");
        }
    }

    /// Opens the branch that takes the sensor, and bans it from what remains of this node.
    fn take(&mut self, sensor: usize) {
        self.write(i64::from(self.positions[sensor]) + 1);
        if self.nodes.len() == self.depth {
            self.nodes.push(Node::default());
        }
        let (open, spare) = self.nodes.split_at_mut(self.depth);
        let (parent, child) = (&mut open[self.depth - 1], &mut spare[0]);
        bits::remove(&mut parent.free, sensor);
        if parent.is_deep && !parent.untried.is_empty() {
            parent.cell = None;
        }
        (child.taken, child.spent, child.cell) = (sensor, parent.spent + self.costs[sensor], None);
        child.free.clone_from(&parent.free);
        child.bare.clone_from(&parent.bare);
        bits::subtract(&mut child.bare, self.masks.row(sensor));
        self.depth += 1;
    }

    /// Bans what the prices rule out, and picks the cell with the fewest sensors left.
    fn bound(&mut self, meter: &mut Meter) {
        let Self { costs, masks, holders, limit, proof, prices, .. } = self;
        let node = &mut self.nodes[self.depth - 1];
        let room = *limit - node.spent;
        bits::keep_below(&mut node.free, costs.partition_point(|&cost| cost <= room));
        node.untried.clear();
        node.is_deep = false;
        let (cell, choices) = node.scarcest_cell(holders, meter);
        node.cell = Some(cell);
        if choices <= 2 {
            bits::for_common(holders.row(cell), &node.free, |sensor| node.untried.push((0, sensor)));
            return;
        }
        prices.gather(masks, costs, &node.free, &node.bare, meter);
        let mut bound = prices.share(meter);
        node.is_deep = proof.is_some() && bound <= room && prices.depth(room) >= DEEP;
        if node.is_deep {
            bound = prices.ascend(*limit, room, meter);
        }
        let is_dear = |margin: i128| bound + margin.max(0) > room;
        let mut has_banned = false;
        for offer in prices.offers.iter().filter(|offer| is_dear(offer.margin)) {
            bits::remove(&mut node.free, offer.sensor);
            has_banned = true;
        }
        if let Some(proof) = proof.as_mut().filter(|_| has_banned) {
            write_prices(proof, node.is_deep.then_some(prices));
        }
        let cell = if has_banned && bound <= room { node.scarcest_cell(holders, meter).0 } else { cell };
        node.cell = Some(cell);
        bits::for_common(holders.row(cell), &node.free, |sensor| {
            let offer = prices.offers.partition_point(|offer| offer.sensor < sensor);
            node.untried.push((prices.offers[offer].margin, sensor));
        });
        node.untried.sort_unstable_by(|a, b| b.cmp(a));
        meter.spend(30 * node.untried.len());
    }
}

impl Node {
    /// An uncovered cell with the fewest free sensors, and their number.
    fn scarcest_cell(&self, holders: &Matrix, meter: &mut Meter) -> (usize, u32) {
        let mut best = (0, u32::MAX);
        bits::for_common(&self.bare, &self.bare, |cell| {
            if best.1 > 0 {
                let choices = bits::count_common(holders.row(cell), &self.free);
                best = if choices < best.1 { (cell, choices) } else { best };
                meter.spend(2 + 2 * self.free.len());
            }
        });
        best
    }
}

/// Lists the prices, or leaves it to the checker to share out the weights.
fn write_prices(proof: &mut String, prices: Option<&Prices>) {
    let Some(prices) = prices else { return proof.push_str(" *") };
    proof.push_str("\n[");
    for &cell in prices.uncovered.iter().filter(|&&cell| prices.of_cell[cell as usize] > 0) {
        _ = write!(proof, " {} {}", cell + 1, prices.of_cell[cell as usize]);
    }
    proof.push_str(" ]");
}
