//! How to run an approximation.

use super::{ApproxError, Time};
use crate::stop::Stop;
use crate::trusted::model::Number;

/// The largest 1/ε. It keeps every product of ticks within a [`Time`].
pub(super) const FINEST: Time = 1_000_000;

/// Settings for [`approximate`](super::approximate).
///
/// ```
/// let options = sensorcover::approx::ApproxOptions::new().epsilon("0.1".parse::<sensorcover::Number>()?).seed(7);
/// # Ok::<(), sensorcover::NumberError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ApproxOptions {
    pub(crate) epsilon: Option<Number>,
    pub(crate) seed: u64,
    pub(crate) stop: Stop,
}

impl ApproxOptions {
    /// Seed 0, no time limit, and the ε that promises most (1/4 for `ptas`).
    pub fn new() -> Self {
        Self::default()
    }

    /// The error parameter of `ptas`, `grouping`, `bootstrap` and `loglog`, from 0.000001 to 1.
    /// It is rounded down until 1/ε is whole.
    pub fn epsilon(self, epsilon: impl Into<Number>) -> Self {
        Self { epsilon: Some(epsilon.into()), ..self }
    }

    /// The seed of the random choices. No guarantee depends on it.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// A switch that ends the run early, with [`ApproxError::Stopped`].
    pub fn stop(self, stop: Stop) -> Self {
        Self { stop, ..self }
    }

    /// ⌈1/ε⌉, which the algorithms call `q`, if ε was given.
    pub(crate) fn inverse_epsilon(&self) -> Result<Option<Time>, ApproxError> {
        let invert = |epsilon: &Number| {
            let is_sane = epsilon.is_positive() && *epsilon <= Number::ONE;
            let q = is_sane.then(|| (Number::ONE / epsilon).ceil().to_integer()).flatten();
            q.filter(|&q| q <= FINEST).ok_or_else(|| ApproxError::Epsilon(epsilon.clone()))
        };
        self.epsilon.as_ref().map(invert).transpose()
    }
}
