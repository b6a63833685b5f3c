//! Counts random draws, so that a wrong bound on their success is refuted and not retried for ever.
//!
//! Each randomised algorithm here proves that a draw is kept with probability at least 1/2. By
//! Hoeffding's inequality, n such draws then keep fewer than n/2 − √(14n) with probability below
//! e⁻²⁸, or 10⁻¹². An algorithm that falls that far behind stops, and returns less than its guarantee.

use std::ops::AddAssign;

/// Half the exponent above.
const CONFIDENCE: f64 = 14.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Draws {
    pub made: u64,
    pub kept: u64,
}

impl Draws {
    /// Counts one draw, and passes on whether it is kept.
    pub fn count(&mut self, is_kept: bool) -> bool {
        *self += Draws { made: 1, kept: is_kept.into() };
        is_kept
    }

    /// Whether too few were kept for the bound to be true.
    pub fn refute_the_bound(self) -> bool {
        (self.kept as f64) < self.made as f64 / 2.0 - (CONFIDENCE * self.made as f64).sqrt()
    }
}

impl AddAssign for Draws {
    fn add_assign(&mut self, other: Self) {
        (self.made, self.kept) = (self.made + other.made, self.kept + other.kept);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The number of draws until the bound is refuted, if that is within 100,000.
    fn refuted_after(success: f64) -> Option<u64> {
        let (mut rng, mut draws) = (fastrand::Rng::with_seed(1), Draws::default());
        (1..100_000).find(|_| !draws.count(rng.f64() < success) && draws.refute_the_bound())
    }

    #[test]
    fn only_a_rate_below_one_half_is_refuted() {
        assert_eq!(refuted_after(0.0), Some(57));
        assert!(refuted_after(0.45).is_some());
        assert_eq!(refuted_after(0.5), None);
    }
}
