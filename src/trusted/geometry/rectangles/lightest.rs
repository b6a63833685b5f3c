//! The lightest point under weighted rectangles, in time n log n however deep they lie.

use super::grid::Grid;
use crate::trusted::geometry::{Weight, Witness};
use crate::trusted::model::{Point, Rect};

pub fn lightest<W: Weight>(region: &Rect, sensors: &[&Rect], weights: &[W]) -> (Point, W) {
    let grid = Grid::new(region, sensors);
    let [columns, rows] = grid.size();
    let mut column = PrefixSums::<W>::new(rows);
    let mut best = ([0, 0], W::zero());
    for (x, begin, end) in grid.sweep().take(columns) {
        let added = begin.into_iter().map(|sensor| (sensor, weights[sensor].clone()));
        for (sensor, weight) in added.chain(end.into_iter().map(|sensor| (sensor, -weights[sensor].clone())))
        {
            let [bottom, top] = grid.spans[sensor][1];
            column.add(bottom, &weight);
            if top < rows {
                column.add(top, &-weight);
            }
        }
        if x == 0 || *column.least() < best.1 {
            best = ([x, column.first_least()], column.least().clone());
        }
    }
    (grid.witness(best.0), best.1)
}

/// A segment tree in which leaf `y` says how much heavier row `y` is than the row below.
/// Node 1 is the root, and node `k` has the children `2k` and `2k + 1`.
struct PrefixSums<W> {
    leaves: usize,
    sums: Vec<W>,
    /// The least sum of one or more of a node's leaves, counted from its first.
    least: Vec<W>,
}

impl<W: Weight> PrefixSums<W> {
    fn new(rows: usize) -> Self {
        let leaves = rows.next_power_of_two();
        Self { leaves, sums: vec![W::zero(); 2 * leaves], least: vec![W::zero(); 2 * leaves] }
    }

    fn add(&mut self, row: usize, change: &W) {
        let mut node = self.leaves + row;
        self.sums[node] += change;
        self.least[node] += change;
        while node > 1 {
            node /= 2;
            self.sums[node] += change;
            let mut least = std::mem::replace(&mut self.least[node], W::zero());
            least.clone_from(&self.sums[2 * node]);
            least += &self.least[2 * node + 1];
            if self.least[2 * node] < least {
                least.clone_from(&self.least[2 * node]);
            }
            self.least[node] = least;
        }
    }

    fn least(&self) -> &W {
        &self.least[1]
    }

    /// Never a leaf of the padding, which only repeats the last row's sum.
    fn first_least(&self) -> usize {
        let mut node = 1;
        while node < self.leaves {
            node = 2 * node + usize::from(self.least[2 * node] != self.least[node]);
        }
        node - self.leaves
    }
}
