//! Exact claims about strips: Sections 2.1 to 2.3, and the preemptive remark of Section 5.

use super::lab::{Lab, Setback, Trial, ensure, lifetime, unless_vacuous};
use crate::approx::{Algorithm, Prepared, dp};
use crate::describe::load::load;
use crate::generate::compose::{Bar, stretch, strip};
use crate::generate::samples::{random_strip, tight_strips};
use crate::generate::{Family, Recipe};
use crate::trusted::check::Rejection;
use crate::trusted::model::{Instance, Number, Point, Schedule, Sensor};

/// Small strips: half without slack, and of those half with an optimum below the load.
fn mixed_strips(lab: &mut Lab, count: usize) -> Vec<Instance> {
    let tight = tight_strips(&mut lab.rng, count / 2).into_iter().map(|(instance, _)| instance);
    tight.chain((count / 2..count).map(|_| random_strip(&mut lab.rng, 6, 14, &[1, 2, 3]))).collect()
}

fn with_durations(
    instance: &Instance,
    mut duration: impl FnMut(&Number) -> Number,
) -> Result<Instance, Setback> {
    let changed =
        |sensor: &Sensor| Sensor::new(sensor.id(), sensor.shape().clone(), duration(sensor.duration()));
    Ok(Instance::new(instance.region().clone(), instance.sensors().iter().map(changed).collect())?)
}

pub fn uniform_greedy(lab: &mut Lab) -> Trial {
    let (count, mut highest, mut deep) = (200, Number::ZERO, 0);
    for k in 0..count {
        let instance = random_strip(&mut lab.rng, 3 + k % 20, 5 + 2 * k, &[1 + k as u32 % 3]);
        let found = lab.approximate(&instance, Algorithm::Uniform)?;
        ensure(found.lifetime == found.load, &instance, || {
            format!("it lasts {} of {}", found.lifetime, found.load)
        })?;
        deep += usize::from(found.load > *instance.sensors()[0].duration());
        highest = highest.max(found.load);
    }
    unless_vacuous(
        deep,
        format!("it lasts the load on {count} random strips with equal durations, of loads up to {highest}"),
    )
}

pub fn storage_identity(lab: &mut Lab) -> Trial {
    let strips = tight_strips(&mut lab.rng, 40);
    for (instance, can_pack) in &strips {
        let (optimum, load) = (lab.optimum(instance)?.0, load(instance)?);
        ensure((optimum == load) == *can_pack, instance, || {
            format!(
                "the optimum is {optimum} of {load}, but a packing that high {}",
                if *can_pack { "exists" } else { "does not exist" }
            )
        })?;
    }
    let packed = strips.iter().filter(|(_, can_pack)| *can_pack).count();
    Ok(format!(
        "of {} strips of uniform load, the {packed} that brute force can pack at that height are those whose certified optimum is the load",
        strips.len()
    ))
}

pub fn figure_1(lab: &mut Lab, factors: &[&str]) -> Trial {
    let mut found = Vec::new();
    for factor in factors.iter().filter_map(|text| text.parse::<Number>().ok()) {
        let instance = with_durations(&Recipe::new(Family::Figure1).build()?, |duration| duration * &factor)?;
        let (load, optimum) = (load(&instance)?, lab.optimum(&instance)?.0);
        let measures = format!("load {load} and certified optimum {optimum}");
        ensure([load, optimum] == [4, 3].map(|k| Number::from(k) * &factor), &instance, || measures.clone())?;
        found.push(measures);
    }
    unless_vacuous(found.len(), found.join("; "))
}

/// Thins out a crowded random schedule until no sensor is redundant.
pub fn minimal_schedules(lab: &mut Lab) -> Trial {
    let (count, width, mut tight) = (200, 7, 0);
    for k in 0..count {
        lab.poll()?;
        let instance = random_strip(&mut lab.rng, width, 40, &[1, 1, 2]);
        let mut starts: Vec<_> =
            instance.sensors().iter().map(|sensor| (sensor.id(), lab.rng.u32(..=k % 3))).collect();
        let lasts = |starts: &[(&str, u32)]| lifetime(&instance, &starts.iter().copied().collect());
        let reached = lasts(&starts)?;
        lab.rng.shuffle(&mut starts);
        for rank in (0..starts.len()).rev() {
            let entry = starts.remove(rank);
            if lasts(&starts)? < reached {
                starts.push(entry);
            }
        }
        let points: Vec<Point> = (0..width).map(|x| Point::Line(x.into())).collect();
        let is_used =
            |&&sensor: &&u32| starts.iter().any(|(id, _)| *id == instance.sensors()[sensor as usize].id());
        let cells = crate::trusted::check::witness_cells(&instance, &points)?;
        let most =
            Number::from(cells.iter().map(|cell| cell.iter().filter(is_used).count()).max().unwrap_or(0));
        ensure(most <= &reached + &reached, &instance, || {
            format!("the minimal schedule {starts:?} lasts {reached} and has {most} sensors at one point")
        })?;
        tight += usize::from(reached.is_positive() && most == &reached + &reached);
    }
    unless_vacuous(
        tight,
        format!("none of {count} random minimal schedules has more, and {tight} have exactly 2T"),
    )
}

