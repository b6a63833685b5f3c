//! Runs a search without the interpreter lock, and stops it when Python raises an exception.
//!
//! Python runs signal handlers on its main thread only. So the search gets a thread of its own, and
//! the caller's thread waits, looks for signals, and makes every call of the user's callback.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use sensorcover::cli::embedding::is_in_use;
use sensorcover::{Number, Stop};

/// The longest that a signal or a new bound goes unnoticed.
const POLL: Duration = Duration::from_millis(20);
/// How long threads get to wind up. It keeps Ctrl-C under half a second even if one cannot stop.
const GRACE: Duration = Duration::from_millis(400);
/// What the command's main thread has on Linux.
const STACK_BYTES: usize = 8 << 20;

/// The job's result, unless it came too late, and the exception that stopped the job, if one did.
pub type Ended<T> = (Option<T>, Option<Py<PyAny>>);

/// Where a job reports its lower and upper bound.
pub type Bounds = mpsc::Sender<(Number, Number)>;

pub fn run<T: Send + 'static>(
    py: Python<'_>,
    progress: Option<&Bound<'_, PyAny>>,
    job: impl FnOnce(Stop, Bounds) -> PyResult<T> + Send + 'static,
) -> PyResult<Ended<T>> {
    let stop = Stop::new();
    let ((done, mut results), (bounds, reports)) = (mpsc::channel(), mpsc::channel());
    let shared = stop.clone();
    thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || _ = done.send(catch_unwind(AssertUnwindSafe(|| job(shared, bounds)))))?;

    let (mut result, mut raised) = (None, None);
    while result.is_none() && raised.is_none() {
        result = wait(py, &mut results, POLL);
        // A slow callback sees the latest bounds, not a backlog.
        let report = |(callback, (lower, upper)): (&Bound<'_, PyAny>, (Number, Number))| {
            callback.call1((lower.to_string(), upper.to_string())).map(drop)
        };
        raised = py
            .check_signals()
            .and_then(|()| progress.zip(reports.try_iter().last()).map_or(Ok(()), report))
            .err();
    }

    stop.request();
    let deadline = Instant::now() + GRACE;
    let result = result.or_else(|| wait(py, &mut results, GRACE));
    if is_in_use(&stop) {
        py.detach(|| {
            while is_in_use(&stop) && Instant::now() < deadline {
                thread::sleep(Duration::from_micros(50));
            }
        });
    }
    let result = result.map(|result| result.unwrap_or_else(|panic| resume_unwind(panic)));
    match raised {
        Some(raised) => Ok((result.and_then(Result::ok), Some(raised.into_value(py).into_any()))),
        None => Ok((result.transpose()?, None)),
    }
}

fn wait<T: Send>(py: Python<'_>, results: &mut Receiver<T>, limit: Duration) -> Option<T> {
    py.detach(move || results.recv_timeout(limit).ok())
}
