//! `sensorcover hunt`

mod report;
mod starts;

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde::de::DeserializeOwned;

use crate::audit::hunt::{Gap, Hunt, Ledger, Merged, Method, Record, Search, Settings, Shard, merge, start};
use crate::cli::choice::one_of;
use crate::cli::input::ReadArgs;
use crate::cli::outcome::Outcome;
use crate::cli::search_args::{TimeLimit, parse_limit};
use crate::cli::{Console, Failure, Status};
use crate::solve::SolveOptions;
use crate::store;
use crate::trusted::model::{Kind, Number};
use report::{describe, report};
use starts::Start;

const EXAMPLES: &str = "\
Examples:
  sensorcover hunt --kind strip --gap load:optimum --time-limit 20 --out records
  sensorcover hunt --kind strip --gap load:optimum --method sweep --out records
  parallel sensorcover hunt --kind sets --gap preemptive:optimum --shard {}/4 --out records ::: 1 2 3 4
  sensorcover hunt --merge records
  sensorcover hunt --start mine.json --gap load:optimum --time-limit 20

The same command again resumes where it stopped. A shard uses one core.
Exit status: 0 done, 2 bad usage or input, 3 interrupted, or short of its end or of --until.";

const SIZES: &str = "Sizes (each kind and method has its defaults)";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The kind of instance [default with --start: that of its instances]
    #[arg(long, required_unless_present_any = ["merge", "start"], value_parser = one_of::<Kind>())]
    kind: Option<Kind>,

    /// The ratio to make large [default with --start: load:optimum]
    #[arg(long, required_unless_present_any = ["merge", "start"])]
    #[arg(value_parser = named::<Gap>(["load:optimum", "load:preemptive", "preemptive:optimum"]))]
    gap: Option<Gap>,

    /// Random starts, every small instance, or strips of every length for each load
    #[arg(long, default_value = "local", value_parser = named::<Method>(["local", "exhaustive", "sweep"]))]
    method: Method,

    /// Begin the local search from these instances of yours, or folders of them
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with = "merge")]
    start: Vec<PathBuf>,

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

    /// Threads that certify the instances of --start and --merge [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256))]
    threads: Option<u16>,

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

    #[command(flatten)]
    reading: ReadArgs,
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

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        let threads = self.threads.map_or(0, usize::from);
        let options = SolveOptions::new().time_limit(None).stop(self.time_limit.start()).threads(threads);
        let folder = self.out.as_ref().or(self.merge.first()).map_or(Path::new("hunt"), PathBuf::as_path);
        let starts = starts::read(&self.start, self.kind, &self.reading, console)?;
        match self.kind.or(starts.first().map(|start| start.instance.kind())) {
            Some(kind) if self.merge.is_empty() => {
                self.search(console, self.settings(kind, &starts)?, starts, folder, &options)
            }
            _ => self.gather(console, folder, &options),
        }
    }

    fn settings(&self, kind: Kind, starts: &[Start]) -> Result<Settings, Failure> {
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
        if self.method != Method::Local && !starts.is_empty() {
            return Err("only --method local has a --start".into());
        }
        let usual = Settings::new(kind, self.gap.unwrap_or(Gap::LoadOptimum), self.method);
        let usual = starts.iter().filter_map(|start| start.sketch.as_ref()).fold(usual, Settings::holding);
        let settings = Settings {
            sensors: self.sensors.unwrap_or(usual.sensors),
            width: self.width.unwrap_or(usual.width),
            max_load: self.max_load.unwrap_or(usual.max_load),
            max_duration: self.max_duration.unwrap_or(usual.max_duration),
            depth: self.depth.unwrap_or(usual.depth),
            seed: self.seed,
            starts: (!starts.is_empty())
                .then(|| start::fingerprint(starts.iter().map(|start| &start.instance))),
            ..usual
        };
        settings.check()?;
        Ok(settings)
    }

    fn search(
        &self,
        console: &Console,
        settings: Settings,
        starts: Vec<Start>,
        folder: &Path,
        options: &SolveOptions,
    ) -> Outcome {
        let stop = &options.stop;
        store::make_folder(folder)?;
        for path in Record::paths(folder, &settings.file_stem(self.shard)) {
            _ = console.output(&path)?;
        }
        let mut hunt = Hunt::resume(settings, self.shard, folder, stop)?;
        if hunt.ledger.tally.examined > 0 {
            console.note(format!("resuming {}", Ledger::path(folder, &settings, self.shard).display()));
        }
        for Start { file, instance, sketch } in starts {
            match hunt.start_from(instance, sketch, &console.showing_bounds(&file, options.clone()))? {
                Some(own) => console.note(format!("{file}: {}", describe(&own, settings.gap))),
                None => console.warn(format!("{file}: its gap could not be certified in time")),
            }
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
            console.progress(format_args!("{} examined", hunt.ledger.tally.examined));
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

    fn gather(&self, console: &Console, folder: &Path, options: &SolveOptions) -> Outcome {
        let mut ledgers = Vec::new();
        for source in &self.merge {
            ledgers.extend(Ledger::all_in(source)?);
        }
        ledgers.retain(|Ledger { settings, .. }| {
            self.kind.is_none_or(|kind| kind == settings.kind)
                && self.gap.is_none_or(|gap| gap == settings.gap)
        });
        console.progress("certifying the records");
        let Merged { searches, record, unsettled } = merge(&ledgers, options)?;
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
