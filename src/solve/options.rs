//! How to run `solve`.

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use crate::stop::Stop;
use crate::trusted::model::Number;

/// The exact method that looks for the optimum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// A portfolio of everything that suits the instance.
    #[default]
    Auto,
    /// SAT, by CaDiCaL. Needs the feature `cadical`.
    Cadical,
    /// SAT, by varisat.
    Varisat,
    /// The time-indexed integer program.
    Ilp,
    /// The skyline tree search.
    Tree,
    /// The dynamic program of Theorem 2.1, for strips.
    Dp,
}

impl Engine {
    pub(crate) const ALL: [Engine; 6] =
        [Self::Auto, Self::Cadical, Self::Varisat, Self::Ilp, Self::Tree, Self::Dp];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Cadical => "cadical",
            Self::Varisat => "varisat",
            Self::Ilp => "ilp",
            Self::Tree => "tree",
            Self::Dp => "dp",
        }
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

pub(crate) type Progress = Arc<dyn Fn(&Number, &Number) + Send + Sync>;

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
    pub(crate) goal: Option<Number>,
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
            goal: None,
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

    /// The exact method.
    pub fn engine(self, engine: Engine) -> Self {
        Self { engine, ..self }
    }

    /// 0 means one for each core. With 1, a seed gives one result unless the run is stopped.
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

    /// Only decide whether this lifetime can be reached, without preemption: stop as soon as the
    /// lower bound is at least `lifetime`, or the upper bound is below it.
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

    pub(crate) fn thread_count(&self) -> usize {
        match self.threads {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            threads => threads.min(256),
        }
    }
}

impl fmt::Debug for SolveOptions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { time_limit, engine, threads, seed, preemptive, goal, .. } = self;
        (f.debug_struct("SolveOptions").field("time_limit", time_limit).field("engine", engine))
            .field("threads", threads)
            .field("seed", seed)
            .field("preemptive", preemptive)
            .field("goal", goal)
            .finish_non_exhaustive()
    }
}
