//! `sensorcover crosscheck`

mod evidence;
mod selection;

use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::Serialize;

use super::approx::EpsilonArg;
use crate::approx::{Algorithm, ApproxError};
use crate::audit::program::Program;
use crate::cli::choice::one_of;
use crate::cli::folders::instances_in;
use crate::cli::input::ReadArgs;
use crate::cli::outcome::Outcome;
use crate::cli::search_args::{SearchArgs, TimeLimit, parse_limit};
use crate::cli::{Console, Failure, Status};
use crate::crosscheck::answer::FaultKind;
use crate::crosscheck::campaign::{self, Case, Tally};
use crate::crosscheck::trial::{Judge, Subject};
use crate::formats::Reading;
use crate::store;
use crate::trusted::check::evaluate;
use crate::trusted::model::{Instance, Number};
use evidence::Evidence;
use selection::Selection;

const EXAMPLES: &str = "\
Examples:
  sensorcover crosscheck --algorithm skyline --cases 300
  sensorcover crosscheck --exec 'python3 greedy.py' --ratio 2 --kind sets --out found
  sensorcover crosscheck --exec ./greedy --ratio 2 --kind sets --coverage 2
  sensorcover crosscheck --exec ./greedy --ratio 2 --kind sets --require demands,network
  sensorcover crosscheck --exec ./greedy --ratio 4/3 --instance fence.json cases/

The command reads an instance as JSON on standard input, and prints
  {\"schedule\": [{\"id\": \"s1\", \"start\": 0}, ...]}

Exit status: 0 passed, 1 failed, 3 nothing was tested or the time ran out.";

const DEFAULT_FOLDER: &str = "counterexamples";
/// So many generated cases in a row may have too few targets or sensors for the requirement.
const MOST_UNSUITED: usize = 200;
const EXEC_TIMEOUT: Duration = Duration::from_secs(10);

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = clap::ArgGroup::new("subject").required(true))]
pub struct Args {
    /// One of ours, which is held to its guarantee
    #[arg(long, value_name = "NAME", group = "subject", value_parser = one_of::<Algorithm>())]
    algorithm: Option<Algorithm>,

    /// A shell command that turns an instance into a schedule
    #[arg(long, value_name = "CMD", group = "subject", requires = "ratio", conflicts_with = "epsilon")]
    exec: Option<String>,

    /// A case passes if the lifetime times R reaches the optimum
    #[arg(long, value_name = "R", value_parser = parse_ratio, allow_negative_numbers = true)]
    ratio: Option<Number>,

    /// Seconds for each run of the command, or `none` [default: 10, or half the time limit if that is less]
    #[arg(long, value_name = "S", value_parser = parse_limit, conflicts_with = "algorithm")]
    exec_timeout: Option<TimeLimit>,

    #[command(flatten)]
    epsilon: EpsilonArg,

    /// How many instances to try
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = clap::value_parser!(u64).range(1..))]
    cases: u64,

    #[command(flatten)]
    selection: Selection,

    /// Try these instances instead: files, folders of them, or - for standard input
    #[arg(long, value_name = "PATH", num_args = 1..)]
    #[arg(conflicts_with_all = ["cases", "kind", "family", "equal_durations", "require"])]
    instance: Vec<PathBuf>,

    /// Shrink a given instance that fails, as a generated one is
    #[arg(long, requires = "instance")]
    shrink: bool,

    /// Where to save a counterexample [default: counterexamples]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,

    #[command(flatten)]
    search: SearchArgs,

    #[command(flatten)]
    reading: ReadArgs,
}

fn parse_ratio(text: &str) -> Result<Number, String> {
    let ratio = text.parse::<Number>().map_err(|error| error.to_string())?;
    if ratio < Number::ONE {
        return Err("the ratio is the optimum over the lifetime, so it is at least 1".into());
    }
    Ok(ratio)
}

