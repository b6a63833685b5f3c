//! Threads that are waited for until a stop, and only briefly after it.
//!
//! Searches poll their stop, but a library call may not return for a while. Its thread is then
//! left to finish alone, which is why jobs own their data.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use crate::stop::Stop;

const POLL: Duration = Duration::from_millis(5);
const GRACE: Duration = Duration::from_millis(100);

/// Runs each job on a thread of its own, and returns the results that arrive in time.
/// A job that panics makes the caller panic.
pub fn run_all<T: Send + 'static>(
    stop: &Stop,
    jobs: impl IntoIterator<Item = impl FnOnce() -> T + Send + 'static>,
) -> Vec<T> {
    let (sender, receiver) = mpsc::channel();
    for job in jobs {
        let sender = sender.clone();
        std::thread::spawn(move || _ = sender.send(catch_unwind(AssertUnwindSafe(job))));
    }
    drop(sender);
    let (mut results, mut stopped_at) = (Vec::new(), None);
    loop {
        match receiver.recv_timeout(POLL) {
            Ok(result) => results.push(result.unwrap_or_else(|panic| resume_unwind(panic))),
            Err(RecvTimeoutError::Disconnected) => return results,
            Err(RecvTimeoutError::Timeout) if !stop.is_requested() => {}
            Err(RecvTimeoutError::Timeout) => {
                if stopped_at.get_or_insert_with(Instant::now).elapsed() >= GRACE {
                    return results;
                }
            }
        }
    }
}

/// As [`run_all`], for one job.
pub fn run_one<T: Send + 'static>(stop: &Stop, job: impl FnOnce() -> T + Send + 'static) -> Option<T> {
    run_all(stop, [job]).pop()
}
