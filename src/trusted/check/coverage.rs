//! Counts the active sensors in every cell, as sensors go on and off.

use std::ops::Range;

use crate::trusted::geometry::{Cells, Lists, Members};

/// A cell's *excess* is its active sensors less its demand, and the cell is *short* while that is
/// negative. A sensor may be switched off only while it is on.
pub enum Coverage<'a> {
    Counts { cells_of: &'a Lists, excess: Vec<i32>, short: usize },
    Ranges { ranges: &'a [Range<u32>], tree: RangeMinimum },
}

impl<'a> Coverage<'a> {
    /// All sensors are off. Each demand is positive, and within the limit on sensors.
    pub fn new(cells: &'a Cells, demands: &[u32]) -> Self {
        let excess: Vec<i32> = demands.iter().map(|&demand| -(demand as i32)).collect();
        match cells.members() {
            Members::Lists(cells_of) => Self::Counts { cells_of, excess, short: cells.len() },
            Members::Ranges(ranges) => Self::Ranges { ranges, tree: RangeMinimum::new(&excess) },
        }
    }

    pub fn switch(&mut self, sensor: usize, on: bool) {
        let change = if on { 1 } else { -1 };
        match self {
            Self::Ranges { ranges, tree } => tree.add(&ranges[sensor], change),
            Self::Counts { cells_of, excess, short } => {
                for &cell in &cells_of[sensor] {
                    let excess = &mut excess[cell as usize];
                    *short -= usize::from(*excess < 0);
                    *excess += change;
                    *short += usize::from(*excess < 0);
                }
            }
        }
    }

    /// Takes constant time. Only a strip has ranges, and none of its points may be missed.
    pub fn has_more_short_than(&self, allowed: usize) -> bool {
        match self {
            Self::Counts { short, .. } => *short > allowed,
            Self::Ranges { tree, .. } => tree.nodes[1].least < 0,
        }
    }

    /// The first cell that is short. Takes constant time when there is none.
    pub fn first_uncovered(&self) -> Option<usize> {
        match self {
            Self::Counts { short: 0, .. } => None,
            Self::Counts { excess, .. } => excess.iter().position(|&excess| excess < 0),
            Self::Ranges { tree, .. } => tree.first_negative(),
        }
    }
}

/// A segment tree over the differences between neighbouring values, so that adding to a range changes
/// two leaves. Node 1 is the root, node `k` has the children `2k` and `2k + 1`, and cell `c` is node
/// `leaves + c`. A cell's value is the sum of the leaves up to its own.
pub struct RangeMinimum {
    leaves: usize,
    nodes: Vec<Node>,
}

/// The sum of the leaves below a node, and the least sum of the first one or more of them.
#[derive(Clone, Copy, Default, PartialEq)]
struct Node {
    sum: i32,
    least: i32,
}

impl RangeMinimum {
    /// There is padding after the last cell. It has the value 0, so it is never short.
    fn new(values: &[i32]) -> Self {
        let leaves = (values.len() + 1).next_power_of_two();
        let mut tree = Self { leaves, nodes: vec![Node::default(); 2 * leaves] };
        for (cell, &value) in values.iter().enumerate() {
            tree.add_to_leaves([cell, cell + 1], value);
        }
        (1..leaves).rev().for_each(|node| _ = tree.refresh(node));
        tree
    }

    fn add(&mut self, range: &Range<u32>, change: i32) {
        let ends = [range.start as usize, range.end as usize];
        self.add_to_leaves(ends, change);
        for level in 1..=self.leaves.ilog2() {
            if ends.map(|cell| self.refresh((self.leaves + cell) >> level)) == [false; 2] {
                break;
            }
        }
    }

    fn add_to_leaves(&mut self, [start, end]: [usize; 2], change: i32) {
        for (cell, change) in [(start, change), (end, -change)] {
            let leaf = &mut self.nodes[self.leaves + cell];
            *leaf = Node { sum: leaf.sum + change, least: leaf.sum + change };
        }
    }

    /// Whether that changes the node.
    #[inline]
    fn refresh(&mut self, node: usize) -> bool {
        let (left, right) = (self.nodes[2 * node], self.nodes[2 * node + 1]);
        let fresh = Node { sum: left.sum + right.sum, least: left.least.min(left.sum + right.least) };
        std::mem::replace(&mut self.nodes[node], fresh) != fresh
    }

    fn first_negative(&self) -> Option<usize> {
        if self.nodes[1].least >= 0 {
            return None;
        }
        let (mut node, mut before) = (1, 0);
        while node < self.leaves {
            let left = self.nodes[2 * node];
            (node, before) =
                if before + left.least < 0 { (2 * node, before) } else { (2 * node + 1, before + left.sum) };
        }
        Some(node - self.leaves)
    }
}
