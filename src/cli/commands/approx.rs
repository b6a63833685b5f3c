//! `sensorcover approx`

use std::path::PathBuf;

use clap::builder::PossibleValue;
use serde::Serialize;

use crate::approx::{Algorithm, ApproxError, ApproxOptions, Approximation, approximate};
use crate::cli::choice::{Choice, one_of};
use crate::cli::console::name;
use crate::cli::input::ReadArgs;
use crate::cli::outcome::Outcome;
use crate::cli::search_args::{TimeLimit, parse_limit};
use crate::cli::terms::Terms;
use crate::cli::{Console, Failure, Status};
use crate::solve::workers;
use crate::trusted::model::{Number, Schedule};

const EXAMPLES: &str = "\
Examples:
  sensorcover approx fence.json --algorithm skyline
  sensorcover approx fence.json --algorithm ptas --epsilon 0.1
  sensorcover approx cameras.json --algorithm random --seed 7 --json > schedule.json

`sensorcover compare FILE` runs every algorithm that applies.";

/// The starts that are shown to a person.
const SHOWN: usize = 40;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The instance, or - for standard input
    file: PathBuf,

    /// The algorithm
    #[arg(long, value_name = "NAME", value_parser = one_of::<Algorithm>())]
    algorithm: Algorithm,

    #[command(flatten)]
    epsilon: EpsilonArg,

    /// Seed of the random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    /// Wall-clock seconds for the whole command, or `none`
    #[arg(long, value_name = "S", default_value = "60", value_parser = parse_limit)]
    time_limit: TimeLimit,

    #[command(flatten)]
    reading: ReadArgs,
}

#[derive(clap::Args)]
pub struct EpsilonArg {
    /// The error parameter of ptas, grouping, bootstrap and loglog, up to 1 [default: the one that
    /// promises most; 1/4 for ptas]
    #[arg(long, value_name = "E", allow_negative_numbers = true)]
    epsilon: Option<Number>,
}

impl EpsilonArg {
    /// Options with this ε, which is known to be in range. A lone algorithm that has none gets a note.
    pub fn options(&self, algorithm: Option<Algorithm>, console: &Console) -> Result<ApproxOptions, Failure> {
        let options = ApproxOptions { epsilon: self.epsilon.clone(), ..ApproxOptions::new() };
        if options.inverse_epsilon()?.is_some()
            && let Some(algorithm) = algorithm.filter(|algorithm| !algorithm.takes_epsilon())
        {
            console.note(format!("`{algorithm}` has no error parameter, so --epsilon is not used"));
        }
        Ok(options)
    }
}

impl Choice for Algorithm {
    const CHOICES: &[Self] = Algorithm::ALL;

    fn value(self) -> PossibleValue {
        let help = match self {
            Algorithm::Uniform => "Section 2.1: exact, for strips with equal durations",
            Algorithm::Dp => "Theorem 2.1: exact, for strips with a small load",
            Algorithm::Ptas => "Corollary 2.3: within 1 + ε of the optimum, for strips with a small load",
            Algorithm::Grouping => "Algorithm 1: near the load, for very deep strips",
            Algorithm::Bootstrap => "Theorem 2.8: grouping in rounds, for widely spread durations",
            Algorithm::Loglog => "Theorem 2.10: O(log log n), for strips",
            Algorithm::Skyline => "Gibson and Varadarajan: a fifth of the load, for strips",
            Algorithm::Sampling => "Lemma 3.7: O(log m), for equal durations",
            Algorithm::Cutting => "Theorem 3.8: O(log n/L), for the plane with equal durations",
            Algorithm::Squares => "Theorem 3.9: O(log Lmax/L), for equal squares with equal durations",
            Algorithm::Random => "Section 4: O(log n), for any instance",
            Algorithm::Derandomized => "Section 4, without randomness",
            Algorithm::Partition => "Baseline: the covers in a random partition",
            Algorithm::Constrained => "Baseline: covers that serve the most constrained place first",
        };
        PossibleValue::new(self.name()).help(help)
    }
}

#[derive(Serialize)]
struct Report<'a> {
    algorithm: &'static str,
    lifetime: &'a Number,
    unit: Option<&'static str>,
    load: Option<&'a Number>,
    guarantee: &'a Number,
    epsilon: Option<&'a Number>,
    draws: u64,
    schedule: &'a Schedule,
}

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        let (stop, algorithm) = (self.time_limit.start(), self.algorithm);
        let options = self.epsilon.options(Some(algorithm), console)?.seed(self.seed).stop(stop.clone());
        let reading = self.reading.reading(&self.file, console)?;
        let (terms, instance) = (Terms::of(&reading), reading.instance);
        console.progress(format_args!("running {algorithm}"));
        let found = match workers::run_one(&stop, move || approximate(&instance, algorithm, &options)) {
            None | Some(Err(ApproxError::Stopped)) => return report_stop(algorithm, console),
            Some(found) => found?,
        };
        let Approximation { lifetime, load, guarantee, epsilon, schedule, .. } = &found;
        if console.json {
            let (load, epsilon) = (Some(load), epsilon.as_ref());
            console.emit(&Report {
                algorithm: algorithm.name(),
                lifetime,
                unit: terms.unit,
                load,
                guarantee,
                epsilon,
                draws: found.draws().0,
                schedule,
            })?;
        } else {
            describe(algorithm, &found, &terms, console)?;
        }
        if lifetime < guarantee {
            console.error("the schedule falls short of the guarantee, which is a bug");
            return Ok(Status::Refuted);
        }
        Ok(Status::Settled)
    }
}

/// These algorithms have no schedule until they finish.
fn report_stop(algorithm: Algorithm, console: &Console) -> Outcome {
    let message = format!("undecided: `{algorithm}` was stopped before it had a schedule");
    if console.json {
        console.note(message);
        let (zero, schedule) = (&Number::ZERO, &Schedule::default());
        let algorithm = algorithm.name();
        console.emit(&Report {
            algorithm,
            lifetime: zero,
            unit: None,
            load: None,
            guarantee: zero,
            epsilon: None,
            draws: 0,
            schedule,
        })?;
    } else {
        console.headline(message)?;
    }
    Ok(Status::Undecided)
}

fn describe(
    algorithm: Algorithm,
    found: &Approximation,
    terms: &Terms,
    console: &Console,
) -> Result<(), Failure> {
    let setting = found.epsilon.as_ref().map_or(String::new(), |epsilon| format!(" with ε = {epsilon}"));
    console.headline(format!("lifetime {}, by {algorithm}{setting}", terms.time(&found.lifetime)))?;
    let promise = if found.guarantee.is_zero() {
        "promises nothing on this instance".into()
    } else {
        format!("guarantees {} on this instance", terms.time(&found.guarantee))
    };
    console
        .say(format!("Its proof {promise}. No schedule outlasts the load, {}.", terms.time(&found.load)))?;
    if let (made @ 1.., kept) = found.draws() {
        console.say(format!("Random draws: {made} made, {kept} kept."))?;
    }
    let starts = found.schedule.starts();
    if !starts.is_empty() {
        console.say("")?;
        let rows =
            starts.iter().take(SHOWN).map(|entry| [name(entry.id()).into(), entry.start().to_string()]);
        console.table(std::iter::once(["sensor", "start"].map(String::from)).chain(rows))?;
    }
    if starts.len() > SHOWN {
        console.say(format!("  and {} more; --json prints them all", starts.len() - SHOWN))?;
    }
    Ok(())
}
