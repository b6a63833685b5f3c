//! A sweep along a strip that refills each gap as it opens, longest sensor first.
//!
//! It needs no list of any cell, so it takes strips of any depth. With equal durations it always
//! reaches the load, as in Section 2.1 of the paper.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::{Effort, Fault, Search, Turn};
use crate::geometry::{Lists, Members};
use crate::solve::board::Board;
use crate::solve::ticks::{Time, UNUSED};
use crate::stop::Stop;

/// Starts that cover every cell until `horizon`, if this one sweep finds any.
pub fn sweep(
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

/// One sweep from each end, aimed at the upper bound.
#[derive(Default)]
pub struct Sweeps {
    credit: Effort,
}

impl Search for Sweeps {
    fn name(&self) -> &'static str {
        "sweep"
    }

    fn advance(&mut self, board: &Board, effort: Effort) -> Result<Turn, Fault> {
        let (problem, target) = (&board.problem, *board.open().end());
        let Members::Ranges(ranges) = problem.survey.cells.members() else { return Ok(Turn::Exhausted) };
        self.credit += effort;
        if self.credit < ranges.len() as Effort / 4 {
            return Ok(Turn::Again);
        }
        let attempt = |reversed| {
            sweep(ranges, problem.survey.cells.len(), &problem.durations, target, reversed, &board.stop)
        };
        if let Some(starts) = attempt(false).or_else(|| attempt(true)) {
            board.offer_schedule(&starts, target)?;
        }
        Ok(Turn::Exhausted)
    }
}
