//! `sensorcover audit gadget`

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::{counted, status};
use crate::audit::{self, AuditError, GadgetAudit};
use crate::cli::input::ReadArgs;
use crate::cli::outcome::Outcome;
use crate::cli::search_args::{TimeLimit, parse_limit};
use crate::cli::{Console, Failure};
use crate::formats::text;
use crate::solve::SolveOptions;
use crate::store;
use crate::trusted::model::{Instance, Number, Plan, Start};

/// The most tuples of each sort that a person is shown, and the most extra ones that get a file.
const SHOWN: usize = 12;

#[derive(clap::Args)]
pub struct Args {
    /// An instance with `lifetime`, `ports` and `allowed`, or - for standard input
    file: PathBuf,

    /// Save the certificate here, and one with a schedule for each of the first extra tuples
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,

    /// Wall-clock seconds for the whole command, or `none`
    #[arg(long, value_name = "S", default_value = "60", value_parser = parse_limit)]
    time_limit: TimeLimit,

    #[command(flatten)]
    reading: ReadArgs,
}

#[derive(Serialize)]
struct Report<'a> {
    holds: Option<bool>,
    missing: Vec<&'a [Number]>,
    extra: Vec<&'a [Number]>,
    possible: Vec<&'a [Number]>,
    /// Whether `possible` is proved to lack no tuple.
    complete: bool,
    certificate: Option<String>,
}

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        let options = SolveOptions::new().time_limit(None).stop(self.time_limit.start());
        let instance = self.reading.read(&self.file, console)?;
        self.out.as_deref().map(store::make_folder).transpose()?;
        let audit = audit::gadget(&instance, &options).map_err(|error| match error {
            AuditError::Input(error) => error.in_file(text::name_of(&self.file)).into(),
            other => Failure::from(other),
        })?;
        let report = Report {
            holds: audit.holds(),
            missing: audit.missing().collect(),
            extra: audit.extra().collect(),
            possible: audit.possible().collect(),
            complete: audit.certificate().is_some(),
            certificate: self
                .out
                .as_deref()
                .map(|folder| save(&audit, folder, console))
                .transpose()?
                .flatten(),
        };
        if console.json { console.emit(&report) } else { describe(console, &instance, &audit, &report) }?;
        Ok(status(report.holds))
    }
}

/// Returns the path of the certificate for all tuples, if there is one.
fn save(audit: &GadgetAudit, folder: &Path, console: &Console) -> Result<Option<String>, Failure> {
    for (number, completion) in (1..=SHOWN).zip(audit.extra().filter_map(|tuple| audit.completion(tuple))) {
        console.output(&folder.join(format!("extra-{number}.json")))?.save(completion)?;
    }
    let path = folder.join("certificate.json");
    let saved =
        audit.certificate().map(|certificate| console.output(&path)?.save(certificate)).transpose()?;
    Ok(saved.map(|()| path.display().to_string()))
}

fn describe(
    console: &Console,
    instance: &Instance,
    audit: &GadgetAudit,
    report: &Report,
) -> Result<(), Failure> {
    let Report { missing, extra, possible, .. } = report;
    let found = counted(possible.len(), "tuple");
    console.headline(match (report.holds, report.complete) {
        (Some(true), _) => format!("holds: the {found} allowed can be completed, and no other"),
        (Some(false), true) => {
            format!("broken: {} extra, {} missing", counted(extra.len(), "tuple"), missing.len())
        }
        (Some(false), false) => format!("broken: at least {} extra", counted(extra.len(), "tuple")),
        (None, _) => format!("undecided: {found} possible so far, and none extra"),
    })?;

    let intended = possible.iter().copied().filter(|tuple| extra.binary_search(tuple).is_err()).collect();
    let ids = instance.ports().iter().map(|&port| instance.sensors()[port].id().to_owned());
    let mut rows = vec![ids.collect::<Vec<_>>()];
    let sorts = [
        (extra, "extra: possible, but not allowed"),
        (missing, "missing: allowed, but impossible"),
        (&intended, "possible and allowed"),
    ];
    for (tuples, label) in sorts {
        let row = |tuple: &&[Number]| tuple.iter().map(Number::to_string).chain([label.into()]).collect();
        rows.extend(tuples.iter().take(SHOWN).map(row));
        if tuples.len() > SHOWN {
            let more = format!("and {} more; --json lists them", tuples.len() - SHOWN);
            rows.push(instance.ports().iter().map(|_| "...".into()).chain([more]).collect());
        }
    }
    console.table(rows)?;

    if let Some(Plan::Starts(schedule)) =
        extra.first().and_then(|tuple| audit.completion(tuple)).map(|c| c.plan())
        && schedule.starts().len() <= 4 * SHOWN
    {
        console.say("A schedule that completes the first extra tuple:")?;
        let row = |starts: &[Start]| {
            let ids: Vec<&str> = starts.iter().map(|entry| entry.id()).collect();
            [format!("at {}", starts[0].start()), ids.join(" ")]
        };
        console.table(schedule.starts().chunk_by(|a, b| a.start() == b.start()).map(row))?;
    }
    report.certificate.iter().try_for_each(|path| console.say(format!("The certificate is in {path}")))
}
