//! Finds the boxes that meet a given box.

use crate::trusted::geometry::Hull;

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
