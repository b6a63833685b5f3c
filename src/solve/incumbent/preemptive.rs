//! The best preemptive schedule and bound so far, which outlive a search that is cut off.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::solve::options::Progress;
use crate::solve::presolve::{Cover, Original};
use crate::solve::proved::{Findings, ProvedBound};
use crate::solve::run::Run;
use crate::solve::target::Target;
use crate::stop::Stop;
use crate::trusted::model::proof::Proof;
use crate::trusted::model::{Mode, Number, Phase, Plan};

pub struct PreemptiveIncumbent {
    original: Arc<Original>,
    /// Requested at the time limit, and as soon as the target is met.
    pub stop: Stop,
    target: Target,
    best: Mutex<Best>,
    progress: Option<Progress>,
}

struct Best {
    lower: Number,
    phases: Vec<Phase>,
    upper: ProvedBound,
    warnings: Vec<String>,
}

impl PreemptiveIncumbent {
    /// It begins at the run's start, whose phases stay with the run.
    pub fn new(run: &Run) -> Self {
        let (original, start) = (run.original.clone(), run.start.as_ref());
        let best = Best {
            lower: start.map_or(Number::ZERO, |start| start.lifetime.clone()),
            phases: Vec::new(),
            upper: start.map_or(&original.load, |start| &start.upper).clone(),
            warnings: Vec::new(),
        };
        let incumbent = Self {
            original,
            stop: run.stop.within(None),
            target: run.options.target(),
            best: best.into(),
            progress: run.options.progress.clone(),
        };
        incumbent.announce(&incumbent.best());
        incumbent
    }

    fn best(&self) -> MutexGuard<'_, Best> {
        self.best.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn announce(&self, best: &Best) {
        if self.target.met(&best.lower, best.upper.value()).is_some() {
            self.stop.request();
        }
        if let Some(report) = &self.progress {
            report(&best.lower, best.upper.value());
        }
    }

    pub fn upper(&self) -> Number {
        self.best().upper.value().clone()
    }

    pub fn is_closed(&self) -> bool {
        let best = self.best();
        best.lower >= *best.upper.value()
    }

    /// The greatest power of ten that goes at least `parts` times into the load, which is positive.
    pub fn grid(&self, parts: i64) -> Number {
        let (goal, ten) = (self.original.load.value() / Number::from(parts), Number::from(10));
        let mut grid = Number::ONE;
        while grid <= goal {
            grid = grid * &ten;
        }
        while grid > goal {
            grid = grid / &ten;
        }
        grid
    }

    /// Keeps the schedule if it is the longest so far. Equal covers are joined, and the longest go first.
    pub fn offer_schedule(&self, mut phases: Vec<(Cover, Number)>) {
        let lifetime: Number = phases.iter().map(|(_, length)| length).sum();
        if lifetime <= self.best().lower {
            return;
        }
        phases.retain(|(_, length)| length.is_positive());
        phases.sort_by(|a, b| a.0.cmp(&b.0));
        phases.dedup_by(|next, kept| (next.0 == kept.0).then(|| kept.1 += &next.1).is_some());
        phases.sort_by(|a, b| b.1.cmp(&a.1));
        let id = |sensor: u32| self.original.instance.sensors()[sensor as usize].id.clone();
        let named =
            |(cover, length): (Cover, _)| Phase { sensors: cover.into_iter().map(id).collect(), length };
        let phases = phases.into_iter().map(named).collect();
        let mut best = self.best();
        if lifetime > best.lower {
            (best.lower, best.phases) = (lifetime, phases);
            self.announce(&best);
        }
    }

    /// As [`Self::offer_schedule`], for lengths that are floating-point fractions of the load.
    /// Each becomes a short decimal, and is cut to what its batteries really have left.
    pub fn offer_estimate<'a>(&self, phases: impl Iterator<Item = (&'a Cover, f64)>) {
        let grid = self.grid(10_000_000);
        let load = self.original.load.value();
        let units = |duration: &Number| (duration.min(load) / &grid).floor().to_integer().unwrap_or(0);
        let mut left: Vec<i128> =
            self.original.instance.sensors().iter().map(|s| units(s.duration())).collect();
        let whole = units(load) as f64;
        let fitted = phases.map(|(cover, length)| {
            let batteries = cover.iter().map(|&sensor| left[sensor as usize]);
            let length = batteries.fold((length * whole).round().max(0.0) as i128, i128::min);
            cover.iter().for_each(|&sensor| left[sensor as usize] -= length);
            (cover.clone(), Number::from(length) * &grid)
        });
        self.offer_schedule(fitted.collect());
    }

    /// Keeps the bound if it is the best so far and the checker accepts its proof.
    pub fn offer_bound(&self, upper: Number, proof: Proof) {
        if upper >= self.upper() {
            return;
        }
        match ProvedBound::check(&self.original.instance, upper, proof, &Mode::Preemptive) {
            Ok(bound) => {
                let mut best = self.best();
                if bound.value() < best.upper.value() {
                    best.upper = bound;
                    self.announce(&best);
                }
            }
            Err(reason) => self.warn(format!("the checker refused a preemptive bound: {reason}")),
        }
    }

    /// Several threads may have the same thing to say, and it is said once.
    pub fn warn(&self, warning: String) {
        let mut best = self.best();
        if !best.warnings.contains(&warning) {
            best.warnings.push(warning);
        }
    }

    pub fn findings(&self) -> Findings {
        let best = self.best();
        let plan = Plan::Phases(best.phases.clone());
        Findings { plan, upper: best.upper.clone(), warnings: best.warnings.clone() }
    }
}
