//! A warm start: the user's own schedule, and perhaps a bound, checked before anything relies on them.

use std::collections::BTreeSet;

use super::SolveError;
use super::presolve::Original;
use super::proved::ProvedBound;
use crate::trusted::check::{self, Rejection};
use crate::trusted::model::{Certificate, Instance, Mode, Number, Phase, Plan, Schedule};

/// What the user claims.
pub enum Start {
    /// With the lifetime that it is said to reach.
    Plan(Plan, Option<Number>),
    Certificate(Box<Certificate>),
}

/// What the checker has made of it.
pub struct WarmStart {
    /// Of the run's own sort.
    pub plan: Plan,
    pub lifetime: Number,
    /// The start's bound, or the load if that is no worse.
    pub upper: ProvedBound,
    pub warnings: Vec<String>,
}

impl Start {
    pub fn check(&self, original: &Original) -> Result<WarmStart, SolveError> {
        let invalid = |rejection: Rejection| SolveError::InvalidStart(rejection.to_string());
        let (instance, mode) = (&original.instance, &original.mode);
        let preemptive = *mode != Mode::Starts;
        let (given, stated) = match self {
            Start::Plan(plan, stated) => (plan, stated.as_ref()),
            Start::Certificate(certificate) => (certificate.plan(), Some(certificate.lower())),
        };
        let gap = original.first_gap(given).map_err(invalid)?;
        if let Some(claimed) = stated.cloned().filter(|stated| *stated > gap.time) {
            return Err(invalid(Rejection::EndsEarly { gap, claimed }));
        }
        let plan = match given {
            Plan::Starts(schedule) if preemptive => Plan::Phases(as_phases(instance, schedule, &gap.time)),
            Plan::Phases(phases) if !preemptive => Plan::Starts(as_starts(instance, phases)?),
            plan => plan.clone(),
        };
        check::check_slots(&plan, mode.slot()).map_err(invalid)?;
        let lifetime = original.first_gap(&plan)?.time;

        let (mut upper, mut warnings) = (original.load.clone(), Vec::new());
        if let Start::Certificate(certificate) = self {
            let Certificate { upper: value, proof, .. } = &**certificate;
            match ProvedBound::rounded(instance, value.clone(), proof.clone(), mode) {
                Ok(bound) if bound.value() < upper.value() => upper = bound,
                Ok(_) => {}
                Err(_) => {
                    check::verify(instance, certificate).map_err(invalid)?;
                    warnings.push(format!(
                        "the start's bound of {value} was left out: it is for another sort of schedule"
                    ));
                }
            }
        }
        Ok(WarmStart { plan, lifetime, upper, warnings })
    }
}

/// A valid schedule until `lifetime`, with a phase from each start or end to the next.
pub fn as_phases(instance: &Instance, schedule: &Schedule, lifetime: &Number) -> Vec<Phase> {
    let sensors = instance.sensors();
    let used =
        schedule.starts().iter().filter_map(|entry| Some((instance.position(entry.id())?, entry.start())));
    let mut events: Vec<(Number, usize)> = used
        .flat_map(|(sensor, start)| [(start.clone(), sensor), (start + sensors[sensor].duration(), sensor)])
        .collect();
    events.sort_unstable();
    let (mut phases, mut active, mut now) = (Vec::new(), BTreeSet::<usize>::new(), Number::ZERO);
    for (time, sensor) in events {
        let time = time.min(lifetime.clone());
        if time > now {
            let sensors = active.iter().map(|&sensor| sensors[sensor].id.clone()).collect();
            phases.push(Phase { sensors, length: &time - &now });
            now = time;
        }
        if !active.remove(&sensor) {
            active.insert(sensor);
        }
    }
    phases
}

/// Valid phases as start times, if no sensor pauses.
fn as_starts(instance: &Instance, phases: &[Phase]) -> Result<Schedule, SolveError> {
    let mut spans: Vec<Option<[Number; 2]>> = vec![None; instance.sensors().len()];
    let mut now = Number::ZERO;
    for phase in phases.iter().filter(|phase| phase.length().is_positive()) {
        let end = &now + phase.length();
        for (id, sensor) in phase.sensors().filter_map(|id| Some((id, instance.position(id)?))) {
            let [_, until] = spans[sensor].get_or_insert_with(|| [now.clone(), now.clone()]);
            if *until != now {
                return Err(SolveError::InvalidStart(format!(
                    "sensor {id:?} pauses at time {until}, which only a preemptive run allows"
                )));
            }
            *until = end.clone();
        }
        now = end;
    }
    let used =
        spans.into_iter().enumerate().filter_map(|(sensor, span)| span.map(|[start, _]| (sensor, start)));
    Ok(Schedule::from_positions(instance, used))
}
