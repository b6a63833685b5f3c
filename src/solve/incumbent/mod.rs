//! The best schedule and the best checked bound, which all searches share.

mod preemptive;

use std::cell::Cell;
use std::sync::atomic::{AtomicI64, AtomicU32, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::solve::SolveOptions;
use crate::solve::fault::Fault;
use crate::solve::options::Progress;
use crate::solve::presolve::{Phases, Presolved, Time, UNUSED};
use crate::solve::proved::ProvedBound;
use crate::solve::start::WarmStart;
use crate::solve::target::Target;
use crate::stop::Stop;
use crate::trusted::model::proof::Proof;
use crate::trusted::model::{Number, Phase, Plan};
pub use preemptive::PreemptiveIncumbent;

thread_local! {
    /// How often this thread has moved a bound.
    static GAINS: Cell<u64> = const { Cell::new(0) };
}

/// Runs a job, and says whether it moved a bound. What other threads do meanwhile does not count.
pub fn gaining<T>(job: impl FnOnce() -> T) -> (T, bool) {
    let before = GAINS.get();
    (job(), GAINS.get() != before)
}

/// The best schedule and the best proof so far. It takes no search's word for either.
pub struct Incumbent {
    pub problem: Presolved,
    /// Requested at the time limit, and as soon as the target is met.
    pub stop: Stop,
    target: Target,
    /// The target's lifetime, in ticks.
    goal: Option<Time>,
    lower: AtomicI64,
    upper: AtomicI64,
    critical_cell: AtomicU32,
    best: Mutex<Best>,
    progress: Option<Progress>,
}

#[derive(Clone)]
pub struct Best {
    pub starts: Vec<Time>,
    /// In whole slots, the schedule is here instead, if there is any.
    pub phases: Phases,
    pub bound: ProvedBound,
    pub warnings: Vec<String>,
}

impl Incumbent {
    pub fn new(problem: Presolved, options: &SolveOptions, stop: &Stop) -> Self {
        let in_ticks =
            |goal: &Number| (goal / &problem.tick).ceil().clamp(0.into(), (problem.load + 1).into());
        let target = options.target();
        let best = Best {
            starts: vec![UNUSED; problem.durations.len()],
            phases: Phases::new(),
            bound: problem.original.load.clone(),
            warnings: Vec::new(),
        };
        let incumbent = Self {
            stop: stop.within(None),
            goal: target.lifetime.as_ref().and_then(|goal| Some(in_ticks(goal).to_integer()? as Time)),
            target,
            lower: 0.into(),
            upper: problem.load.into(),
            critical_cell: (0..problem.cells.len() as u32)
                .min_by_key(|&cell| problem.cell_load(cell))
                .unwrap_or(0)
                .into(),
            best: best.into(),
            progress: options.progress.clone(),
            problem,
        };
        incumbent.announce(&incumbent.best());
        incumbent
    }

    /// Takes over a start's bound, and the order of its sensors, which is all that a schedule needs.
    pub fn resume(&self, start: &WarmStart) {
        let (problem, mut ranks) = (&self.problem, vec![UNUSED; self.problem.durations.len()]);
        if let Plan::Starts(schedule) = &start.plan {
            problem
                .original
                .order_of(schedule)
                .into_iter()
                .zip(0..)
                .for_each(|(sensor, rank)| ranks[sensor as usize] = rank);
        }
        // Nothing is promised, so nothing can be false.
        _ = self.offer_schedule(&problem.just_in_time(&ranks), 0);
        if let Plan::Phases(phases) = &start.plan {
            let in_ticks = |phase: &Phase| {
                let sensors =
                    phase.sensors().filter_map(|id| Some(problem.original.instance.position(id)? as u32));
                let length = (phase.length() / &problem.tick).floor().to_integer()?;
                (length > 0).then(|| (sensors.collect(), length as Time))
            };
            // A start that goes on after it has failed is refused here, and kept by the run.
            _ = self.offer_phases(phases.iter().filter_map(in_ticks).collect());
        }
        if let Some(upper) = (start.upper.value() / &problem.tick).floor().to_integer() {
            self.keep_bound(upper as Time, start.upper.clone());
        }
    }

    /// The lifetime of the best schedule, in ticks.
    pub fn lower(&self) -> Time {
        self.lower.load(Relaxed)
    }

    /// No schedule lasts more ticks than this.
    pub fn upper(&self) -> Time {
        self.upper.load(Relaxed)
    }

    /// The lifetimes still worth trying, both ends included. Empty once the question is answered.
    pub fn open(&self) -> std::ops::RangeInclusive<Time> {
        let (low, high) = (self.lower() + 1, self.upper());
        self.goal.map_or(low..=high, |goal| low.max(goal)..=high.min(goal))
    }

    /// A cell that the searches for schedules keep failing at, and so a good seed for a core.
    pub fn critical_cell(&self) -> u32 {
        self.critical_cell.load(Relaxed)
    }

    pub fn report_critical_cell(&self, cell: u32) {
        self.critical_cell.store(cell, Relaxed);
    }

    pub fn best(&self) -> MutexGuard<'_, Best> {
        // Each update is a single assignment, so a panic elsewhere cannot leave it half done.
        self.best.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Keeps the schedule if it is the best so far, and returns its lifetime.
    /// It is a fault if the schedule does not last as long as `promised`.
    pub fn offer_schedule(&self, starts: &[Time], promised: Time) -> Result<Time, Fault> {
        let is_sound =
            starts.len() == self.problem.durations.len() && starts.iter().all(|&start| start >= UNUSED);
        let lifetime = if is_sound { self.problem.lifetime(starts) } else { UNUSED };
        if lifetime < promised.max(0) {
            return Err(Fault::FalseSchedule);
        }
        let mut best = self.best();
        if lifetime > self.lower() {
            (best.starts, best.phases) = (starts.to_vec(), Phases::new());
            self.lower.store(lifetime, Relaxed);
            self.announce(&best);
        }
        Ok(lifetime)
    }

    /// The same for a schedule in whole slots. It is a fault if a phase is no cover, or overdraws a battery.
    pub fn offer_phases(&self, phases: Phases) -> Result<(), Fault> {
        if phases.iter().map(|(_, length)| length).sum::<Time>() <= self.lower() {
            return Ok(());
        }
        let lifetime = self.problem.lifetime_in_phases(&phases).ok_or(Fault::FalseSchedule)?;
        let mut best = self.best();
        if lifetime > self.lower() {
            best.phases = phases;
            self.lower.store(lifetime, Relaxed);
            self.announce(&best);
        }
        Ok(())
    }

    /// Has the checker confirm that no schedule lasts more than `upper` ticks, and keeps the proof.
    pub fn offer_bound(&self, upper: Time, proof: Proof) -> Result<(), Fault> {
        if upper >= self.upper() {
            return Ok(());
        }
        let bound = ProvedBound::check(
            &self.problem.original.instance,
            Number::from(upper) * &self.problem.tick,
            proof,
            &self.problem.original.mode,
        )?;
        self.keep_bound(upper, bound);
        Ok(())
    }

    fn keep_bound(&self, upper: Time, bound: ProvedBound) {
        let mut best = self.best();
        if upper < self.upper() {
            best.bound = bound;
            self.upper.store(upper, Relaxed);
            self.announce(&best);
        }
    }

    fn announce(&self, best: &Best) {
        GAINS.set(GAINS.get() + 1);
        let lower = Number::from(self.lower()) * &self.problem.tick;
        if self.open().is_empty() || self.target.met(&lower, best.bound.value()).is_some() {
            self.stop.request();
        }
        if let Some(report) = &self.progress {
            report(&lower, best.bound.value());
        }
    }
}
