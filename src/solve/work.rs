//! Counts work, so that turns and patience never depend on a clock.

use crate::stop::Stop;

/// Operations of an inner loop, each weighted so that a unit takes about a nanosecond.
pub type Work = u64;

pub const MICROSECOND: Work = 1000;
pub const MILLISECOND: Work = 1000 * MICROSECOND;
/// Reading the stop reads the clock, which is too dear for an inner loop.
const BETWEEN_POLLS: Work = 50 * MICROSECOND;

/// The work that a search has been granted, and what it has spent.
pub struct Meter {
    stop: Stop,
    is_stopped: bool,
    spent: Work,
    limit: Work,
    next_poll: Work,
}

impl Meter {
    pub fn new(stop: &Stop, limit: Work) -> Self {
        Self { stop: stop.clone(), is_stopped: false, spent: 0, limit, next_poll: 0 }
    }

    pub fn stop(&self) -> &Stop {
        &self.stop
    }

    pub fn grant(&mut self, work: Work) {
        self.limit = self.limit.saturating_add(work);
    }

    pub fn spend(&mut self, work: usize) {
        self.spent += work as Work;
    }

    /// Spends `work` if so much is left. So a large set-up waits until its turns have paid for it.
    pub fn afford(&mut self, work: Work) -> bool {
        let can = work <= self.left();
        self.spent += if can { work } else { 0 };
        can
    }

    /// Gives up what is left, so that a search with nothing to do hoards nothing.
    pub fn forfeit(&mut self) {
        self.limit = self.limit.min(self.spent);
    }

    pub fn spent(&self) -> Work {
        self.spent
    }

    pub fn left(&self) -> Work {
        self.limit.saturating_sub(self.spent)
    }

    /// Whether the work is used up or the stop has come. It is cheap, as it seldom reads the stop.
    pub fn is_out(&mut self) -> bool {
        if self.spent >= self.next_poll {
            self.next_poll = self.spent + BETWEEN_POLLS;
            self.is_stopped = self.is_stopped || self.stop.is_requested();
        }
        self.is_stopped || self.spent >= self.limit
    }

    /// The opposite of [`Self::is_out`], for an outer loop: it always reads the stop.
    pub fn may_go_on(&mut self) -> bool {
        self.next_poll = 0;
        !self.is_out()
    }

    /// Runs `job` on no more than `allowance`, and takes what it spends from that too.
    pub fn within<T>(&mut self, allowance: &mut Work, job: impl FnOnce(&mut Self) -> T) -> T {
        let (before, limit) = (self.spent, self.limit);
        self.limit = limit.min(before.saturating_add(*allowance));
        let result = job(self);
        self.limit = limit;
        *allowance = allowance.saturating_sub(self.spent - before);
        result
    }

    /// Runs a job that cannot be resumed to its end, even beyond this turn.
    pub fn overdrawing<T>(&mut self, job: impl FnOnce(&mut Self) -> T) -> T {
        let limit = std::mem::replace(&mut self.limit, Work::MAX);
        let result = job(self);
        self.limit = limit;
        result
    }
}
