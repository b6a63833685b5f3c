//! `sensorcover hunt`

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::audit::hunt::{Files, Gap, Hunt, Ledger, Merged, Method, Record, Search, Settings, Shard, merge};
use crate::cli::choice::one_of;
use crate::cli::outcome::Outcome;
use crate::cli::search_args::{TimeLimit, parse_limit};
use crate::cli::{Console, Failure, Status};
use crate::solve::SolveOptions;
use crate::stop::Stop;
use crate::store;
use crate::trusted::model::{Kind, Number};

const EXAMPLES: &str = "\
Examples:
  sensorcover hunt --kind strip --gap load:optimum --time-limit 20 --out records
  sensorcover hunt --kind strip --gap load:optimum --method sweep --out records
  parallel sensorcover hunt --kind sets --gap preemptive:optimum --shard {}/4 --out records ::: 1 2 3 4
  sensorcover hunt --merge records

The same command again resumes where it stopped. A shard uses one core.
Exit status: 0 done, 2 bad usage or input, 3 interrupted, or short of its end or of --until.";

const SIZES: &str = "Sizes (each kind and method has its defaults)";

/// Search for instances with wide gaps between the load, the preemptive optimum and the optimum
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The kind of instance
    #[arg(long, required_unless_present = "merge", value_parser = one_of::<Kind>())]
    kind: Option<Kind>,

    /// The ratio to make large
    #[arg(long, required_unless_present = "merge")]
    #[arg(value_parser = named::<Gap>(["load:optimum", "load:preemptive", "preemptive:optimum"]))]
    gap: Option<Gap>,

    /// Random starts, every small instance, or strips of every length for each load
    #[arg(long, default_value = "local", value_parser = named::<Method>(["local", "exhaustive", "sweep"]))]
    method: Method,

    /// The folder for the record and the progress [default: hunt, or the first folder of --merge]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,

    /// Do share I of N; count from 1 or from 0, since 0/N is N/N
    #[arg(long, value_name = "I/N", default_value = "1/1", value_parser = parse_shard)]
    shard: Shard,

    /// Search nothing: gather the shards in these folders, and certify the best record again
    #[arg(long, value_name = "DIR", num_args = 1.., conflicts_with_all = ["method", "shard", "rounds", "until", "seed"])]
    #[arg(conflicts_with_all = ["sensors", "width", "max_load", "max_duration", "depth"])]
    merge: Vec<PathBuf>,

    /// Wall-clock seconds for the whole command, or `none`
    #[arg(long, value_name = "S", default_value = "60", value_parser = parse_limit)]
    time_limit: TimeLimit,

    /// Stop at this ratio, such as 4/3
    #[arg(long, value_name = "RATIO")]
    until: Option<Number>,

    /// Stop once the shard has done this many rounds of a local search or a sweep
    #[arg(long, value_name = "N")]
    rounds: Option<u32>,

    /// Seed of the local search
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    /// The most sensors
    #[arg(long, value_name = "N", help_heading = SIZES)]
    sensors: Option<usize>,

    /// The most places on a strip, the side of the plane's grid, or the most elements
    #[arg(long, value_name = "N", help_heading = SIZES)]
    width: Option<usize>,

    /// The highest load
    #[arg(long, value_name = "L", help_heading = SIZES)]
    max_load: Option<u32>,

    /// The longest duration
    #[arg(long, value_name = "D", help_heading = SIZES)]
    max_duration: Option<u32>,

    /// For a sweep, the most sensors at one point
    #[arg(long, value_name = "K", help_heading = SIZES)]
    depth: Option<usize>,
}

/// Parses one of the names that a value has in JSON.
fn named<T: DeserializeOwned + Clone + Send + Sync + 'static>(
    names: [&'static str; 3],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names).try_map(|name| serde_json::from_value(name.into()))
}

fn parse_shard(text: &str) -> Result<Shard, String> {
    match text.split_once('/').map(|(index, count)| (index.parse(), count.parse())) {
        Some((Ok(index), Ok(count @ 1..))) if index <= count => {
            Ok(Shard { index: if index == 0 { count } else { index }, count })
        }
        _ => Err("expected I/N with I at most N, such as 2/8".into()),
    }
}

