//! One call of `solve`: what its methods share, and how their findings become a checked solution.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use super::presolve::Original;
use super::proved::Findings;
use super::start::{WarmStart, as_phases};
use super::{Reason, Solution, SolveError, SolveOptions};
use crate::stop::Stop;
use crate::trusted::model::{Mode, Number, Plan, Schedule};

type Source = Arc<dyn Fn() -> Findings + Send + Sync>;

pub struct Run {
    pub original: Arc<Original>,
    pub options: SolveOptions,
    /// It comes early enough to leave time for wrapping up.
    pub stop: Stop,
    pub start: Option<WarmStart>,
    /// A greedy schedule that is kept from the methods, so that a named engine does its own work.
    pub reserve: OnceLock<Schedule>,
    source: Mutex<Option<Source>>,
}

impl Run {
    pub fn new(original: Original, options: &SolveOptions, stop: Stop) -> Result<Self, SolveError> {
        let start = options.start.as_ref().map(|start| start.check(&original));
        let preemptive = original.mode != Mode::Starts;
        Ok(Self {
            original: original.into(),
            // A thread that outlives the call must not keep the caller's checkpoint alive.
            options: SolveOptions { checkpoint: None, start: None, preemptive, ..options.clone() },
            stop,
            start: start.transpose()?,
            reserve: OnceLock::new(),
            source: None.into(),
        })
    }

    fn source(&self) -> MutexGuard<'_, Option<Source>> {
        self.source.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Says where the best findings so far can be had, from now on.
    pub fn publish(&self, source: impl Fn() -> Findings + Send + Sync + 'static) {
        *self.source() = Some(Arc::new(source));
    }

    pub fn findings(&self) -> Findings {
        let source = self.source().clone();
        source.map_or_else(
            || Findings::nothing(self.options.preemptive, self.original.load.clone()),
            |source| source(),
        )
    }

    /// The best of the findings, the start and the reserve. The lower bound is what the checker
    /// measures, whatever a search believed. `cause` is the reason, unless the bounds give one.
    pub fn conclude(&self, mut findings: Findings, cause: Reason) -> Result<Solution, SolveError> {
        let original = &self.original;
        let mut lower = original.first_gap(&findings.plan)?.time;
        if let Some(start) = &self.start {
            if start.lifetime >= lower {
                (lower, findings.plan) = (start.lifetime.clone(), start.plan.clone());
            }
            if start.upper.value() < findings.upper.value() {
                findings.upper = start.upper.clone();
            }
            findings.warnings.extend_from_slice(&start.warnings);
        }
        if let Some(reserve) = self.reserve.get().filter(|_| lower < *findings.upper.value())
            && let Some(better) = self.if_longer(reserve, &lower)?
        {
            (lower, findings.plan) = better;
        }
        let reason = self.options.target().met(&lower, findings.upper.value()).unwrap_or(cause);
        let start_lifetime = self.start.as_ref().map(|start| start.lifetime.clone());
        Solution::new(
            &original.instance,
            &original.mode,
            lower,
            findings,
            Some(original),
            reason,
            start_lifetime,
        )
    }

    /// The schedule's lifetime and the schedule as a plan of the run's sort, if it outlasts `lower`.
    fn if_longer(&self, schedule: &Schedule, lower: &Number) -> Result<Option<(Number, Plan)>, SolveError> {
        let mut plan = Plan::Starts(schedule.clone());
        let mut lifetime = self.original.first_gap(&plan)?.time;
        if self.options.preemptive && lifetime > *lower {
            plan = Plan::Phases(as_phases(&self.original.instance, schedule, &lifetime));
            lifetime = self.original.first_gap(&plan)?.time;
        }
        Ok((lifetime > *lower).then_some((lifetime, plan)))
    }
}
