//! The cells that rectangles cut out of a rectangle. This needs only the order of coordinates.

mod grid;
mod lightest;

use super::{Cells, Lists, Members, TooLarge, Witness};
use crate::trusted::model::{Rect, limits};
pub use grid::Grid;
pub(super) use lightest::lightest;

/// Rows that the sweep may pass over, for each sensor-cell pair that it may list.
const ROWS_PER_INCIDENCE: usize = 100;

pub(super) fn cells(region: &Rect, sensors: &[&Rect]) -> Result<Cells, TooLarge> {
    let grid = Grid::new(region, sensors);
    let boxes = local_minima(&grid)?;
    let mut members = Lists::default();
    for &[[left, right], [bottom, top]] in &grid.spans {
        let [first, last] = [left, right].map(|x| boxes.partition_point(|corner| corner[0] < x));
        members.push(
            (first..last).filter(|&cell| (bottom..top).contains(&boxes[cell][1])).map(|cell| cell as u32),
        );
    }
    Ok(Cells::new(boxes.len(), Members::Lists(members), move |cell| grid.witness(boxes[cell])))
}

/// The boxes, from left to right, from which the first step out of the live set enters a sensor,
/// in all four directions, and the step down does so at once. Where the live set is minimal, the
/// lowest of its rightmost boxes is one of these. Their sensors are counted here and not listed,
/// so that a deep instance is refused before it takes any memory.
fn local_minima(grid: &Grid) -> Result<Vec<[usize; 2]>, TooLarge> {
    let [columns, rows] = grid.size();
    let rows_of = |&sensor: &usize| grid.spans[sensor][1][0]..grid.spans[sensor][1][1];
    let passed =
        grid.sides.iter().fold(0, |sum: usize, (_, sensor)| sum.saturating_add(rows_of(sensor).len()));
    if passed / ROWS_PER_INCIDENCE > limits::INCIDENCES {
        return Err(TooLarge);
    }
    // These describe the column on the left of the sweep line. The floor counts as a top side,
    // and the ceiling as a bottom side.
    let (mut tops, mut bottoms) = (vec![0; rows + 1], vec![0; rows + 1]);
    (tops[0], bottoms[rows]) = (1, 1);
    let mut depths = vec![0_i32; rows];
    // Whether a sensor ended at the last change in this row.
    let mut has_dropped = vec![true; rows];
    let (mut boxes, mut size) = (Vec::new(), 0);
    for (x, begin, end) in grid.sweep() {
        for span in begin.iter().map(rows_of).filter(|_| x > 0).chain((x == columns).then_some(0..rows)) {
            for y in span.clone().filter(|&y| tops[y] > 0 && has_dropped[y]) {
                if (y + 1..=rows)
                    .find(|&above| tops[above] + bottoms[above] > 0)
                    .is_some_and(|above| bottoms[above] > 0)
                {
                    boxes.push([x - 1, y]);
                    size += depths[y] as usize + 4;
                }
            }
            has_dropped[span].fill(false);
        }
        if size > limits::INCIDENCES {
            return Err(TooLarge);
        }
        for (sensors, change) in [(begin, 1), (end, -1)] {
            for span in sensors.iter().map(rows_of) {
                bottoms[span.start] += change;
                tops[span.end] += change;
                depths[span.clone()].iter_mut().for_each(|depth| *depth += change);
                if change < 0 {
                    has_dropped[span].fill(true);
                }
            }
        }
    }
    Ok(boxes)
}
