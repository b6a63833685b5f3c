//! How much a search deserves beyond its share, by what it has found.

use crate::solve::work::Work;

/// A search that has only just moved a bound gets this many shares more.
const BONUS: Work = 5;

/// The part of a search's work that had been done at its last gain. The longer it has gone without one,
/// next to the time that it needed before, the less likely the next is to come soon.
#[derive(Default)]
pub struct Merit {
    spent: Work,
    spent_at_gain: Work,
}

impl Merit {
    pub fn record(&mut self, work: Work, has_gained: bool) {
        self.spent += work;
        if has_gained {
            self.spent_at_gain = self.spent;
        }
    }

    pub fn spent(&self) -> Work {
        self.spent
    }

    /// `work`, and the bonus on it.
    pub fn raised(&self, work: Work) -> Work {
        let part = self.spent_at_gain as f64 / self.spent.max(1) as f64;
        work + ((BONUS * work) as f64 * part * part) as Work
    }
}
