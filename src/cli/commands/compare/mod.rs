//! `sensorcover compare`

mod contest;
mod markup;
mod table;

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser};
use serde::Serialize;

use super::approx::EpsilonArg;
use crate::approx::Algorithm;
use crate::audit::program::Program;
use crate::cli::folders::instances_in;
use crate::cli::input::ReadArgs;
use crate::cli::outcome::Outcome;
use crate::cli::search_args::{SearchArgs, TimeLimit, parse_limit};
use crate::cli::{Console, Failure, Status};
use contest::{Contest, Report, Unfinished};
use markup::Markup;
use table::{Table, ratio_text};

const EXAMPLES: &str = "\
Examples:
  sensorcover compare fence.json
  sensorcover compare cases --exec mine='python3 greedy.py' --algorithms skyline --table latex

The ratio is the optimum over the lifetime. While the optimum is open, its upper bound stands in.
A program reads an instance as JSON on standard input, and prints
  {\"schedule\": [{\"id\": \"s1\", \"start\": 0}, ...]}

Exit status: 0 settled, 1 a program failed, 2 bad usage or input, 3 something did not finish in time.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Instances or folders of them, or - for standard input. They share the time limit
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    /// A program of yours: its name in the table, and a shell command. May be repeated
    #[arg(long, value_name = "NAME=CMD", value_parser = parse_program)]
    exec: Vec<(String, String)>,

    /// Seconds for each run of a program, or `none`
    #[arg(long, value_name = "S", default_value = "10", value_parser = parse_limit)]
    exec_timeout: TimeLimit,

    /// Only these of our algorithms, separated by commas [default: all that apply]
    #[arg(long, alias = "algorithm", value_name = "NAME", value_delimiter = ',', value_parser = algorithm_names())]
    algorithms: Vec<String>,

    /// Print one table, with a row for each instance and one of means
    #[arg(long, value_name = "FORMAT")]
    table: Option<Markup>,

    #[command(flatten)]
    epsilon: EpsilonArg,

    #[command(flatten)]
    search: SearchArgs,

    #[command(flatten)]
    reading: ReadArgs,
}

fn algorithm_names() -> PossibleValuesParser {
    PossibleValuesParser::new(
        Algorithm::ALL.iter().map(|ours| ours.name()).chain(["none"]).map(PossibleValue::new),
    )
}

fn parse_program(text: &str) -> Result<(String, String), &'static str> {
    let named =
        text.split_once('=').filter(|(name, line)| !name.trim().is_empty() && !line.trim().is_empty());
    let (name, line) = named.ok_or("expected NAME=CMD, such as mine='python3 greedy.py'")?;
    Ok((name.trim().into(), line.into()))
}

#[derive(Serialize)]
struct ErrorReport<'a> {
    file: &'a str,
    status: &'static str,
    error: String,
}

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        let files = instances_in(&self.files, console)?;
        let is_single = files == self.files && files.len() == 1 && self.table.is_none();
        let contest = self.contest(is_single, console)?;
        let (mut reports, mut statuses) = (Vec::new(), Vec::new());
        for (done, file) in files.iter().enumerate() {
            // A bad file does not stop the rest.
            let reading = match self.reading.reading(file, console) {
                Err(error) if files.len() > 1 => {
                    statuses.push(unreadable(file, &error, console)?);
                    continue;
                }
                reading => reading?,
            };
            let report = contest.run(file, &reading, files.len() - done, console)?;
            if console.json {
                console.emit(&report)?;
            }
            for row in report.algorithms.iter().filter(|row| row.lifetime < row.guarantee) {
                console.error(format!("`{}` falls short of its guarantee, which is a bug", row.algorithm));
            }
            if !is_single {
                unfinished(&report).for_each(|line| console.note(format!("{}: {line}", report.file)));
            }
            statuses.push(report.status());
            reports.push(report);
        }
        match (&reports[..], self.table) {
            _ if console.json => {}
            ([report], _) if is_single => describe(report, console)?,
            (_, None) => Table::new(&reports, &contest.names()).describe(console)?,
            (_, Some(markup)) => console.raw(&markup.render(&Table::new(&reports, &contest.names())))?,
        }
        let gravest = [Status::Unusable, Status::Refuted, Status::Undecided];
        Ok(gravest.into_iter().find(|status| statuses.contains(status)).unwrap_or(Status::Settled))
    }

    fn contest(&self, is_single: bool, console: &Console) -> Result<Contest, Failure> {
        if console.json && self.table.is_some() {
            return Err("--table and --json both go to standard output; choose one".into());
        }
        let is_chosen = |ours: &Algorithm| {
            self.algorithms.is_empty() || self.algorithms.iter().any(|name| name == ours.name())
        };
        let program =
            |(name, line): &(String, String)| (name.clone(), Program::new(line, self.exec_timeout.0));
        let contest = Contest {
            programs: self.exec.iter().map(program).collect(),
            algorithms: Algorithm::ALL.iter().copied().filter(is_chosen).collect(),
            are_named: !self.algorithms.is_empty(),
            wants_preemptive: is_single || console.json,
            search: self.search.start(),
            options: self.epsilon.options(None, console)?.seed(self.search.seed),
        };
        let names = contest.names();
        match (1..names.len()).find(|&k| names[..k].contains(&names[k])) {
            Some(k) => Err(format!("--exec: the name `{}` is taken; choose another", names[k]).into()),
            None => Ok(contest),
        }
    }
}

fn unreadable(file: &Path, error: &Failure, console: &Console) -> Outcome {
    console.error(error);
    if console.json {
        console.emit(&ErrorReport {
            file: &file.to_string_lossy(),
            status: "error",
            error: error.to_string(),
        })?;
    }
    Ok(Status::Unusable)
}

fn unfinished(report: &Report) -> impl Iterator<Item = String> {
    report.unfinished.iter().map(|Unfinished { algorithm, reason, fault }| {
        format!("{algorithm} {}: {reason}", if fault.is_some() { "failed" } else { "did not finish" })
    })
}

/// One instance, with a row for each algorithm.
fn describe(report: &Report, console: &Console) -> Result<(), Failure> {
    let (Some(load), Some(bounds), Some(relaxed)) = (&report.load, &report.bounds, &report.preemptive_bounds)
    else {
        return console.headline("undecided: stopped before the load was known");
    };
    let [optimum, preemptive] = [bounds, relaxed].map(|[lower, upper]| {
        if lower == upper { lower.to_string() } else { format!("between {lower} and {upper}") }
    });
    let unit = report.unit.map_or(String::new(), |unit| format!(", all in {unit}"));
    console.headline(format!("optimum {optimum}, preemptive optimum {preemptive}, load {load}{unit}"))?;
    if report.algorithms.is_empty() && report.unfinished.is_empty() {
        return console
            .say("No algorithm was run: ours take no requirement, and --exec NAME=CMD adds yours.");
    }
    console.say("")?;
    let rows = report.algorithms.iter().map(|row| {
        let ratio =
            report.ratio_of(row).map_or("-".into(), |ratio| ratio_text(ratio, report.optimum.is_none()));
        let seconds = format!("{:.3}", row.seconds);
        [row.algorithm.clone(), row.lifetime.to_string(), row.guarantee.to_string(), ratio, seconds]
    });
    let header = ["algorithm", "lifetime", "guarantee", "ratio", "seconds"].map(String::from);
    console.table(std::iter::once(header).chain(rows))?;
    unfinished(report).try_for_each(|line| console.say(format!("  {line}")))
}
