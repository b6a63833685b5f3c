//! How to run `solve`.

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use super::solution::Solution;
use super::start::Start;
use super::target::Target;
use super::{Engine, SolveError};
use crate::stop::Stop;
use crate::trusted::model::{Certificate, Mode, Number, Plan, limits};

pub(crate) type Progress = Arc<dyn Fn(&Number, &Number) + Send + Sync>;
pub(crate) type Checkpoint = Arc<dyn Fn(&Solution) + Send + Sync>;

/// Settings for [`solve`](crate::solve). The defaults are the command line's.
///
/// ```
/// let options = sensorcover::SolveOptions::new().threads(1).seed(7).time_limit(None);
/// ```
#[derive(Clone)]
#[must_use]
pub struct SolveOptions {
    pub(crate) time_limit: Option<Duration>,
    pub(crate) engine: Engine,
    pub(crate) threads: usize,
    pub(crate) seed: u64,
    pub(crate) preemptive: bool,
    pub(crate) slot: Option<Number>,
    pub(crate) goal: Option<Number>,
    pub(crate) lifetime: Option<Number>,
    pub(crate) gap: Option<Number>,
    pub(crate) start: Option<Arc<Start>>,
    pub(crate) checkpoint: Option<Checkpoint>,
    pub(crate) stop: Stop,
    pub(crate) progress: Option<Progress>,
}

impl Default for SolveOptions {
    fn default() -> Self {
        Self {
            time_limit: Some(Duration::from_secs(60)),
            engine: Engine::Auto,
            threads: 0,
            seed: 0,
            preemptive: false,
            slot: None,
            goal: None,
            lifetime: None,
            gap: None,
            start: None,
            checkpoint: None,
            stop: Stop::new(),
            progress: None,
        }
    }
}

impl SolveOptions {
    /// The portfolio on all cores, for up to 60 seconds, without preemption.
    pub fn new() -> Self {
        Self::default()
    }

    /// Wall-clock time. `None` lifts the limit.
    pub fn time_limit(self, limit: impl Into<Option<Duration>>) -> Self {
        Self { time_limit: limit.into(), ..self }
    }

    /// The exact method. A preemptive run has methods of its own, and warns if one is named.
    pub fn engine(self, engine: Engine) -> Self {
        Self { engine, ..self }
    }

    /// 0 means one for each core. With 1, a seed gives one result unless the run is stopped, or
    /// the clock cuts a call of the linear programming library short; see `docs/solving.md`.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// The seed of the randomised searches.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Whether sensors may pause.
    pub fn preemptive(self, preemptive: bool) -> Self {
        Self { preemptive, ..self }
    }

    /// Lets sensors pause, but only so that every phase lasts a whole multiple of this positive
    /// length. It implies [`Self::preemptive`].
    pub fn slot(self, slot: impl Into<Number>) -> Self {
        Self { slot: Some(slot.into()), ..self }
    }

    pub(super) fn mode(&self) -> Result<Mode, SolveError> {
        match &self.slot {
            Some(slot) if !slot.is_positive() || slot.is_wider_than(limits::INSTANCE_BITS) => {
                Err(SolveError::InvalidSlot(slot.clone()))
            }
            slot => Ok(Mode::new(self.preemptive, slot.clone())),
        }
    }

    /// Only decide whether this lifetime can be reached: stop as soon as the lower bound is at
    /// least `lifetime`, or the upper bound is below it.
    pub fn lifetime(self, lifetime: impl Into<Number>) -> Self {
        Self { lifetime: Some(lifetime.into()), ..self }
    }

    /// Stop once (upper − lower) / upper is at most `share`: 1/20 for 5%.
    pub fn gap(self, share: impl Into<Number>) -> Self {
        Self { gap: Some(share.into()), ..self }
    }

    /// Begin from this schedule, and never end below it. It has to be valid for the instance, and
    /// may pause a sensor only in a preemptive run.
    ///
    /// ```
    /// use sensorcover::{Instance, Plan, SolveOptions, solve};
    /// let instance = Instance::from_json(r#"{"kind": "sets", "sensors": [
    ///     {"id": "a", "covers": ["door"], "duration": 2}, {"id": "b", "covers": ["door"], "duration": 3}]}"#)?;
    /// let mine = Plan::Starts([("a", 0), ("b", 1)].into_iter().collect());
    /// let solution = solve(&instance, &SolveOptions::new().start(mine))?;
    /// assert_eq!((solution.start_lifetime(), solution.lower()), (Some(&4.into()), &5.into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn start(self, plan: Plan) -> Self {
        self.starting(Start::Plan(plan, None))
    }

    /// As [`Self::start`], from a certificate. Its bound counts too, unless the run is preemptive
    /// and its proof holds only without preemption.
    pub fn resume(self, certificate: Certificate) -> Self {
        self.starting(Start::Certificate(certificate.into()))
    }

    pub(crate) fn starting(self, start: Start) -> Self {
        Self { start: Some(start.into()), ..self }
    }

    /// Called now and then during a long run, from another thread, with what the run would return
    /// if it were interrupted. No gain waits more than half a minute, and the last is only returned.
    pub fn on_checkpoint(self, save: impl Fn(&Solution) + Send + Sync + 'static) -> Self {
        Self { checkpoint: Some(Arc::new(save)), ..self }
    }

    /// As [`Self::lifetime`], but it does not apply to a preemptive run.
    pub fn goal(self, lifetime: impl Into<Number>) -> Self {
        Self { goal: Some(lifetime.into()), ..self }
    }

    /// A switch that ends the run early, as the time limit does.
    pub fn stop(self, stop: Stop) -> Self {
        Self { stop, ..self }
    }

    /// Called with the lower and the upper bound when either improves, from any thread.
    pub fn on_progress(self, report: impl Fn(&Number, &Number) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(report)), ..self }
    }

    pub(crate) fn target(&self) -> Target {
        let goal = self.goal.clone().filter(|_| !self.preemptive);
        Target { lifetime: self.lifetime.clone().or(goal), gap: self.gap.clone() }
    }

    pub(crate) fn thread_count(&self) -> usize {
        match self.threads {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            threads => threads.min(256),
        }
    }
}

impl fmt::Debug for SolveOptions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { time_limit, engine, threads, seed, preemptive, goal, lifetime, gap, .. } = self;
        (f.debug_struct("SolveOptions").field("time_limit", time_limit).field("engine", engine))
            .field("threads", threads)
            .field("seed", seed)
            .field("preemptive", preemptive)
            .field("slot", &self.slot)
            .field("goal", goal)
            .field("lifetime", lifetime)
            .field("gap", gap)
            .finish_non_exhaustive()
    }
}
