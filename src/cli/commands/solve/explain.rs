//! A solution for a person: the verdict, why no schedule is longer, and a short table.

use super::steering::SteeringArgs;
use crate::advise::{Blind, blind_spots};
use crate::cli::bound::{self, Bottleneck};
use crate::cli::terms::{self, Terms};
use crate::cli::words::listed;
use crate::cli::{Console, Failure, blind};
use crate::solve::Solution;
use crate::trusted::model::{Instance, Number, Plan};

const MOST_ROWS: usize = 20;

/// What no sensor sees, if that is why the lifetime is 0.
pub fn blind_part(instance: &Instance, solution: &Solution) -> Option<Blind> {
    let is_blind = solution.upper().is_zero() && solution.load().is_some_and(Number::is_zero);
    is_blind.then(|| blind_spots(instance).ok())??
}

pub fn print(
    instance: &Instance,
    solution: &Solution,
    steering: &SteeringArgs,
    terms: &Terms,
    console: &Console,
) -> Result<(), Failure> {
    let (lower, certificate) = (solution.lower(), solution.certificate());
    let (lifetime, upper) =
        (terms.lifetime(certificate.is_preemptive(), certificate.slot()), terms.time(solution.upper()));
    console.headline(match solution.is_optimal() {
        true => format!("optimal: the {lifetime} is {upper}"),
        false => format!("bounded: the best {lifetime} is at least {lower} and at most {upper}"),
    })?;
    console.say(bound::sentence(instance, certificate, terms))?;
    // Under a requirement the load explains little, and may be no bound.
    if let Some(asked) = terms::requirement(instance.requirement()) {
        console.say(format!("The requirement is {asked}."))?;
    } else if let Some(load) = solution
        .load()
        .filter(|load| *load > solution.upper() && certificate.slot().is_none())
        .map(|load| terms.time(load))
        && let Some(place) =
            solution.lightest_point().and_then(|point| Bottleneck::at(instance, point, terms))
    {
        console.say(format!("The load is {load}: {}.", place.describe(&load)))?;
    }
    blind_part(instance, solution)
        .iter()
        .try_for_each(|part| blind::describe(part, instance, terms, console))?;
    steering.remarks(solution, terms).try_for_each(|remark| console.say(remark))?;
    print_plan(instance, certificate.plan(), terms, console)
}

fn print_plan(instance: &Instance, plan: &Plan, terms: &Terms, console: &Console) -> Result<(), Failure> {
    let [start, end] = ["start", "end"].map(|name| terms.heading(name));
    let (header, count, rows): (_, _, Vec<[String; 3]>) = match plan {
        Plan::Starts(schedule) => {
            let rows = schedule.starts().iter().take(MOST_ROWS).filter_map(|entry| {
                let end = entry.start() + instance.sensors()[instance.position(entry.id())?].duration();
                Some([entry.id().into(), entry.start().to_string(), end.to_string()])
            });
            (["sensor".into(), start, end], schedule.starts().len(), rows.collect())
        }
        Plan::Phases(phases) => {
            let rows = phases.iter().take(MOST_ROWS).scan(Number::ZERO, |now, phase| {
                let start = now.to_string();
                *now += phase.length();
                Some([start, now.to_string(), listed(&phase.sensors)])
            });
            ([start, end, "sensors".into()], phases.len(), rows.collect())
        }
    };
    if count == 0 {
        return Ok(());
    }
    console.say("")?;
    console.table([header].into_iter().chain(rows))?;
    if count > MOST_ROWS {
        console.say(format!("  … and {} more; --schedule OUT.csv saves them all", count - MOST_ROWS))?;
    }
    console.say("")?;
    match plan {
        Plan::Starts(_) => console.say(format!("{count} of {} sensors are used.", instance.sensors().len())),
        Plan::Phases(_) => console.say(format!("Phases: {count}.")),
    }
}
