//! Lower bounds: how long a schedule really lasts.

use serde::Serialize;

use super::{Coverage, Rejection, stretches};
use crate::trusted::geometry::{Cells, TooLarge, hole};
use crate::trusted::model::{Instance, Number, Phase, Plan, Point, Schedule, Start, limits};

/// The first moment at which some point is unwatched, and one such point.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Gap {
    /// A point that no active sensor sees at that time.
    pub point: Point,
    /// The schedule's lifetime.
    pub time: Number,
}

pub fn plan_gap(instance: &Instance, cells: &Cells, plan: &Plan) -> Result<Gap, Rejection> {
    match plan {
        Plan::Starts(schedule) => first_gap(instance, cells, schedule),
        Plan::Phases(phases) => {
            let mut coverage = Coverage::new(cells);
            first_gap_in_phases(instance, phases, |sensors| {
                sensors.iter().for_each(|&sensor| coverage.switch(sensor, true));
                let uncovered = coverage.first_uncovered();
                sensors.iter().for_each(|&sensor| coverage.switch(sensor, false));
                uncovered.map(|cell| cells.witness(cell))
            })
        }
    }
}

/// An area with too many cells to list is searched for holes instead.
pub(super) fn gap_by_any_means(
    instance: &Instance,
    cells: Result<&Cells, &TooLarge>,
    plan: &Plan,
) -> Result<Gap, Rejection> {
    match (cells, plan) {
        (Ok(cells), _) => plan_gap(instance, cells, plan),
        (Err(&error), _) if !instance.region().is_area() => Err(error.into()),
        (_, Plan::Starts(schedule)) => Ok(stretches::first_gap(instance, &spans(instance, schedule)?)),
        (_, Plan::Phases(phases)) => first_gap_in_phases(instance, phases, |sensors| hole(instance, sensors)),
    }
}

/// Each sensor that is used, with its start and its end.
fn spans(instance: &Instance, schedule: &Schedule) -> Result<Vec<(usize, [Number; 2])>, Rejection> {
    let sensors = distinct_sensors(instance, schedule.starts().iter().map(|entry| entry.id()))?;
    let span = |(sensor, entry): (usize, &Start)| {
        if entry.start().is_negative() {
            return Err(Rejection::NegativeStart(entry.id().into()));
        }
        Ok((sensor, [entry.start().clone(), entry.start() + instance.sensors()[sensor].duration()]))
    };
    sensors.into_iter().zip(schedule.starts()).map(span).collect()
}

/// Sweeps through time. Coverage can change only when a sensor starts or ends.
pub fn first_gap(instance: &Instance, cells: &Cells, schedule: &Schedule) -> Result<Gap, Rejection> {
    let switches =
        |(sensor, [start, end]): (usize, [Number; 2])| [(start, true, sensor), (end, false, sensor)];
    let mut events: Vec<_> = spans(instance, schedule)?.into_iter().flat_map(switches).collect();
    // The sort is stable, so a dead sensor still goes on before it goes off.
    events.sort_by(|a, b| a.0.cmp(&b.0));

    let mut coverage = Coverage::new(cells);
    let mut now = &Number::ZERO;
    for (time, on, sensor) in &events {
        if time > now && coverage.first_uncovered().is_some() {
            break;
        }
        now = time;
        coverage.switch(*sensor, *on);
    }
    // Either the loop found an uncovered cell, or every sensor is off and so is every cell.
    Ok(Gap { point: cells.witness(coverage.first_uncovered().unwrap_or(0)), time: now.clone() })
}

/// `hole` gives a point that none of the given sensors sees, if there is one.
fn first_gap_in_phases(
    instance: &Instance,
    phases: &[Phase],
    mut hole: impl FnMut(&[usize]) -> Option<Point>,
) -> Result<Gap, Rejection> {
    let mut used = vec![Number::ZERO; instance.sensors().len()];
    let (mut now, mut gap) = (Number::ZERO, None);
    for (number, phase) in (1..).zip(phases) {
        if phase.length().is_negative() {
            return Err(Rejection::NegativeLength(number));
        }
        let sensors = distinct_sensors(instance, phase.sensors())?;
        for &sensor in &sensors {
            used[sensor] = limited(&used[sensor] + phase.length())?;
            if used[sensor] > *instance.sensors()[sensor].duration() {
                return Err(Rejection::Overdrawn(instance.sensors()[sensor].id().into()));
            }
        }
        if gap.is_none() && phase.length().is_positive() {
            gap = hole(&sensors).map(|point| Gap { point, time: now.clone() });
        }
        now = limited(now + phase.length())?;
    }
    Ok(gap.unwrap_or_else(|| Gap {
        point: hole(&[]).unwrap_or_else(|| instance.region().some_point()),
        time: now,
    }))
}

/// Fractions with ever new denominators could make a running sum grow without end.
pub(super) fn limited(sum: Number) -> Result<Number, Rejection> {
    if sum.is_wider_than(limits::SUM_BITS) {
        return Err(Rejection::BeyondLimit(format!(
            "a sum is wider than the limit of {} bits",
            limits::SUM_BITS
        )));
    }
    Ok(sum)
}

/// The positions of the named sensors, none of which may be named twice.
pub(super) fn distinct_sensors<'a>(
    instance: &Instance,
    ids: impl Iterator<Item = &'a str>,
) -> Result<Vec<usize>, Rejection> {
    let position = |id: &str| instance.position(id).ok_or_else(|| Rejection::UnknownSensor(id.into()));
    let sensors = ids.map(position).collect::<Result<Vec<_>, _>>()?;
    let mut sorted = sensors.clone();
    sorted.sort_unstable();
    match sorted.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(pair) => Err(Rejection::RepeatedSensor(instance.sensors()[pair[0]].id().into())),
        None => Ok(sensors),
    }
}
