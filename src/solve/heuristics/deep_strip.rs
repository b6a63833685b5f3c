//! Strips so deep that their cells cannot be listed. Only the sweep applies, and only the load bounds it.

use std::ops::Range;

use super::sweep::from_either_end;
use crate::bisection::Bisection;
use crate::solve::presolve::{Original, Time, UNUSED};
use crate::solve::proved::Findings;
use crate::stop::Stop;
use crate::ticks::Ticks;
use crate::trusted::check::Coverage;
use crate::trusted::model::{Number, Plan};

/// `report` gets each better schedule with its lifetime, and says whether that is enough.
pub fn run(
    original: &Original,
    ranges: &[Range<u32>],
    stop: &Stop,
    report: impl Fn(Findings, Number) -> bool,
) -> Findings {
    let Ticks { length, durations, load } = original.ticks();
    let findings = |starts: &[Time]| Findings {
        plan: Plan::Starts(original.schedule(&length, starts)),
        upper: original.load.clone(),
        warnings: Vec::new(),
    };
    let (mut best, mut bisection) = (vec![UNUSED; ranges.len()], Bisection::new(0, load));
    while let Some(target) = bisection.target().filter(|_| !stop.is_requested()) {
        let starts = from_either_end(ranges, original.cells.len(), &durations, target, stop);
        bisection.record(target, starts.is_some());
        if let Some(starts) = starts {
            best = starts;
            if bisection.target().is_some() && report(findings(&best), Number::from(target) * &length) {
                break;
            }
        }
    }
    drop_redundant(original, &durations, &mut best, bisection.reached(), stop);
    findings(&best)
}

/// Sweeps through time, and looks ahead from each sensor's start for a moment at which it is missed.
fn drop_redundant(original: &Original, durations: &[Time], starts: &mut [Time], lifetime: Time, stop: &Stop) {
    let used = (0..starts.len()).filter(|&sensor| starts[sensor] != UNUSED);
    let mut events: Vec<_> = used
        .flat_map(|sensor| {
            [(starts[sensor], true, sensor), (starts[sensor] + durations[sensor], false, sensor)]
        })
        .collect();
    events.sort_unstable();
    let moments: Vec<_> =
        events.chunk_by(|a, b| a.0 == b.0).take_while(|moment| moment[0].0 < lifetime).collect();
    let mut coverage = Coverage::new(&original.cells, &vec![1; original.cells.len()]);
    let play = |coverage: &mut Coverage, starts: &[Time], moment: &[(Time, bool, usize)], forwards: bool| {
        moment
            .iter()
            .filter(|event| starts[event.2] != UNUSED)
            .for_each(|&(_, on, sensor)| coverage.switch(sensor, on == forwards));
    };
    for (now, &moment) in moments.iter().enumerate().take_while(|_| !stop.is_requested()) {
        play(&mut coverage, starts, moment, true);
        for &(start, _, sensor) in moment.iter().filter(|event| event.1) {
            coverage.switch(sensor, false);
            let mut ahead =
                moments[now + 1..].iter().take_while(|moment| moment[0].0 < start + durations[sensor]);
            let mut played = 0;
            while let Some(moment) = coverage.first_uncovered().is_none().then(|| ahead.next()).flatten() {
                play(&mut coverage, starts, moment, true);
                played += 1;
            }
            let is_missed = coverage.first_uncovered().is_some();
            moments[now + 1..][..played]
                .iter()
                .rev()
                .for_each(|moment| play(&mut coverage, starts, moment, false));
            if is_missed { coverage.switch(sensor, true) } else { starts[sensor] = UNUSED }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::{Family, Recipe};
    use crate::trusted::check::first_gap;
    use crate::trusted::geometry::Members;

    #[test]
    fn schedules_need_every_sensor_and_reach_the_load_with_equal_durations() {
        for seed in 0..60 {
            let shortest = if seed % 2 == 0 { 1 } else { 5 };
            let instance =
                Recipe::new(Family::Fence).sensors(40).durations(shortest, 5).seed(seed).build().unwrap();
            let original = Original::new(&instance).unwrap();
            let Members::Ranges(ranges) = original.cells.members() else { panic!("a strip has ranges") };
            let Plan::Starts(schedule) = run(&original, ranges, &Stop::new(), |_, _| false).plan else {
                panic!("no preemption")
            };
            let lifetime = |schedule| first_gap(&instance, &original.cells, &schedule).unwrap().time;
            let whole = lifetime(schedule.clone());
            assert!(shortest == 1 || whole == *original.load.value(), "seed {seed}");
            for left_out in 0..schedule.starts.len() {
                let mut rest = schedule.clone();
                rest.starts.remove(left_out);
                assert!(lifetime(rest) < whole, "seed {seed}");
            }
        }
    }
}
