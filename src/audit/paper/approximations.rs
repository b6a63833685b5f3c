//! The approximation theorems, on instances deep enough that they promise something.

use super::lab::{Counterexample, Lab, Setback, Trial, ensure, lifetime, unless_vacuous};
use super::samples::{random_boxes, random_sets, random_strip};
use crate::approx::{Algorithm, Prepared, sampling};
use crate::audit::compose::{numbered, universe};
use crate::trusted::check::{Rejection, load};
use crate::trusted::model::{Instance, Number, Schedule, Shape};

/// The guarantee has the constants of the theorem's proof, and is worked out from the instance alone.
pub fn keeps_promise(lab: &mut Lab, algorithm: Algorithm) -> Trial {
    let mut runs = Vec::new();
    for scale in [1, 2] {
        lab.poll()?;
        let instance = match algorithm {
            Algorithm::Cutting => random_boxes(&mut lab.rng, 2000 * scale, false),
            Algorithm::Squares => random_boxes(&mut lab.rng, 12_000 * scale, true),
            Algorithm::Random | Algorithm::Derandomized => random_sets(&mut lab.rng, 100, 500 * scale, 5),
            _ => random_strip(&mut lab.rng, 8, 30_000 * scale, &[1, 2, 4]),
        };
        let (found, sensors) = (lab.approximate(&instance, algorithm)?, instance.sensors());
        let run = format!(
            "{} sensors of load {}: promised {}, lasted {}",
            sensors.len(),
            found.load,
            found.guarantee,
            found.lifetime
        );
        ensure(found.lifetime >= found.guarantee, &instance, || run.clone())?;
        // Any algorithm manages a single cover.
        runs.extend(sensors.iter().all(|sensor| *sensor.duration() < found.guarantee).then_some(run));
    }
    unless_vacuous(runs.len(), runs.join("; "))
}

/// All sensors are alike, so whichever leave half the load are at best the other half.
pub fn sampling_as_stated(lab: &mut Lab) -> Trial {
    let (elements, load) = (3_u32, 1000);
    let copies = |count: usize| {
        numbered(
            universe(elements),
            std::iter::repeat_n((Shape::Elements((0..elements).collect()), 1), count),
        )
    };
    let (half, claimed) = (copies(load / 2), load as f64 / libm::log(elements.into()));
    let best = lab.solve(&half, false)?;
    let reason = format!(
        "of L = {load} copies of a set of m = {elements} elements, half may be used; those last {} (certified), and L/ln m is {claimed:.1}",
        best.upper()
    );
    if best.upper().to_f64() >= claimed.floor() {
        return Ok(reason);
    }
    let part = Some((half, best.certificate().clone()));
    Err(Setback::Refuted(Box::new(Counterexample { instance: copies(load), reason, part })))
}

pub fn sampling_repaired(lab: &mut Lab) -> Trial {
    let (count, mut most) = (12, 0);
    for k in 1..=count {
        let instance = random_sets(&mut lab.rng, 3 * k, 200 * k as usize, 1);
        let (sets, full) = (Prepared::new(&instance)?.sets().map_err(Rejection::from)?, load(&instance)?);
        let covers = sampling::covers(&sets, &mut lab.rng, &lab.options.stop)?;
        let starts = covers
            .iter()
            .enumerate()
            .flat_map(|(time, cover)| cover.iter().map(move |&s| (s as usize, time.into())));
        let schedule = Schedule::from_positions(&instance, starts);
        let mut unused: Vec<_> = instance.sensors().iter().cloned().map(Some).collect();
        covers.iter().flatten().for_each(|&sensor| unused[sensor as usize] = None);
        let left = load(&Instance::new(instance.region().clone(), unused.into_iter().flatten().collect())?)?;

        let promised = sampling::promised_covers(full.to_integer().unwrap_or(0) as usize, sets.cells);
        let reached = lifetime(&instance, &schedule)?;
        ensure(reached >= promised.into() && &left + &left >= full, &instance, || {
            format!("{reached} covers of the {promised} promised leave {left} of the load {full}")
        })?;
        most = most.max(promised);
    }
    let evidence = format!(
        "on {count} random instances, L/(2e ln 4m) checked covers (up to {most}) leave half the load"
    );
    unless_vacuous(most.saturating_sub(1), evidence)
}

/// Optimal schedules are squeezed and jittered, which gives fractional starts that still last.
pub fn rounding(lab: &mut Lab) -> Trial {
    let (count, mut telling) = (100, 0);
    for k in 0..count {
        let instance = random_sets(&mut lab.rng, 5, 10, 1 + k % 3);
        let squeeze = Number::ratio(lab.rng.i128(6..10), 10);
        let jittered =
            |start: &Number, jitter: i128| (start * &squeeze - Number::ratio(jitter, 100)).max(Number::ZERO);
        let schedule = lab.optimum(&instance)?.1;
        let starts: Vec<_> = schedule
            .starts()
            .iter()
            .map(|entry| (entry.id(), jittered(entry.start(), lab.rng.i128(0..10))))
            .collect();
        let before = lifetime(&instance, &starts.iter().cloned().collect())?;
        let after = lifetime(&instance, &starts.iter().map(|(id, start)| (id, start.ceil())).collect())?;
        ensure(after >= before, &instance, || {
            format!("the starts {starts:?} last {before}, and rounded up {after}")
        })?;
        telling += usize::from(before != before.ceil());
    }
    unless_vacuous(
        telling,
        format!("none of {count} schedules got shorter; {telling} had a fractional lifetime"),
    )
}
