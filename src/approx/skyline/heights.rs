//! How long each cell is covered, in a segment tree.

use std::ops::Range;

use crate::approx::Time;

/// A cell's height is the highest `floor` on its way to the root.
#[derive(Clone, Copy, Default)]
struct Node {
    floor: Time,
    /// The extremes among the node's cells, counting only the floors here and below.
    lowest: Time,
    highest: Time,
}

pub(super) struct Heights {
    cells: u32,
    nodes: Vec<Node>,
}

/// A node's index and its cells.
struct Place(usize, Range<u32>);

impl Place {
    fn children(&self) -> Option<[Place; 2]> {
        let Place(node, Range { start, end }) = *self;
        let middle = start.midpoint(end);
        (end - start > 1).then_some([Place(2 * node, start..middle), Place(2 * node + 1, middle..end)])
    }
}

impl Heights {
    pub fn new(cells: u32) -> Self {
        Self { cells, nodes: vec![Node::default(); 2 * (cells as usize).next_power_of_two()] }
    }

    fn root(&self) -> Place {
        Place(1, 0..self.cells)
    }

    /// The least height, and the leftmost maximal run of cells that have it.
    pub fn lowest_run(&self) -> (Time, Range<u32>) {
        let (height, mut place) = (self.nodes[1].lowest, self.root());
        while let Some([left, right]) = place.children() {
            place = if self.nodes[left.0].lowest <= height { left } else { right };
        }
        let first = place.1.start;
        (height, first..self.first_above(self.root(), first, height).unwrap_or(self.cells))
    }

    fn first_above(&self, place: Place, from: u32, height: Time) -> Option<u32> {
        let node = &self.nodes[place.0];
        if place.1.end <= from || node.highest <= height {
            None
        } else if node.lowest > height {
            Some(place.1.start.max(from))
        } else {
            place.children()?.into_iter().find_map(|child| self.first_above(child, from, height))
        }
    }

    pub fn at(&self, cell: u32) -> Time {
        let down = |place: &Place| place.children()?.into_iter().find(|child| child.1.contains(&cell));
        std::iter::successors(Some(self.root()), down)
            .map(|place| self.nodes[place.0].floor)
            .max()
            .unwrap_or(0)
    }

    /// Lifts the cells that are lower to `height`.
    pub fn raise(&mut self, cells: &Range<u32>, height: Time) {
        self.raise_below(&self.root(), cells, height);
    }

    fn raise_below(&mut self, place: &Place, cells: &Range<u32>, height: Time) {
        let Node { floor, lowest, highest } = self.nodes[place.0];
        if place.1.end <= cells.start || cells.end <= place.1.start || lowest >= height {
            return;
        }
        let is_inside = cells.start <= place.1.start && place.1.end <= cells.end;
        self.nodes[place.0] = match place.children().filter(|_| !is_inside) {
            None => Node { floor: height, lowest: height, highest: highest.max(height) },
            Some(children) => {
                children.iter().for_each(|child| self.raise_below(child, cells, height));
                let [a, b] = children.map(|child| self.nodes[child.0].lowest);
                Node { floor, lowest: a.min(b).max(floor), highest: highest.max(height) }
            }
        };
    }
}
