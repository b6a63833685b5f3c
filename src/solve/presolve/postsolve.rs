//! Leaves out the sensors that a schedule can do without.

use super::{Presolved, Time, UNUSED};
use crate::trusted::geometry::Lists;
use crate::trusted::model::{Number, Schedule};

/// Starts in ticks that last `lifetime`, as a schedule of the original that needs all its sensors.
pub fn postsolved(problem: &Presolved, starts: Vec<Time>, lifetime: Time) -> Schedule {
    let used = (0..).zip(starts).filter(|&(_, start)| start != UNUSED);
    let spans = used.map(|(sensor, start)| (sensor, [start, start + problem.durations[sensor as usize]]));
    let needed = without_redundant(problem, spans.collect(), &lifetime);
    let starts = needed.map(|(sensor, start)| (sensor as usize, Number::from(start) * &problem.tick));
    Schedule::from_positions(&problem.original.instance, starts)
}

/// Takes each used sensor with its start and end, and returns the needed ones with their starts.
/// They still last `lifetime`, and would not without any one of them.
pub fn without_redundant<T: Ord + Clone>(
    problem: &Presolved,
    mut spans: Vec<(u32, [T; 2])>,
    lifetime: &T,
) -> impl Iterator<Item = (u32, T)> + use<T> {
    spans.retain(|(_, [start, _])| start < lifetime);
    spans.sort_by(|a, b| a.1[0].cmp(&b.1[0]));
    let cells_of: Lists =
        spans.iter().map(|&(sensor, _)| problem.cells_of[sensor as usize].iter().copied()).collect();
    // Transposing lists each cell's sensors in order of start.
    let cells = cells_of.transposed(problem.cells.len());
    let mut is_kept = vec![true; spans.len()];
    for rank in (0..spans.len()).rev() {
        let [start, end] = &spans[rank].1;
        is_kept[rank] = false;
        let is_covered = |&cell: &u32| {
            let kept = cells[cell as usize].iter().filter(|&&other| is_kept[other as usize]);
            let mut reach = start;
            for [from, to] in kept.map(|&other| &spans[other as usize].1) {
                if from > reach || reach >= end {
                    break;
                }
                reach = reach.max(to);
            }
            reach >= end.min(lifetime)
        };
        is_kept[rank] = !cells_of[rank].iter().all(is_covered);
    }
    spans
        .into_iter()
        .zip(is_kept)
        .filter_map(|((sensor, [start, _]), is_kept)| is_kept.then_some((sensor, start)))
}
