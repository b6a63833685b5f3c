//! Threads that are waited for until a stop, and only briefly after it.
//!
//! Searches poll their stop, but a library call may not return for a while. Its thread is then
//! left to finish alone, which is why jobs own their data.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use crate::stop::Stop;

/// How late a stop may be noticed, and how long a job then has to hand in its result.
const POLL: Duration = Duration::from_millis(5);
const GRACE: Duration = Duration::from_millis(100);
/// With no more sensors, finding the cells takes about as long as starting a thread.
const FEW_SENSORS: usize = 64;

/// Runs each job on a thread of its own, and returns the results that arrive in time.
/// A job that panics makes the caller panic.
pub fn run_all<T: Send + 'static>(
    stop: &Stop,
    jobs: impl IntoIterator<Item = impl FnOnce() -> T + Send + 'static>,
) -> Vec<T> {
    gather(stop, GRACE, jobs)
}

/// As [`run_all`], for jobs that publish their results as they go: nothing is worth waiting for.
pub fn run_until(stop: &Stop, jobs: impl IntoIterator<Item = impl FnOnce() + Send + 'static>) {
    gather(stop, Duration::ZERO, jobs);
}

/// As [`run_one`], but a job on few sensors is too short to be worth a thread.
pub fn run_sized<T: Send + 'static>(
    sensors: usize,
    stop: &Stop,
    job: impl FnOnce() -> T + Send + 'static,
) -> Option<T> {
    if sensors <= FEW_SENSORS { Some(job()) } else { run_one(stop, job) }
}

/// As [`run_all`], for one job.
pub fn run_one<T: Send + 'static>(stop: &Stop, job: impl FnOnce() -> T + Send + 'static) -> Option<T> {
    run_all(stop, [job]).pop()
}

fn gather<T: Send + 'static>(
    stop: &Stop,
    grace: Duration,
    jobs: impl IntoIterator<Item = impl FnOnce() -> T + Send + 'static>,
) -> Vec<T> {
    let (sender, receiver) = mpsc::channel();
    for job in jobs {
        let (sender, stop) = (sender.clone(), stop.clone());
        std::thread::spawn(move || {
            _ = sender.send(catch_unwind(AssertUnwindSafe(job)));
            // The stop's owner can tell from this that the thread has ended.
            drop(stop);
        });
    }
    drop(sender);
    let (mut results, mut stopped_at) = (Vec::new(), None);
    loop {
        match receiver.recv_timeout(POLL) {
            Ok(result) => results.push(result.unwrap_or_else(|panic| resume_unwind(panic))),
            Err(RecvTimeoutError::Disconnected) => return results,
            Err(RecvTimeoutError::Timeout) => {}
        }
        if stop.is_requested() && stopped_at.get_or_insert_with(Instant::now).elapsed() >= grace {
            return results;
        }
    }
}
