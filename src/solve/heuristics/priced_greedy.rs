//! The greedy under a requirement, and for sensors that may pause.
//!
//! A pass goes through time, and completes the running sensors to a cover whenever they fall short.
//! Each cut is priced by how little battery it can spare, and a sensor costs the prices of its cuts.
//! The cuts that end a pass early are dearer in the next, as in squeaky wheel optimisation (Joslin
//! and Clements). In a network the relays that ran out become a new cut.

use fastrand::Rng;

use crate::solve::covers::{CANDIDATES, Completion, Cuts, blocker_against};
use crate::solve::fault::Fault;
use crate::solve::incumbent::Incumbent;
use crate::solve::presolve::{Active, Phases, Presolved, Time, Timeline, UNUSED};
use crate::solve::search::{Search, Turn};
use crate::solve::work::Meter;

/// What a pass does to the weight of a cut that ran out, and to that of any other.
const BLAME: f32 = 1.4;
const FORGIVENESS: f32 = 0.98;
const HEAVIEST: f32 = 1e6;
/// After the first pass, costs are raised at random by up to this share.
const NOISE: f32 = 0.3;
/// A battery that would last to the end is cheaper by this share, and others in proportion. Long
/// ones go first, as in Graham's rule, so that short ones are left to even things out.
const LONG_FIRST: f32 = 0.5;
/// What is left of the cost of a sensor that can stay on until the end, and so loses by resting.
const TIRELESS: f32 = 0.05;
/// In a network every sensor costs this share of an average cell's price, which keeps chains short.
const RELAY: f32 = 0.2;
/// On a large site the first pass weighs few sensors of a cell, so that it ends soon: this divided by the
/// entries of all cells. Each later pass weighs twice as many.
const FIRST_PASS_WORK: usize = 4_000_000;
const FEWEST_CANDIDATES: usize = 6;
/// Every blocker slows the passes down.
const MOST_BLOCKERS: usize = 300;
/// A phase takes at most one part in this many of the time that is left. Passes cycle through them.
const PARTS: [Time; 4] = [4, 2, 8, 16];
/// Sensors in all phases together. A certificate with more would be too large to read back.
const MOST_ENTRIES: usize = 8_000_000;

pub struct PricedGreedy {
    completion: Completion,
    cuts: Cuts,
    weights: Vec<f32>,
    passes: usize,
}

/// A cut during a pass. Its slack is `base - rate * now`: the battery that it can still spare.
#[derive(Clone, Copy)]
struct Supply {
    base: f64,
    rate: f64,
}

struct Pass<'a> {
    problem: &'a Presolved,
    cuts: &'a Cuts,
    weights: &'a [f32],
    supplies: Vec<Supply>,
    /// The battery that each sensor can still be started on.
    left: Vec<Time>,
    aim: Time,
    now: Time,
    /// Added to each slack, so that a price stays finite.
    softness: f32,
    relay_cost: f32,
}

impl PricedGreedy {
    pub fn new(seed: u64) -> Self {
        Self {
            completion: Completion::new(Rng::with_seed(seed)),
            cuts: Cuts::default(),
            weights: Vec::new(),
            passes: 0,
        }
    }

    /// One pass without preemption, for at most `aim` ticks. Returns the starts and their lifetime.
    pub fn starts(&mut self, problem: &Presolved, aim: Time, meter: &mut Meter) -> (Vec<Time>, Time) {
        self.prepare(problem);
        let mut pass = Pass::new(problem, &self.cuts, &self.weights, &problem.durations, aim, meter);
        let (mut starts, mut timeline) = (vec![UNUSED; pass.left.len()], Timeline::new(problem));
        while pass.now < aim && meter.overdrawing(|meter| !meter.is_out()) {
            let Some(added) = pass.complete(&mut self.completion, &mut timeline.active, 1, meter) else {
                break;
            };
            for sensor in added {
                starts[sensor as usize] = pass.now;
                timeline.run_until(sensor, pass.now + std::mem::take(&mut pass.left[sensor as usize]));
                pass.change(sensor, pass.now, 1.0);
            }
            pass.now = timeline.next_end().unwrap_or(aim);
            timeline
                .advance(problem, &pass.now)
                .into_iter()
                .for_each(|sensor| pass.change(sensor, -pass.now, -1.0));
        }
        let Pass { now, left, .. } = pass;
        if now < aim {
            self.blame(problem, timeline.active, &left, meter);
        }
        (starts, now.min(aim))
    }

