//! The hardness proofs: Section 3.1 and Appendix A.

use super::lab::{Lab, Setback, Trial, ensure, lifetime, unless_vacuous};
use crate::audit::reduction::{Source, nae, partition};
use crate::reductions::{Durations, Nae3Sat};
use crate::trusted::check::witness_cells;
use crate::trusted::model::{Instance, Number, Point, Region, Sensor};

const VARIABLE: &str = include_str!("../../../certificates/gadgets/variable.json");
const CHAIN: &str = include_str!("../../../certificates/gadgets/chain.json");

fn assignments(variables: usize) -> impl Iterator<Item = Vec<bool>> {
    (0..1_u32 << variables).map(move |bits| (0..variables).map(|k| bits >> k & 1 == 1).collect())
}

fn search<S: Source>(lab: &Lab, source: &S) -> Result<Option<S::Witness>, Setback> {
    source.search(&lab.options.stop).ok_or_else(Setback::out_of_time)
}

/// Runs each cover for a while, and solves for the rest with preemption.
pub fn improper_covers(lab: &mut Lab) -> Trial {
    let gadget = Instance::from_json(VARIABLE)?;
    let (mut proper, mut improper) = (0, 0);
    let is_cover = |chosen: &[bool]| -> Result<bool, Setback> {
        let on = gadget.sensors().iter().zip(chosen).filter(|(_, is_on)| **is_on);
        Ok(lifetime(&gadget, &on.map(|(sensor, _)| (sensor.id(), 0)).collect())?.is_positive())
    };
    for chosen in assignments(gadget.sensors().len()) {
        if !is_cover(&chosen)? {
            continue;
        }
        if is_cover(&chosen.iter().map(|is_on| !is_on).collect::<Vec<_>>())? {
            proper += 1;
            continue;
        }
        improper += 1;
        for used in (1..=4).map(|quarters| Number::ratio(quarters, 4)) {
            let drained = |(sensor, &is_on): (&Sensor, &bool)| {
                Sensor::new(
                    sensor.id(),
                    sensor.shape().clone(),
                    if is_on { Number::ONE - &used } else { Number::ONE },
                )
            };
            let rest = Instance::new(
                gadget.region().clone(),
                gadget.sensors().iter().zip(&chosen).map(drained).collect(),
            )?;
            let total = lab.solve(&rest, true)?.upper() + &used;
            ensure(&total + &used <= 2.into(), &rest, || {
                format!("after an improper cover for {used}, it lasts {total} in all")
            })?;
        }
    }
    ensure(proper == 2, &gadget, || format!("the variable has {proper} proper covers"))?;
    let evidence = format!(
        "our variable has {proper} proper covers and {improper} improper ones; after d = 1/4 to 1 of any of those, the certified total is at most 2 - d"
    );
    unless_vacuous(improper, evidence)
}

pub fn clause_square(_: &mut Lab) -> Trial {
    let mut tried = 0;
    for signs in assignments(3) {
        let clause =
            (1..).zip(&signs).map(|(variable, &sign)| if sign { variable } else { -variable }).collect();
        let formula = Nae3Sat::new(3, vec![clause])?;
        let instance = formula.reduce();
        for assignment in assignments(3) {
            let is_covered = lifetime(&instance, &formula.colouring(&assignment))?.is_positive();
            let is_satisfied = signs.iter().zip(&assignment).any(|(sign, value)| sign == value);
            ensure(is_covered == is_satisfied, &instance, || {
                format!("it fails for the assignment {assignment:?}")
            })?;
            tried += 1;
        }
    }
    Ok(format!(
        "in all {tried} pairs of a clause's signs and an assignment, the square is covered exactly if a literal is true"
    ))
}

pub fn complement(lab: &mut Lab) -> Trial {
    let (count, mut solutions) = (60, 0);
    for formula in nae::cases(lab.rng.u64(..)).take(count) {
        let instance = formula.reduce();
        for assignment in
            assignments(formula.variables()).filter(|assignment| formula.is_solved_by(assignment))
        {
            let opposite: Vec<bool> = assignment.iter().map(|value| !value).collect();
            ensure(formula.is_solved_by(&opposite), &instance, || {
                format!("it fails for the assignment {assignment:?}")
            })?;
            solutions += 1;
        }
    }
    unless_vacuous(solutions, format!("it is so for all {solutions} solutions of {count} formulas"))
}