#[derive(Serialize)]
struct Report<'a> {
    cases: u64,
    tested: u64,
    vacuous: u64,
    undecided: u64,
    worst_ratio: Option<&'a Number>,
    /// The given instance that failed.
    file: Option<String>,
    counterexample: Option<String>,
    fault: Option<FaultKind>,
    reason: Option<&'a str>,
    schedule: Option<String>,
    certificate: Option<String>,
    replay: Option<&'a str>,
}

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        let judge = self.judge(console)?;
        self.out.as_deref().map(store::make_folder).transpose()?;
        let (mut tally, given) = match self.instance[..] {
            [] => (self.try_generated(&judge, console)?, None),
            _ => self.try_given(&judge, console)?,
        };
        if let Some(found) = tally.counterexample.as_mut().filter(|_| given.is_none() || self.shrink) {
            console.progress("shrinking a counterexample");
            found.shrink(&judge);
        }
        let folder = self.out.as_deref().unwrap_or(Path::new(DEFAULT_FOLDER));
        let stem = match given {
            Some(_) => "given".into(),
            None => format!("seed{}-case{}", self.search.seed, tally.cases),
        };
        // A given instance is on the disk already, so nothing is saved unless the user asks.
        let kept =
            given.as_deref().filter(|&file| self.out.is_none() && !self.shrink && file != Path::new("-"));
        let evidence = tally.counterexample.as_ref().map(|found| match kept {
            Some(file) => Ok(Evidence::of_file(file)),
            None => Evidence::save(found, &judge, folder, &stem, console),
        });
        let evidence = evidence.transpose()?;
        let status = match &tally {
            Tally { counterexample: Some(_), .. } => Status::Refuted,
            _ if tally.was_stopped || tally.tested() == 0 => Status::Undecided,
            _ => Status::Settled,
        };
        if console.json {
            console.emit(&report(&tally, given.as_ref(), evidence.as_ref()))?;
        } else {
            describe(&tally, given.as_deref(), console)?;
            evidence.map(|evidence| evidence.describe(console)).transpose()?;
        }
        Ok(status)
    }

    fn try_generated(&self, judge: &Judge, console: &Console) -> Result<Tally, Failure> {
        let (families, has_equal_durations) = self.selection.families(self.algorithm)?;
        let mut cases = campaign::cases(families, has_equal_durations, self.search.seed);
        let mut tally = Tally::default();
        for number in 1..=self.cases {
            let (instance, family, seed) = self.next_case(&mut cases)?;
            console.progress(format_args!("case {number} of {}, of the family `{family}`", self.cases));
            tally.add(judge, instance, seed)?;
            if tally.is_over() {
                tally.counterexample.iter_mut().for_each(|found| found.family = Some(family));
                break;
            }
        }
        Ok(tally)
    }

    /// The next case that the reading flags suit, as they make it. That is how it gets a requirement.
    fn next_case(&self, cases: impl Iterator<Item = Case>) -> Result<Case, Failure> {
        let (options, mut refusal) = (self.reading.options(), String::new());
        for (instance, family, seed) in cases.take(MOST_UNSUITED) {
            let drawn = self.selection.with_requirement(instance, seed);
            match drawn.and_then(|instance| options.parse(instance.to_json())) {
                Ok(Reading { instance, .. }) => {
                    if !instance.requirement().is_plain() {
                        self.check_domain(&instance)?;
                    }
                    if can_be_met(&instance) {
                        return Ok((instance, family, seed));
                    }
                    refusal = "even all the sensors together fall short".into();
                }
                Err(error) => refusal = error.to_string(),
            }
        }
        Err(format!("the flags suit none of the generated cases; see --kind and --instance: {refusal}")
            .into())
    }

    fn check_domain(&self, instance: &Instance) -> Result<(), ApproxError> {
        self.algorithm.map_or(Ok(()), |algorithm| algorithm.check_domain(instance))
    }

    /// Also returns the file that failed.
    fn try_given(&self, judge: &Judge, console: &Console) -> Result<(Tally, Option<PathBuf>), Failure> {
        let (files, mut tally) = (instances_in(&self.instance, console)?, Tally::default());
        for (number, file) in (1..).zip(&files) {
            let instance = self.reading.read(file, console)?;
            self.check_domain(&instance).map_err(|why| format!("{}: {why}", file.display()))?;
            console.progress(format_args!("case {number} of {}: {}", files.len(), file.display()));
            let undecided = tally.undecided;
            tally.add(judge, instance, self.search.seed)?;
            if tally.undecided > undecided {
                console.note(format!("{}: left undecided", file.display()));
            }
            if tally.is_over() {
                let failed = tally.counterexample.as_ref().map(|_| file.clone());
                return Ok((tally, failed));
            }
        }
        Ok((tally, None))
    }

    fn judge(&self, console: &Console) -> Result<Judge, Failure> {
        // The cases are tiny, and one thread makes each solve repeatable.
        let search = self.search.start().threads(self.search.threads.map_or(1, usize::from));
        let subject = match self.algorithm {
            Some(algorithm) => Subject::Algorithm(algorithm, self.epsilon.options(Some(algorithm), console)?),
            None => {
                // A hang must show before the run's own time is up.
                let usual =
                    self.search.time_limit.0.map_or(EXEC_TIMEOUT, |limit| EXEC_TIMEOUT.min(limit / 2));
                let timeout = self.exec_timeout.map_or(Some(usual), |limit| limit.0);
                Subject::Program(Program::new(self.exec.as_deref().unwrap_or_default(), timeout))
            }
        };
        Ok(Judge { subject, ratio: self.ratio.clone(), search })
    }
}