    /// One pass with preemption, on `durations` in any unit of time, for at most `aim` of them.
    pub fn phases(
        &mut self,
        problem: &Presolved,
        durations: &[Time],
        aim: Time,
        meter: &mut Meter,
    ) -> Phases {
        let parts = PARTS[self.passes % PARTS.len()];
        self.prepare(problem);
        let mut pass = Pass::new(problem, &self.cuts, &self.weights, durations, aim, meter);
        let (mut phases, mut entries, mut active) = (Phases::new(), 0, Active::new(problem));
        while pass.now < aim && entries < MOST_ENTRIES && meter.overdrawing(|meter| !meter.is_out()) {
            active.clear(problem);
            let bite = ((aim - pass.now) / parts).max(1);
            let Some(mut cover) = pass.complete(&mut self.completion, &mut active, bite, meter) else {
                break;
            };
            let length = cover.iter().map(|&sensor| pass.left[sensor as usize]).fold(bite, Time::min);
            for &sensor in &cover {
                pass.left[sensor as usize] -= length;
                pass.change(sensor, -length, 0.0);
            }
            (pass.now, entries) = (pass.now + length, entries + cover.len());
            cover.sort_unstable();
            phases.push((cover, length));
        }
        let Pass { now, left, .. } = pass;
        if now < aim {
            self.blame(problem, active, &left, meter);
        }
        phases
    }

    fn prepare(&mut self, problem: &Presolved) {
        self.weights.resize(self.cuts.len(problem), 1.0);
        self.completion.noise = if self.passes == 0 { 0.0 } else { NOISE };
        let first = (FIRST_PASS_WORK / problem.cells.total().max(1)).max(FEWEST_CANDIDATES);
        self.completion.candidates = (first << self.passes.min(8)).min(CANDIDATES);
        self.passes += 1;
    }

    /// Raises the weights of the cuts that not even all the battery that is `left` can fill.
    fn blame(&mut self, problem: &Presolved, mut active: Active, left: &[Time], meter: &mut Meter) {
        for sensor in (0..left.len() as u32).filter(|&sensor| left[sensor as usize] > 0) {
            if !active.is_on(sensor) {
                active.add(problem, sensor);
            }
        }
        let is_out = |cuts: &Cuts, cut: usize| {
            cuts.sensors(problem, cut).iter().filter(|&&s| active.is_on(s)).count()
                < Cuts::need(problem, cut) as usize
        };
        let bare = (0..problem.cells.len()).filter(|&cell| is_out(&self.cuts, cell)).count();
        if bare <= problem.may_miss && !active.is_cover(problem) && self.cuts.blockers().len() < MOST_BLOCKERS
        {
            let longest_first = |sensor: u32| -problem.durations[sensor as usize];
            self.cuts.add(problem, blocker_against(problem, active.clone(), longest_first, meter));
            self.weights.resize(self.cuts.len(problem), 1.0);
        }
        for (cut, weight) in self.weights.iter_mut().enumerate() {
            *weight =
                (*weight * if is_out(&self.cuts, cut) { BLAME } else { FORGIVENESS }).clamp(1.0, HEAVIEST);
        }
        meter.spend(active.take_work() + 2 * (problem.cells.total() + self.cuts.blockers().total()));
    }

