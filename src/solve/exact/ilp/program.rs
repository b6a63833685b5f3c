//! The time-indexed integer program. See `encodings/ilp.md`.

use std::ops::Range;

use crate::trusted::encode::Question;

/// A binary variable for each sensor and each start that keeps it inside the horizon.
/// Variables are numbered from 0, sensor by sensor.
pub struct Program<'a> {
    question: &'a Question,
    /// Each sensor's first variable, and then the number of all.
    firsts: Vec<usize>,
}

impl<'a> Program<'a> {
    /// Says which of the limits on variables, rows and nonzero coefficients would be broken, if
    /// any, without building anything.
    pub fn excess(question: &Question, limits: [u128; 3]) -> Option<String> {
        let sensors = question.durations.iter().zip(question.cells_of.iter());
        let (mut variables, mut entries) = (0_u128, 0_u128);
        for (&duration, cells) in sensors {
            let starts = (question.horizon - duration + 1) as u128;
            let rows = (duration as u128).saturating_mul(cells.len() as u128).saturating_add(1);
            (variables, entries) = (variables + starts, entries.saturating_add(starts.saturating_mul(rows)));
        }
        let rows = question.horizon as u128 * question.cells.len() as u128 + question.durations.len() as u128;
        let sizes = [(variables, "variables"), (rows, "rows"), (entries, "coefficients")];
        let ((size, what), limit) = sizes.into_iter().zip(limits).find(|((size, _), limit)| size > limit)?;
        Some(format!("the integer program would have {size} {what}, and the limit is {limit}"))
    }

    /// The caller has seen that there is no [`Self::excess`].
    pub fn new(question: &'a Question) -> Self {
        let mut firsts = vec![0];
        for (sensor, duration) in question.durations.iter().enumerate() {
            firsts.push(firsts[sensor] + (question.horizon - duration + 1) as usize);
        }
        Self { question, firsts }
    }

    pub fn variables(&self) -> usize {
        self.firsts[self.firsts.len() - 1]
    }

    /// For each sensor its variables, from the start 0 onwards. At most one of them is 1.
    pub fn choices(&self) -> impl Iterator<Item = Range<usize>> {
        self.firsts.windows(2).map(|pair| pair[0]..pair[1])
    }

    /// For each cell and each step, the variables that cover it. At least one of them is 1.
    pub fn coverings(&self) -> impl Iterator<Item = impl Iterator<Item = usize>> {
        let active = |sensor: usize, time: usize| {
            let end = self.firsts[sensor] + time + 1;
            let duration = self.question.durations[sensor] as usize;
            end.saturating_sub(duration).max(self.firsts[sensor])..end.min(self.firsts[sensor + 1])
        };
        self.question.cells.iter().flat_map(move |cell| {
            let row = move |time| cell.iter().flat_map(move |&sensor| active(sensor as usize, time));
            (0..self.question.horizon as usize).map(row)
        })
    }

    /// The sensors that are used, by position in the instance, each with its earliest chosen start.
    pub fn decode(&self, is_set: impl Fn(usize) -> bool) -> impl Iterator<Item = (usize, usize)> {
        let sensors = self.question.positions.iter().zip(self.choices());
        sensors
            .filter_map(move |(&position, mut starts)| Some((position as usize, starts.position(&is_set)?)))
    }
}
