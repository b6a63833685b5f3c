//! Schedules that fall short only because their times were worked out in floating point.

use std::collections::BTreeSet;
use std::fmt;

use crate::trusted::check::evaluate_plan;
use crate::trusted::model::{Instance, Number, Phase, Plan, Schedule, Start};

/// A time may be off by one part in this many: two units in the last place of a 32-bit float.
const PRECISION: i64 = 1 << 22;
/// However late the time, an error of one part in this many of the shortest battery is no rounding.
const NEGLIGIBLE: i64 = 1000;

/// What a schedule would be without float rounding. It displays as a sentence for the user.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rounding {
    /// A time as it was written, and the one that seems to be meant.
    pub example: [Number; 2],
    /// The schedule with every such time put right.
    pub plan: Plan,
    /// How long the checker finds that schedule to last.
    pub lifetime: Number,
}

impl fmt::Display for Rounding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { example: [written, meant], lifetime, .. } = self;
        write!(
            f,
            "This looks like float rounding, as in {written} for {meant}. Without it the schedule would last \
             {lifetime}. Times are read exactly, so add them up as fractions or decimals."
        )
    }
}

/// `Some` if the schedule would last longer, or would become valid, were its times moved by no more
/// than floats are off.
///
/// ```
/// let instance = sensorcover::Instance::from_json(r#"{"kind": "sets", "sensors": [
///     {"id": "a", "covers": [1], "duration": 0.3}, {"id": "b", "covers": [1], "duration": 0.7}]}"#)?;
/// let plan = sensorcover::Plan::from_json(
///     r#"{"schedule": [{"id": "a", "start": 0}, {"id": "b", "start": 0.30000000000000004}]}"#)?;
/// assert_eq!(sensorcover::crosscheck::float_rounding(&instance, &plan).unwrap().lifetime, 1.into());
/// # Ok::<(), sensorcover::InputError>(())
/// ```
pub fn float_rounding(instance: &Instance, plan: &Plan) -> Option<Rounding> {
    let durations = instance.sensors().iter().map(|sensor| sensor.duration());
    let shortest = durations.filter(|duration| duration.is_positive()).min()?;
    let mut mender = Mender { instance, shortest, example: None };
    let mended = match plan {
        Plan::Starts(schedule) => Plan::Starts(mender.starts(schedule)?),
        Plan::Phases(phases) => Plan::Phases(mender.phases(phases)),
    };
    let (example, lifetime) = (mender.example?, evaluate_plan(instance, &mended).ok()?.time);
    let is_better = evaluate_plan(instance, plan).ok().is_none_or(|gap| gap.time < lifetime);
    is_better.then_some(Rounding { example, plan: mended, lifetime })
}

struct Mender<'a> {
    instance: &'a Instance,
    shortest: &'a Number,
    example: Option<[Number; 2]>,
}

impl Mender<'_> {
    /// The times that a float near `time` may stand for. Whole numbers never stand for each other.
    fn window(&self, time: &Number) -> [Number; 2] {
        let relative = time.max(self.shortest) / Number::from(PRECISION);
        let tolerance = relative.min(self.shortest.min(&Number::ONE) / Number::from(NEGLIGIBLE));
        [time - &tolerance, time + &tolerance]
    }

    /// The one multiple of the step in the window, unless steps are as fine as the rounding itself.
    fn whole_steps(&self, [low, high]: &[Number; 2]) -> Option<Number> {
        let step = self.instance.step();
        Some((low / step).ceil() * step).filter(|multiple| multiple <= high && *step > high - low)
    }

    fn replace(&mut self, written: &Number, meant: Number) -> Number {
        if meant != *written {
            self.example.get_or_insert_with(|| [written.clone(), meant.clone()]);
        }
        meant
    }

    /// A start is meant to be a whole number of steps, or else the moment when another sensor ends.
    fn starts(&mut self, schedule: &Schedule) -> Option<Schedule> {
        let mut starts = schedule.starts().to_vec();
        starts.sort_by(|a, b| a.start.cmp(&b.start));
        let mut ends = BTreeSet::from([Number::ZERO]);
        for Start { id, start } in &mut starts {
            let window = self.window(start);
            let meant =
                self.whole_steps(&window).or_else(|| ends.range(&window[0]..=&window[1]).next().cloned());
            if let Some(meant) = meant {
                *start = self.replace(start, meant);
            }
            ends.insert(&*start + self.instance.sensors()[self.instance.position(id)?].duration());
        }
        Some(Schedule { starts })
    }

    /// A phase is meant to last a whole number of steps, or else a simple fraction of them.
    fn phases(&mut self, phases: &[Phase]) -> Vec<Phase> {
        let mend = |phase: &Phase| {
            let (window, step) = (self.window(phase.length()), self.instance.step());
            let simple = || simplest_between(&window[0] / step, &window[1] / step) * step;
            let meant = self.whole_steps(&window).unwrap_or_else(simple);
            Phase { sensors: phase.sensors.clone(), length: self.replace(phase.length(), meant) }
        };
        phases.iter().map(mend).collect()
    }
}

/// The fraction with the least denominator from `low` to `high`, by their continued fractions.
fn simplest_between(low: Number, high: Number) -> Number {
    if low.ceil() <= high {
        return low.ceil();
    }
    let whole = low.floor();
    Number::ONE / simplest_between(Number::ONE / (high - &whole), Number::ONE / (low - &whole)) + whole
}
