//! `sensorcover solve`

mod explain;
mod report;
mod saving;
mod steering;

use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::builder::PossibleValue;

use crate::cli::choice::{Choice, one_of};
use crate::cli::input::ReadArgs;
use crate::cli::outcome::Outcome;
use crate::cli::output::Output;
use crate::cli::search_args::SearchArgs;
use crate::cli::terms::Terms;
use crate::cli::{Console, Failure, Status};
use crate::formats::schedule_csv;
use crate::solve::{Engine, Solution, SolveOptions};
use crate::trusted::model::{Instance, Number};
use report::{Batch, ErrorReport, Report};
use steering::SteeringArgs;

const EXAMPLES: &str = "\
Examples:
  sensorcover solve fence.json --certificate proof.json
  sensorcover solve positions.csv --radius 15 --region 0,0,41,32 --schedule starts.csv
  sensorcover solve fence.json --start rota.csv
  sensorcover solve site.json --gap 2% --time-limit 600
  sensorcover solve graph.col --preemptive --time-limit 10
  sensorcover solve site.json --coverage 2 --slot 1
  sensorcover solve cases/*.json --out proofs > results.jsonl";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The instance, or - for standard input. Several files share the time limit and get a JSON line each
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Save the schedule and the proof, for `verify`. A long run saves as it goes
    #[arg(long, value_name = "OUT.json")]
    certificate: Option<PathBuf>,

    /// Save a certificate for each file in this folder
    #[arg(long, value_name = "DIR", conflicts_with = "certificate")]
    out: Option<PathBuf>,

    /// Save the schedule as a table of id, start and end
    #[arg(long, value_name = "OUT.csv")]
    schedule: Option<PathBuf>,

    /// Let sensors pause and resume
    #[arg(long)]
    preemptive: bool,

    /// Let sensors pause, in phases that last whole multiples of S
    #[arg(long, value_name = "S")]
    slot: Option<Number>,

    /// The exact method
    #[arg(long, default_value = "auto", value_parser = one_of::<Engine>())]
    engine: Engine,

    #[command(flatten)]
    steering: SteeringArgs,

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

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        let options = self.search.start().engine(self.engine).preemptive(self.preemptive);
        let options = self.steering.apply(self.slot.iter().cloned().fold(options, SolveOptions::slot));
        match &self.files[..] {
            [file] => self.solve_one(file, options, console),
            _ if self.certificate.is_some() || self.schedule.is_some() || self.steering.start.is_some() => Err(
                "--certificate, --schedule and --start take one instance at a time; --out DIR saves a certificate for each".into(),
            ),
            _ => self.solve_each(&options, console),
        }
    }

    /// Where each file's certificate goes, if anywhere.
    fn certificates<'a>(&self, console: &'a Console) -> Result<Vec<Option<Output<'a>>>, Failure> {
        match &self.out {
            Some(folder) => {
                Ok(saving::in_folder(folder, &self.files, console)?.into_iter().map(Some).collect())
            }
            None => self.files.iter().map(|_| console.optional_output(self.certificate.as_deref())).collect(),
        }
    }

    fn solve_one(&self, file: &Path, options: SolveOptions, console: &Console) -> Outcome {
        let began = Instant::now();
        let certificate = self.certificates(console)?.pop().flatten();
        let schedule = console.optional_output(self.schedule.as_deref())?;
        let (instance, terms, solution) =
            self.read_and_solve(file, options, certificate.as_ref(), console)?;

        // Whichever of these fails, the others still happen.
        let plan = solution.certificate().plan();
        let saved = [
            certificate.map(|output| output.save(solution.certificate()).map(|()| output.name())),
            schedule.map(|output| output.write(&schedule_csv(&instance, plan)).map(|()| output.name())),
        ];
        let printed = if console.json {
            let name = saved[0].as_ref().and_then(|saved| saved.as_ref().ok().cloned());
            let batch = self.out.as_ref().map(|_| Batch::new(began, &instance, name));
            console.emit(&Report::new(file, &instance, &solution, &terms, batch))
        } else {
            explain::print(&instance, &solution, &self.steering, &terms, console)
        };
        let mut status = self.steering.status(&solution);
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
    fn solve_each(&self, options: &SolveOptions, console: &Console) -> Outcome {
        let mut statuses = Vec::new();
        for (file, certificate) in self.files.iter().zip(self.certificates(console)?) {
            let began = Instant::now();
            let share =
                options.stop.remaining().map(|left| left / (self.files.len() - statuses.len()) as u32);
            match self.read_and_solve(file, options.clone().time_limit(share), certificate.as_ref(), console)
            {
                Ok((instance, terms, solution)) => {
                    let saved =
                        certificate.map(|output| output.save(solution.certificate()).map(|()| output.name()));
                    let saved = saved.transpose().map_err(|error| console.error(error));
                    statuses.push(if saved.is_ok() {
                        self.steering.status(&solution)
                    } else {
                        Status::Unusable
                    });
                    let batch = Batch::new(began, &instance, saved.unwrap_or_default());
                    console.emit(&Report::new(file, &instance, &solution, &terms, Some(batch)))?;
                }
                Err(error) => {
                    console.error(&error);
                    console.emit(&ErrorReport::new(file, &error))?;
                    statuses.push(Status::Unusable);
                }
            }
        }
        Ok([Status::Unusable, Status::Refuted, Status::Undecided]
            .into_iter()
            .find(|status| statuses.contains(status))
            .unwrap_or(Status::Settled))
    }

    fn read_and_solve(
        &self,
        file: &Path,
        options: SolveOptions,
        certificate: Option<&Output>,
        console: &Console,
    ) -> Result<(Instance, Terms, Solution), Failure> {
        let reading = self.reading.reading(file, console)?;
        let (terms, instance) = (Terms::of(&reading), reading.instance);
        let options = self.steering.with_start(options, &self.reading, &instance, console)?;
        let options = console.showing_bounds(file.display(), options);
        let solution = saving::solve(&instance, options, certificate, console).map_err(|error| {
            format!("{}: {error}", self.steering.blamed(&error).unwrap_or(file).display())
        })?;
        solution.warnings().iter().for_each(|warning| console.warn(warning));
        Ok((instance, terms, solution))
    }
}
