//! `sensorcover solve`

mod explain;

use std::path::{Path, PathBuf};

use clap::builder::PossibleValue;
use serde::Serialize;

use crate::cli::choice::{Choice, one_of};
use crate::cli::input::ReadArgs;
use crate::cli::outcome::Outcome;
use crate::cli::search_args::SearchArgs;
use crate::cli::{Console, Failure, Status};
use crate::formats::schedule_csv;
use crate::solve::{Engine, Solution, SolveOptions, solve};
use crate::trusted::model::{Instance, Number, Plan};
use explain::Bottleneck;

const EXAMPLES: &str = "\
Examples:
  sensorcover solve fence.json --certificate proof.json
  sensorcover solve positions.csv --radius 15 --region 0,0,41,32 --schedule starts.csv
  sensorcover solve graph.col --preemptive --time-limit 10
  sensorcover solve cases/*.json > results.jsonl";

/// Find the longest schedule, with a proof that none is longer
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The instance, or - for standard input. Several files share the time limit and get a JSON line each
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Save the schedule and the proof, for `verify`
    #[arg(long, value_name = "OUT.json")]
    certificate: Option<PathBuf>,

    /// Save the schedule as a table of id, start and end
    #[arg(long, value_name = "OUT.csv")]
    schedule: Option<PathBuf>,

    /// Let sensors pause and resume
    #[arg(long)]
    preemptive: bool,

    /// The exact method
    #[arg(long, default_value = "auto", value_parser = one_of::<Engine>())]
    engine: Engine,

    #[command(flatten)]
    search: SearchArgs,

    #[command(flatten)]
    reading: ReadArgs,
}

impl Choice for Engine {
    const CHOICES: &[Self] = &Engine::ALL;

    fn value(self) -> PossibleValue {
        self.name().into()
    }
}

#[derive(Serialize)]
struct Report<'a> {
    file: &'a str,
    status: &'static str,
    lower: &'a Number,
    upper: &'a Number,
    load: Option<&'a Number>,
    preemptive: bool,
    proof_kind: &'static str,
    bottleneck: Option<Bottleneck<'a>>,
    schedule: &'a Plan,
}

#[derive(Serialize)]
struct ErrorReport<'a> {
    file: &'a str,
    status: &'static str,
    error: String,
}

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        let options = self.search.start().engine(self.engine).preemptive(self.preemptive);
        match &self.files[..] {
            [file] => self.solve_one(file, options, console),
            _ if self.certificate.is_some() || self.schedule.is_some() => {
                Err("--certificate and --schedule take one instance at a time".into())
            }
            files => self.solve_each(files, &options, console),
        }
    }

    fn solve_one(&self, file: &Path, options: SolveOptions, console: &Console) -> Outcome {
        let certificate = console.optional_output(self.certificate.as_deref())?;
        let schedule = console.optional_output(self.schedule.as_deref())?;
        let (instance, solution) = self.read_and_solve(file, options, console)?;

        // Whichever of these fails, the others still happen.
        let plan = solution.certificate().plan();
        let saved = [
            certificate.map(|output| output.save(solution.certificate()).map(|()| output.name())),
            schedule.map(|output| output.write(&schedule_csv(&instance, plan)).map(|()| output.name())),
        ];
        let printed = if console.json {
            emit(file, &instance, &solution, console)
        } else {
            explain::print(&instance, &solution, console)
        };
        let mut status = status(&solution);
        for saved in saved.into_iter().flatten() {
            match saved {
                Ok(name) if !console.json && printed.is_ok() => console.say(format!("Saved {name}"))?,
                Ok(_) => {}
                Err(error) => {
                    console.error(error);
                    status = Status::Unusable;
                }
            }
        }
        // The process is about to end, and freeing a million sensors one by one takes a while.
        std::mem::forget((instance, solution));
        printed.map(|()| status)
    }

    /// Each file gets an even share of the time that is left. A bad file does not stop the rest.
    fn solve_each(&self, files: &[PathBuf], options: &SolveOptions, console: &Console) -> Outcome {
        let mut statuses = Vec::new();
        for (done, file) in files.iter().enumerate() {
            let share = options.stop.remaining().map(|left| left / (files.len() - done) as u32);
            match self.read_and_solve(file, options.clone().time_limit(share), console) {
                Ok((instance, solution)) => {
                    emit(file, &instance, &solution, console)?;
                    statuses.push(status(&solution));
                }
                Err(error) => {
                    console.error(&error);
                    console.emit(&ErrorReport {
                        file: &file.to_string_lossy(),
                        status: "error",
                        error: error.to_string(),
                    })?;
                    statuses.push(Status::Unusable);
                }
            }
        }
        Ok([Status::Unusable, Status::Undecided]
            .into_iter()
            .find(|status| statuses.contains(status))
            .unwrap_or(Status::Settled))
    }

    fn read_and_solve(
        &self,
        file: &Path,
        options: SolveOptions,
        console: &Console,
    ) -> Result<(Instance, Solution), Failure> {
        let instance = self.reading.read(file, console)?;
        let solution = solve(&instance, &console.showing_bounds(file.display(), options))
            .map_err(|error| format!("{}: {error}", file.display()))?;
        solution.warnings().iter().for_each(|warning| console.warn(warning));
        Ok((instance, solution))
    }
}

fn status(solution: &Solution) -> Status {
    if solution.is_optimal() { Status::Settled } else { Status::Undecided }
}

fn emit(file: &Path, instance: &Instance, solution: &Solution, console: &Console) -> Result<(), Failure> {
    let certificate = solution.certificate();
    console.emit(&Report {
        file: &file.to_string_lossy(),
        status: if solution.is_optimal() { "optimal" } else { "bounded" },
        lower: solution.lower(),
        upper: solution.upper(),
        load: solution.load(),
        preemptive: certificate.is_preemptive(),
        proof_kind: certificate.proof_kind(),
        bottleneck: solution.lightest_point().and_then(|point| Bottleneck::at(instance, point)),
        schedule: certificate.plan(),
    })
}
