//! Counts the active sensors in every cell, as sensors go on and off.

use std::ops::Range;

use crate::trusted::geometry::{Cells, Lists, Members};

/// A sensor may be switched off only while it is on.
pub enum Coverage<'a> {
    Counts { cells_of: &'a Lists, counts: Vec<u32>, uncovered: usize },
    Ranges { ranges: &'a [Range<u32>], tree: RangeCover },
}

impl<'a> Coverage<'a> {
    /// All sensors are off.
    pub fn new(cells: &'a Cells) -> Self {
        match cells.members() {
            Members::Lists(cells_of) => {
                Self::Counts { cells_of, counts: vec![0; cells.len()], uncovered: cells.len() }
            }
            Members::Ranges(ranges) => Self::Ranges { ranges, tree: RangeCover::new(cells.len()) },
        }
    }

    pub fn switch(&mut self, sensor: usize, on: bool) {
        let change = if on { 1 } else { -1 };
        match self {
            Self::Ranges { ranges, tree } => tree.add(&ranges[sensor], change),
            Self::Counts { cells_of, counts, uncovered } => {
                for &cell in &cells_of[sensor] {
                    let count = &mut counts[cell as usize];
                    *uncovered -= usize::from(*count == 0);
                    *count = count.wrapping_add_signed(change);
                    *uncovered += usize::from(*count == 0);
                }
            }
        }
    }

    /// The first cell without an active sensor. Takes constant time when there is none.
    pub fn first_uncovered(&self) -> Option<usize> {
        match self {
            Self::Counts { uncovered: 0, .. } => None,
            Self::Counts { counts, .. } => counts.iter().position(|&count| count == 0),
            Self::Ranges { tree, .. } => tree.first_uncovered(),
        }
    }
}

/// A segment tree. Node 1 is the root, node `k` has the children `2k` and `2k + 1`, and cell `c`
/// is node `leaves + c`.
pub struct RangeCover {
    leaves: usize,
    /// How many ranges span this node but not its parent.
    spanning: Vec<u32>,
    /// Whether the ranges counted at this node and below it cover all its leaves.
    covered: Vec<bool>,
}

impl RangeCover {
    fn new(cells: usize) -> Self {
        let leaves = cells.next_power_of_two();
        let mut tree = Self { leaves, spanning: vec![0; 2 * leaves], covered: vec![false; 2 * leaves] };
        tree.add(&(cells as u32..leaves as u32), 1); // The padding needs no sensor.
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
                self.spanning[node] = self.spanning[node].wrapping_add_signed(change);
                self.refresh(node);
            }
            (low, high) = (low.div_ceil(2), high / 2);
        }
        // The parent of every changed node lies above one of the range's two end leaves.
        for level in 1..=self.leaves.ilog2() {
            ends.iter().for_each(|leaf| self.refresh(leaf >> level));
        }
    }

    fn refresh(&mut self, node: usize) {
        let below = node < self.leaves && self.covered[2 * node] && self.covered[2 * node + 1];
        self.covered[node] = below || self.spanning[node] > 0;
    }

    fn first_uncovered(&self) -> Option<usize> {
        if self.covered[1] {
            return None;
        }
        let mut node = 1;
        while node < self.leaves {
            node = 2 * node + usize::from(self.covered[2 * node]);
        }
        Some(node - self.leaves)
    }
}
