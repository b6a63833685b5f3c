//! Forges certificates by seeded mutation. Whatever the checker accepts, brute force must bear out.

use std::collections::BTreeMap;

use fastrand::Rng;

use crate::claim::{Claim, Proof, Row};
use crate::common::brute::Tiny;
use crate::honest::{self, KINDS, RULES};
use crate::truth::Truth;

#[derive(Debug, Default)]
struct Tally {
    tries: u32,
    /// Tries that said something false. All were rejected.
    lies: u32,
    /// Tries that were still valid.
    accepted: u32,
}

/// A slightly stronger instance, for which the same claim is often just false.
fn neighbour(tiny: &Tiny, rng: &mut Rng) -> (Tiny, Truth) {
    let mut other = tiny.clone();
    let sensor = rng.usize(..other.sensors.len());
    let (mask, duration) = &mut other.sensors[sensor];
    match rng.u8(..3) {
        0 => *duration += 1,
        1 => *mask = (*mask << 1 | *mask | *mask >> 1) & ((1 << tiny.places) - 1),
        _ => other.sensors.push(tiny.sensors[sensor]),
    }
    let truth = Truth::of(&other);
    (other, truth)
}

/// Changes, drops, repeats or moves an item, or cuts the list short.
fn disturb<T: Clone>(items: &mut Vec<T>, rng: &mut Rng, change: impl FnOnce(&mut T, &mut Rng)) {
    let Some(at) = rng.choice(0..items.len()) else { return };
    let other = rng.usize(..items.len());
    match rng.u8(..9) {
        0 => drop(items.remove(at)),
        1 => items.insert(other, items[at].clone()),
        2 => items.swap(at, other),
        3 => items.truncate(at),
        4 => drop(items.drain(at.min(other)..at.max(other))),
        _ => change(&mut items[at], rng),
    }
}

fn forge_rows(rows: &mut Vec<Row>, unit: i64, rng: &mut Rng) {
    disturb(rows, rng, |(sensors, time), rng| match rng.choice(sensors.iter_mut()).filter(|_| rng.bool()) {
        Some(sensor) => *sensor = rng.usize(..8),
        None => *time += [-unit, -1, 1, unit][rng.usize(..4)],
    });
}

fn forge_proof(proof: &mut Proof, places: u32, rng: &mut Rng) {
    match (proof.kind, rng.u8(..8)) {
        ("load", _) => proof.points[0] = rng.u32(..=places),
        (_, 0 | 1) => disturb(&mut proof.points, rng, |point, rng| *point = rng.u32(..=places)),
        ("lrat", 2) => proof.rules.push(RULES[rng.usize(..6)]),
        ("lrat", 3) => disturb(&mut proof.rules, rng, |rule, rng| *rule = RULES[rng.usize(..6)]),
        ("weights", 2) => proof.cover_weight += rng.i64(-3..=3),
        ("weights", 3 | 4) => disturb(&mut proof.weights, rng, |weight, rng| *weight += rng.i64(-4..=2)),
        _ => disturb(&mut proof.words, rng, |word, rng| {
            let number: i64 = word.parse().unwrap_or(1);
            let near = [-number, number - 1, number + 1, 0, rng.i64(-9..=9), number + (1 << 32)];
            *word = rng.choice(near).filter(|_| rng.u8(..12) > 0).map_or("*".into(), |near| near.to_string());
        }),
    }
}

fn forge(claim: &mut Claim, places: u32, rng: &mut Rng) {
    let unit = claim.ticks_per_unit;
    match (&mut claim.gadget, rng.u8(..12)) {
        (_, 0) => claim.lower += [1, unit][rng.usize(..2)],
        (_, 1) => forge_rows(&mut claim.schedule, unit, rng),
        (None, 2 | 3) => claim.upper -= [1, unit][rng.usize(..2)],
        (None, 4) if !claim.is_preemptive => {
            (claim.is_preemptive, claim.lower, claim.schedule) = (true, 0, vec![])
        }
        (None, _) => forge_proof(&mut claim.proof, places, rng),
        (Some(gadget), 2) => gadget.lifetime = (gadget.lifetime + [-unit, -1, 1][rng.usize(..3)]).max(0),
        (Some(gadget), 3..=6) => disturb(&mut gadget.possible, rng, |rows, rng| forge_rows(rows, unit, rng)),
        (Some(gadget), _) => forge_proof(&mut gadget.proof, places, rng),
    }
}

/// Each kind gets `tries`, of which `burst` begin from the same certificate. A third of those
/// certificates are bluffs, and a third of the tries are checked against another instance.
/// `show` sees the instance and the certificate of each try that is about bounds alone.
pub fn campaign(seed: u64, tries: u32, burst: u32, show: &mut dyn FnMut(&str, &str)) {
    let mut rng = Rng::with_seed(seed);
    let mut tallies: BTreeMap<_, _> = KINDS.map(|kind| (kind, Tally::default())).into();
    while tallies.values().any(|tally| tally.tries < tries) {
        let own = honest::instance(&mut rng);
        let worlds = [neighbour(&own.0, &mut rng), own].map(|(tiny, truth)| (tiny.instance(), tiny, truth));
        for (&kind, tally) in &mut tallies {
            let (_, tiny, truth) = &worlds[1];
            let Some(original) = honest::claim(kind, tiny, truth, rng.u8(..3) == 0, &mut rng) else {
                continue;
            };
            for _ in 0..burst.min(tries - tally.tries) {
                let world = rng.usize(..3).min(1);
                let ((instance, tiny, truth), mut claim) = (&worlds[world], original.clone());
                (0..rng.usize(world..=2)).for_each(|_| forge(&mut claim, tiny.places, &mut rng));
                let (is_true, is_accepted) =
                    (truth.bears_out(tiny, &claim), claim.verify(tiny, instance).is_ok());
                assert!(is_true || !is_accepted, "a forgery passed:\n{}\n{}", tiny.json(), claim.json(tiny));
                if claim.gadget.is_none() {
                    show(&tiny.json(), &claim.json(tiny));
                }
                tally.tries += 1;
                tally.lies += u32::from(!is_true);
                tally.accepted += u32::from(is_accepted);
            }
        }
    }
    for (kind, tally) in &tallies {
        println!("{kind}: {tally:?}");
        assert!(tally.lies >= tries / 5 && tally.accepted >= tries / 40, "the forgeries are too easy");
    }
}

#[test]
fn no_false_claim_passes_in_a_sample() {
    campaign(3, 160, 8, &mut |_, _| ());
}

#[test]
#[ignore = "takes minutes"]
fn long_no_false_claim_passes_in_100_000_tries_of_each_kind() {
    campaign(4, 100_000, 50, &mut |_, _| ());
}
