//! Schedules played through time, under a requirement.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Add;

use super::{Active, Cover, Presolved, Time};

/// Covers that run one after another, each for a whole number of ticks.
pub type Phases = Vec<(Cover, Time)>;

/// A sensor that is used, with its start and its end.
pub type Span<T> = (u32, [T; 2]);

/// The sensors that are on, and when each ends.
pub struct Timeline<T = Time> {
    pub active: Active,
    ends: BinaryHeap<Reverse<(T, u32)>>,
}

impl<T: Ord + Clone> Timeline<T> {
    pub fn new(problem: &Presolved) -> Self {
        Self { active: Active::new(problem), ends: BinaryHeap::new() }
    }

    /// Notes when a sensor ends that has just been switched on.
    pub fn run_until(&mut self, sensor: u32, end: T) {
        self.ends.push(Reverse((end, sensor)));
    }

    pub fn next_end(&self) -> Option<T> {
        self.ends.peek().map(|Reverse((end, _))| end.clone())
    }

    /// Moves on to `time`, and returns the sensors that have ended by then.
    pub fn advance(&mut self, problem: &Presolved, time: &T) -> Vec<u32> {
        let mut ended = Vec::new();
        while self.ends.peek().is_some_and(|Reverse((end, _))| end <= time) {
            ended.extend(self.ends.pop().map(|Reverse((_, sensor))| sensor));
        }
        self.active.remove(problem, &ended);
        ended
    }
}

impl Presolved {
    /// When the spans first fall short of the requirement. They are in order of start.
    pub fn lifetime_of<'a, T: Ord + Clone + Default + 'a>(
        &self,
        spans: impl Iterator<Item = &'a Span<T>>,
    ) -> T {
        let (mut timeline, mut waiting, mut now) = (Timeline::new(self), spans.peekable(), T::default());
        loop {
            while let Some((sensor, [_, end])) = waiting.next_if(|(_, [start, _])| *start <= now) {
                timeline.active.add(self, *sensor);
                timeline.run_until(*sensor, end.clone());
            }
            timeline.advance(self, &now);
            // A cover stays one until some sensor ends.
            match timeline.next_end().filter(|_| timeline.active.is_cover(self)) {
                Some(end) => {
                    now = waiting.peek().map_or(end.clone(), |(_, [start, _])| end.min(start.clone()))
                }
                None => return now,
            }
        }
    }

    /// The spans of the sensors that are used, in order of start.
    pub fn spans(&self, starts: &[Time]) -> Vec<Span<Time>> {
        let span =
            |s: u32| (s, [starts[s as usize], starts[s as usize].saturating_add(self.durations[s as usize])]);
        self.in_order(starts).into_iter().map(span).collect()
    }

    /// [`Self::just_in_time`] under a requirement: the spans and their lifetime. Whenever the active
    /// sensors fall short, the first in `order` that could help starts. The other sensors come last.
    pub fn timed_in_order<T>(&self, mut order: Vec<u32>, duration: impl Fn(u32) -> T) -> (Vec<Span<T>>, T)
    where
        T: Ord + Clone + Default + Add<Output = T>,
    {
        let mut is_listed = vec![false; self.durations.len()];
        order.iter().for_each(|&sensor| is_listed[sensor as usize] = true);
        order.extend((0..is_listed.len() as u32).filter(|&sensor| !is_listed[sensor as usize]));
        order.retain(|&sensor| duration(sensor) > T::default());
        let (mut timeline, mut spans, mut now) = (Timeline::new(self), Vec::new(), T::default());
        // The sensors before `first` have started. Those that are passed over keep their order.
        let mut first = 0;
        loop {
            let mut next = first;
            while !timeline.active.is_cover(self) {
                let is_short = |&cell: &u32| timeline.active.lack(cell) > 0;
                let helps = |&s: &u32| self.links.is_some() || self.cells_of[s as usize].iter().any(is_short);
                let Some(skipped) = order[next..].iter().position(helps) else { return (spans, now) };
                let (sensor, end) = (order[next + skipped], now.clone() + duration(order[next + skipped]));
                order[first..=next + skipped].rotate_right(1);
                (first, next) = (first + 1, next + skipped + 1);
                timeline.active.add(self, sensor);
                timeline.run_until(sensor, end.clone());
                spans.push((sensor, [now.clone(), end]));
            }
            let Some(end) = timeline.next_end() else { return (spans, now) };
            timeline.advance(self, &end);
            now = end;
        }
    }

    /// How long the phases last, if each is a cover and no battery is overdrawn.
    pub fn lifetime_in_phases(&self, phases: &[(Cover, Time)]) -> Option<Time> {
        let (mut left, mut active) = (self.durations.clone(), Active::new(self));
        for (cover, length) in phases {
            for &sensor in cover {
                let left = left.get_mut(sensor as usize).filter(|_| !active.is_on(sensor))?;
                *left = left.checked_sub(*length).filter(|&left| left >= 0)?;
                active.add(self, sensor);
            }
            if *length <= 0 || !active.is_cover(self) {
                return None;
            }
            active.clear(self);
        }
        Some(phases.iter().map(|(_, length)| length).sum())
    }
}
