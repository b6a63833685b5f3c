//! `sensorcover info`

use std::path::PathBuf;

use serde::Serialize;

use crate::cli::input::ReadArgs;
use crate::cli::outcome::Outcome;
use crate::cli::words::{counted, listed};
use crate::cli::{Console, Status};
use crate::formats::Reading;
use crate::trusted::geometry::{bottleneck, live_at};
use crate::trusted::model::{Interval, Kind, Number, Point, Rect, Region};

const EXAMPLES: &str = "\
Examples:
  sensorcover info fence.json
  sensorcover info positions.csv --radius 15 --json";

/// Describe an instance: its size, its load and its bottleneck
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
    shortest: Option<&'a Number>,
    longest: Option<&'a Number>,
    step: &'a Number,
    load: &'a Number,
    bottleneck: Bottleneck<'a>,
    lifetime: Option<&'a Number>,
    ports: Vec<&'a str>,
    notes: &'a [String],
}

#[derive(Serialize)]
struct Bottleneck<'a> {
    point: Point,
    sensors: Vec<&'a str>,
}

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        let Reading { instance, format, notes, .. } = &self.reading.reading(&self.file, console)?;
        console.progress("finding the bottleneck");
        let (point, load) = bottleneck(instance)?;
        let live = live_at(instance, std::slice::from_ref(&point))?;
        let id = |sensor: usize| instance.sensors()[sensor].id();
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
            shortest: durations.clone().min(),
            longest: durations.max(),
            step: instance.step(),
            load: &load,
            bottleneck: Bottleneck {
                point,
                sensors: live[0].iter().map(|&sensor| id(sensor as usize)).collect(),
            },
            lifetime: instance.lifetime(),
            ports: instance.ports().iter().map(|&port| id(port)).collect(),
            notes,
        };
        if console.json { console.emit(&report) } else { report.describe(console, instance.region()) }?;
        Ok(Status::Settled)
    }
}

impl Report<'_> {
    fn describe(&self, console: &Console, region: &Region) -> Result<(), crate::cli::Failure> {
        let Self { load, step, bottleneck: Bottleneck { point, sensors }, .. } = self;
        let (count, region) = (counted(self.sensors, "sensor"), describe_region(region));
        console
            .headline(format!("{count} over {region}. The load is {load}, so no schedule lasts longer."))?;
        let mut rows = vec![["format".into(), self.format.into()], ["kind".into(), self.kind.to_string()]];
        let mut row = |label: &str, text: String| rows.push([label.to_owned(), text]);
        match self.shortest.zip(self.longest) {
            Some((shortest, longest)) if shortest == longest => row("durations", format!("all {longest}")),
            Some((shortest, longest)) => {
                row("durations", format!("{shortest} to {longest}, in steps of {step}"))
            }
            None => {}
        }
        if self.dead > 0 {
            row("dead", format!("{} of duration 0", counted(self.dead, "sensor")));
        }
        let seen_by = if sensors.is_empty() { "no sensor".into() } else { listed(sensors) };
        row("bottleneck", format!("{point}, seen by {seen_by}"));
        if let Some(lifetime) = self.lifetime {
            row("lifetime", lifetime.to_string());
        }
        if !self.ports.is_empty() {
            row("ports", listed(&self.ports));
        }
        console.table(rows)
    }
}

fn describe_region(region: &Region) -> String {
    match region {
        Region::Interval(Interval { left, right }) => format!("the strip [{left}, {right})"),
        Region::Rect(Rect { x0, y0, x1, y1 }) => format!("the rectangle {x0},{y0},{x1},{y1}"),
        Region::Targets(targets) => counted(targets.len(), "target"),
        Region::Universe(names) => counted(names.len(), "element"),
        _ => "a polygon".into(),
    }
}
