//! Finds the boxes that meet a given box.

use super::estimate::Estimate;
use crate::trusted::model::Number;

/// A box of floats that encloses an exact one.
#[derive(Clone, Copy, Debug)]
pub struct Hull([Estimate; 2]);

impl Hull {
    /// Around two opposite corners.
    pub fn of(one: &[Number; 2], other: &[Number; 2]) -> Self {
        let [one, other] = [one, other].map(|corner| Hull(corner.each_ref().map(Estimate::of)));
        one.with(other)
    }

    fn with(self, other: Hull) -> Self {
        let span = |a: Estimate, b: Estimate| Estimate { low: a.low.min(b.low), high: a.high.max(b.high) };
        Hull([0, 1].map(|axis| span(self.0[axis], other.0[axis])))
    }

    pub fn meets(&self, other: &Hull) -> bool {
        (0..2).all(|axis| self.0[axis].compare(&other.0[axis]).is_none())
    }
}

/// A balanced tree in one array. The middle node of a slice is the root of that slice.
pub struct Index(Vec<Node>);

struct Node {
    item: u32,
    own: Hull,
    subtree: Hull,
}

impl Index {
    pub fn new(hulls: impl Iterator<Item = Hull>) -> Self {
        let mut nodes: Vec<Node> =
            hulls.zip(0..).map(|(own, item)| Node { item, own, subtree: own }).collect();
        arrange(&mut nodes, 0);
        Self(nodes)
    }

    /// The positions of the hulls that meet this one, in increasing order.
    pub fn meeting(&self, hull: &Hull) -> Vec<u32> {
        let (mut found, mut open) = (Vec::new(), vec![&self.0[..]]);
        while let Some(nodes) = open.pop() {
            let middle = nodes.len() / 2;
            if let Some(root) = nodes.get(middle).filter(|root| root.subtree.meets(hull)) {
                found.extend(root.own.meets(hull).then_some(root.item));
                open.extend([&nodes[..middle], &nodes[middle + 1..]]);
            }
        }
        found.sort_unstable();
        found
    }
}

fn arrange(nodes: &mut [Node], axis: usize) {
    let Some(subtree) = nodes.iter().map(|node| node.own).reduce(Hull::with) else { return };
    let by_axis = |a: &Node, b: &Node| a.own.0[axis].low.total_cmp(&b.own.0[axis].low);
    let (before, root, after) = nodes.select_nth_unstable_by(nodes.len() / 2, by_axis);
    root.subtree = subtree;
    arrange(before, 1 - axis);
    arrange(after, 1 - axis);
}
