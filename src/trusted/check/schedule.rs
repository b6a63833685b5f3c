//! Lower bounds: how long a schedule really lasts.

use super::{Gap, Rejection, Watch, stretches};
use crate::trusted::geometry::{Cells, TooLarge};
use crate::trusted::model::{Instance, Number, Phase, Plan, Point, Schedule, Start, limits};

/// A sensor that is used, with its start and its end.
type Span = (usize, [Number; 2]);

pub fn plan_gap(instance: &Instance, cells: &Cells, plan: &Plan) -> Result<Gap, Rejection> {
    match plan {
        Plan::Starts(schedule) => first_gap(instance, cells, schedule),
        Plan::Phases(phases) => {
            let mut watch = Watch::new(instance, cells);
            first_gap_in_phases(instance, phases, |on| watch.failure_of(on).map(|cell| cells.witness(cell)))
        }
    }
}

/// With a slot, every phase has to last a whole multiple of it.
pub fn check_slots(plan: &Plan, slot: Option<&Number>) -> Result<(), Rejection> {
    let (Plan::Phases(phases), Some(slot)) = (plan, slot) else { return Ok(()) };
    let broken = phases.iter().map(|phase| phase.length() / slot).position(|slots| slots != slots.floor());
    broken.map_or(Ok(()), |phase| Err(Rejection::BrokenSlot(phase + 1)))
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
        (_, Plan::Starts(schedule)) => {
            let spans = spans(instance, schedule)?;
            let (point, time) = stretches::first_gap(instance, &spans);
            Ok(gap_among(instance, point, time, &spans))
        }
        (_, Plan::Phases(phases)) => {
            first_gap_in_phases(instance, phases, |on| stretches::unwatched(instance, on))
        }
    }
}

fn gap_among(instance: &Instance, point: Point, time: Number, spans: &[Span]) -> Gap {
    let active = spans.iter().filter(|(_, [start, end])| *start <= time && time < *end);
    let active: Vec<usize> = active.map(|&(sensor, _)| sensor).collect();
    Gap::new(instance, point, time, &active)
}

fn spans(instance: &Instance, schedule: &Schedule) -> Result<Vec<Span>, Rejection> {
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
    let spans = spans(instance, schedule)?;
    let switches = |(sensor, [start, end]): &Span| {
        [(start.clone(), true, *sensor as u32), (end.clone(), false, *sensor as u32)]
    };
    let mut events: Vec<_> = spans.iter().flat_map(switches).collect();
    // The sort is stable, so a dead sensor still goes on before it goes off.
    events.sort_by(|a, b| a.0.cmp(&b.0));

    let mut watch = Watch::new(instance, cells);
    let mut now = &Number::ZERO;
    for (time, on, sensor) in &events {
        if time > now && watch.failure().is_some() {
            break;
        }
        now = time;
        watch.switch(*sensor as usize, *on);
    }
    // Either the loop met a failure, or every sensor is off, which no requirement allows.
    Ok(gap_among(instance, cells.witness(watch.failure().unwrap_or(0)), now.clone(), &spans))
}

/// `hole` gives an unwatched point, if the given sensors do not meet the requirement.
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
            gap = hole(&sensors).map(|point| Gap::new(instance, point, now.clone(), &sensors));
        }
        now = limited(now + phase.length())?;
    }
    Ok(gap.unwrap_or_else(|| {
        Gap::new(instance, hole(&[]).unwrap_or_else(|| instance.region().some_point()), now, &[])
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
