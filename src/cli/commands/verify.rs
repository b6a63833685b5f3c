//! `sensorcover verify`

use std::path::PathBuf;

use serde::Serialize;

use crate::check::{Rejection, Verdict, verify};
use crate::cli::input::ReadArgs;
use crate::cli::outcome::Outcome;
use crate::cli::{Console, Status};
use crate::model::{Certificate, Number};

/// Check a certificate or a schedule, without any solver
#[derive(clap::Args)]
pub struct Args {
    /// The instance, or - for standard input
    file: PathBuf,

    /// A certificate
    result: PathBuf,

    #[command(flatten)]
    reading: ReadArgs,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Report<'a> {
    Valid { valid: bool, preemptive: bool, lower: &'a Number, upper: &'a Number },
    Invalid { valid: bool, reason: String },
}

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        let instance = self.reading.read(&self.file, console)?;
        report(console, &verify(&instance, &Certificate::read(&self.result)?))
    }
}

/// Prints the checker's word on a certificate.
pub fn report(console: &Console, verdict: &Result<Verdict, Rejection>) -> Outcome {
    match verdict {
        Ok(Verdict { lower, upper, preemptive }) if console.json => {
            console.emit(&Report::Valid { valid: true, preemptive: *preemptive, lower, upper })?;
        }
        Ok(Verdict { lower, upper, .. }) => console.headline(format!("valid: {lower}..{upper}"))?,
        Err(reason) if console.json => {
            console.emit(&Report::Invalid { valid: false, reason: reason.to_string() })?
        }
        Err(reason) => console.headline(format!("invalid: {reason}"))?,
    }
    Ok(if verdict.is_ok() { Status::Settled } else { Status::Refuted })
}
