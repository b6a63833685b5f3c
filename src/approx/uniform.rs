//! Section 2.1: equal durations reach the load.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::strip::{Piece, Strip};
use super::{Run, Starts, Time};

/// All pieces must have one duration.
pub(super) fn run(strip: &Strip) -> Run {
    let duration = strip.durations().next().unwrap_or(0);
    let levels = strip.depths().into_iter().min().unwrap_or(0);
    let starts = fill_levels(strip, levels).into_iter().map(|(id, level)| (id, level * duration));
    Run::new(starts.collect(), levels * duration)
}

/// Gives pieces a level each, so that every cell is covered on each of `0..levels`.
/// Every cell must have at least `levels` pieces.
///
/// A piece is placed only where its level has just run out, so placed pieces never overlap from
/// there on. A cell with k bare levels therefore still has k pieces that are not placed.
pub(super) fn fill_levels(strip: &Strip, levels: Time) -> Starts {
    let mut starts = Vec::new();
    if strip.cells == 0 {
        return starts;
    }
    let mut by_left: Vec<&Piece> = strip.pieces.iter().collect();
    by_left.sort_by_key(|piece| piece.left);
    let mut arrivals = by_left.into_iter().peekable();
    let mut waiting = BinaryHeap::new();
    let mut ends: BinaryHeap<_> = (0..levels).map(|level| Reverse((0, level))).collect();
    while let Some(Reverse((cell, level))) = ends.pop().filter(|end| end.0.0 < strip.cells) {
        while let Some(piece) = arrivals.next_if(|piece| piece.left <= cell) {
            waiting.push((piece.right, Reverse(piece.id)));
        }
        if let Some((right, Reverse(id))) = waiting.pop().filter(|&(right, _)| right > cell) {
            starts.push((id, level));
            ends.push(Reverse((right, level)));
        }
    }
    starts
}