    /// The bound at first, and later mostly just above what has been reached.
    pub fn aim(&mut self, low: Time, high: Time) -> Time {
        let share = if self.passes < 4 { 1.0 } else { self.completion.rng.f64().powi(2) };
        low + ((high - low) as f64 * share).round() as Time
    }
}

impl Search for PricedGreedy {
    fn name(&self) -> &'static str {
        "greedy search"
    }

    fn advance(&mut self, incumbent: &Incumbent, meter: &mut Meter) -> Result<Turn, Fault> {
        let problem = &incumbent.problem;
        while meter.may_go_on() {
            let (low, high) = incumbent.open().into_inner();
            let aim = self.aim(low, high);
            if problem.pauses {
                incumbent.offer_phases(self.phases(problem, &problem.durations, aim, meter))?;
            } else if let (starts, lifetime) = self.starts(problem, aim, meter)
                && lifetime > incumbent.lower()
            {
                incumbent.offer_schedule(&starts, lifetime)?;
            }
        }
        Ok(Turn::Again)
    }
}

impl<'a> Pass<'a> {
    fn new(
        problem: &'a Presolved,
        cuts: &'a Cuts,
        weights: &'a [f32],
        durations: &[Time],
        aim: Time,
        meter: &mut Meter,
    ) -> Self {
        let left: Vec<Time> = durations.iter().map(|&duration| duration.min(aim)).collect();
        let battery =
            |cut: usize| cuts.sensors(problem, cut).iter().map(|&s| left[s as usize] as f64).sum::<f64>();
        let supply = |cut: usize| {
            let need = f64::from(Cuts::need(problem, cut));
            Supply { base: battery(cut) - need * aim as f64, rate: -need }
        };
        let supplies: Vec<Supply> = (0..cuts.len(problem)).map(supply).collect();
        let total: f64 = (0..problem.cells.len()).map(battery).sum();
        let softness = (total / problem.cells.total().max(1) as f64).max(1.0) as f32 / 2.0;
        let relay_cost = RELAY * problem.cells.len() as f32 / total.max(1.0) as f32;
        meter.spend(200 + 3 * problem.cells.total() + 3 * left.len());
        Self { problem, cuts, weights, supplies, left, aim, now: 0, softness, relay_cost }
    }

    fn price(&self, cut: usize) -> f32 {
        let Supply { base, rate } = self.supplies[cut];
        self.weights[cut] / (((base - rate * self.now as f64) as f32).max(0.0) + self.softness)
    }

    /// The sensors that complete the cover. Those with less battery than `bite` cut a phase short.
    fn complete(
        &self,
        completion: &mut Completion,
        active: &mut Active,
        bite: Time,
        meter: &mut Meter,
    ) -> Option<Vec<u32>> {
        let (problem, to_go) = (self.problem, self.aim - self.now);
        let cost = |sensor: u32| {
            let left = self.left[sensor as usize];
            if left == 0 {
                return f32::INFINITY;
            }
            let prices: f32 = self.cuts.of(problem, sensor).map(|cut| self.price(cut)).sum();
            let discount =
                if left >= to_go { TIRELESS } else { 1.0 - LONG_FIRST * left as f32 / to_go as f32 };
            let relaying = if problem.links.is_some() { self.relay_cost } else { 0.0 };
            (prices + relaying) * discount * if left < bite { 1.0 + LONG_FIRST } else { 1.0 }
        };
        // Where points may be missed, any cell will do as well as another.
        let urgency = |cell: u32| if problem.may_miss > 0 { 1.0 } else { self.price(cell as usize) };
        meter.spend(200);
        completion.complete(problem, active, cost, urgency, meter)
    }

    fn change(&mut self, sensor: u32, base: Time, rate: f64) {
        for cut in self.cuts.of(self.problem, sensor) {
            self.supplies[cut].base += base as f64;
            self.supplies[cut].rate += rate;
        }
    }
}
