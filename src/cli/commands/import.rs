//! `sensorcover import`

use crate::cli::Console;
use crate::cli::outcome::Outcome;

/// Not built yet
#[derive(clap::Args)]
pub struct Args {}

impl Args {
    pub fn run(self, _console: &Console) -> Outcome {
        Err("`import` is not built yet".into())
    }
}