/// Lemma 3.4 or Lemma 3.5.
pub fn formulas(lab: &mut Lab, satisfiable: bool) -> Trial {
    let (mut tried, expected) = (0, Number::from(1 + u32::from(satisfiable)));
    for formula in nae::cases(lab.rng.u64(..)).take(24) {
        let solution = search(lab, &formula)?;
        if solution.is_some() != satisfiable {
            continue;
        }
        let instance = formula.reduce();
        let (optimum, schedule) = lab.optimum(&instance)?;
        ensure(optimum == expected, &instance, || format!("the optimum is {optimum}"))?;
        if let Some(solution) = solution {
            let there = lifetime(&instance, &formula.schedule(&solution).unwrap_or_default())? == expected;
            ensure(there && formula.assignment(&schedule).is_some(), &instance, || {
                "a witness does not carry over".into()
            })?;
        }
        tried += 1;
    }
    let witnesses = if satisfiable { ", and witnesses carry over both ways" } else { "" };
    unless_vacuous(
        tried,
        format!(
            "the certified optimum is {expected} for {tried} such formulas of 3 to 5 variables{witnesses}"
        ),
    )
}

pub fn chain(lab: &mut Lab) -> Trial {
    let gadget = Instance::from_json(CHAIN)?;
    let audit = crate::audit::gadget(&gadget, lab.options)?;
    let orders = audit.possible().count();
    ensure(audit.holds().ok_or_else(Setback::out_of_time)?, &gadget, || {
        format!("{orders} orders are possible")
    })?;
    Ok(format!(
        "for D = {}, the {orders} orders named have a schedule, and a checked proof rules out all others",
        gadget.ports().len()
    ))
}

pub fn partitions(lab: &mut Lab, durations: Durations) -> Trial {
    let (count, mut yes) = (10, 0);
    for source in partition::cases(lab.rng.u64(..), false).take(count) {
        let instance = source.reduce(durations);
        let goal = instance.lifetime().cloned().unwrap_or_default();
        let is_small = instance.sensors().iter().all(|sensor| *sensor.duration() <= 2.into());
        ensure(
            has_uniform_load(&instance, &goal)? && (is_small || durations == Durations::Free),
            &instance,
            || "the load is not uniform, or a duration is too long".into(),
        )?;
        let (solution, (optimum, schedule)) = (search(lab, &source)?, lab.optimum(&instance)?);
        ensure(solution.is_some() == (optimum == goal), &instance, || {
            format!("it lasts {optimum} of {goal}, and comes from {}", source.to_json().trim())
        })?;
        if let Some(solution) = solution {
            let there =
                lifetime(&instance, &source.schedule(durations, &solution).unwrap_or_default())? == goal;
            ensure(there && source.partition(&schedule).is_some(), &instance, || {
                "a witness does not carry over".into()
            })?;
            yes += 1;
        }
    }
    let no = count - yes;
    let evidence = format!(
        "for {yes} yes and {no} no cases the load is uniform, the certified optimum meets it exactly for a yes, and witnesses carry over both ways"
    );
    unless_vacuous(yes.min(no), evidence)
}

/// The strip's coordinates must be whole numbers from 0.
fn has_uniform_load(instance: &Instance, load: &Number) -> Result<bool, Setback> {
    let Region::Interval(strip) = instance.region() else { return Ok(false) };
    let points: Vec<Point> =
        (0..strip.right.to_integer().unwrap_or(0)).map(|x| Point::Line(x.into())).collect();
    let load_of = |cell: &[u32]| {
        cell.iter().map(|&sensor| instance.sensors()[sensor as usize].duration()).sum::<Number>()
    };
    Ok(witness_cells(instance, &points)?.iter().all(|cell| load_of(cell) == *load))
}
