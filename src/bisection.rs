//! Bisection on the lifetime.

use num_traits::PrimInt;

/// Looks for the longest lifetime that some method reaches. The most is tried first, since the load
/// is so often reached.
pub(crate) struct Bisection<T> {
    reached: T,
    /// The longest lifetime that has not been missed.
    most: T,
    is_fresh: bool,
}

impl<T: PrimInt> Bisection<T> {
    /// For the lifetimes above `reached`, up to `most`.
    pub fn new(reached: T, most: T) -> Self {
        Self { reached, most, is_fresh: true }
    }

    /// The lifetime to try next, if any is left.
    pub fn target(&self) -> Option<T> {
        let below = if self.is_fresh { T::zero() } else { (self.most - self.reached) >> 1 };
        (self.reached < self.most).then(|| self.most - below)
    }

    pub fn record(&mut self, lifetime: T, is_reached: bool) {
        self.is_fresh = false;
        if is_reached {
            self.reached = self.reached.max(lifetime);
        } else {
            self.most = self.most.min(lifetime - T::one());
        }
    }

    /// The longest lifetime that was reached.
    pub fn reached(&self) -> T {
        self.reached
    }

    /// The longest lifetime that has not been missed.
    pub fn most(&self) -> T {
        self.most
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_each_threshold_and_tries_the_most_first() {
        for threshold in 0..=100 {
            let (mut bisection, mut tried) = (Bisection::new(0, 100), Vec::new());
            while let Some(target) = bisection.target() {
                tried.push(target);
                bisection.record(target, target <= threshold);
            }
            assert_eq!((bisection.reached(), tried[0]), (threshold, 100));
            assert!(tried.len() <= 8, "{tried:?}");
        }
    }
}
