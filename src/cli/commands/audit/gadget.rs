//! `sensorcover audit gadget`

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::{counted, status};
use crate::audit::{self, AuditError, GadgetAudit, Shortage};
use crate::cli::input::ReadArgs;
use crate::cli::outcome::Outcome;
use crate::cli::search_args::{TimeLimit, parse_limit};
use crate::cli::words::listed;
use crate::cli::{Console, Failure};
use crate::formats::text;
use crate::solve::SolveOptions;
use crate::store;
use crate::trusted::model::{Instance, Number, Plan, Start};

/// The most tuples of each sort that a person is shown, and the most extra ones that get a file.
const SHOWN: usize = 12;

#[derive(clap::Args)]
pub struct Args {
    /// An instance with `lifetime`, `ports` and perhaps `allowed`, or - for standard input
    file: PathBuf,

    /// Only list the possible tuples, as for a file without `allowed`
    #[arg(long)]
    explore: bool,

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
    /// The missing tuples that the load at one point rules out.
    shortages: Vec<RuledOut<'a>>,
    certificate: Option<String>,
}

#[derive(Serialize)]
struct RuledOut<'a> {
    tuple: &'a [Number],
    #[serde(flatten)]
    shortage: &'a Shortage,
}

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        let options = SolveOptions::new().time_limit(None).stop(self.time_limit.start());
        let mut instance = self.reading.read(&self.file, console)?;
        if self.explore {
            instance = instance.clone().with_ports(&port_ids(&instance), None)?;
        }
        self.out.as_deref().map(store::make_folder).transpose()?;
        console.progress("listing the tuples");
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
            shortages: (audit.missing())
                .filter_map(|tuple| Some(RuledOut { tuple, shortage: audit.shortage(tuple)? }))
                .collect(),
        };
        if console.json { console.emit(&report) } else { describe(console, &instance, &audit, &report) }?;
        Ok(status(if instance.allowed().is_some() { report.holds } else { report.complete.then_some(true) }))
    }
}

fn port_ids(instance: &Instance) -> Vec<String> {
    instance.ports().iter().map(|&port| instance.sensors()[port].id().into()).collect()
}

impl RuledOut<'_> {
    fn describe(&self) -> String {
        let Shortage { point, uncovered, sensors, battery } = self.shortage;
        let tuple: Vec<String> = self.tuple.iter().map(Number::to_string).collect();
        let others = match sensors.len() {
            0 => "no other sensor sees it".into(),
            _ => format!("the other batteries there ({}) add up to {battery}", listed(sensors)),
        };
        format!(
            "The load rules out ({}): the ports leave {point} unwatched for {uncovered}, and {others}.",
            tuple.join(", ")
        )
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
    let is_explored = instance.allowed().is_none();
    console.headline(match (report.holds, report.complete) {
        (_, true) if is_explored => format!("explored: {found} can be completed, and no other"),
        (_, false) if is_explored => format!("undecided: {found} possible so far"),
        (Some(true), _) => format!("holds: the {found} allowed can be completed, and no other"),
        (Some(false), true) => {
            format!("broken: {} extra, {} missing", counted(extra.len(), "tuple"), missing.len())
        }
        (Some(false), false) => format!("broken: at least {} extra", counted(extra.len(), "tuple")),
        (None, _) => format!("undecided: {found} possible so far, and none extra"),
    })?;

    let intended = possible.iter().copied().filter(|tuple| extra.binary_search(tuple).is_err()).collect();
    let mut rows = vec![port_ids(instance)];
    let sorts = [
        (extra, "extra: possible, but not allowed"),
        (missing, "missing: allowed, but impossible"),
        (&intended, if is_explored { "possible" } else { "possible and allowed" }),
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
    report.shortages.iter().take(SHOWN).try_for_each(|ruled_out| console.say(ruled_out.describe()))?;
    if instance.allowed().is_some_and(<[_]>::is_empty) && !extra.is_empty() {
        console.say("An empty `allowed` claims that no tuple is possible. To list them, leave it out or use --explore.")?;
    }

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
