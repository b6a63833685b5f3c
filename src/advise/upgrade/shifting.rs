//! Local search for a cheaper upgrade, where the cuts are the whole requirement.
//!
//! Each attempt takes some extra battery from one sensor, and shifts runs to close the holes that this
//! opens. A cut gains weight while it has a hole, as in Morris's breakout method. What stays open is
//! closed by longer runs, and the attempt is undone if that costs more than it saved. Attempts stay
//! local, so on a large site their savings add up.

use fastrand::Rng;

use super::cuts::Cuts;
use super::runs::{Run, Target, Time};
use super::timetable::Timetable;
use crate::stop::Stop;

/// The most shifts in one attempt is a random power of two up to this. Short attempts move battery
/// from one sensor to another, and long ones rearrange a neighbourhood.
const LONGEST_CHAIN: u32 = 8;
/// Shifts for each sensor, to close the holes of the first schedule without any more battery.
const FIRST_SHIFTS: usize = 20;
/// For how many shifts a sensor that has moved stays where it is.
const TABU_TENURE: u64 = 2;
/// The search ends after so many attempts without a saving, for each sensor that has an extra.
const PATIENCE: usize = 150;
/// Free shifts can creep along in tiny steps, so each hole that is to be mended gets only so many.
const FREE_SHIFTS: usize = 8;

struct Search<'a> {
    target: &'a Target<'a>,
    cuts: &'a Cuts,
    table: Timetable<'a>,
    weights: Vec<f64>,
    /// The cuts whose weight is not 1.
    weighted: Vec<u32>,
    /// The shift at which each sensor may move again.
    tabu_until: Vec<u64>,
    shifts: u64,
    rng: Rng,
}

/// Runs without a hole, from runs that may have some. The search ends at the cost `bound`.
pub fn improve(
    target: &Target,
    cuts: &Cuts,
    runs: Vec<Run>,
    bound: Time,
    seed: u64,
    stop: &Stop,
) -> Vec<Run> {
    let sensors = runs.len();
    let mut search = Search {
        target,
        cuts,
        table: Timetable::new(target, cuts, runs),
        weights: vec![1.0; cuts.needs.len()],
        weighted: Vec::new(),
        tabu_until: vec![0; sensors],
        shifts: 0,
        rng: Rng::with_seed(seed),
    };
    search.shift_for(FIRST_SHIFTS * sensors, &stop.share(4));
    search.mend();
    (0..sensors).for_each(|sensor| search.trim(sensor));
    let mut idle_rounds = 0;
    while search.table.cost() > bound && idle_rounds < PATIENCE && !stop.is_requested() {
        let before = search.table.cost();
        let mut upgraded: Vec<usize> = (0..sensors).filter(|&sensor| search.excess(sensor) > 0).collect();
        search.rng.shuffle(&mut upgraded);
        upgraded
            .into_iter()
            .take_while(|_| !stop.is_requested())
            .for_each(|sensor| search.attempt(sensor, stop));
        idle_rounds = if search.table.cost() < before { 0 } else { idle_rounds + 1 };
    }
    search.table.runs().to_vec()
}

