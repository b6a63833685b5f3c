//! One beam search from time 0, at fixed prices. A line grows each time one of its sensors dies.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::completion::Completions;
use crate::solve::bits;
use crate::solve::presolve::{Presolved, Time, UNUSED};
use crate::solve::work::Meter;

/// A line's present rate of waste counts for this many mean durations to come. The rest of its
/// excess tends to come back, as cheaper successors.
const PERSISTENCE: f64 = 0.2;

/// A schedule that covers all cells until `time`. Sensors are known by their rank.
struct Line {
    time: Time,
    /// The priced battery that it has burnt, less its time.
    waste: f64,
    /// Each with its end.
    running: Vec<(u32, Time)>,
    unused: Vec<u64>,
    /// Its last start in the trail.
    link: Option<u32>,
}

/// A line and the sensors that start at its end. Few are ever made into lines.
#[derive(Clone)]
struct Offshoot {
    parent: Rc<Line>,
    sensors: Vec<u32>,
    time: Time,
    waste: f64,
    score: f64,
}

pub struct Pass {
    completions: Completions,
    /// By rank.
    durations: Vec<Time>,
    sensors: usize,
    width: usize,
    foresight: f64,
    /// Lines compete within a stage, which spans about the time between two deaths.
    span: Time,
    /// The best of each is its last.
    stages: BTreeMap<Time, Vec<Offshoot>>,
    /// The lines that the first stage has had.
    grown: usize,
    /// Each start with its sensor, and the one before it.
    trail: Vec<(Time, u32, Option<u32>)>,
    longest: Offshoot,
}

impl Pass {
    pub fn new(problem: &Presolved, prices: &[f64], cover_size: f64, width: usize) -> Self {
        let (completions, mut unused) = (Completions::new(problem, prices), Vec::new());
        bits::fill(&mut unused, completions.positions.len());
        let parent = Rc::new(Line { time: 0, waste: 0.0, running: Vec::new(), unused, link: None });
        let root = Offshoot { parent, sensors: Vec::new(), time: 0, waste: 0.0, score: 0.0 };
        let mean_duration = f64::from(problem.mean_duration());
        Self {
            durations: completions
                .positions
                .iter()
                .map(|&sensor| problem.durations[sensor as usize])
                .collect(),
            completions,
            sensors: prices.len(),
            width,
            foresight: PERSISTENCE * mean_duration,
            span: ((mean_duration / cover_size) as Time).max(1),
            stages: [(0, vec![root.clone()])].into(),
            grown: 0,
            trail: Vec::new(),
            longest: root,
        }
    }

    /// The longest schedule and its lifetime, or `None` if the meter runs out first.
    pub fn run(&mut self, meter: &mut Meter) -> Option<(Vec<Time>, Time)> {
        while !meter.is_out() {
            // A stage is not left before some line has got beyond it.
            let is_done = self.grown >= self.width && self.stages.len() > 1;
            let Some(mut stage) = self.stages.first_entry() else { return Some(self.schedule()) };
            if let Some(offshoot) = stage.get_mut().pop().filter(|_| !is_done) {
                self.grown += 1;
                let line = self.line(offshoot);
                self.branch(line.into(), meter);
            } else {
                stage.remove();
                self.grown = 0;
            }
        }
        None
    }

    fn line(&mut self, Offshoot { parent, sensors, time, waste, .. }: Offshoot) -> Line {
        let (mut running, mut unused, mut link) =
            (parent.running.clone(), parent.unused.clone(), parent.link);
        for sensor in sensors {
            bits::remove(&mut unused, sensor as usize);
            running.push((sensor, parent.time + self.durations[sensor as usize]));
            self.trail.push((parent.time, sensor, link));
            link = Some(self.trail.len() as u32 - 1);
        }
        running.retain(|&(_, end)| end > time);
        Line { time, waste, running, unused, link }
    }

    fn branch(&mut self, line: Rc<Line>, meter: &mut Meter) {
        let running = line.running.iter().map(|&(sensor, _)| sensor);
        let rate: f32 = running.clone().map(|sensor| self.completions.prices[sensor as usize]).sum();
        for (cost, sensors) in self.completions.of(running, &line.unused, meter) {
            let ends = sensors.iter().map(|&sensor| line.time + self.durations[sensor as usize]);
            let Some(time) = ends.chain(line.running.iter().map(|&(_, end)| end)).min() else { continue };
            let excess = f64::from(rate + cost) - 1.0;
            let waste = line.waste + excess * (time - line.time) as f64;
            let score = waste + excess * self.foresight;
            let offshoot = Offshoot { parent: line.clone(), sensors, time, waste, score };
            if time > self.longest.time {
                self.longest = offshoot.clone();
            }
            let stage = self.stages.entry(time / self.span).or_default();
            let place = stage.partition_point(|other| other.score > score);
            // Lines with the very same score are all but surely alike.
            if stage.get(place).is_none_or(|other| other.score != score) {
                stage.insert(place, offshoot);
            }
            meter.spend(300 + stage.len());
        }
    }

    fn schedule(&mut self) -> (Vec<Time>, Time) {
        let (line, mut starts) = (self.line(self.longest.clone()), vec![UNUSED; self.sensors]);
        let mut link = line.link;
        while let Some((start, sensor, previous)) = link.map(|link| self.trail[link as usize]) {
            starts[self.completions.positions[sensor as usize] as usize] = start;
            link = previous;
        }
        (starts, line.time)
    }
}
