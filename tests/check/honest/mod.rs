//! Tiny provers that follow the pages in `encodings/`, and share no code with the product.
//!
//! Asked for a false bound, they write a proof that is right in all but a few steps.

mod lrat;
mod order;
mod question;
mod tree;
mod weights;

use fastrand::Rng;
use sensorcover::{LratFault, Rejection};

use crate::claim::{Claim, Gadget, Proof};
use crate::common::brute::Tiny;
use crate::truth::{Truth, as_rows, completion, step, tuples};
use order::Clauses;
pub use order::RULES;
use question::Question;

pub const KINDS: [&str; 6] = ["load", "lrat", "tree", "weights", "preemptive", "gadget"];

/// An instance that these provers are quick on. One in five has a step of 2.
pub fn instance(rng: &mut Rng) -> (Tiny, Truth) {
    loop {
        let mut tiny = Tiny::any(rng.u64(..));
        if tiny.load() > 4 {
            continue;
        }
        if tiny.load() <= 3 && rng.u8(..5) == 0 {
            tiny.sensors.iter_mut().for_each(|sensor| sensor.1 *= 2);
        }
        let truth = Truth::of(&tiny);
        if truth.optimum < tiny.load().into() || rng.u8(..4) == 0 {
            return (tiny, truth);
        }
    }
}

/// A claim with the best bounds that its kind can prove or, as a bluff, one that goes just too far.
/// `None` if the instance allows no such claim.
pub fn claim(kind: &'static str, tiny: &Tiny, truth: &Truth, is_bluff: bool, rng: &mut Rng) -> Option<Claim> {
    let program = &truth.preemptive;
    let (ticks_per_unit, excess) = (2 * program.denominator, i64::from(is_bluff));
    let mut points: Vec<u32> = (0..tiny.places).chain(rng.bool().then(|| rng.u32(..tiny.places))).collect();
    if rng.bool() {
        rng.shuffle(&mut points);
    }
    let mut proof = Proof { kind, points, ..Proof::default() };
    let lower = truth.optimum * ticks_per_unit;
    let schedule = as_rows(&completion(tiny, truth.optimum, &[])?, ticks_per_unit);
    let mut claim = Claim { ticks_per_unit, lower, upper: lower - excess, schedule, ..Claim::default() };
    let question = Question::new(tiny, &proof.points, &[], truth.optimum / step(tiny) + 1 - excess);
    if is_bluff && truth.optimum == 0 {
        return None;
    }
    match kind {
        "lrat" => {
            proof.rules = RULES.into_iter().filter(|_| rng.u8(..3) > 0).collect();
            proof.words = lrat::refute(&Clauses::new(&question, &proof.rules));
        }
        "tree" => proof.words = tree::exhaust(&question, rng),
        "weights" | "preemptive" => {
            // A bluff says that covers are heavy enough to bear out its bound.
            (proof.kind, proof.weights) =
                ("weights", program.weights.iter().map(|weight| 3 * weight).collect());
            proof.cover_weight = 3 * program.denominator;
            if kind == "preemptive" {
                claim.schedule =
                    program.phases.iter().map(|(set, length)| (set.clone(), 2 * length)).collect();
                (claim.is_preemptive, claim.lower) = (true, 2 * program.optimum);
                claim.upper = claim.lower - excess;
                proof.cover_weight *= 1 + excess;
            } else if is_bluff {
                proof.cover_weight = 3 * program.optimum / truth.optimum + 1;
            } else {
                claim.upper =
                    program.optimum / program.denominator / step(tiny) * step(tiny) * ticks_per_unit;
            }
            proof.words = weights::exhaust(tiny, &proof, rng);
        }
        _ => {
            let load = |place: &u32| {
                tiny.sensors.iter().map(|sensor| (sensor.0 >> place & 1) * sensor.1).sum::<u32>()
            };
            let points = vec![(0..tiny.places).min_by_key(load)?];
            let all_points =
                std::mem::replace(&mut proof, Proof { kind: "load", points, ..Proof::default() }).points;
            if kind == "gadget" {
                claim.gadget = Some(gadget(tiny, &claim, all_points, is_bluff, rng)?);
            }
            if kind == "gadget" || !is_bluff {
                claim.upper = i64::from(tiny.load()) * ticks_per_unit;
            }
        }
    }
    Some(Claim { proof, ..claim })
}

