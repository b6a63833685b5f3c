//! Section 4, by the method of conditional probabilities, whose details the paper omits.
//!
//! The potential is the expected number of bare pairs of a cell and a slot, if the sensors that have
//! no start yet draw theirs at random. It begins at 1/2 or less. Each sensor in turn takes the start
//! that makes it least, which is no more than the average. At the end it is a count, and so 0.
//! Rounding errors are many orders of magnitude below the spare 1/2.

use std::cmp::Reverse;
use std::ops::Range;

use super::random::Slots;
use super::sets::Sets;
use super::{Halt, Run};
use crate::stop::Stop;

/// The slots in which one cell is bare, in order.
type Gaps = Vec<Range<u32>>;

pub(super) fn run(sets: &Sets, stop: &Stop) -> Result<Run, Halt> {
    let slots = Slots::longest(sets, stop)?;
    let mut log_misses = slots.log_misses(sets);
    let mut gaps: Vec<Gaps> = vec![Gaps::from_iter(Some(0..slots.count as u32)); sets.cells];
    let mut sensors: Vec<u32> = sets.useful().collect();
    sensors.sort_by_key(|&sensor| Reverse(sets.duration(sensor)));
    let (mut starts, mut steps) = (Vec::new(), vec![0.0; slots.count + 1]);
    for sensor in sensors {
        Halt::poll(stop)?;
        let open: Vec<usize> = sets.seen_by(sensor).filter(|&cell| !gaps[cell].is_empty()).collect();
        let duration = sets.duration(sensor);
        let length = slots.length(duration).unwrap_or(slots.count);
        if open.is_empty() || length == 0 {
            continue;
        }
        let mut first = 0;
        if length < slots.count {
            let own = slots.log_miss(duration);
            steps.fill(0.0);
            for &cell in &open {
                log_misses[cell] -= own;
                let weight = libm::exp(log_misses[cell]);
                for gap in &gaps[cell] {
                    steps[gap.start as usize] += weight;
                    steps[gap.end as usize] -= weight;
                }
            }
            first = heaviest_window(&mut steps[..slots.count], length);
        }
        open.into_iter().for_each(|cell| cover(&mut gaps[cell], first as u32..(first + length) as u32));
        starts.push((sensor, slots.start(first)));
    }
    Ok(Run::new(starts, slots.lifetime))
}

/// Where `length` slots in a row weigh most, given the change of weight at each slot.
/// A window that sticks out at either end is part of one that does not.
fn heaviest_window(steps: &mut [f64], length: usize) -> usize {
    for slot in 1..steps.len() {
        steps[slot] += steps[slot - 1];
    }
    let (mut best, mut gain) = (0, 0.0);
    for first in 1..=steps.len() - length {
        // How much more this window weighs than the best before it.
        gain += steps[first + length - 1] - steps[first - 1];
        if gain > 0.0 {
            (best, gain) = (first, 0.0);
        }
    }
    best
}

fn cover(gaps: &mut Gaps, window: Range<u32>) {
    let met = gaps.partition_point(|gap| gap.end <= window.start)
        ..gaps.partition_point(|gap| gap.start < window.end);
    if !met.is_empty() {
        let rests = [gaps[met.start].start..window.start, window.end..gaps[met.end - 1].end];
        gaps.splice(met, rests.into_iter().filter(|rest| !rest.is_empty()));
    }
}
