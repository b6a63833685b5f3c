//! `sensorcover compare`

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use serde::Serialize;

use super::approx::EpsilonArg;
use crate::approx::{Algorithm, ApproxError, ApproxOptions, Prepared};
use crate::cli::input::ReadArgs;
use crate::cli::outcome::Outcome;
use crate::cli::search_args::SearchArgs;
use crate::cli::{Console, Failure, Status};
use crate::solve::{SolveError, SolveOptions, solve, workers};
use crate::stop::Stop;
use crate::trusted::model::{Instance, Number};

const EXAMPLES: &str = "\
Examples:
  sensorcover compare fence.json
  sensorcover compare cameras.json --time-limit 10 --json

The ratio is the optimum over the lifetime. While the optimum is open, its upper bound stands in.";

/// Run every approximation that applies, beside the certified optimum
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The instance, or - for standard input
    file: PathBuf,

    #[command(flatten)]
    epsilon: EpsilonArg,

    #[command(flatten)]
    search: SearchArgs,

    #[command(flatten)]
    reading: ReadArgs,
}

#[derive(Default, Serialize)]
struct Report {
    load: Option<Number>,
    /// `None` unless the bounds meet.
    optimum: Option<Number>,
    bounds: Option<[Number; 2]>,
    preemptive: Option<Number>,
    preemptive_bounds: Option<[Number; 2]>,
    algorithms: Vec<Row>,
    unfinished: Vec<Unfinished>,
    #[serde(skip)]
    was_stopped: bool,
}

#[derive(Serialize)]
struct Row {
    algorithm: &'static str,
    lifetime: Number,
    guarantee: Number,
    /// `None` if the lifetime is 0.
    ratio: Option<Number>,
    seconds: f64,
}

/// An algorithm that applies, but for which the instance was too large or the time too short.
#[derive(Serialize)]
struct Unfinished {
    algorithm: &'static str,
    reason: String,
}

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        let search = self.search.start();
        let options = self.epsilon.options(None, console)?.seed(self.search.seed);
        let instance = self.reading.read(&self.file, console)?;
        let mut report = Report::default();
        let owned = instance.clone();
        if let Some(prepared) = workers::run_one(&search.stop, move || Prepared::new(&owned)).transpose()? {
            let (load, prepared) = (prepared.load.clone(), Arc::new(prepared));
            for &algorithm in Algorithm::ALL.iter().filter(|algorithm| algorithm.applies_to(&instance)) {
                report.add(algorithm, &prepared, options.clone().stop(share(&search.stop, 4)))?;
            }
            report.add_optima(&instance, load, search, console)?;
        }
        if console.json {
            console.emit(&report)?
        } else {
            report.describe(console)?
        }
        if let Some(row) = report.algorithms.iter().find(|row| row.lifetime < row.guarantee) {
            console.error(format!("`{}` falls short of its guarantee, which is a bug", row.algorithm));
            return Ok(Status::Refuted);
        }
        let is_settled = report.optimum.is_some() && report.preemptive.is_some() && !report.was_stopped;
        Ok(if is_settled { Status::Settled } else { Status::Undecided })
    }
}

/// One of so many parts of the time that is left, so that no step can starve the rest.
fn share(stop: &Stop, parts: u32) -> Stop {
    stop.within(stop.remaining().map(|left| left / parts))
}

impl Report {
    fn add(
        &mut self,
        algorithm: Algorithm,
        prepared: &Arc<Prepared>,
        options: ApproxOptions,
    ) -> Result<(), Failure> {
        let (prepared, stop, began) = (prepared.clone(), options.stop.clone(), Instant::now());
        let outcome = workers::run_one(&stop, move || prepared.run(algorithm, &options));
        let (algorithm, seconds) = (algorithm.name(), began.elapsed().as_micros() as f64 / 1e6);
        let reason = match outcome.unwrap_or(Err(ApproxError::Stopped)) {
            Ok(found) => {
                let (lifetime, guarantee) = (found.lifetime, found.guarantee);
                self.algorithms.push(Row { algorithm, lifetime, guarantee, ratio: None, seconds });
                return Ok(());
            }
            Err(ApproxError::Unsuitable { reason, .. } | ApproxError::TooLarge(reason)) => reason,
            Err(ApproxError::Stopped) => {
                self.was_stopped = true;
                "its share of the time ran out".into()
            }
            Err(error) => return Err(error.into()),
        };
        self.unfinished.push(Unfinished { algorithm, reason });
        Ok(())
    }

    /// The checker has accepted every bound that meets here: the rows' lifetimes, the load and the
    /// solver's two. A schedule is a preemptive one too, so each optimum also bounds the other.
    fn add_optima(
        &mut self,
        instance: &Instance,
        load: Number,
        search: SolveOptions,
        console: &Console,
    ) -> Result<(), Failure> {
        let tighten = |[lower, upper]: [Number; 2], options: SolveOptions| {
            if lower == upper {
                return Ok([lower, upper]);
            }
            match solve(instance, &options) {
                Ok(found) => Ok([lower.max(found.lower().clone()), upper.min(found.upper().clone())]),
                Err(SolveError::TooLarge(reason)) => {
                    console.warn(format!("the solver cannot take this instance: {reason}"));
                    Ok([lower, upper])
                }
                Err(error) => Err(error),
            }
        };
        let best = self.algorithms.iter().map(|row| &row.lifetime).max().cloned().unwrap_or_default();
        let [lower, upper] = tighten([best, load.clone()], search.clone().stop(share(&search.stop, 2)))?;
        let relaxed = tighten([lower.clone(), load.clone()], search.preemptive(true))?;
        let upper = upper.min((&relaxed[1] / instance.step()).floor() * instance.step());
        for row in &mut self.algorithms {
            row.ratio = row.lifetime.is_positive().then(|| &upper / &row.lifetime);
        }
        self.optimum = (lower == upper).then(|| lower.clone());
        self.preemptive = (relaxed[0] == relaxed[1]).then(|| relaxed[0].clone());
        (self.load, self.bounds, self.preemptive_bounds) = (Some(load), Some([lower, upper]), Some(relaxed));
        Ok(())
    }

    fn describe(&self, console: &Console) -> Result<(), Failure> {
        let (Some(load), Some(bounds), Some(relaxed)) = (&self.load, &self.bounds, &self.preemptive_bounds)
        else {
            return console.headline("undecided: stopped before the load was known");
        };
        let [optimum, preemptive] = [bounds, relaxed].map(|[lower, upper]| {
            if lower == upper { lower.to_string() } else { format!("between {lower} and {upper}") }
        });
        console.headline(format!("optimum {optimum}, preemptive optimum {preemptive}, load {load}"))?;
        console.say("")?;
        let bound = if self.optimum.is_some() { "" } else { "≤ " };
        let rows = self.algorithms.iter().map(|row| {
            let ratio =
                row.ratio.as_ref().map_or("-".into(), |ratio| format!("{bound}{:.3}", ratio.to_f64()));
            let seconds = format!("{:.3}", row.seconds);
            [row.algorithm.into(), row.lifetime.to_string(), row.guarantee.to_string(), ratio, seconds]
        });
        let header = ["algorithm", "lifetime", "guarantee", "ratio", "seconds"].map(String::from);
        console.table(std::iter::once(header).chain(rows))?;
        for Unfinished { algorithm, reason } in &self.unfinished {
            console.say(format!("  {algorithm} did not finish: {reason}"))?;
        }
        Ok(())
    }
}
