//! Strips so deep that their cells cannot be listed. Only the sweep applies, and only the load bounds it.

use std::ops::Range;

use super::Survey;
use super::proved::Findings;
use super::search::sweep::sweep;
use super::ticks::{self, Ticks, Time, UNUSED};
use crate::check::Coverage;
use crate::model::Plan;
use crate::stop::Stop;

pub fn run(survey: &Survey, ranges: &[Range<u32>], stop: &Stop) -> Findings {
    let Ticks { length, durations, load } = Ticks::new(survey);
    let attempt = |horizon| {
        [false, true]
            .into_iter()
            .find_map(|reversed| sweep(ranges, survey.cells.len(), &durations, horizon, reversed, stop))
    };
    // The load first, since it is usually reached. Then a bisection.
    let (mut best, mut reached, mut missed, mut target) = (vec![UNUSED; ranges.len()], 0, load + 1, load);
    while reached + 1 < missed && !stop.is_requested() {
        match attempt(target) {
            Some(starts) => (best, reached) = (starts, target),
            None => missed = target,
        }
        target = reached.midpoint(missed);
    }
    drop_redundant(survey, &durations, &mut best, reached, stop);
    Findings {
        plan: Plan::Starts(ticks::schedule(survey, &length, &best)),
        upper: survey.load.clone(),
        warnings: Vec::new(),
    }
}

/// Sweeps through time, and looks ahead from each sensor's start for a moment at which it is missed.
fn drop_redundant(survey: &Survey, durations: &[Time], starts: &mut [Time], lifetime: Time, stop: &Stop) {
    let used = (0..starts.len()).filter(|&sensor| starts[sensor] != UNUSED);
    let mut events: Vec<_> = used
        .flat_map(|sensor| {
            [(starts[sensor], true, sensor), (starts[sensor] + durations[sensor], false, sensor)]
        })
        .collect();
    events.sort_unstable();
    let moments: Vec<_> =
        events.chunk_by(|a, b| a.0 == b.0).take_while(|moment| moment[0].0 < lifetime).collect();
    let mut coverage = Coverage::new(&survey.cells);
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
