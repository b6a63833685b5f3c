//! A sweep along a strip that refills each gap as it opens, longest sensor first.
//!
//! It needs no list of any cell, so it takes strips of any depth. With equal durations it always
//! reaches the load, as in Section 2.1 of the paper.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use crate::bisection::Bisection;
use crate::solve::fault::Fault;
use crate::solve::incumbent::Incumbent;
use crate::solve::presolve::{Time, UNUSED};
use crate::solve::search::{Search, Turn};
use crate::solve::work::Meter;
use crate::stop::Stop;
use crate::trusted::geometry::{Lists, Members};

/// Starts that cover every cell until `horizon`, if this one sweep finds any.
fn sweep(
    ranges: &[Range<u32>],
    cells: usize,
    durations: &[Time],
    horizon: Time,
    reversed: bool,
    stop: &Stop,
) -> Option<Vec<Time>> {
    let count = cells as u32;
    let seen = |sensor: u32| {
        let Range { start, end } = ranges[sensor as usize];
        if reversed { count - end..count - start } else { start..end }
    };
    let by = |side: fn(Range<u32>) -> u32| {
        let is_useful = |&sensor: &u32| durations[sensor as usize] > 0 && !seen(sensor).is_empty();
        (0..ranges.len() as u32)
            .map(|sensor| is_useful(&sensor).then(|| side(seen(sensor))))
            .collect::<Lists>()
            .transposed(cells + 1)
    };
    let (entering, leaving) = (by(|range| range.start), by(|range| range.end));
    let key = |sensor: u32| (durations[sensor as usize], seen(sensor).end, sensor);

    let mut starts = vec![UNUSED; ranges.len()];
    // Each started sensor answers for one stretch of time, which ends here. Any overhang is ignored.
    let mut duty_ends = vec![0; ranges.len()];
    let (mut unused, mut gaps) = (BTreeSet::new(), BTreeMap::from([(0, horizon)]));
    for cell in 0..cells {
        if cell % 1024 == 1023 && stop.is_requested() {
            return None;
        }
        for &sensor in &leaving[cell] {
            match starts[sensor as usize] {
                UNUSED => _ = unused.remove(&key(sensor)),
                start => _ = gaps.insert(start, duty_ends[sensor as usize]),
            }
        }
        unused.extend(entering[cell].iter().map(|&sensor| key(sensor)));
        while let Some((mut begin, mut end)) = gaps.pop_first() {
            while let Some(further) = gaps.remove(&end) {
                end = further;
            }
            while begin < end {
                let fitting = unused.range(..(end - begin + 1, 0, 0)).next_back();
                let chosen @ (duration, _, sensor) = *fitting.or(unused.first())?;
                unused.remove(&chosen);
                starts[sensor as usize] = begin;
                begin = end.min(begin + duration);
                duty_ends[sensor as usize] = begin;
            }
        }
    }
    Some(starts)
}

/// Sweeps from each end of the strip, and returns the first starts that reach `horizon`.
pub fn from_either_end(
    ranges: &[Range<u32>],
    cells: usize,
    durations: &[Time],
    horizon: Time,
    stop: &Stop,
) -> Option<Vec<Time>> {
    [false, true].into_iter().find_map(|reversed| sweep(ranges, cells, durations, horizon, reversed, stop))
}

/// Bisects for the longest lifetime that a sweep reaches.
#[derive(Default)]
pub struct Sweeps {
    bisection: Option<Bisection<Time>>,
}

impl Search for Sweeps {
    fn name(&self) -> &'static str {
        "sweep"
    }

    fn advance(&mut self, incumbent: &Incumbent, meter: &mut Meter) -> Result<Turn, Fault> {
        let problem = &incumbent.problem;
        let cells = &problem.original.cells;
        let Members::Ranges(ranges) = cells.members() else { return Ok(Turn::Exhausted) };
        let bisection = self.bisection.get_or_insert_with(|| Bisection::new(0, *incumbent.open().end()));
        while meter.may_go_on() {
            let Some(target) = bisection.target().filter(|_| bisection.most() > incumbent.lower()) else {
                return Ok(Turn::Exhausted);
            };
            meter.spend(1000 + 500 * ranges.len());
            let starts = from_either_end(ranges, cells.len(), &problem.durations, target, meter.stop());
            bisection.record(target, starts.is_some());
            if let Some(starts) = starts {
                incumbent.offer_schedule(&problem.just_in_time(&starts), target)?;
            }
        }
        Ok(Turn::Again)
    }
}
