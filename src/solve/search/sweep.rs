//! A sweep along a strip that refills each gap as it opens, longest sensor first.
//!
//! It needs no list of any cell, so it takes strips of any depth. With equal durations it always
//! reaches the load, as in Section 2.1 of the paper.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::{Effort, Fault, Search, Turn};
use crate::solve::board::Board;
use crate::solve::ticks::{Time, UNUSED};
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

/// Looks for the longest lifetime that a sweep reaches: the most at first, since that is usual,
/// and then by bisection.
pub struct Bisection {
    pub reached: Time,
    missed: Time,
    next: Time,
}

impl Bisection {
    pub fn new(most: Time) -> Self {
        Self { reached: 0, missed: most + 1, next: most }
    }

    pub fn is_finished(&self) -> bool {
        self.reached + 1 >= self.missed
    }

    /// Tries one lifetime from each end of the strip, and returns the starts if they reach it.
    pub fn step(
        &mut self,
        ranges: &[Range<u32>],
        cells: usize,
        durations: &[Time],
        stop: &Stop,
    ) -> Option<Vec<Time>> {
        let starts = [false, true]
            .into_iter()
            .find_map(|reversed| sweep(ranges, cells, durations, self.next, reversed, stop));
        *(if starts.is_some() { &mut self.reached } else { &mut self.missed }) = self.next;
        self.next = self.reached.midpoint(self.missed);
        starts
    }
}

#[derive(Default)]
pub struct Sweeps {
    credit: i64,
    bisection: Option<Bisection>,
}

impl Search for Sweeps {
    fn name(&self) -> &'static str {
        "sweep"
    }

    fn advance(&mut self, board: &Board, effort: Effort) -> Result<Turn, Fault> {
        let problem = &board.problem;
        let Members::Ranges(ranges) = problem.survey.cells.members() else { return Ok(Turn::Exhausted) };
        let bisection = self.bisection.get_or_insert_with(|| Bisection::new(*board.open().end()));
        self.credit += effort as i64;
        while self.credit > 0 && !board.stop.is_requested() {
            if bisection.is_finished() || bisection.missed <= board.lower() + 1 {
                return Ok(Turn::Exhausted);
            }
            self.credit -= 1 + ranges.len() as i64 / 2;
            if let Some(starts) =
                bisection.step(ranges, problem.survey.cells.len(), &problem.durations, &board.stop)
            {
                board.offer_schedule(&problem.settled(&starts), bisection.reached)?;
            }
        }
        Ok(Turn::Again)
    }
}
