//! Counts work, so that turns and patience never depend on a clock.

use crate::solve::search::Effort;
use crate::stop::Stop;

/// Inner-loop steps, of a little over a nanosecond each.
pub type Work = u64;

pub const MILLISECOND: Work = 1_000_000;
const BETWEEN_POLLS: Work = 50_000;

pub struct Meter<'a> {
    stop: &'a Stop,
    spent: Work,
    limit: Work,
    next_poll: Work,
}

impl<'a> Meter<'a> {
    pub fn new(stop: &'a Stop, limit: Work) -> Self {
        Self { stop, spent: 0, limit, next_poll: 0 }
    }

    pub fn for_turn(stop: &'a Stop, effort: Effort) -> Self {
        Self::new(stop, effort.saturating_mul(700))
    }

    pub fn spend(&mut self, work: usize) {
        self.spent += work as Work;
    }

    pub fn spent(&self) -> Work {
        self.spent
    }

    /// Whether the work is used up or the stop has come.
    pub fn is_out(&mut self) -> bool {
        if self.spent >= self.next_poll {
            self.next_poll = self.spent + BETWEEN_POLLS;
            if self.stop.is_requested() {
                self.limit = 0;
            }
        }
        self.spent >= self.limit
    }

    /// Runs `job` on no more than `allowance`, and takes what it spends from that too.
    pub fn within<T>(&mut self, allowance: &mut Work, job: impl FnOnce(&mut Self) -> T) -> T {
        let (before, limit) = (self.spent, self.limit);
        self.limit = limit.min(before.saturating_add(*allowance));
        let result = job(self);
        if self.limit > 0 {
            self.limit = limit;
        }
        *allowance = allowance.saturating_sub(self.spent - before);
        result
    }

    /// Runs a job that cannot be resumed. It gets all of `allowance`, even beyond this turn.
    pub fn aside<T>(&mut self, allowance: Work, job: impl FnOnce(&mut Self) -> T) -> T {
        let mut own = Self::new(self.stop, allowance);
        let result = job(&mut own);
        self.spent += own.spent;
        result
    }
}
