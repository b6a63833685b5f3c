//! `sensorcover solve`

use std::path::PathBuf;

use serde::Serialize;

use crate::cli::input::ReadArgs;
use crate::cli::outcome::Outcome;
use crate::cli::search_args::SearchArgs;
use crate::cli::{Console, Status};
use crate::model::{Number, Plan};
use crate::solve::{Engine, solve};
use crate::store;

/// Find the longest schedule, with a proof that none is longer
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  sensorcover solve fence.json --certificate proof.json")]
pub struct Args {
    /// The instance, or - for standard input
    file: PathBuf,

    /// Save the schedule and the proof, for `verify`
    #[arg(long, value_name = "OUT.json")]
    certificate: Option<PathBuf>,

    /// Let sensors pause and resume
    #[arg(long)]
    preemptive: bool,

    /// The exact method
    #[arg(long, default_value = "auto")]
    engine: Engine,

    #[command(flatten)]
    search: SearchArgs,

    #[command(flatten)]
    reading: ReadArgs,
}

impl clap::ValueEnum for Engine {
    fn value_variants<'a>() -> &'a [Self] {
        &Engine::ALL
    }

    fn to_possible_value(&self) -> Option<clap::builder::PossibleValue> {
        Some(self.name().into())
    }
}

#[derive(Serialize)]
struct Report<'a> {
    status: &'static str,
    lower: &'a Number,
    upper: &'a Number,
    load: Option<&'a Number>,
    schedule: &'a Plan,
}

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        let options = self.search.start().engine(self.engine).preemptive(self.preemptive);
        let instance = self.reading.read(&self.file, console)?;
        self.certificate.as_deref().map(store::check_writable).transpose()?;
        let solution = solve(&instance, &options)?;
        solution.warnings().iter().for_each(|warning| console.warn(warning));
        let status = if solution.is_optimal() { "optimal" } else { "bounded" };
        let (lower, upper) = (solution.lower(), solution.upper());
        if console.json {
            console.emit(&Report {
                status,
                lower,
                upper,
                load: solution.load(),
                schedule: solution.certificate().plan(),
            })?;
        } else {
            console.headline(format!("{status}: {lower}..{upper}"))?;
        }
        self.certificate.map(|path| solution.certificate().save(path)).transpose()?;
        Ok(if solution.is_optimal() { Status::Settled } else { Status::Undecided })
    }
}