fn can_be_met(instance: &Instance) -> bool {
    let all_at_once = || instance.sensors().iter().map(|sensor| (sensor.id(), 0)).collect();
    instance.requirement().is_plain()
        || evaluate(instance, &all_at_once()).is_ok_and(|gap| gap.time.is_positive())
}

fn report<'a>(tally: &'a Tally, given: Option<&PathBuf>, evidence: Option<&'a Evidence>) -> Report<'a> {
    let fault = tally.counterexample.as_ref().map(|found| &found.fault);
    let text = |path: &PathBuf| path.display().to_string();
    Report {
        cases: tally.cases,
        tested: tally.tested(),
        vacuous: tally.vacuous,
        undecided: tally.undecided,
        worst_ratio: tally.worst_ratio.as_ref(),
        file: given.map(text),
        counterexample: evidence.map(|evidence| text(&evidence.instance)),
        fault: fault.map(|fault| fault.kind),
        reason: fault.map(|fault| fault.reason.as_str()),
        schedule: evidence.and_then(|evidence| evidence.answer.as_ref()).map(text),
        certificate: evidence.and_then(|evidence| evidence.certificate.as_ref()).map(text),
        replay: evidence.and_then(|evidence| evidence.replay.as_deref()),
    }
}

fn describe(tally: &Tally, given: Option<&Path>, console: &Console) -> Result<(), Failure> {
    let Tally { cases, vacuous, undecided, .. } = tally;
    if let Some(found) = &tally.counterexample {
        console.headline(format!("failed: {}", found.fault.reason))?;
        let origin = match given {
            Some(file) => file.display().to_string(),
            None => format!("of the family `{}`", found.family.unwrap_or_default()),
        };
        let (before, after) = (found.sensors_before, found.instance.sensors().len());
        let shrunk = if after < before { format!(", shrunk to {after}") } else { String::new() };
        return console.say(format!("Case {cases}, {origin}: {before} sensors{shrunk}."));
    }
    console.headline(match tally.tested() {
        tested if tally.was_stopped => {
            format!("undecided: stopped early, with no failure in {tested} tested")
        }
        0 => "undecided: no case was tested".into(),
        tested => format!("passed: {tested} of {cases} tested, and no failure"),
    })?;
    console.say(format!("Not tested: {vacuous} where nothing was promised, {undecided} left undecided."))?;
    let worst =
        |ratio: &Number| console.say(format!("Worst ratio of optimum to lifetime: {:.3}.", ratio.to_f64()));
    tally.worst_ratio.as_ref().map_or(Ok(()), worst)
}
