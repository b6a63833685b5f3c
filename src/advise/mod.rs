//! How to make a site last longer: its weak places, its blind spots, and the extra battery that
//! reaches a lifetime.
//!
//! ```
//! use sensorcover::{SolveOptions, advise::advise, formats, verify};
//! let instance = formats::read("certificates/figure1.json")?.instance;
//! let advice = advise(&instance, Some(&4.into()), &SolveOptions::new())?;
//! let upgrade = advice.upgrade.unwrap();
//! assert!(upgrade.total == 1.into() && upgrade.is_least());
//! assert_eq!(verify(&upgrade.instance, upgrade.solution.certificate())?.lower, 4.into());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod blind;
mod distance;
pub(crate) mod limit;
mod places;
mod raster;
mod upgrade;
mod weak;

use crate::solve::{Solution, SolveError, SolveOptions, solve};
use crate::trusted::check::{Gap, Rejection};
use crate::trusted::geometry::TooLarge;
use crate::trusted::model::{InputError, Instance, Number};
pub use blind::{Blind, BlindSpot, blind_spots};
use limit::all_fall_short;
use places::Places;
pub use upgrade::Upgrade;
pub use weak::WeakPlace;

/// What [`advise`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Advice {
    /// The bounds for the instance as it is.
    pub solution: Solution,
    /// Up to a hundred distinct weak places, the worst first.
    pub weak: Vec<WeakPlace>,
    /// What no sensor sees, if anything.
    pub blind: Option<Blind>,
    /// `None` if no lifetime was asked for, or if no battery can reach it.
    pub upgrade: Option<Upgrade>,
    /// Why no battery can: where even all sensors together fall short.
    pub obstacle: Option<Gap>,
}

/// Why there is no [`Advice`]. Running out of time is not among the reasons.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum AdviceError {
    /// The options or the lifetime cannot be used.
    #[error(transparent)]
    Input(#[from] InputError),
    /// The instance is beyond a limit, or the checker refused an answer.
    #[error(transparent)]
    Solve(#[from] SolveError),
}

impl From<TooLarge> for AdviceError {
    fn from(error: TooLarge) -> Self {
        Self::Solve(SolveError::TooLarge(error.to_string()))
    }
}

impl From<Rejection> for AdviceError {
    fn from(rejection: Rejection) -> Self {
        Self::Solve(match rejection {
            Rejection::BeyondLimit(limit) => SolveError::TooLarge(limit),
            refusal => refusal.into(),
        })
    }
}

/// Solves the instance and finds its weak places. Given a lifetime, it also looks for the least extra
/// battery that reaches it, and certifies the upgraded instance.
///
/// Of the options, the time limit, the stop, the threads, the seed and the callback for progress apply.
/// However soon it is stopped, an upgrade reaches the lifetime. More time makes it smaller.
pub fn advise(
    instance: &Instance,
    lifetime: Option<&Number>,
    options: &SolveOptions,
) -> Result<Advice, AdviceError> {
    if options.preemptive {
        return Err(
            InputError::new("advice is for sensors that run without a break, not for preemption").into()
        );
    }
    if let Some(lifetime) = lifetime {
        // This holds it to the limits of a duration.
        instance.clone().with_lifetime(lifetime.clone())?;
    }
    let search = SolveOptions::new().time_limit(None).threads(options.threads).seed(options.seed);
    let search = search.stop(options.stop.within(options.time_limit));
    let mut first = if lifetime.is_some() { upgrade::briefly(&search) } else { search.clone() };
    first.progress.clone_from(&options.progress);
    let solution = solve(instance, &first)?;

    let places = Places::of(instance)?;
    let (weak, blind) = (weak::places(instance, &places), blind_spots(instance)?);
    let is_wanted = lifetime.is_none_or(|lifetime| lifetime.is_positive()) && solution.lower().is_zero();
    let obstacle =
        if is_wanted { all_fall_short(&with_batteries(instance, |_| Number::ONE)?)? } else { None };
    let reachable = lifetime.filter(|_| obstacle.is_none());
    let upgrade = reachable
        .map(|lifetime| upgrade::find(instance, &places, &solution, lifetime, &search))
        .transpose()?;
    Ok(Advice { solution, weak, blind, upgrade, obstacle })
}

/// The instance with other durations, by position, and all else as it was.
fn with_batteries(instance: &Instance, duration: impl Fn(usize) -> Number) -> Result<Instance, InputError> {
    let mut sensors = instance.sensors().to_vec();
    sensors.iter_mut().enumerate().for_each(|(position, sensor)| sensor.duration = duration(position));
    let ports: Vec<&str> = instance.ports().iter().map(|&port| instance.sensors()[port].id()).collect();
    let changed = Instance::new(instance.region().clone(), sensors)?
        .with_requirement(instance.requirement().clone())?
        .with_ports(&ports, instance.allowed().map(<[_]>::to_vec))?;
    match instance.lifetime() {
        Some(lifetime) => changed.with_lifetime(lifetime.clone()),
        None => Ok(changed),
    }
}