/// A bluff leaves a tuple out. Half the lifetimes are not whole steps.
fn gadget(tiny: &Tiny, claim: &Claim, points: Vec<u32>, is_bluff: bool, rng: &mut Rng) -> Option<Gadget> {
    let (lifetime, step) = (claim.lower - rng.i64(0..2), step(tiny) * claim.ticks_per_unit);
    let fits =
        |&(_, duration): &(u32, u32)| (1..=lifetime).contains(&(i64::from(duration) * claim.ticks_per_unit));
    tiny.sensors[..2].iter().all(fits).then_some(())?;
    let mut possible = tuples(tiny, lifetime, claim.ticks_per_unit);
    if is_bluff {
        possible.remove(&rng.choice(possible.keys().copied())?);
    }
    let rules: Vec<_> = RULES[..3].iter().copied().filter(|_| rng.bool()).collect();
    let question = Question::new(tiny, &points, &[0, 1], (lifetime + step - 1) / step);
    let ports = [0, 1].map(|port| question.positions.iter().position(|&position| position == port).unwrap());
    let mut clauses = Clauses::new(&question, &rules);
    if lifetime % step != 0 {
        ports.iter().for_each(|&port| clauses.add(vec![clauses.started(port, clauses.latest(port) - 1)]));
    }
    for tuple in possible.keys() {
        let differs = |k: usize| {
            [clauses.started(ports[k], tuple[k] / step - 1), -clauses.started(ports[k], tuple[k] / step)]
        };
        clauses.add([differs(0), differs(1)].concat());
    }
    let proof = Proof { kind: "lrat", points, rules, words: lrat::refute(&clauses), ..Proof::default() };
    Some(Gadget { lifetime, possible: possible.into_values().collect(), proof })
}

#[test]
fn true_claims_are_accepted_and_bluffs_are_called() {
    let (mut rng, mut below_load) = (Rng::with_seed(1), 0);
    for _ in 0..30 {
        let (tiny, truth) = instance(&mut rng);
        let instance = tiny.instance();
        below_load += u32::from(truth.optimum < tiny.load().into());
        for (kind, is_bluff) in KINDS.into_iter().flat_map(|kind| [(kind, false), (kind, true)]) {
            let Some(claim) = claim(kind, &tiny, &truth, is_bluff, &mut rng) else { continue };
            assert_eq!(truth.bears_out(&tiny, &claim), !is_bluff, "{kind} {tiny:?}");
            let verdict = claim.verify(&tiny, &instance);
            let is_right = match (kind, &verdict) {
                (_, Ok(verdict)) => !is_bluff && verdict.preemptive == claim.is_preemptive,
                ("load", Err(Rejection::LoadTooHigh { .. }))
                | ("lrat" | "gadget", Err(Rejection::Lrat { .. }))
                | ("tree", Err(Rejection::Tree { .. }))
                | ("weights" | "preemptive", Err(Rejection::Weights(_))) => is_bluff,
                _ => false,
            };
            assert!(is_right, "{verdict:?}\n{}\n{}", tiny.json(), claim.json(&tiny));
        }
    }
    assert!(below_load >= 10, "{below_load}");
}

/// Derives each clause of the second encoding from the checker's clause of the same number.
#[test]
fn the_checker_numbers_its_clauses_as_the_page_says() {
    let mut rng = Rng::with_seed(2);
    for seed in 0..40 {
        let (tiny, upper) = (Tiny::any(seed), rng.i64(1..=4));
        let points: Vec<u32> = (0..4).map(|_| rng.u32(..tiny.places)).collect();
        let question = Question::new(&tiny, &points, &[], upper / step(&tiny) + 1);
        let clauses = Clauses::new(&question, &RULES).all;
        let copied: Vec<_> = clauses.iter().zip(1..).filter(|(clause, _)| !clause.is_empty()).collect();
        let copy = |(clause, id): &(&Vec<i64>, i64)| {
            [&[clauses.len() as i64 + id], &clause[..], &[0, *id, 0]].concat()
        };
        let words = copied.iter().flat_map(copy).map(|number| number.to_string()).collect();
        let proof = Proof { kind: "lrat", points, rules: RULES.into(), words, ..Proof::default() };
        let claim = Claim { ticks_per_unit: 1, upper, proof, ..Claim::default() };
        let unfinished = Rejection::Lrat { step: copied.len() as u64 + 1, fault: LratFault::Unfinished };
        assert_eq!(claim.verify(&tiny, &tiny.instance()), Err(unfinished), "seed {seed}");
    }
}
