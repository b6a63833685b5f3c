//! A baseline after Slijepcevic and Potkonjak: disjoint covers, built one at a time.
//!
//! The bare cell with the fewest sensors left is served first. It takes the sensor that covers most
//! scarce cells and wastes fewest. Only the first cover is promised.

use std::cmp::Reverse;

use super::sets::Sets;
use super::{Halt, Run};
use crate::stop::Stop;
use crate::trusted::geometry::Lists;

/// A cell weighs only this many of its sensors, the longest, which keeps deep instances near-linear.
const CANDIDATES: usize = 128;

pub(super) fn run(sets: &Sets, stop: &Stop) -> Result<Run, Halt> {
    let mut order: Vec<u32> = sets.useful().collect();
    order.sort_by_key(|&sensor| Reverse(sets.duration(sensor)));
    // Each cell's sensors, as places in `order`. All before `skipped[cell]` are used.
    let in_order: Lists = order.iter().map(|&s| sets.cells_of[s as usize].iter().copied()).collect();
    let sensors_of = in_order.transposed(sets.cells);
    drop(in_order);
    let (mut is_used, mut skipped) = (vec![false; order.len()], vec![0; sets.cells]);
    let mut left = sets.depths();
    let mut covers = Vec::new();
    while left.iter().all(|&count| count > 0) {
        let mut cells: Vec<usize> = (0..sets.cells).collect();
        cells.sort_by_key(|&cell| left[cell]);
        // What a sensor gains by seeing the cell: its scarcity while it is bare, then as much of a loss.
        let mut worth: Vec<f64> = left.iter().map(|&count| 1.0 / count as f64).collect();
        let mut cover = Vec::new();
        for cell in cells {
            if worth[cell] < 0.0 {
                continue;
            }
            Halt::poll(stop)?;
            let places = &sensors_of[cell];
            skipped[cell] += places[skipped[cell]..].iter().take_while(|&&k| is_used[k as usize]).count();
            let unused = places[skipped[cell]..].iter().map(|&k| k as usize).filter(|&k| !is_used[k]);
            let scored =
                unused.take(CANDIDATES).map(|k| (sets.seen_by(order[k]).map(|c| worth[c]).sum::<f64>(), k));
            let Some((_, best)) = scored.min_by(|a, b| b.0.total_cmp(&a.0)) else { break };
            is_used[best] = true;
            for seen in sets.seen_by(order[best]) {
                left[seen] -= 1;
                worth[seen] = -worth[seen].abs();
            }
            cover.push(order[best]);
        }
        covers.push(cover);
    }
    Ok(Run::new(sets.in_turn(&covers).0, sets.shortest_duration()))
}
