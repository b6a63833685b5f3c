//! Sums of weighted figures, sampled on a fine grid. Only shading rests on these, never a figure in words.

use super::figure::Figure;
use super::shapes::{Frame, Xy};

/// In pixels. At this pitch a grid cannot be seen, even on paper.
pub const FINE_PITCH: f64 = 0.4;

/// Square cells over a frame, numbered row by row. Each is sampled at its middle.
#[derive(Clone, Copy)]
pub struct Grid {
    origin: Xy,
    pub pitch: f64,
    pub columns: usize,
    pub rows: usize,
}

impl Grid {
    pub fn over(frame: Frame, pitch: f64) -> Self {
        let [columns, rows] = frame.size().map(|side| (side / pitch).ceil() as usize);
        Self { origin: frame.corners()[0], pitch, columns, rows }
    }

    /// From a place counted in cells to one on the page.
    pub fn on_page(self, place: Xy) -> Xy {
        [0, 1].map(|axis| self.origin[axis] + place[axis] * self.pitch)
    }

    /// For each cell, the sum of the weights of the figures that hold it.
    ///
    /// A stretch adds its weight where it begins and takes it back where it ends, so a figure costs
    /// its height and not its area.
    pub fn sum<'a>(self, figures: impl IntoIterator<Item = (&'a Figure, i64)>) -> Vec<i64> {
        let first_from = |place: f64, axis: usize, count: usize| {
            (((place - self.origin[axis]) / self.pitch - 0.5).ceil().max(0.0) as usize).min(count)
        };
        let rows_in = |[top, bottom]: [f64; 2]| {
            let rows = first_from(top, 1, self.rows)..first_from(bottom, 1, self.rows);
            rows.map(move |row| (row, self.on_page([0.0, row as f64 + 0.5])[1]))
        };
        let mut sums = vec![0; self.columns * self.rows];
        for (figure, weight) in figures {
            figure.scan(rows_in, |row, ends| {
                for (end, change) in ends.into_iter().zip([weight, -weight]) {
                    let column = first_from(end, 0, self.columns);
                    if column < self.columns {
                        sums[row * self.columns + column] += change;
                    }
                }
            });
        }
        for row in sums.chunks_mut(self.columns.max(1)) {
            (1..row.len()).for_each(|column| row[column] += row[column - 1]);
        }
        sums
    }
}
