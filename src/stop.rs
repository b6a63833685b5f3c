//! One stop condition for deadlines, signals and finished work.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// Tells a running search to give up and report what it has. Clones share one switch.
///
/// ```
/// let stop = sensorcover::Stop::new();
/// stop.clone().request();
/// assert!(stop.is_requested());
/// ```
#[derive(Clone, Debug, Default)]
pub struct Stop {
    flag: Arc<AtomicBool>,
    deadline: Option<Instant>,
    polls_left: Option<Arc<AtomicU64>>,
    parent: Option<Arc<Stop>>,
}

impl Stop {
    /// A switch that is off.
    pub fn new() -> Self {
        Self::default()
    }

    /// A switch that turns itself on once it has been read `polls` times.
    /// It forces a stop at an exact point of a search, where a clock could not.
    pub fn after_polls(polls: u64) -> Self {
        Self { polls_left: Some(Arc::new(polls.into())), ..Self::default() }
    }

    /// Turns the switch on, for good.
    pub fn request(&self) {
        self.flag.store(true, Relaxed);
    }

    /// Whether the search should stop.
    pub fn is_requested(&self) -> bool {
        let is_spent =
            |left: &Arc<AtomicU64>| left.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1)).is_err();
        self.flag.load(Relaxed)
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
            || self.polls_left.as_ref().is_some_and(is_spent)
            || self.parent.as_ref().is_some_and(|parent| parent.is_requested())
    }

    /// Whether it is on for another cause than a deadline.
    pub(crate) fn is_interrupted(&self) -> bool {
        self.flag.load(Relaxed)
            || self.polls_left.as_ref().is_some_and(|left| left.load(Relaxed) == 0)
            || self.parent.as_ref().is_some_and(|parent| parent.is_interrupted())
    }

    /// A switch for part of the work. It is on when this one is, after `limit`, or on its own request.
    pub(crate) fn within(&self, limit: Option<Duration>) -> Stop {
        let deadline = limit.and_then(|limit| Instant::now().checked_add(limit));
        Stop { deadline, parent: Some(Arc::new(self.clone())), ..Stop::default() }
    }

    /// What [`request`](Self::request) sets, for a signal handler.
    #[cfg(all(windows, feature = "cli"))]
    pub(crate) fn flag(&self) -> Arc<AtomicBool> {
        self.flag.clone()
    }

    /// Whether a clone of this switch, or a switch [`within`](Self::within) it, still exists.
    #[cfg(feature = "cli")]
    pub(crate) fn is_shared(&self) -> bool {
        Arc::strong_count(&self.flag) > 1
    }

    /// One of so many parts of the time that is left, so that no step can starve the rest.
    pub(crate) fn share(&self, parts: u32) -> Stop {
        self.within(self.remaining().map(|left| left / parts))
    }

    /// The time until the nearest deadline, if there is one.
    pub(crate) fn remaining(&self) -> Option<Duration> {
        let own = self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
        own.into_iter().chain(self.parent.as_ref().and_then(|parent| parent.remaining())).min()
    }
}
