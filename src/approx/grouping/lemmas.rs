//! Lemmas 2.4 and 2.5: groups of equally many pieces. Durations play no part here.

use std::cmp::Reverse;

use crate::approx::strip::Piece;

/// Pieces that run one after another. All of them are live at the cells `left..right`.
#[derive(Clone, Debug)]
pub(crate) struct Group {
    pub left: u32,
    pub right: u32,
    /// The pieces' ids.
    pub members: Vec<u32>,
}

impl Group {
    fn of(pieces: &[Piece]) -> Self {
        Self {
            left: pieces.iter().map(|piece| piece.left).max().unwrap_or(0),
            right: pieces.iter().map(|piece| piece.right).min().unwrap_or(0),
            members: pieces.iter().map(|piece| piece.id).collect(),
        }
    }
}

/// Lemma 2.4, for pieces that share a cell: groups of `size`, cut from strips of `q` groups.
///
/// Where n pieces are live, more than (1 − 1/q)·n/size − (q + 2) groups are.
/// The lemma's statement for ε follows with q = ⌈2/ε⌉.
pub(crate) fn group_at_point(pieces: &[Piece], size: usize, q: usize) -> Vec<Group> {
    let sort_key = |by_left: bool, piece: &Piece| {
        if by_left { (piece.left, Reverse(piece.right)) } else { (!piece.right, Reverse(!piece.left)) }
    };
    let mut orders = [false, true].map(|by_left| {
        let mut order: Vec<usize> = (0..pieces.len()).collect();
        order.sort_by_key(|&k| sort_key(by_left, &pieces[k]));
        order.into_iter()
    });
    let mut is_taken = vec![false; pieces.len()];
    let mut groups = Vec::new();
    for is_vertical in [true, false].into_iter().cycle() {
        let remaining = orders[usize::from(is_vertical)].by_ref();
        let fresh = remaining.filter(|&k| !std::mem::replace(&mut is_taken[k], true));
        let mut strip: Vec<Piece> = fresh.take(size.saturating_mul(q)).map(|k| pieces[k]).collect();
        if strip.is_empty() {
            break;
        }
        strip.sort_by_key(|piece| sort_key(!is_vertical, piece));
        groups.extend(strip.chunks_exact(size).map(Group::of));
    }
    groups
}

/// Lemma 2.5: Lemma 2.4 at each node of an interval tree over the cells `0..cells`.
///
/// A cell meets at most [`tree_height`] nodes, and so loses q + 2 groups that many times.
pub(crate) fn group_by_tree(pieces: &[Piece], cells: u32, size: usize, q: usize) -> Vec<Group> {
    let mut pieces = pieces.to_vec();
    pieces.sort_by_cached_key(|piece| dividing_cell(piece, cells));
    let nodes = pieces.chunk_by(|a, b| dividing_cell(a, cells) == dividing_cell(b, cells));
    nodes.filter(|node| node.len() >= size).flat_map(|node| group_at_point(node, size, q)).collect()
}

pub(crate) fn tree_height(cells: u32) -> u32 {
    u32::BITS - cells.leading_zeros()
}

/// The first cell of the piece that a bisection of the strip meets.
fn dividing_cell(piece: &Piece, cells: u32) -> u32 {
    let (mut low, mut high) = (0_u32, cells);
    loop {
        match low.midpoint(high) {
            middle if piece.right <= middle => high = middle,
            middle if piece.left > middle => low = middle + 1,
            middle => return middle,
        }
    }
}
