//! A beam search over a window of time, priced by the master's duals.
//!
//! While a cover of weight `y` runs, the preemptive optimum of what is left falls at the rate `y`,
//! to first order. So a line is judged by the weighted battery that it has burnt beyond its time.

use crate::solve::columns::lp::Generation;
use crate::solve::columns::pricing::{Cover, Found, Tree};
use crate::solve::presolve::{Presolved, Time, UNUSED};
use crate::solve::work::{Meter, Work};

/// The whole number that stands for a weight of 1.
const UNIT: f64 = (1 << 20) as f64;
/// What a good line burns in a unit of time. It makes lines of unequal length comparable.
const PAR: f64 = 1.04;
/// Starts that all the lines of one stage may hold.
const MOST_STARTS: usize = 200_000;
/// Covers that weigh more than this above the best are not worth a line.
const EXCESS: f64 = 0.2;
/// The window has this many stages, or one for each so many sensors if that is more: a few covers' worth.
const FEWEST_STAGES: usize = 12;
const SENSORS_A_STAGE: usize = 16;

/// A schedule that covers all cells until `time`, and starts nothing from then on.
#[derive(Clone)]
pub struct Line {
    pub starts: Vec<Time>,
    pub time: Time,
    waste: f64,
}

impl Line {
    pub fn new(starts: Vec<Time>, time: Time) -> Self {
        Self { starts, time, waste: 0.0 }
    }

    /// Whether all these sensors have battery left. A basis may hold on to a cover that has not.
    pub fn can_run(&self, problem: &Presolved, cover: &[u32]) -> bool {
        cover.iter().all(|&sensor| self.left(problem, sensor as usize) > 0)
    }

    pub fn left(&self, problem: &Presolved, sensor: usize) -> Time {
        let run = if self.starts[sensor] == UNUSED { 0 } else { self.time - self.starts[sensor] };
        (problem.durations[sensor] - run).max(0)
    }
}

pub struct Beam {
    tree: Tree,
    weights: Vec<f64>,
    width: usize,
    origin: Time,
    /// Lines compete within a stage, which spans this much time. The last stage has no end.
    span: Time,
    stages: Vec<Vec<Line>>,
    stage: usize,
    expansions: usize,
    longest: Line,
}

impl Beam {
    pub fn new(
        problem: &Presolved,
        generation: &Generation,
        line: Line,
        width: usize,
        meter: &mut Meter,
    ) -> Self {
        let duals = generation.master.weights().iter().zip(&generation.average);
        let weights: Vec<f64> =
            duals.map(|(y, average)| (y.clamp(0.0, 2.0) + average) / 2.0 + 1e-3).collect();
        let cost = |sensor: usize| (problem.durations[sensor] > 0).then(|| (weights[sensor] * UNIT) as i128);
        let tree = Tree::new(problem, &(0..problem.cells.len() as u32).collect::<Vec<_>>(), cost);
        meter.spend(5 * problem.cells.total());

        let covers = generation.master.schedule().map(|(cover, _)| cover);
        let covers: Vec<&Cover> = covers.filter(|cover| line.can_run(problem, cover)).collect();
        let cover_size = covers.iter().map(|cover| cover.len()).sum::<usize>() / covers.len().max(1);
        let sensors = weights.len();
        let mut beam = Self {
            tree,
            weights,
            width: width.min(MOST_STARTS / sensors),
            origin: line.time,
            span: (problem.mean_duration() as Time / cover_size.max(1) as Time).max(1),
            stages: vec![Vec::new(); FEWEST_STAGES.max(sensors / SENSORS_A_STAGE)],
            stage: 0,
            expansions: 0,
            longest: line.clone(),
        };
        if line.time == 0 {
            covers.into_iter().for_each(|cover| beam.extend(problem, &line, cover, meter));
        }
        beam.stages[0].push(line);
        beam
    }