#[derive(Serialize)]
struct Report<'a> {
    ratio: Option<&'a Number>,
    instance: &'a Option<String>,
    certificate: &'a Option<String>,
    preemptive_certificate: &'a Option<String>,
    searches: &'a [Search],
}

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        let stop = self.time_limit.start();
        let folder = self.out.as_ref().or(self.merge.first()).map_or(Path::new("hunt"), PathBuf::as_path);
        match (self.kind, self.gap) {
            (Some(kind), Some(gap)) if self.merge.is_empty() => {
                self.search(console, self.settings(kind, gap)?, folder, &stop)
            }
            _ => self.gather(console, folder, stop),
        }
    }

    fn settings(&self, kind: Kind, gap: Gap) -> Result<Settings, Failure> {
        if self.method == Method::Sweep
            && (self.sensors.or(self.width).is_some() || self.max_duration.is_some())
        {
            return Err("a sweep has no sizes but --max-load and --depth".into());
        }
        if self.method != Method::Sweep && self.depth.is_some() {
            return Err("only --method sweep has a --depth".into());
        }
        if self.method == Method::Exhaustive && self.rounds.is_some() {
            return Err("an exhaustive search has no --rounds".into());
        }
        let usual = Settings::new(kind, gap, self.method);
        let settings = Settings {
            sensors: self.sensors.unwrap_or(usual.sensors),
            width: self.width.unwrap_or(usual.width),
            max_load: self.max_load.unwrap_or(usual.max_load),
            max_duration: self.max_duration.unwrap_or(usual.max_duration),
            depth: self.depth.unwrap_or(usual.depth),
            seed: self.seed,
            ..usual
        };
        settings.check()?;
        Ok(settings)
    }

    fn search(&self, console: &Console, settings: Settings, folder: &Path, stop: &Stop) -> Outcome {
        store::make_folder(folder)?;
        let mut hunt = Hunt::resume(settings, self.shard, folder, stop)?;
        if hunt.ledger.tally.examined > 0 {
            console.note(format!("resuming {}", Ledger::path(folder, &settings, self.shard).display()));
        }
        let is_wide_enough = |hunt: &Hunt| {
            self.until
                .as_ref()
                .zip(hunt.record.as_ref())
                .is_some_and(|(until, record)| record.ratio >= *until)
        };
        let is_over = |hunt: &Hunt| {
            hunt.ledger.finished || self.rounds.is_some_and(|rounds| hunt.ledger.rounds >= rounds)
        };
        while !is_wide_enough(&hunt) && !is_over(&hunt) && !stop.is_requested() {
            if hunt.step()? {
                hunt.record.iter().for_each(|record| console.note(describe(record, settings.gap)));
            }
        }
        hunt.checkpoint()?;
        let search = Search { finished: hunt.ledger.finished, ..Search::of(&[&hunt.ledger]) };
        report(console, hunt.record.as_ref(), &hunt.files, &[search])?;

        // A local search has no end but the time limit.
        let is_spent =
            settings.method == Method::Local && stop.remaining().is_some_and(|time| time.is_zero());
        let is_done = match self.until {
            Some(_) => is_wide_enough(&hunt),
            None => hunt.ledger.finished || (hunt.record.is_some() && (is_over(&hunt) || is_spent)),
        };
        Ok(if is_done { Status::Settled } else { Status::Undecided })
    }

    fn gather(&self, console: &Console, folder: &Path, stop: Stop) -> Outcome {
        let mut ledgers = Vec::new();
        for source in &self.merge {
            ledgers.extend(Ledger::all_in(source)?);
        }
        ledgers.retain(|Ledger { settings, .. }| {
            self.kind.is_none_or(|kind| kind == settings.kind)
                && self.gap.is_none_or(|gap| gap == settings.gap)
        });
        let Merged { searches, record, unsettled } =
            merge(&ledgers, &SolveOptions::new().time_limit(None).stop(stop))?;
        store::make_folder(folder)?;
        let files =
            record.as_ref().map(|record| record.save(folder, &searches[0].settings.subject())).transpose()?;
        report(console, record.as_ref(), &files.unwrap_or_default(), &searches)?;
        if unsettled > 0 {
            console.warn(format!("{unsettled} of the shards' records could not be certified in time"));
        }
        let is_done = |search: &Search| {
            search.finished || (search.settings.method == Method::Local && search.present == search.shards)
        };
        Ok(if record.is_some() && unsettled == 0 && searches.iter().all(is_done) {
            Status::Settled
        } else {
            Status::Undecided
        })
    }
}

fn describe(record: &Record, gap: Gap) -> String {
    let ([larger, smaller], [above, below]) = (gap.names(), &record.measures);
    let sensors = record.instance.sensors().len();
    let plural = if sensors == 1 { "" } else { "s" };
    format!(
        "{larger}/{smaller} = {}: {larger} {above}, {smaller} {below}, {sensors} sensor{plural}",
        record.ratio
    )
}

fn report(
    console: &Console,
    record: Option<&Record>,
    files: &Files,
    searches: &[Search],
) -> Result<(), Failure> {
    let Files { instance, certificate, preemptive_certificate } = files;
    if console.json {
        let ratio = record.map(|record| &record.ratio);
        return console.emit(&Report { ratio, instance, certificate, preemptive_certificate, searches });
    }
    console.headline(
        record.map_or("no record yet".into(), |record| describe(record, searches[0].settings.gap)),
    )?;
    let labelled =
        [("instance", instance), ("certificate", certificate), ("preemptive", preemptive_certificate)];
    let mut rows: Vec<[String; 2]> =
        labelled.into_iter().filter_map(|(label, path)| Some([label.into(), path.clone()?])).collect();
    for Search { settings, shards, present, finished, examined, skipped, closed } in searches {
        let mut work =
            format!("{examined} {}", if settings.method == Method::Sweep { "fronts" } else { "instances" });
        work.extend((*skipped > 0).then(|| format!(", {skipped} too hard")));
        work.extend((*shards > 1).then(|| format!(", {present} of {shards} shards")));
        work.extend((settings.method != Method::Local).then_some(if *finished {
            ", finished"
        } else {
            ", unfinished"
        }));
        rows.extend([["searched".into(), settings.to_string()], [String::new(), work]]);
        let reached = |[load, lifetime]: &[u32; 2]| {
            [String::new(), format!("every such strip of load {load} lasts {lifetime}")]
        };
        rows.extend(closed.iter().map(reached));
    }
    console.table(rows)
}
