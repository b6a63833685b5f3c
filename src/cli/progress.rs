//! One line on a terminal that says what a long command is doing.

use std::io::{IsTerminal, stderr};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

/// How often the line is drawn. A command that ends sooner shows nothing.
const TICK: Duration = Duration::from_millis(250);

/// Clones share the line. Unless standard error is a terminal there is none, and nothing is formatted.
#[derive(Clone)]
pub struct Progress(Option<Arc<Mutex<Line>>>);

#[derive(Default)]
struct Line {
    text: Option<String>,
    drawn: Option<ProgressBar>,
}

impl Progress {
    pub fn new() -> Self {
        let line = stderr().is_terminal().then(Arc::default);
        if let Some(line) = line.as_ref().map(Arc::downgrade) {
            let began = Instant::now();
            std::thread::spawn(move || {
                std::thread::sleep(TICK);
                while line.upgrade().map(|line| locked(&line).draw(began.elapsed())).is_some() {
                    std::thread::sleep(TICK);
                }
            });
        }
        Self(line)
    }

    pub fn is_shown(&self) -> bool {
        self.0.is_some()
    }

    pub fn show(&self, text: impl FnOnce() -> String) {
        if let Some(line) = &self.0 {
            locked(line).text = Some(text());
        }
    }

    /// Takes the line away until the next [`Progress::show`].
    pub fn end(&self) {
        if let Some(mut line) = self.0.as_deref().map(locked) {
            line.text = None;
            line.erase();
        }
    }

    /// Keeps the line out of the way of something else that is written.
    pub fn aside(&self, write: impl FnOnce()) {
        let mut line = self.0.as_deref().map(locked);
        line.iter_mut().for_each(|line| line.erase());
        write();
    }
}

fn locked(line: &Mutex<Line>) -> MutexGuard<'_, Line> {
    line.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Line {
    fn draw(&mut self, elapsed: Duration) {
        let Some(text) = &self.text else { return };
        let style = || ProgressStyle::with_template("{wide_msg}").unwrap_or(ProgressStyle::default_spinner());
        let bar = self.drawn.get_or_insert_with(|| ProgressBar::no_length().with_style(style()));
        bar.set_message(format!("{:>3}s  {text}", elapsed.as_secs()));
    }

    fn erase(&mut self) {
        if let Some(bar) = self.drawn.take() {
            bar.finish_and_clear();
        }
    }
}
