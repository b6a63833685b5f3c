//! Both bounds, live on a terminal.

use std::io::{IsTerminal, stderr};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::solve::SolveOptions;

/// A run that ends sooner shows nothing.
const TICK: Duration = Duration::from_millis(250);

/// Calls `run` with options that report to a line on standard error, if that is a terminal.
pub fn shown<T>(options: SolveOptions, run: impl FnOnce(&SolveOptions) -> T) -> T {
    if !stderr().is_terminal() {
        return run(&options);
    }
    let style = ProgressStyle::with_template("{elapsed:>4}  {msg}")
        .unwrap_or_else(|_| ProgressStyle::default_spinner());
    let line = ProgressBar::hidden().with_style(style).with_message("finding the cells");
    let reporter = line.clone();
    let options = options.on_progress(move |lower, upper| {
        reporter.set_message(format!("best schedule {lower}, none longer than {upper}  (Ctrl-C keeps both)"))
    });
    let (running, ended) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                if line.is_hidden() {
                    line.set_draw_target(ProgressDrawTarget::stderr());
                }
                line.tick();
            }
            line.finish_and_clear();
        });
        let _running = running;
        run(&options)
    })
}
