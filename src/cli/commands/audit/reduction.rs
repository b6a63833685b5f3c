//! `sensorcover audit 3partition` and `sensorcover audit nae3sat`

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::{DEFAULT_FOLDER, counted, status};
use crate::audit::program::Program;
use crate::audit::reduction::{Auditor, Finding, Settled, Source, run_command};
use crate::cli::commands::reduce::read_source;
use crate::cli::outcome::Outcome;
use crate::cli::search_args::{SearchArgs, TimeLimit, parse_limit};
use crate::cli::{Console, Failure};
use crate::store;
use crate::trusted::model::{InputError, Instance};

#[derive(clap::Args)]
pub struct Args {
    /// One source problem, or - for standard input [default: small cases, yes and no in turn]
    file: Option<PathBuf>,

    /// Your own reduction: a shell command that reads the source and prints what `reduce` would
    #[arg(long, value_name = "CMD")]
    exec: Option<String>,

    /// Seconds for each run of the command, or `none`
    #[arg(long, value_name = "S", default_value = "10", value_parser = parse_limit)]
    exec_timeout: TimeLimit,

    /// How many small cases to run, if there is no file
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = clap::value_parser!(u32).range(1..))]
    cases: u32,

    /// Save a counterexample here, or the file's reduced instance and certificate [default: counterexamples]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,

    #[command(flatten)]
    pub search: SearchArgs,
}

/// What differs from one source problem to the other.
pub struct Problem<'a, S> {
    pub parse: fn(&str) -> Result<S, InputError>,
    pub cases: &'a mut dyn Iterator<Item = S>,
    /// The paper's reduction.
    pub reduce: &'a dyn Fn(&S) -> Instance,
    /// Whether a reduction is meant to take the case.
    pub is_fair: fn(&S) -> bool,
}

#[derive(Default, Serialize)]
struct Report {
    holds: Option<bool>,
    yes: usize,
    no: usize,
    undecided: usize,
    reason: Option<String>,
    counterexample: Option<String>,
    instance: Option<String>,
    certificate: Option<String>,
}

impl Args {
    pub fn run<S: Source>(&self, console: &Console, problem: Problem<S>) -> Outcome {
        let options = self.search.start();
        self.file.iter().try_for_each(|file| console.input(file))?;
        let mut given = self.file.as_deref().map(|file| read_source(file, problem.parse)).transpose()?;
        self.out.as_deref().map(store::make_folder).transpose()?;
        let program = self.exec.as_deref().map(|line| Program::new(line, self.exec_timeout.0));
        let auditor = Auditor {
            reduce: &|source, stop| match &program {
                Some(program) => run_command(program, source, stop),
                None => Ok((problem.reduce)(source)),
            },
            options: &options,
        };

        let mut report = Report::default();
        let count = if given.is_some() { 1 } else { self.cases as usize };
        for left in (1..=count).rev() {
            let Some(source) = given.take().or_else(|| problem.cases.next()) else { break };
            if options.stop.is_requested() {
                report.undecided += left;
                break;
            }
            console.progress(format_args!("case {} of {count}", count - left + 1));
            // One hard case must not use up the time of all the others.
            let patience = options.stop.remaining().map(|time| time / left.min(2) as u32);
            let finding = auditor.compare(&source, patience)?;
            if let Finding::Agrees(settled) | Finding::Disagrees(settled) = &finding {
                *if settled.is_yes { &mut report.yes } else { &mut report.no } += 1;
            }
            match finding {
                Finding::Agrees(settled) if self.file.is_some() => {
                    report.reason = Some(explain(&settled, "and"));
                    self.out.iter().try_for_each(|folder| report.save_settled(&settled, folder, console))?;
                }
                Finding::Agrees(_) => {}
                Finding::Undecided(reason) => {
                    console.warn(format!("case {}: {reason}", count - left + 1));
                    report.undecided += 1;
                }
                wrong => {
                    console.progress("shrinking a counterexample");
                    let (source, finding) = auditor.shrink(source, wrong, problem.is_fair);
                    let folder = self.out.as_deref().unwrap_or(Path::new(DEFAULT_FOLDER));
                    report.save_counterexample(&source, finding, folder, console)?;
                    return report.print(console, &source.text());
                }
            }
        }
        report.holds = (report.undecided == 0).then_some(true);
        report.print(console, "")
    }
}

fn explain(Settled { instance, solution, is_yes }: &Settled, link: &str) -> String {
    let lifetime = instance.lifetime().cloned().unwrap_or_default();
    let source = if *is_yes { "has a solution" } else { "has no solution" };
    if *solution.lower() >= lifetime {
        format!("the source {source}, {link} the reduced instance reaches its lifetime {lifetime}")
    } else {
        format!(
            "the source {source}, {link} the reduced instance lasts at most {} of {lifetime}",
            solution.upper()
        )
    }
}

impl Report {
    fn save_settled(&mut self, settled: &Settled, folder: &Path, console: &Console) -> Result<(), Failure> {
        let (instance, certificate) = (folder.join("reduced.json"), folder.join("certificate.json"));
        console.output(&instance)?.write(&settled.instance.to_json())?;
        console.output(&certificate)?.save(settled.solution.certificate())?;
        [self.instance, self.certificate] =
            [instance, certificate].map(|path| Some(path.display().to_string()));
        Ok(())
    }

    fn save_counterexample<S: Source>(
        &mut self,
        source: &S,
        finding: Finding,
        folder: &Path,
        console: &Console,
    ) -> Result<(), Failure> {
        let path = folder.join("counterexample").with_extension(S::EXTENSION);
        store::make_folder(folder)?;
        console.output(&path)?.write(&source.text())?;
        (self.holds, self.counterexample) = (Some(false), Some(path.display().to_string()));
        self.reason = Some(match finding {
            Finding::Agrees(settled) | Finding::Disagrees(settled) => {
                self.save_settled(&settled, folder, console)?;
                explain(&settled, "but")
            }
            Finding::Hangs(reason) | Finding::Fails(reason) | Finding::Undecided(reason) => reason,
        });
        Ok(())
    }

    fn print(&self, console: &Console, counterexample: &str) -> Outcome {
        if console.json {
            return console.emit(self).map(|()| status(self.holds));
        }
        let Self { yes, no, undecided, .. } = self;
        let agreed = format!("the answers agree in {} ({yes} yes, {no} no)", counted(yes + no, "case"));
        let reason = self.reason.as_ref().unwrap_or(&agreed);
        console.headline(match self.holds {
            Some(true) => format!("holds: {reason}"),
            Some(false) => format!("refuted: {reason}"),
            None => format!("undecided: {} left open; {agreed}", counted(*undecided, "case")),
        })?;
        if counterexample.len() < 1000 {
            counterexample.lines().try_for_each(|line| console.say(format!("  {line}")))?;
        }
        let files = [
            ("source", &self.counterexample),
            ("reduced instance", &self.instance),
            ("certificate", &self.certificate),
        ];
        for (label, path) in files {
            path.iter().try_for_each(|path| console.say(format!("The {label} is in {path}")))?;
        }
        Ok(status(self.holds))
    }
}