    /// Once the search is over: the first half of its best line and `true`, or, if every line
    /// ended inside the window, the longest and `false`.
    pub fn advance(&mut self, problem: &Presolved, meter: &mut Meter) -> Option<(Line, bool)> {
        while self.stage + 1 < self.stages.len() {
            if meter.is_out() {
                return None;
            }
            // A stage is not left before some line has got beyond it.
            let is_done =
                self.expansions >= self.width && self.stages[self.stage + 1..].iter().any(|s| !s.is_empty());
            match self.stages[self.stage].pop().filter(|_| !is_done) {
                Some(line) => {
                    self.expansions += 1;
                    for sensors in self.completions(problem, &line, meter) {
                        self.extend(problem, &line, &sensors, meter);
                    }
                }
                None => {
                    self.stages[self.stage] = Vec::new();
                    (self.stage, self.expansions) = (self.stage + 1, 0);
                }
            }
        }
        let Some(Line { mut starts, .. }) = self.stages[self.stage].pop() else {
            return Some((self.longest.clone(), false));
        };
        let cut = self.origin + self.span * self.stage as Time / 2;
        starts.iter_mut().filter(|start| **start >= cut).for_each(|start| *start = UNUSED);
        let time = problem.lifetime(&starts);
        Some((Line::new(starts, time), true))
    }

    /// The few cheapest ways found to cover what the line leaves bare at its end.
    fn completions(&mut self, problem: &Presolved, line: &Line, meter: &mut Meter) -> Vec<Vec<u32>> {
        let is_on = |sensor: u32| line.left(problem, sensor as usize) > 0;
        let is_spent = |sensor: u32| line.starts[sensor as usize] != UNUSED;
        let running = (0..self.weights.len() as u32).filter(|&sensor| is_spent(sensor) && is_on(sensor));
        let owed = 1.0 - running.map(|sensor| self.weights[sensor as usize]).sum::<f64>();
        let wanted = 2 + self.width.ilog2() as usize / 2;
        let mut found: Vec<(i128, Vec<u32>)> = Vec::new();
        let glance = 10_000 + 2 * problem.cells.total() as Work;
        for (excess, allowance) in [(EXCESS, glance), (1e6, Work::MAX)] {
            self.tree.start(((owed.max(0.0) + excess) * UNIT) as i128, is_on, is_spent);
            meter.spend(5 * self.weights.len());
            let mut allowance = allowance;
            meter.overdrawing(|meter| {
                while let Found::Light(sensors, cost) = meter.within(&mut allowance, |m| self.tree.next(m)) {
                    found.insert(found.partition_point(|other| other.0 <= cost), (cost, sensors));
                    found.truncate(wanted);
                    let worst = found.get(wanted - 1).map_or(i128::MAX, |worst| worst.0 - 1);
                    self.tree.limit = self.tree.limit.min(worst).min(cost + (EXCESS * UNIT) as i128);
                    allowance = allowance.min(glance);
                }
            });
            if !found.is_empty() {
                break;
            }
        }
        found.into_iter().map(|(_, sensors)| sensors).collect()
    }

    /// Starts the sensors at the line's end, and files the line that lasts until the next one dies.
    fn extend(&mut self, problem: &Presolved, parent: &Line, sensors: &[u32], meter: &mut Meter) {
        let mut line = parent.clone();
        sensors.iter().for_each(|&sensor| line.starts[sensor as usize] = parent.time);
        let (mut rate, mut length) = (0.0, Time::MAX);
        for sensor in (0..self.weights.len()).filter(|&sensor| line.starts[sensor] != UNUSED) {
            let left = line.left(problem, sensor);
            if left > 0 {
                (rate, length) = (rate + self.weights[sensor], length.min(left));
            }
        }
        meter.spend(200 + 3 * self.weights.len());
        line.time += length;
        line.waste += (rate - PAR) * length as f64;
        if line.time > self.longest.time {
            self.longest = line.clone();
        }
        let stage = (((line.time - self.origin) / self.span) as usize).min(self.stages.len() - 1);
        // The best line is the last. Lines that waste the very same are all but surely alike.
        let lines = &mut self.stages[stage];
        let rank = lines.partition_point(|other| other.waste > line.waste + 1e-9);
        if lines.get(rank).is_none_or(|other| other.waste < line.waste - 1e-9 || other.time != line.time) {
            lines.insert(rank, line);
        }
        meter.spend(lines.len() / 2);
        if lines.len() > 2 * self.width {
            lines.drain(..lines.len() - self.width);
        }
    }
}
