//! An instance in ticks, and the choice of algorithm.

use std::sync::OnceLock;

use fastrand::Rng;

use super::sets::Sets;
use super::strip::Strip;
use super::{
    Algorithm, ApproxError, ApproxOptions, Approximation, Halt, Run, Time, bootstrap, constrained, cutting,
    derandomized, dp, grouping, loglog, partition, ptas, random, sampling, skyline, squares, uniform,
};
use crate::ticks::Ticks;
use crate::trusted::check;
use crate::trusted::geometry::{Cells, TooLarge};
use crate::trusted::model::{Instance, Kind, Number, Schedule};

/// Leaves room in a [`Time`] for a sum over all sensors, or for a factor 1/ε.
const MOST_TICKS: Time = 1 << 72;

/// What several algorithms on one instance can share.
pub(crate) struct Prepared {
    instance: Instance,
    pub load: Number,
    pub tick: Number,
    /// In ticks, rounded down, and at most the load: the paper assumes that too.
    durations: Vec<Time>,
    cells: OnceLock<Result<Cells, TooLarge>>,
}

impl Prepared {
    pub fn new(instance: &Instance) -> Result<Self, ApproxError> {
        let load = crate::describe::load::load(instance)
            .map_err(|error| ApproxError::TooLarge(error.to_string()))?;
        let Ticks { length: tick, durations, .. } = Ticks::new(instance, &load, MOST_TICKS);
        Ok(Self { instance: instance.clone(), load, tick, durations, cells: OnceLock::new() })
    }

    fn cells(&self) -> Result<&Cells, TooLarge> {
        self.cells.get_or_init(|| Cells::of(&self.instance)).as_ref().map_err(|error| *error)
    }

    /// Only for an instance of kind strip.
    pub fn strip(&self) -> Result<Strip, TooLarge> {
        Ok(Strip::new(self.cells()?, &self.durations))
    }

    pub fn sets(&self) -> Result<Sets, TooLarge> {
        Sets::new(self.cells()?, &self.durations)
    }

    /// Where durations are equal, the load as a number of sensors.
    fn depth(&self) -> usize {
        (&self.load / &self.tick).to_integer().unwrap_or(0) as usize
    }

    pub fn run(&self, algorithm: Algorithm, options: &ApproxOptions) -> Result<Approximation, ApproxError> {
        algorithm.check_domain(&self.instance)?;
        let q = options.inverse_epsilon()?;
        let run = self.dispatch(algorithm, q, options).map_err(|halt| self.explain(algorithm, halt))?;
        let starts = run.starts.into_iter().map(|(s, start)| (s as usize, &self.tick * Number::from(start)));
        let schedule = Schedule::from_positions(&self.instance, starts);
        Ok(Approximation {
            lifetime: check::evaluate(&self.instance, &schedule).map_err(ApproxError::Refused)?.time,
            load: self.load.clone(),
            guarantee: run.guarantee * &self.tick,
            epsilon: run.q.map(|q| Number::ratio(1, q)),
            schedule,
            trace: run.trace,
        })
    }

    fn dispatch(&self, algorithm: Algorithm, q: Option<Time>, options: &ApproxOptions) -> Result<Run, Halt> {
        let (rng, stop) = (&mut Rng::with_seed(options.seed), &options.stop);
        Halt::poll(stop)?;
        // From here on, every cell has a sensor that lasts a tick.
        if self.load.is_zero() {
            return Ok(Run::default());
        }
        match algorithm {
            // Coarse ticks would lose the exactness that it promises.
            Algorithm::Dp if self.tick != *self.instance.step() => Err(Halt::TooManyStates),
            Algorithm::Uniform => Ok(uniform::run(&self.strip()?)),
            Algorithm::Dp => dp::run(&self.strip()?, stop),
            Algorithm::Ptas => ptas::run(&self.strip()?, q, stop),
            Algorithm::Grouping => grouping::run(self.strip()?, q, grouping::one_round, stop),
            Algorithm::Bootstrap => grouping::run(self.strip()?, q, bootstrap::rounds, stop),
            Algorithm::Loglog => loglog::run(&self.strip()?, q, stop),
            Algorithm::Skyline => skyline::run(&self.strip()?, stop),
            Algorithm::Sampling => sampling::run(&self.sets()?, rng, stop),
            Algorithm::Cutting => cutting::run(&self.instance, &self.durations, self.depth(), rng, stop),
            Algorithm::Squares => squares::run(&self.instance, &self.durations, self.depth(), rng, stop),
            Algorithm::Random => random::run(&self.sets()?, rng, stop),
            Algorithm::Derandomized => derandomized::run(&self.sets()?, stop),
            Algorithm::Partition => partition::run(&self.sets()?, rng, stop),
            Algorithm::Constrained => constrained::run(&self.sets()?, stop),
        }
    }

    fn explain(&self, algorithm: Algorithm, halt: Halt) -> ApproxError {
        let unsuitable = |reason, instead| ApproxError::Unsuitable { algorithm, reason, instead };
        let crowded = "its cells hold too many sensors in all to be listed".to_owned();
        match halt {
            Halt::Stopped => ApproxError::Stopped,
            Halt::TooManyStates => unsuitable(
                format!("the load is too many steps for a table of {} states", dp::STATE_LIMIT),
                Algorithm::Skyline,
            ),
            Halt::TooLarge if self.instance.kind() == Kind::Strip => unsuitable(crowded, Algorithm::Skyline),
            Halt::TooLarge if algorithm.kind().is_none() && Algorithm::Cutting.applies_to(&self.instance) => {
                unsuitable(crowded, Algorithm::Cutting)
            }
            Halt::TooLarge => ApproxError::TooLarge(TooLarge.to_string()),
        }
    }
}
