//! Hands the caller the best checked solution while a long run goes on.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use super::Reason;
use super::options::Checkpoint;
use super::run::Run;

/// A run that ends sooner has little to lose. The wait then doubles, up to the longest.
const FIRST_WAIT: Duration = Duration::from_secs(1);
/// With the time to check and write a solution, a kill then loses under a minute.
const LONGEST_WAIT: Duration = Duration::from_secs(30);
/// The wait is at least this many times what a checkpoint took, so that the search keeps the machine.
const RESTRAINT: u32 = 20;

/// Calls `search`, and meanwhile `save` whenever a wait has ended with better bounds.
pub fn during<T>(run: &Run, save: Option<&Checkpoint>, search: impl FnOnce() -> T) -> T {
    let Some(save) = save else { return search() };
    let (running, ended) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let (mut wait, mut saved) = (FIRST_WAIT, None);
            while ended.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                let began = Instant::now();
                // Findings that the checker refuses are reported when the run ends.
                if let Ok(solution) = run.conclude(run.findings(), Reason::Interrupted) {
                    let bounds = Some((solution.lower().clone(), solution.upper().clone()));
                    // An empty schedule is not worth an earlier file.
                    if solution.lower().is_positive() && saved != bounds {
                        save(&solution);
                        saved = bounds;
                    }
                }
                wait = (2 * wait).max(RESTRAINT * began.elapsed()).min(LONGEST_WAIT);
            }
        });
        let _running = running;
        search()
    })
}
