//! Upgrades for any requirement, by asking only whether a set of sensors meets it.
//!
//! A sweep keeps a schedule up to some moment. From there on, whenever the requirement fails, it starts
//! unused sensors, and where those do not suffice it keeps on some that have just run out. The best of
//! many sweeps is kept. Time is reversed between them, so that both ends get rebuilt.

use fastrand::Rng;

use super::runs::{Run, Target, Time};
use crate::stop::Stop;
use crate::trusted::check::Watch;
use crate::trusted::geometry::Cells;

/// The search ends after so many sweeps without a saving.
const PATIENCE: u32 = 2000;

struct Sweeper<'a> {
    target: &'a Target<'a>,
    cells: &'a Cells,
    rng: Rng,
    stop: &'a Stop,
}

/// Runs that meet the requirement to the horizon, from runs that may not. The search ends at the cost `bound`.
pub fn improve(
    target: &Target,
    cells: &Cells,
    runs: Vec<Run>,
    bound: Time,
    seed: u64,
    stop: &Stop,
) -> Vec<Run> {
    let mut sweeper = Sweeper { target, cells, rng: Rng::with_seed(seed), stop };
    let (mut best, mut idle) = (sweeper.completed(runs), 0);
    while target.cost(&best) > bound && idle < PATIENCE && !stop.is_requested() {
        let next = sweeper.disturbed(&best);
        let next = sweeper.completed(next);
        idle = if target.cost(&next) < target.cost(&best) { 0 } else { idle + 1 };
        if target.cost(&next) <= target.cost(&best) {
            best = next;
        }
    }
    best
}

impl Sweeper<'_> {
    fn watch(&self) -> Watch<'_> {
        Watch::new(self.target.instance, self.cells)
    }

    fn reverse(&self, runs: &mut [Run]) {
        let horizon = self.target.horizon;
        runs.iter_mut().for_each(|run| *run = Run { start: horizon - run.end, end: horizon - run.start });
    }

    /// Forgets some of the runs that end after a random moment: few more often than many.
    fn disturbed(&mut self, runs: &[Run]) -> Vec<Run> {
        let mut runs = runs.to_vec();
        if self.rng.bool() {
            self.reverse(&mut runs);
        }
        let (moment, odds) =
            (self.rng.i64(0..self.target.horizon), 1 << self.rng.u32(0..=runs.len().ilog2()));
        runs.iter_mut()
            .filter(|run| run.end > moment && self.rng.usize(..odds) == 0)
            .for_each(|run| *run = Run::default());
        runs
    }

    fn completed(&mut self, mut runs: Vec<Run>) -> Vec<Run> {
        self.sweep(&mut runs);
        for _ in 0..2 {
            self.reverse(&mut runs);
            self.trim_starts(&mut runs);
        }
        runs
    }

    /// Goes from each start or end to the next, and adds to the runs where the requirement fails.
    fn sweep(&mut self, runs: &mut [Run]) {
        let (target, mut now) = (self.target, 0);
        let (mut watch, mut is_on) = (Watch::new(target.instance, self.cells), vec![false; runs.len()]);
        while now < target.horizon {
            switch_to(&mut watch, &mut is_on, runs, now);
            if watch.failure().is_some() {
                let price = |sensor: usize| target.excess(sensor, self.reaching(sensor, runs[sensor], now));
                let mut idle: Vec<usize> = (0..runs.len()).filter(|&sensor| !is_on[sensor]).collect();
                let added: Vec<Time> = (0..runs.len())
                    .map(|sensor| price(sensor) - target.excess(sensor, runs[sensor]))
                    .collect();
                self.rng.shuffle(&mut idle);
                idle.sort_by_key(|&sensor| added[sensor]);
                for sensor in least_sufficient(&mut watch, &idle, false, self.stop) {
                    runs[sensor] = self.reaching(sensor, runs[sensor], now);
                }
            }
            let changes = runs.iter().filter(|run| !run.is_empty()).flat_map(|run| [run.start, run.end]);
            now = changes.filter(|&time| time > now).min().unwrap_or(target.horizon);
        }
    }

    /// The run, changed so as to hold `now`. One that has to be kept on stays on, and is trimmed later.
    fn reaching(&self, sensor: usize, run: Run, now: Time) -> Run {
        match self.target.free[sensor] {
            free @ 1.. if run.is_empty() => self.target.placed(now, free),
            _ if run.start > now => run.hull(Run { start: now, end: run.start }),
            _ => run.hull(Run { start: now, end: self.target.horizon }),
        }
    }

    /// Lets each run that has an excess start as late as the requirement allows, until it has none.
    fn trim_starts(&mut self, runs: &mut [Run]) {
        let (target, mut now) = (self.target, 0);
        let mut order: Vec<usize> =
            (0..runs.len()).filter(|&sensor| target.excess(sensor, runs[sensor]) > 0).collect();
        self.rng.shuffle(&mut order);
        let (mut watch, mut is_on) = (self.watch(), vec![false; runs.len()]);
        while now < target.horizon && !order.is_empty() && !self.stop.is_requested() {
            switch_to(&mut watch, &mut is_on, runs, now);
            let mut late = Vec::new();
            order.retain(|&sensor| {
                if runs[sensor].start != now || target.excess(sensor, runs[sensor]) == 0 {
                    return runs[sensor].start > now;
                }
                watch.switch(sensor, false);
                is_on[sensor] = watch.failure().is_some();
                if is_on[sensor] {
                    watch.switch(sensor, true)
                } else {
                    late.push(sensor)
                }
                !is_on[sensor]
            });
            let changes = runs.iter().filter(|run| !run.is_empty()).flat_map(|run| [run.start, run.end]);
            let exact = late.iter().map(|&sensor| now + target.excess(sensor, runs[sensor]));
            now = changes.chain(exact).filter(|&time| time > now).min().unwrap_or(target.horizon);
            late.into_iter().for_each(|sensor| runs[sensor].start = now);
        }
    }
}

fn switch_to(watch: &mut Watch, is_on: &mut [bool], runs: &[Run], now: Time) {
    for (sensor, (is_on, run)) in is_on.iter_mut().zip(runs).enumerate() {
        if *is_on != run.holds(now) {
            *is_on = !*is_on;
            watch.switch(sensor, *is_on);
        }
    }
}

/// A minimal part of `idle` with which the requirement is met, preferring its first sensors. This is
/// Junker's QuickXplain. All of `idle` suffices, and the watch is left as it was. After a stop the
/// part is no longer minimal.
fn least_sufficient(watch: &mut Watch, idle: &[usize], may_be_met: bool, stop: &Stop) -> Vec<usize> {
    if may_be_met && watch.failure().is_none() {
        return Vec::new();
    }
    if idle.len() <= 1 || stop.is_requested() {
        return idle.to_vec();
    }
    let (first, last) = idle.split_at(idle.len() / 2);
    let mut given = |on: &[usize], rest: &[usize]| {
        on.iter().for_each(|&sensor| watch.switch(sensor, true));
        let part = least_sufficient(watch, rest, !on.is_empty(), stop);
        on.iter().for_each(|&sensor| watch.switch(sensor, false));
        part
    };
    let of_last = given(first, last);
    [given(&of_last, first), of_last].concat()
}
