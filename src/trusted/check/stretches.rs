//! Where a schedule first fails on an area that has too many cells to list.

use std::ops::Range;

use super::heard;
use crate::trusted::geometry::hole;
use crate::trusted::model::{Instance, Number, Point};

/// A sensor, and the stretches during which it is on.
type Run = (usize, Range<usize>);

/// A point of the area that these active sensors leave unwatched.
pub fn unwatched(instance: &Instance, active: &[usize]) -> Option<Point> {
    hole(instance, &heard(instance, active), instance.requirement().coverage())
}

/// Takes each used sensor with its start and its end. The region must be an area.
pub fn first_gap(instance: &Instance, spans: &[(usize, [Number; 2])]) -> (Point, Number) {
    // Stretch `k` begins at `times[k]`. Nothing is on during the last one, so there is a gap.
    let zero = Number::ZERO;
    let mut times: Vec<&Number> = spans.iter().flat_map(|(_, span)| span).chain([&zero]).collect();
    times.sort_unstable();
    times.dedup();
    let rank = |time: &Number| times.partition_point(|&other| other < time);
    let runs: Vec<Run> =
        spans.iter().map(|(sensor, [start, end])| (*sensor, rank(start)..rank(end))).collect();

    // Halves the time, earlier half first, until the sensors that stay on throughout are a cover.
    let mut open = vec![(0..times.len(), runs)];
    while let Some((period, mut runs)) = open.pop() {
        runs.retain(|(_, run)| run.start < period.end && period.start < run.end);
        let steady = runs.iter().filter(|(_, run)| run.start <= period.start && period.end <= run.end);
        match unwatched(instance, &steady.map(|&(sensor, _)| sensor).collect::<Vec<_>>()) {
            None => {}
            Some(point) if period.len() == 1 => return (point, times[period.start].clone()),
            Some(_) => {
                let middle = period.start + period.len() / 2;
                open.extend([(middle..period.end, runs.clone()), (period.start..middle, runs)]);
            }
        }
    }
    (instance.region().some_point(), zero.clone())
}
