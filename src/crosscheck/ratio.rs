//! Whether a lifetime is within a ratio of the optimum.

use super::float_rounding;
use crate::solve::{Solution, SolveOptions, solve};
use crate::trusted::check::evaluate;
use crate::trusted::model::{Instance, Number, Plan, Schedule};

/// A lifetime that no schedule exceeds, without any search. Where points may be missed, the load is none.
#[cfg(feature = "cli")]
pub(crate) fn plain_bound(instance: &Instance, load: Number) -> Number {
    let all_in_a_row = || instance.sensors().iter().map(|sensor| sensor.duration()).sum();
    if instance.requirement().may_miss() > 0 { all_in_a_row() } else { load }
}

/// Whether `lifetime × ratio` reaches the optimum. `None` if it lies between the proved bounds.
pub(super) fn is_within(lifetime: &Number, ratio: &Number, solution: &Solution) -> Option<bool> {
    let allowed = lifetime * ratio;
    (allowed >= *solution.upper() || allowed < *solution.lower()).then(|| allowed >= *solution.upper())
}

/// Asserts that the schedule is valid, and that its lifetime times `ratio` reaches the optimum.
///
/// ```
/// use sensorcover::approx::{Algorithm, ApproxOptions, approximate};
/// let text = r#"{"kind": "strip", "sensors": [{"interval": [0, 2], "duration": 3}, {"interval": [0, 2]}]}"#;
/// let instance = sensorcover::Instance::from_json(text)?;
/// let found = approximate(&instance, Algorithm::Skyline, &ApproxOptions::new())?;
/// sensorcover::crosscheck::assert_ratio(&instance, &found.schedule, 5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Panics
///
/// If either is false, with the reason and the instance as JSON. Also if the solver's 60 seconds
/// do not settle the question: such a case has not been tested.
#[track_caller]
pub fn assert_ratio(instance: &Instance, schedule: &Schedule, ratio: impl Into<Number>) {
    if let Err(reason) = check_ratio(instance, schedule, &ratio.into()) {
        let rounding = float_rounding(instance, &Plan::Starts(schedule.clone()));
        let hint = rounding.map_or(String::new(), |rounding| format!(". {rounding}"));
        panic!("{reason}{hint}\n{}", instance.to_json());
    }
}

fn check_ratio(instance: &Instance, schedule: &Schedule, ratio: &Number) -> Result<(), String> {
    let lifetime =
        evaluate(instance, schedule).map_err(|why| format!("the schedule is invalid: {why}"))?.time;
    let beyond = ((&lifetime * ratio / instance.step()).floor() + Number::ONE) * instance.step();
    let options = SolveOptions::new().threads(1).goal(beyond);
    let solution = solve(instance, &options).map_err(|why| format!("the optimum is unknown: {why}"))?;
    let (lower, upper) = (solution.lower(), solution.upper());
    match is_within(&lifetime, ratio, &solution) {
        Some(true) => Ok(()),
        Some(false) => {
            Err(format!("the ratio {ratio} is broken: the schedule lasts {lifetime}, and another {lower}"))
        }
        None => Err(format!(
            "undecided: the schedule lasts {lifetime}, and the optimum is from {lower} to {upper}"
        )),
    }
}
