//! A schedule in which any sensor may run for longer than its battery lasts, at a cost.
//!
//! Once it is fixed who relieves whom, the cheapest such schedule solves a system of differences. So
//! nothing is lost by counting in ticks of which the lifetime and all durations are whole multiples.

use crate::advise::with_batteries;
use crate::trusted::model::{InputError, Instance, Number, Schedule};

pub type Time = i64;

/// Leaves room in a [`Time`] for a sum over all sensors.
const MOST_TICKS: Time = 1_000_000_000;

/// The times from `start` up to `end`. A sensor whose run is empty stays off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Run {
    pub start: Time,
    pub end: Time,
}

impl Run {
    pub fn length(self) -> Time {
        self.end - self.start
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    pub fn holds(self, time: Time) -> bool {
        self.start <= time && time < self.end
    }

    pub fn overlap(self, other: Run) -> Time {
        (self.end.min(other.end) - self.start.max(other.start)).max(0)
    }

    /// The shortest run that holds both.
    pub fn hull(self, other: Run) -> Run {
        match (self.is_empty(), other.is_empty()) {
            (true, _) => other,
            (_, true) => self,
            _ => Run { start: self.start.min(other.start), end: self.end.max(other.end) },
        }
    }
}

/// The instance and the lifetime that is wanted, in ticks.
pub struct Target<'a> {
    pub instance: &'a Instance,
    pub lifetime: &'a Number,
    pub tick: Number,
    /// The lifetime, which is a whole number of ticks.
    pub horizon: Time,
    /// For how long each sensor runs at no cost: its duration, rounded down and at most the horizon.
    pub free: Vec<Time>,
    /// Whether no duration had to be rounded.
    pub is_exact: bool,
}

impl<'a> Target<'a> {
    /// The lifetime is positive.
    pub fn new(instance: &'a Instance, lifetime: &'a Number) -> Self {
        let durations = instance.sensors().iter().map(|sensor| sensor.duration().min(lifetime));
        let common = durations.clone().fold(lifetime.clone(), |common, duration| common.gcd(duration));
        let finest = lifetime / Number::from(MOST_TICKS);
        let (is_exact, tick) = (common >= finest, common.max(finest));
        let ticks = |time: &Number| (time / &tick).floor().to_integer().unwrap_or(0) as Time;
        let (horizon, free) = (ticks(lifetime), durations.map(ticks).collect());
        Self { instance, lifetime, tick, horizon, free, is_exact }
    }

    pub fn excess(&self, sensor: usize, run: Run) -> Time {
        (run.length() - self.free[sensor]).max(0)
    }

    /// What each sensor needs beyond its battery.
    pub fn extras(&self, runs: &[Run]) -> Vec<Time> {
        runs.iter().enumerate().map(|(sensor, &run)| self.excess(sensor, run)).collect()
    }

    pub fn cost(&self, runs: &[Run]) -> Time {
        self.extras(runs).into_iter().sum()
    }

    /// The run of this length that starts nearest to `start` and keeps within the horizon.
    pub fn placed(&self, start: Time, length: Time) -> Run {
        let start = start.clamp(0, self.horizon - length);
        Run { start, end: start + length }
    }

    pub fn upgraded(&self, extras: &[Time]) -> Result<Instance, InputError> {
        with_batteries(self.instance, |sensor| match extras[sensor] {
            0 => self.instance.sensors()[sensor].duration().clone(),
            extra => &self.tick * Number::from(self.free[sensor] + extra),
        })
    }

    /// The runs of a schedule for the instance with these extras. Those that end late are moved forward.
    pub fn runs_of(&self, schedule: &Schedule, extras: &[Time]) -> Vec<Run> {
        let mut runs = vec![Run::default(); self.free.len()];
        for entry in schedule.starts().iter().filter(|entry| entry.start() < self.lifetime) {
            let start = (entry.start() / &self.tick).floor().to_integer().unwrap_or(0) as Time;
            if let Some(sensor) = self.instance.position(entry.id()) {
                runs[sensor] = self.placed(start, self.free[sensor] + extras[sensor]);
            }
        }
        runs
    }

    pub fn schedule(&self, runs: &[Run]) -> Schedule {
        let used = runs.iter().enumerate().filter(|(_, run)| !run.is_empty());
        Schedule::from_positions(
            self.instance,
            used.map(|(sensor, run)| (sensor, &self.tick * Number::from(run.start))),
        )
    }
}
