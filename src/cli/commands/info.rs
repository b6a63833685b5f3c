//! `sensorcover info`

use std::path::PathBuf;

use serde::Serialize;

use crate::advise::blind_spots;
use crate::advise::limit;
use crate::cli::blind::{self, BlindReport};
use crate::cli::bound::Bottleneck;
use crate::cli::input::ReadArgs;
use crate::cli::outcome::Outcome;
use crate::cli::terms::{self, GapReport, Terms};
use crate::cli::words::{counted, listed};
use crate::cli::{Console, Failure, Status};
use crate::describe::load::bottleneck;
use crate::formats::Reading;
use crate::trusted::model::{Instance, Interval, Kind, Number, Point, Rect, Region, Requirement};

const EXAMPLES: &str = "\
Examples:
  sensorcover info fence.json
  sensorcover info positions.csv --radius 15 --json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The instance, or - for standard input
    file: PathBuf,

    #[command(flatten)]
    reading: ReadArgs,
}

#[derive(Serialize)]
struct Report<'a> {
    format: &'static str,
    kind: Kind,
    sensors: usize,
    dead: usize,
    /// Targets or elements; none for a strip or an area.
    places: Option<usize>,
    unit: Option<&'static str>,
    length_unit: Option<&'static str>,
    shortest: Option<&'a Number>,
    longest: Option<&'a Number>,
    step: &'a Number,
    load: &'a Number,
    bottleneck: Option<Bottleneck<'a>>,
    blind: Option<BlindReport>,
    require: Option<Asked>,
    /// Where the requirement fails though every sensor is on.
    obstacle: Option<GapReport>,
    lifetime: Option<&'a Number>,
    ports: Vec<&'a str>,
    notes: &'a [String],
}

/// A requirement, with its lists counted.
#[derive(Serialize)]
struct Asked {
    coverage: u32,
    demands: usize,
    may_miss: usize,
    gateways: Option<usize>,
    links: Option<usize>,
}

impl Asked {
    fn of(requirement: &Requirement) -> Option<Self> {
        let (gateways, links) =
            requirement.network().map(|net| (net.gateways().len(), net.links().len())).unzip();
        let (coverage, demands, may_miss) =
            (requirement.coverage(), requirement.demands().len(), requirement.may_miss());
        (!requirement.is_plain()).then_some(Self { coverage, demands, may_miss, gateways, links })
    }
}

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        let reading = self.reading.reading(&self.file, console)?;
        let (Reading { instance, format, notes, .. }, terms) = (&reading, &Terms::of(&reading));
        console.progress("finding the bottleneck");
        let (point, load) = bottleneck(instance)?;
        let blind = load.is_zero().then(|| blind_spots(instance)).transpose()?.flatten();
        let obstacle = limit::obstacle(instance);
        let durations = instance.sensors().iter().map(|sensor| sensor.duration());
        let report = Report {
            format: format.name(),
            kind: instance.kind(),
            sensors: instance.sensors().len(),
            dead: durations.clone().filter(|duration| duration.is_zero()).count(),
            places: match instance.region() {
                Region::Targets(targets) => Some(targets.len()),
                Region::Universe(names) => Some(names.len()),
                _ => None,
            },
            unit: terms.unit,
            length_unit: terms.length_unit,
            shortest: durations.clone().min(),
            longest: durations.max(),
            step: instance.step(),
            load: &load,
            bottleneck: Bottleneck::at(instance, &point, terms),
            blind: blind.as_ref().map(|blind| BlindReport::new(blind, terms)),
            require: Asked::of(instance.requirement()),
            obstacle: obstacle.as_ref().map(|gap| terms.gap_report(gap)),
            lifetime: instance.lifetime(),
            ports: instance.ports().iter().map(|&port| instance.sensors()[port].id()).collect(),
            notes,
        };
        if console.json {
            console.emit(&report)?;
        } else {
            report.describe(instance, terms, console)?;
            if let Some(gap) = &obstacle {
                console
                    .say(format!("The lifetime is 0: even with all sensors on, {}.", terms.failure(gap)))?;
            }
            blind.iter().try_for_each(|blind| blind::describe(blind, instance, terms, console))?;
        }
        Ok(Status::Settled)
    }
}

impl Report<'_> {
    fn describe(&self, instance: &Instance, terms: &Terms, console: &Console) -> Result<(), Failure> {
        let (count, region) = (counted(self.sensors, "sensor"), describe_region(instance.region(), terms));
        let meaning = match instance.requirement().may_miss() {
            0 => "so no schedule lasts longer",
            _ => "which is no bound, since points may be missed",
        };
        console
            .headline(format!("{count} over {region}. The load is {}, {meaning}.", terms.time(self.load)))?;
        let mut rows = vec![["format".into(), self.format.into()], ["kind".into(), self.kind.to_string()]];
        let mut row = |label: &str, text: String| rows.push([label.to_owned(), text]);
        match self.shortest.zip(self.longest) {
            Some((shortest, longest)) if shortest == longest => {
                row("durations", format!("all {}", terms.time(longest)))
            }
            Some((shortest, longest)) => {
                row("durations", format!("{shortest} to {}, in steps of {}", terms.time(longest), self.step))
            }
            None => {}
        }
        if self.dead > 0 {
            row("dead", format!("{} of duration 0", counted(self.dead, "sensor")));
        }
        if let Some(Bottleneck { name, sensors, .. }) = &self.bottleneck {
            let seen_by = if sensors.is_empty() { "no sensor".into() } else { listed(sensors) };
            row("bottleneck", format!("{name}, seen by {seen_by}"));
        }
        if let Some(asked) = terms::requirement(instance.requirement()) {
            row("requires", asked);
        }
        if let Some(lifetime) = self.lifetime {
            row("lifetime", terms.time(lifetime));
        }
        if !self.ports.is_empty() {
            row("ports", listed(&self.ports));
        }
        console.table(rows)
    }
}

fn describe_region(region: &Region, terms: &Terms) -> String {
    match region {
        Region::Interval(Interval { left, right }) => format!("the strip [{left}, {right})"),
        Region::Rect(Rect { x0, y0, x1, y1 }) if terms.has_degrees() => {
            let [from, to] =
                [(x0, y0), (x1, y1)].map(|(x, y)| terms.point(&Point::Plane(x.clone(), y.clone())));
            format!("the rectangle from {from} to {to}")
        }
        Region::Rect(Rect { x0, y0, x1, y1 }) => format!("the rectangle {x0},{y0},{x1},{y1}"),
        Region::Targets(targets) => counted(targets.len(), "target"),
        Region::Universe(names) => counted(names.len(), "element"),
        Region::Polygons(parts) => counted(parts.len(), "polygon"),
        _ => "a polygon".into(),
    }
}
