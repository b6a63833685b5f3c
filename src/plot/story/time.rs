//! A story along the time axis: what is shown of it, and who watches when.

use std::cmp::Reverse;

use super::Story;
use super::need::Watch;
use crate::trusted::model::Number;

/// The most spells into which a stretch of time is cut: about one for each pixel.
const MOST_SPELLS: usize = 600;
/// A large instance gets fewer, so that they come to about this many visits to a sensor or a place.
const SPELL_WORK: usize = 30_000_000;

impl Story<'_> {
    /// The moment that a still picture shows: when the schedule fails, or else when it first misses the most.
    pub fn shown_time(&self) -> Option<Number> {
        match (self.marked_gap(), self.gap.as_ref()?) {
            // With every sensor off there would be nothing to see.
            (Some(gap), _) if self.runs.iter().any(|run| run.to > gap.time) => Some(gap.time.clone()),
            _ if self.need.may_miss == 0 => Some(Number::ZERO),
            (_, end) => {
                let beginnings = self.spells(&Number::ZERO, &end.time).into_iter().map(|[from, _]| from);
                beginnings.min_by_key(|time| Reverse(self.watch_at(time).missed()))
            }
        }
    }

    /// Where the time axis ends. It shows every start, but not the whole of a very long battery.
    pub fn horizon(&self) -> Number {
        let marked = self.gap.iter().map(|gap| &gap.time).chain(self.wanted()).max().unwrap_or(&self.load);
        let needed = self.runs.last().map_or(marked, |last| marked.max(&last.from));
        let ample = needed * Number::ratio(3, 2);
        let last_end = self.runs.iter().map(|run| &run.to).max().unwrap_or(&self.load);
        if needed.is_zero() {
            return if last_end.is_zero() { Number::ONE } else { last_end.clone() };
        }
        let load = self.load_bound().filter(|&load| *load <= ample).unwrap_or(needed);
        needed.max(load).max(last_end.min(&ample)).clone()
    }

    /// The times at which some sensor goes on or off, in increasing order.
    pub fn switches(&self) -> Vec<&Number> {
        let mut times: Vec<&Number> = self.runs.iter().flat_map(|run| [&run.from, &run.to]).collect();
        times.sort_unstable();
        times.dedup();
        times
    }

    /// Cuts a stretch of time where sensors switch, or at an even sample of those times if they are too many.
    pub fn spells(&self, from: &Number, to: &Number) -> Vec<[Number; 2]> {
        let mut switches = self.switches();
        switches.retain(|&time| from < time && time < to);
        let size = self.roles.len() + self.runs.len() + self.need.seen.total();
        let stride = switches.len().div_ceil((SPELL_WORK / size.max(1)).clamp(1, MOST_SPELLS)).max(1);
        let cuts: Vec<&Number> =
            [from].into_iter().chain(switches.into_iter().step_by(stride)).chain([to]).collect();
        cuts.windows(2).map(|ends| [ends[0].clone(), ends[1].clone()]).collect()
    }

    pub fn watch_at(&self, time: &Number) -> Watch {
        let mut is_on = vec![false; self.roles.len()];
        let begun = &self.runs[..self.runs.partition_point(|run| run.from <= *time)];
        begun.iter().filter(|run| *time < run.to).for_each(|run| is_on[run.sensor] = true);
        self.need.watch(is_on)
    }

    /// With every sensor on that has a battery. What is unwatched even so is blind.
    pub fn fullest_watch(&self) -> Watch {
        self.need.watch((0..self.roles.len()).map(|sensor| self.duration(sensor).is_positive()).collect())
    }
}
