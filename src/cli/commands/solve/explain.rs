//! A solution for a person: the verdict, why no schedule is longer, and a short table.

use serde::Serialize;

use super::steering::SteeringArgs;
use crate::cli::words::listed;
use crate::cli::{Console, Failure};
use crate::solve::Solution;
use crate::trusted::geometry::live_at;
use crate::trusted::model::proof::Proof;
use crate::trusted::model::{Instance, Number, Plan, Point};

const MOST_ROWS: usize = 20;

/// A point and the sensors that see it.
#[derive(Serialize)]
pub struct Bottleneck<'a> {
    point: &'a Point,
    sensors: Vec<&'a str>,
}

impl<'a> Bottleneck<'a> {
    pub fn at(instance: &'a Instance, point: &'a Point) -> Option<Self> {
        let live = live_at(instance, std::slice::from_ref(point)).ok()?;
        Some(Self {
            point,
            sensors: live[0].iter().map(|&sensor| instance.sensors()[sensor as usize].id()).collect(),
        })
    }

    fn describe(&self, load: &Number) -> String {
        let (point, names) = (self.point, listed(&self.sensors));
        match self.sensors.len() {
            0 => format!("no sensor sees {point}"),
            1 => format!("only sensor {names} sees {point}, and its battery lasts {load}"),
            _ => format!("only sensors {names} see {point}, and their batteries add up to {load}"),
        }
    }
}

pub fn print(
    instance: &Instance,
    solution: &Solution,
    steering: &SteeringArgs,
    console: &Console,
) -> Result<(), Failure> {
    let (lower, upper, certificate) = (solution.lower(), solution.upper(), solution.certificate());
    let lifetime = if certificate.is_preemptive() { "preemptive lifetime" } else { "lifetime" };
    console.headline(match solution.is_optimal() {
        true => format!("optimal: the {lifetime} is {lower}"),
        false => format!("bounded: the best {lifetime} is at least {lower} and at most {upper}"),
    })?;

    let points = certificate.proof.points();
    let places = match points.len() {
        ..=3 => listed(&points.iter().map(Point::to_string).collect::<Vec<_>>()),
        _ => format!("{} points", points.iter().collect::<foldhash::HashSet<_>>().len()),
    };
    let longer = || (upper / instance.step()).floor() * instance.step() + instance.step();
    let reason = match &certificate.proof {
        Proof::Load(point) => {
            Bottleneck::at(instance, point).map(|place| place.describe(upper)).unwrap_or_default()
        }
        Proof::Lrat(_) => {
            format!("a checked SAT refutation shows that {places} cannot stay watched for {}", longer())
        }
        Proof::Tree(_) => {
            format!("a checked search tree shows that {places} cannot stay watched for {}", longer())
        }
        Proof::Weights(_) => {
            format!("checked sensor weights show that every cover of {places} drains too much battery")
        }
    };
    console.say(format!("No schedule lasts longer than {upper}: {reason}."))?;
    if let (Some(load), Some(point)) =
        (solution.load().filter(|load| *load > upper), solution.lightest_point())
        && let Some(place) = Bottleneck::at(instance, point)
    {
        console.say(format!("The load is {load}: {}.", place.describe(load)))?;
    }
    steering.remarks(solution).try_for_each(|remark| console.say(remark))?;
    print_plan(instance, certificate.plan(), console)
}

fn print_plan(instance: &Instance, plan: &Plan, console: &Console) -> Result<(), Failure> {
    let (header, count, rows): (_, _, Vec<[String; 3]>) = match plan {
        Plan::Starts(schedule) => {
            let rows = schedule.starts().iter().take(MOST_ROWS).filter_map(|entry| {
                let end = entry.start() + instance.sensors()[instance.position(entry.id())?].duration();
                Some([entry.id().into(), entry.start().to_string(), end.to_string()])
            });
            (["sensor", "start", "end"], schedule.starts().len(), rows.collect())
        }
        Plan::Phases(phases) => {
            let rows = phases.iter().take(MOST_ROWS).scan(Number::ZERO, |now, phase| {
                let start = now.to_string();
                *now += phase.length();
                Some([start, now.to_string(), listed(&phase.sensors)])
            });
            (["start", "end", "sensors"], phases.len(), rows.collect())
        }
    };
    if count == 0 {
        return Ok(());
    }
    console.say("")?;
    console.table([header.map(String::from)].into_iter().chain(rows))?;
    if count > MOST_ROWS {
        console.say(format!("  … and {} more; --schedule OUT.csv saves them all", count - MOST_ROWS))?;
    }
    console.say("")?;
    match plan {
        Plan::Starts(_) => console.say(format!("{count} of {} sensors are used.", instance.sensors().len())),
        Plan::Phases(_) => console.say(format!("Phases: {count}.")),
    }
}