/// Crowds part of a strip that has no slack, so that both sorts of point occur.
pub fn sparse_points(lab: &mut Lab) -> Trial {
    let (mut yes, mut no) = (0, 0);
    for (tight, _) in tight_strips(&mut lab.rng, 40) {
        let as_bar = |sensor: &Sensor| {
            let (span, whole) = (sensor.shape().interval()?, |number: &Number| number.to_integer());
            Some((
                whole(&span.left)? as usize..whole(&span.right)? as usize,
                whole(sensor.duration())? as u32,
            ))
        };
        let mut bars: Vec<Bar> = tight.sensors().iter().filter_map(as_bar).collect();
        let (goal, width) = (load(&tight)?, bars.iter().map(|bar| bar.0.end).max().unwrap_or(1));
        let crowded = lab.rng.usize(width - 1..=width);
        bars.extend(
            (0..200).map(|_| stretch(&mut lab.rng, 3)).map(|at| (crowded + at.start..crowded + at.end, 1)),
        );
        let instance = strip(crowded + 3, bars);

        let line = Prepared::new(&instance)?.strip().map_err(Rejection::from)?;
        let steps = goal.to_integer().unwrap_or(0);
        let found = dp::decide(&line, steps, dp::STATE_LIMIT, &lab.options.stop)?;
        let (is_coverable, optimum) = (found.is_some(), lab.optimum(&instance)?.0);
        let starts = found.into_iter().flatten().map(|(sensor, start)| (sensor as usize, start.into()));
        let reached = lifetime(&instance, &Schedule::from_positions(&instance, starts))?;
        ensure(if is_coverable { reached >= goal } else { optimum < goal }, &instance, || {
            format!(
                "for T = {goal} the sparse points lead to a schedule that lasts {reached}; the optimum is {optimum}"
            )
        })?;
        if dp::sparse_cells(&line, steps).contains(&false) {
            *if is_coverable { &mut yes } else { &mut no } += 1;
        }
    }
    let evidence = format!(
        "on {} strips with points of both sorts, the sparse ones alone give the certified answer ({yes} yes, each filled out to a checked schedule, and {no} no)",
        yes + no
    );
    unless_vacuous(yes.min(no), evidence)
}

pub fn dynamic_program(lab: &mut Lab) -> Trial {
    let (strips, mut below) = (mixed_strips(lab, 80), 0);
    for instance in &strips {
        let (found, optimum) = (lab.approximate(instance, Algorithm::Dp)?, lab.optimum(instance)?.0);
        ensure(found.lifetime == optimum, instance, || {
            format!("it lasts {}, and the optimum is {optimum}", found.lifetime)
        })?;
        below += usize::from(optimum < found.load);
    }
    unless_vacuous(
        below,
        format!("it meets the certified optimum on {} strips, {below} of them below the load", strips.len()),
    )
}

pub fn ptas(lab: &mut Lab) -> Trial {
    let (strips, mut worst) = (mixed_strips(lab, 20), Number::ONE);
    for whole in &strips {
        let instance =
            with_durations(whole, |duration| duration * Number::from(100) + Number::from(lab.rng.u32(..30)))?;
        let (found, optimum) = (lab.approximate(&instance, Algorithm::Ptas)?, lab.optimum(&instance)?.0);
        let allowed = Number::ONE + found.epsilon.unwrap_or_default();
        ensure(&found.lifetime * &allowed >= optimum, &instance, || {
            format!("it lasts {} of {optimum}, beyond the ratio {allowed}", found.lifetime)
        })?;
        worst = worst.max(optimum / found.lifetime);
    }
    // Where nothing is lost, no truncation was put to the test.
    unless_vacuous(
        usize::from(worst > Number::ONE),
        format!(
            "with ε = 1/4 on {} strips, the certified optimum is at most {:.3} times its lifetime",
            strips.len(),
            worst.to_f64()
        ),
    )
}

pub fn max_flow(lab: &mut Lab) -> Trial {
    let (strips, mut gains) = (mixed_strips(lab, 80), 0);
    for instance in &strips {
        let (preemptive, load) = (lab.solve(instance, true)?.lower().clone(), load(instance)?);
        ensure(preemptive == load, instance, || format!("the preemptive optimum is {preemptive} of {load}"))?;
        gains += usize::from(lab.optimum(instance)?.0 < preemptive);
    }
    let evidence = format!(
        "its checked schedule lasts the whole load on {} strips; on {gains} no schedule without pauses does",
        strips.len()
    );
    unless_vacuous(gains, evidence)
}
