//! A strip as ranges of cells.

use super::Time;
use crate::trusted::geometry::{Cells, Members};

/// A sensor or a group: live at the cells `left..right`, of which there is at least one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Piece {
    /// For a sensor, its position in the instance.
    pub id: u32,
    pub left: u32,
    pub right: u32,
    /// Above 0.
    pub duration: Time,
}

#[derive(Clone, Debug)]
pub(crate) struct Strip {
    /// How many cells there are, from left to right.
    pub cells: u32,
    pub pieces: Vec<Piece>,
}

impl Strip {
    /// `cells` must be those of a strip. Sensors that are dead or see no cell are left out.
    pub fn new(cells: &Cells, durations: &[Time]) -> Self {
        let ranges = if let Members::Ranges(ranges) = cells.members() { &ranges[..] } else { &[] };
        let pieces = (0..).zip(ranges.iter().zip(durations));
        let pieces = pieces.map(|(id, (range, &duration))| Piece {
            id,
            left: range.start,
            right: range.end,
            duration,
        });
        Self::of(cells.len() as u32, pieces)
    }

    /// Leaves out the pieces that are dead or see no cell.
    pub fn of(cells: u32, pieces: impl IntoIterator<Item = Piece>) -> Self {
        let is_useful = |piece: &Piece| piece.left < piece.right && piece.duration > 0;
        Self { cells, pieces: pieces.into_iter().filter(is_useful).collect() }
    }

    /// The same pieces with other durations. Those given 0 are left out.
    pub fn with_durations(&self, duration: impl Fn(&Piece) -> Time) -> Self {
        Self::of(self.cells, self.pieces.iter().map(|piece| Piece { duration: duration(piece), ..*piece }))
    }

    /// The strip that consists of the chosen cells alone.
    pub fn only(&self, is_chosen: impl Fn(usize) -> bool) -> Self {
        let mut ranks = vec![0];
        for cell in 0..self.cells as usize {
            ranks.push(ranks[cell] + u32::from(is_chosen(cell)));
        }
        let rank = |cell: u32| ranks[cell as usize];
        let narrowed = |piece: &Piece| Piece { left: rank(piece.left), right: rank(piece.right), ..*piece };
        Self::of(rank(self.cells), self.pieces.iter().map(narrowed))
    }

    /// For each cell, the sum of the weights of the pieces live there. The weights come in order.
    pub fn sums(&self, weights: impl IntoIterator<Item = Time>) -> Vec<Time> {
        let mut sums = vec![0; self.cells as usize + 1];
        for (piece, weight) in self.pieces.iter().zip(weights) {
            sums[piece.left as usize] += weight;
            sums[piece.right as usize] -= weight;
        }
        sums.pop();
        for cell in 1..sums.len() {
            sums[cell] += sums[cell - 1];
        }
        sums
    }

    /// For each cell, how many pieces are live there.
    pub fn depths(&self) -> Vec<Time> {
        self.sums(std::iter::repeat(1))
    }

    pub fn loads(&self) -> Vec<Time> {
        self.sums(self.durations())
    }

    pub fn load(&self) -> Time {
        self.loads().into_iter().min().unwrap_or(0)
    }

    pub fn durations(&self) -> impl Iterator<Item = Time> {
        self.pieces.iter().map(|piece| piece.duration)
    }
}
