//! Leaves out the sensors that a schedule can do without.

use super::problem::{Problem, Time, UNUSED};
use crate::geometry::Lists;

/// Afterwards the schedule still lasts `lifetime`, and would not without any one of its sensors.
pub fn drop_redundant(problem: &Problem, starts: &mut [Time], lifetime: Time) {
    starts.iter_mut().filter(|start| **start >= lifetime).for_each(|start| *start = UNUSED);
    let order = problem.in_order(starts);
    let span = |&sensor: &u32| {
        (
            starts[sensor as usize],
            (starts[sensor as usize] + problem.durations[sensor as usize]).min(lifetime),
        )
    };
    let mut spans: Vec<(Time, Time)> = order.iter().map(span).collect();
    let cells_of: Lists =
        order.iter().map(|&sensor| problem.cells_of[sensor as usize].iter().copied()).collect();
    // Transposing lists each cell's sensors in order of start.
    let cells = cells_of.transposed(problem.cells.len());
    for rank in (0..order.len()).rev() {
        let (start, end) = spans[rank];
        spans[rank].1 = start;
        let is_covered = |&cell: &u32| {
            let spans = cells[cell as usize].iter().map(|&other| spans[other as usize]);
            spans.fold(start, |reach, (from, to)| if from <= reach { reach.max(to) } else { reach }) >= end
        };
        if cells_of[rank].iter().all(is_covered) {
            starts[order[rank] as usize] = UNUSED;
        } else {
            spans[rank].1 = end;
        }
    }
}
