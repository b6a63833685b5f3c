//! A checker and nothing else. It builds with no feature, so it links no solver.
//!
//! ```text
//! cargo run --release --no-default-features --example check -- INSTANCE.json CERTIFICATE.json
//! ```
//!
//! The exit status is 0 if the certificate is valid, 1 if it is not, and 2 if it cannot be checked.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use sensorcover::{Certificate, Instance, Rejection, Verdict, verify};

fn main() -> ExitCode {
    let arguments: Vec<PathBuf> = env::args_os().skip(1).map(PathBuf::from).collect();
    let outcome = match &arguments[..] {
        [instance, certificate] => check(instance, certificate),
        _ => Err("usage: check INSTANCE.json CERTIFICATE.json".into()),
    };
    outcome.unwrap_or_else(|error| {
        eprintln!("{error}");
        ExitCode::from(2)
    })
}

fn check(instance: &Path, certificate: &Path) -> Result<ExitCode, Box<dyn Error>> {
    let read = || Ok::<_, Box<dyn Error>>(Instance::from_json(&fs::read_to_string(instance)?)?);
    let instance = read().map_err(|error| format!("{}: {error}", instance.display()))?;
    let certificate = Certificate::read(certificate)?;
    match verify(&instance, &certificate) {
        Ok(Verdict { lower, upper, preemptive, .. }) => {
            let sort = if preemptive { "preemptive " } else { "" };
            println!("Valid: the longest {sort}lifetime is at least {lower} and at most {upper}.");
            if let Some(tuples) = certificate.possible_tuples() {
                println!("The possible starts of the ports are exactly {tuples:?}.");
            }
            Ok(ExitCode::SUCCESS)
        }
        Err(Rejection::BeyondLimit(limit)) => Err(format!("this cannot be checked: {limit}").into()),
        Err(rejection) => {
            println!("Invalid: {rejection}.");
            Ok(ExitCode::FAILURE)
        }
    }
}
