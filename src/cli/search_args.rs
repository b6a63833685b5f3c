//! The flags of every command that searches.

use std::time::{Duration, Instant};

use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use signal_hook::iterator::Signals;

use crate::solve::SolveOptions;
use crate::stop::Stop;

#[derive(clap::Args)]
#[command(next_help_heading = "Search")]
pub struct SearchArgs {
    /// Wall-clock seconds for the whole command, or `none`
    #[arg(long, value_name = "S", default_value = "60", value_parser = parse_limit)]
    pub time_limit: TimeLimit,

    /// Threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256))]
    pub threads: Option<u16>,

    /// Seed of the random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
}

#[derive(Clone, Copy)]
pub struct TimeLimit(pub Option<Duration>);

pub fn parse_limit(text: &str) -> Result<TimeLimit, String> {
    if text.eq_ignore_ascii_case("none") {
        return Ok(TimeLimit(None));
    }
    let limit = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    limit
        .map(|limit| TimeLimit(Some(limit)))
        .ok_or_else(|| "expected seconds, such as 10 or 0.5, or `none`".into())
}

impl TimeLimit {
    /// Starts the clock. From now on Ctrl-C, SIGTERM, SIGQUIT and SIGHUP ask for a stop, and a later one kills.
    pub fn start(self) -> Stop {
        let stop = Stop::new();
        let hangup = (!is_under_nohup()).then_some(SIGHUP);
        // Without a handler the signal ends the process, as it would have anyway.
        if let Ok(mut signals) = Signals::new([SIGINT, SIGTERM, SIGQUIT].into_iter().chain(hangup)) {
            let stop = stop.clone();
            std::thread::spawn(move || {
                let mut first = None;
                for signal in &mut signals {
                    stop.request();
                    // `timeout` and some shells send one signal twice, which is not impatience.
                    if first.get_or_insert_with(Instant::now).elapsed() > Duration::from_millis(200) {
                        _ = signal_hook::low_level::emulate_default_handler(signal);
                    }
                }
            });
        }
        stop.within(self.0)
    }
}

/// Whether the process was told to outlive its terminal. A handler would undo that.
#[allow(unsafe_code)]
fn is_under_nohup() -> bool {
    // SAFETY: all zeros are a valid `sigaction`, and with no new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(SIGHUP, std::ptr::null(), &mut action) == 0 && action.sa_sigaction == libc::SIG_IGN
    }
}

impl SearchArgs {
    /// Starts the clock, so call it once and first. The options' `stop` holds the time limit.
    pub fn start(&self) -> SolveOptions {
        let threads = self.threads.map_or(0, usize::from);
        SolveOptions::new().time_limit(None).stop(self.time_limit.start()).threads(threads).seed(self.seed)
    }
}
