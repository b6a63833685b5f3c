//! The flags of every command that searches.

use std::time::Duration;

use super::signals;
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
    /// Starts the clock. From now on Ctrl-C and its like ask for a stop, and a later one kills.
    pub fn start(self) -> Stop {
        let stop = Stop::new();
        signals::request_on_signal(stop.clone());
        stop.within(self.0)
    }
}

impl SearchArgs {
    /// Starts the clock, so call it once and first. The options' `stop` holds the time limit.
    pub fn start(&self) -> SolveOptions {
        let threads = self.threads.map_or(0, usize::from);
        SolveOptions::new().time_limit(None).stop(self.time_limit.start()).threads(threads).seed(self.seed)
    }
}
