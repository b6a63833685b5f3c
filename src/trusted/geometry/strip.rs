//! The cells of a strip.

use super::{Cells, Members};
use crate::trusted::model::{Interval, Number, Point, Sensor};

/// One cell for each coordinate where the live set is a local minimum.
///
/// The live set changes only where an interval begins or ends. Where none ends, the set only
/// grows, so the cell to the left is smaller; where none begins, the cell to the right is. What
/// remains is each stretch that runs from an end to a beginning, or to the region's own ends.
pub(super) fn cells(region: &Interval, sensors: &[Sensor]) -> Cells {
    let mut events: Vec<(Number, bool, u32)> = Vec::with_capacity(2 * sensors.len());
    for (sensor, interval) in
        (0..).zip(sensors).filter_map(|(k, sensor)| Some((k, sensor.shape().interval()?)))
    {
        let (left, right) = ((&interval.left).max(&region.left), (&interval.right).min(&region.right));
        if left < right {
            events.extend([(left.clone(), true, sensor), (right.clone(), false, sensor)]);
        }
    }
    events.sort_unstable_by(|a, b| a.0.cmp(&b.0));

    let mut ranges = vec![0..0; sensors.len()];
    let mut witnesses = Vec::new();
    // The stretch that begins here is a local minimum as far as its left side goes.
    let mut candidate = Some(&region.left);
    for changes in events.chunk_by(|a, b| a.0 == b.0) {
        let x = &changes[0].0;
        if *x > region.left && (*x == region.right || changes.iter().any(|change| change.1)) {
            witnesses.extend(candidate.take().cloned().map(Point::Line));
        }
        for &(_, begins, sensor) in changes {
            let range = &mut ranges[sensor as usize];
            *(if begins { &mut range.start } else { &mut range.end }) = witnesses.len() as u32;
            if !begins && *x < region.right {
                candidate = Some(x);
            }
        }
    }
    witnesses.extend(candidate.cloned().map(Point::Line));
    Cells::at(witnesses, Members::Ranges(ranges))
}