impl Search<'_> {
    fn excess(&self, sensor: usize) -> Time {
        self.target.excess(sensor, self.table.runs()[sensor])
    }

    /// The sensor's run, or its whole battery if that is longer.
    fn length(&self, sensor: usize) -> Time {
        self.table.runs()[sensor].length().max(self.target.free[sensor])
    }

    /// The cheapest run that holds `needed`, as near as can be to starting at `start`.
    fn holding(&self, sensor: usize, needed: Run, start: Time) -> Run {
        let length = needed.length().max(self.target.free[sensor]);
        self.near(needed, start, length)
    }

    fn near(&self, needed: Run, start: Time, length: Time) -> Run {
        self.target.placed(
            if needed.is_empty() { start } else { start.clamp(needed.end - length, needed.start) },
            length,
        )
    }

    /// Takes back the extra battery that nothing depends on.
    fn trim(&mut self, sensor: usize) {
        if self.excess(sensor) > 0 {
            let run = self.holding(sensor, self.table.needed(sensor), self.table.runs()[sensor].start);
            self.table.set(sensor, run);
        }
    }

    fn attempt(&mut self, sensor: usize, stop: &Stop) {
        self.trim(sensor);
        self.table.commit();
        let (excess, cost, Run { start, end }) =
            (self.excess(sensor), self.table.cost(), self.table.runs()[sensor]);
        if excess == 0 {
            return;
        }
        // Small and large savings are equally likely, whatever the length of a tick.
        let taken = (excess >> self.rng.u32(0..=excess.ilog2())).max(1);
        let shorter =
            if self.rng.bool() { Run { start: start + taken, end } } else { Run { start, end: end - taken } };
        self.table.set(sensor, shorter);
        let shifts = (1 << self.rng.u32(0..=LONGEST_CHAIN)) - 1;
        self.shift_for(shifts, stop);
        self.mend();
        if self.table.cost() > cost {
            self.table.undo_to(0);
        }
    }

    /// A random hole and its cut.
    fn some_hole(&mut self) -> Option<(usize, Run)> {
        let cut = *self.rng.choice(self.table.holed())? as usize;
        let count = self.table.holes(cut).count();
        Some((cut, self.table.holes(cut).nth(self.rng.usize(..count))?))
    }

    /// Makes up to so many shifts, and returns to the last state with the least deficit.
    fn shift_for(&mut self, shifts: usize, stop: &Stop) {
        let mut best = (self.table.deficit(), self.table.mark());
        for _ in (0..shifts).take_while(|_| !stop.is_requested()) {
            let Some((cut, hole)) = self.some_hole() else { break };
            self.shift_into(cut, hole);
            if self.table.deficit() <= best.0 {
                best = (self.table.deficit(), self.table.mark());
            }
        }
        self.table.undo_to(best.1);
        self.weighted.drain(..).for_each(|cut| self.weights[cut as usize] = 1.0);
    }

    /// Moves the sensor that does least harm to either end of the hole.
    fn shift_into(&mut self, cut: usize, hole: Run) {
        self.shifts += 1;
        let mut best = None;
        for sensor in self.cuts.sensors[cut].iter().map(|&sensor| sensor as usize) {
            let length = self.length(sensor);
            if length == 0
                || self.tabu_until[sensor] > self.shifts
                || self.table.runs()[sensor].holds(hole.start)
            {
                continue;
            }
            let runs = [hole.start, hole.end - length].map(|start| self.target.placed(start, length));
            for (run, gain) in runs.into_iter().zip(self.table.gains(sensor, runs, |cut| self.weights[cut])) {
                // Gains are whole numbers, so this only breaks ties.
                let gain = gain + self.rng.f64() / 2.0;
                if best.is_none_or(|(most, _, _)| gain > most) {
                    best = Some((gain, sensor, run));
                }
            }
        }
        if let Some((_, sensor, run)) = best {
            self.table.set(sensor, run);
            self.tabu_until[sensor] = self.shifts + 1 + self.rng.u64(0..=TABU_TENURE);
        }
        self.weighted.extend((self.weights[cut] == 1.0).then_some(cut as u32));
        self.weights[cut] += 1.0;
    }

    /// Closes every hole and opens none: by a free shift, or else by the run that gains most for its cost.
    fn mend(&mut self) {
        let mut free_shifts = FREE_SHIFTS * self.table.holed().len();
        while let Some((cut, hole)) = self.some_hole() {
            let mut best = None;
            let idle = self.cuts.sensors[cut].iter().map(|&sensor| sensor as usize);
            for sensor in idle.filter(|&sensor| !self.table.runs()[sensor].holds(hole.start)) {
                let needed = self.table.needed(sensor);
                let runs = [
                    self.holding(sensor, needed.hull(hole), hole.start),
                    self.near(needed, hole.start, self.length(sensor)),
                ];
                let choices = runs.into_iter().zip(self.table.gains(sensor, runs, |_| 1.0));
                for (run, gain) in
                    choices.take(1 + free_shifts.min(1)).filter(|(run, _)| run.overlap(hole) > 0)
                {
                    let cost = (self.target.excess(sensor, run) - self.excess(sensor)).max(0);
                    let merit = (cost == 0, gain / cost.max(1) as f64, self.rng.u32(..));
                    if best.is_none_or(|(most, _, _)| merit > most) {
                        best = Some((merit, sensor, run));
                    }
                }
            }
            // All sensors together meet every cut, so a cut with a hole has one that is idle.
            let Some((_, sensor, run)) = best else { return };
            free_shifts = free_shifts.saturating_sub(1);
            self.table.set(sensor, run);
        }
    }
}
