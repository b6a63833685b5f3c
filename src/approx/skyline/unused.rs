//! The unused sensor that reaches furthest right from a cell. Mirror the spans to look left.

use std::cmp::Reverse;

/// Better is greater: the right end, then the left end, then the position.
type Rank = Option<(u32, Reverse<u32>, Reverse<u32>)>;

/// A tournament over the spans in order of their left ends.
pub(super) struct Unused {
    lefts: Vec<u32>,
    /// Each span's leaf in `tree`.
    leaves: Vec<usize>,
    tree: Vec<Rank>,
}

impl Unused {
    pub fn new(spans: Vec<(u32, u32)>) -> Self {
        let count = spans.len();
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_by_key(|&k| spans[k].0);
        let (mut leaves, mut tree) = (vec![0; count], vec![None; 2 * count]);
        for (leaf, &k) in (count..).zip(&order) {
            leaves[k] = leaf;
            tree[leaf] = Some((spans[k].1, Reverse(spans[k].0), Reverse(k as u32)));
        }
        for node in (1..count).rev() {
            tree[node] = tree[2 * node].max(tree[2 * node + 1]);
        }
        Self { lefts: order.into_iter().map(|k| spans[k].0).collect(), leaves, tree }
    }

    /// Of the spans that hold the cell, the one that reaches furthest right, then furthest left.
    pub fn furthest(&self, cell: u32) -> Option<usize> {
        let mut low = self.lefts.len();
        let mut high = low + self.lefts.partition_point(|&left| left <= cell);
        let mut best = None;
        while low < high {
            if low % 2 == 1 {
                best = best.max(self.tree[low]);
            }
            if high % 2 == 1 {
                best = best.max(self.tree[high - 1]);
            }
            (low, high) = (low.div_ceil(2), high / 2);
        }
        best.filter(|&(right, ..)| right > cell).map(|(_, _, Reverse(k))| k as usize)
    }

    pub fn remove(&mut self, span: usize) {
        let mut node = self.leaves[span];
        self.tree[node] = None;
        while node > 1 {
            node /= 2;
            self.tree[node] = self.tree[2 * node].max(self.tree[2 * node + 1]);
        }
    }
}
