//! A schedule as the stretches during which each sensor is on.

use crate::trusted::model::{Instance, Number, Plan};

/// A sensor's stretch along some axis: usually a time during which it is on without a break.
pub struct Run {
    pub sensor: usize,
    pub from: Number,
    pub to: Number,
}

/// In order of their starts.
///
/// The checker has already seen that the plan names only sensors of the instance.
pub fn runs(instance: &Instance, plan: &Plan) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    match plan {
        Plan::Starts(schedule) => runs.extend(schedule.starts().iter().filter_map(|entry| {
            let sensor = instance.position(entry.id())?;
            Some(Run {
                sensor,
                from: entry.start().clone(),
                to: entry.start() + instance.sensors()[sensor].duration(),
            })
        })),
        Plan::Phases(phases) => {
            let (mut now, mut latest) = (Number::ZERO, vec![usize::MAX; instance.sensors().len()]);
            for phase in phases {
                let end = &now + phase.length();
                for sensor in phase.sensors().filter_map(|id| instance.position(id)) {
                    match runs.get_mut(latest[sensor]).filter(|run| run.to == now) {
                        Some(run) => run.to = end.clone(),
                        None => {
                            latest[sensor] = runs.len();
                            runs.push(Run { sensor, from: now.clone(), to: end.clone() });
                        }
                    }
                }
                now = end;
            }
        }
    }
    runs.retain(|run| run.from < run.to);
    runs.sort_by(|a, b| a.from.cmp(&b.from));
    runs
}
