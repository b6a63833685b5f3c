//! `sensorcover convert`

use std::path::PathBuf;

use crate::cli::input::ReadArgs;
use crate::cli::outcome::Outcome;
use crate::cli::{Console, Status};

const EXAMPLES: &str = "\
Examples:
  sensorcover convert queen5_5.col
  sensorcover convert positions.csv --radius 15 --region 0,0,41,32 -o site.json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The instance, or - for standard input
    file: PathBuf,

    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "OUT.json", conflicts_with = "json")]
    output: Option<PathBuf>,

    #[command(flatten)]
    reading: ReadArgs,
}

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        let output = console.optional_output(self.output.as_deref())?;
        let json = self.reading.read(&self.file, console)?.to_json();
        match output {
            Some(output) => output.write(&json)?,
            None => console.emit_text(&json)?,
        }
        Ok(Status::Settled)
    }
}
