//! The approximation theorems, on instances deep enough that they promise something.

use super::lab::{Counterexample, Lab, Setback, Trial, ensure, lifetime, unless_vacuous};
use crate::approx::draws::Draws;
use crate::approx::{Algorithm, ApproxOptions, Approximation, Prepared, approximate, bootstrap, sampling};
use crate::describe::load::load;
use crate::generate::compose::{numbered, universe};
use crate::generate::samples::{random_boxes, random_sets, random_strip, two_sided_strip};
use crate::trusted::check::Rejection;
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
            Algorithm::Loglog => two_sided_strip(&mut lab.rng, 30_000 * scale),
            _ => random_strip(&mut lab.rng, 8, 30_000 * scale, &[1, 2, 4]),
        };
        runs.extend(telling_run(&instance, algorithm, &lab.approximate(&instance, algorithm)?)?);
    }
    unless_vacuous(runs.len(), runs.join("; "))
}

/// Holds a run to its guarantee. Describes it, unless it passed without the theorem's mechanism.
fn telling_run(
    instance: &Instance,
    algorithm: Algorithm,
    found: &Approximation,
) -> Result<Option<String>, Setback> {
    let Approximation { load, guarantee, lifetime, trace, .. } = found;
    let sensors = instance.sensors();
    let run = format!("{} sensors of load {load}: promised {guarantee}, lasted {lifetime}", sensors.len());
    ensure(lifetime >= guarantee, instance, || run.clone())?;
    let (Draws { made, kept }, [small, large]) = (trace.draws, trace.cells_by_class);
    let mechanism = match algorithm {
        Algorithm::Bootstrap => (trace.early_groups > 0)
            .then(|| format!(", with {} groups before Algorithm 1", trace.early_groups)),
        Algorithm::Loglog => (small.min(large) > 0)
            .then(|| format!(", with {small} of {} cells in the small class", small + large)),
        Algorithm::Cutting | Algorithm::Squares | Algorithm::Random => {
            (kept > 0).then(|| format!(", with {kept} of {made} draws kept"))
        }
        _ => Some(String::new()),
    };
    // Any algorithm manages a single cover.
    let is_deep = sensors.iter().all(|sensor| sensor.duration() < guarantee);
    Ok(mechanism.filter(|_| is_deep).map(|mechanism| run + &mechanism))
}

/// With ε = 1/2, durations 2²⁶ apart are enough for a round. Its groups are also scheduled alone.
pub fn bootstrapping(lab: &mut Lab) -> Trial {
    let (q, durations) = (2, [1, 1, 1, 1, 1, 1, 1, 1 << 26]);
    let instance = random_strip(&mut lab.rng, 8, 40_000, &durations);
    let options = ApproxOptions::new().epsilon(Number::ratio(1, q)).stop(lab.options.stop.clone());
    let whole = telling_run(
        &instance,
        Algorithm::Bootstrap,
        &approximate(&instance, Algorithm::Bootstrap, &options)?,
    )?;

    let strip = Prepared::new(&instance)?.strip().map_err(Rejection::from)?;
    let round = bootstrap::first_round(strip, q, &lab.options.stop)?.unwrap_or_default();
    let starts = round.starts.iter().map(|&(sensor, start)| (sensor as usize, start.into()));
    let reached = lifetime(&instance, &Schedule::from_positions(&instance, starts))?;
    let alone =
        format!("the groups of the first round alone: promised {}, lasted {reached}", round.guarantee);
    ensure(reached >= round.guarantee, &instance, || alone.clone())?;
    let evidence = whole.filter(|_| round.guarantee.is_positive()).map(|whole| format!("{whole}; {alone}"));
    unless_vacuous(evidence.iter().count(), evidence.unwrap_or_default())
}

/// A run draws until it succeeds, so the claim lies in how many draws that takes.
pub fn random_starts(lab: &mut Lab) -> Trial {
    let evidence = keeps_promise(lab, Algorithm::Random)?;
    let (instance, mut draws) = (random_sets(&mut lab.rng, 8, 100, 3), Draws::default());
    for _ in 0..400 {
        draws += lab.approximate(&instance, Algorithm::Random)?.trace.draws;
    }
    let rate = format!("{} runs on 100 sensors took {} draws", draws.kept, draws.made);
    ensure(!draws.refute_the_bound(), &instance, || format!("{rate}, and every other draw should succeed"))?;
    unless_vacuous((draws.made - draws.kept) as usize, format!("{evidence}; {rate}"))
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
    let (count, mut most, mut draws) = (12, 0, Draws::default());
    for k in 1..=count {
        let instance = random_sets(&mut lab.rng, 3 * k, 200 * k as usize, 1);
        let (sets, full) = (Prepared::new(&instance)?.sets().map_err(Rejection::from)?, load(&instance)?);
        let (covers, drawn) = sampling::covers(&sets, &mut lab.rng, &lab.options.stop)?;
        draws += drawn;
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
        ensure(!draws.refute_the_bound(), &instance, || {
            format!("only {} of {} draws were kept", draws.kept, draws.made)
        })?;
        most = most.max(promised);
    }
    let evidence = format!(
        "on {count} random instances, L/(2e ln 4m) checked covers (up to {most}) leave half the load; {} of {} draws were kept",
        draws.kept, draws.made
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

#[cfg(test)]
mod tests {
    use super::*;

    /// Durations this close make no round and no small class, however deep the strip.
    #[test]
    fn a_run_without_the_mechanism_of_its_theorem_tells_nothing() {
        let instance = random_strip(&mut fastrand::Rng::with_seed(0), 8, 10_000, &[1, 2, 4]);
        for (algorithm, tells) in
            [(Algorithm::Grouping, true), (Algorithm::Bootstrap, false), (Algorithm::Loglog, false)]
        {
            let found = approximate(&instance, algorithm, &ApproxOptions::new()).unwrap();
            assert!(found.guarantee > 4.into(), "{algorithm}");
            assert!(
                telling_run(&instance, algorithm, &found).is_ok_and(|run| run.is_some() == tells),
                "{algorithm}"
            );
        }
    }
}
