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
            Self::Ranges { tree, .. } => tree.least[1] < 0,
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

/// A segment tree. Node 1 is the root, node `k` has the children `2k` and `2k + 1`, and cell `c`
/// is node `leaves + c`. A cell's value is the sum of `added` from its leaf up to the root.
pub struct RangeMinimum {
    leaves: usize,
    added: Vec<i32>,
    /// The least sum of `added` from a leaf up to this node.
    least: Vec<i32>,
}

impl RangeMinimum {
    /// The padding has the value 0, so it is never short.
    fn new(values: &[i32]) -> Self {
        let leaves = values.len().next_power_of_two();
        let mut tree = Self { leaves, added: vec![0; 2 * leaves], least: vec![0; 2 * leaves] };
        tree.added[leaves..][..values.len()].copy_from_slice(values);
        (1..2 * leaves).rev().for_each(|node| tree.refresh(node));
        tree
    }

    fn add(&mut self, range: &Range<u32>, change: i32) {
        if range.is_empty() {
            return;
        }
        let ends = [range.start, range.end - 1].map(|cell| self.leaves + cell as usize);
        let (mut low, mut high) = (ends[0], ends[1] + 1);
        while low < high {
            for node in
                [(low % 2 == 1).then_some(low), (high % 2 == 1).then_some(high - 1)].into_iter().flatten()
            {
                self.added[node] += change;
                self.least[node] += change;
            }
            (low, high) = (low.div_ceil(2), high / 2);
        }
        // The parent of every changed node lies above one of the range's two end leaves.
        for level in 1..=self.leaves.ilog2() {
            ends.iter().for_each(|leaf| self.refresh(leaf >> level));
        }
    }

    fn refresh(&mut self, node: usize) {
        let below = if node < self.leaves { self.least[2 * node].min(self.least[2 * node + 1]) } else { 0 };
        self.least[node] = below + self.added[node];
    }

    fn first_negative(&self) -> Option<usize> {
        if self.least[1] >= 0 {
            return None;
        }
        let (mut node, mut above) = (1, 0);
        while node < self.leaves {
            above += self.added[node];
            node = 2 * node + usize::from(above + self.least[2 * node] >= 0);
        }
        Some(node - self.leaves)
    }
}
