//! Forges certificates of format 2 by seeded mutation, and tries them on weaker requirements and in
//! other modes. Whatever the checker accepts, brute force must bear out.

use std::collections::BTreeMap;
use std::fs;

use fastrand::Rng;
use sensorcover::{Certificate, Engine, Number, solve, verify};
use serde_json::{Value, json};

use crate::world::{Keys, MODES, Mode, World};

#[derive(Debug, Default)]
struct Tally {
    tries: u32,
    /// Tries that said something false. All were rejected.
    lies: u32,
    /// Tries that were still valid.
    accepted: u32,
}

/// The solver's certificate, with a proof that is text.
fn honest(world: &World, mode: Mode, engine: Engine) -> Option<Value> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("proof.json");
    solve(&world.instance(), &mode.options().engine(engine)).unwrap().certificate().save(&path).unwrap();
    let mut certificate: Value = serde_json::from_str(&fs::read_to_string(path).unwrap()).unwrap();
    certificate["format"] = 2.into();
    certificate["proof"].get("file").is_none().then_some(certificate)
}

/// An instance that asks a little less, or has a little more.
fn weaker(world: &World, rng: &mut Rng) -> World {
    let (mut other, count) = (world.clone(), world.sensors.len());
    match (rng.u8(..6), &mut other.network) {
        (0, _) if !world.is_strip && world.may_miss + 1 < world.demands.len() => other.may_miss += 1,
        (1, _) if world.coverage > 1 => other.coverage -= 1,
        (2, _) if !world.is_strip => other.demands[rng.usize(..world.demands.len())] = 1,
        (3, Some((gateways, _))) => *gateways |= 1 << rng.usize(..count),
        (4, Some((_, links))) => links.push([rng.usize(..count), rng.usize(..count)]),
        (5, Some(_)) => other.network = None,
        _ => other.sensors[rng.usize(..count)].1 += 1,
    }
    other
}

fn number(value: &Value) -> Number {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned).parse().unwrap()
}

fn shift(value: &mut Value, by: Number) {
    *value = (number(value) + by).to_string().into();
}

/// Drops, repeats or moves an item, or else changes one.
fn disturb(items: &mut Vec<Value>, rng: &mut Rng, change: impl FnOnce(&mut Value, &mut Rng)) {
    let Some(at) = rng.choice(0..items.len()) else { return };
    let other = rng.usize(..items.len());
    match rng.u8(..6) {
        0 => drop(items.remove(at)),
        1 => items.insert(other, items[at].clone()),
        2 => items.swap(at, other),
        _ => change(&mut items[at], rng),
    }
}

fn disturb_ids(ids: &mut Value, rng: &mut Rng) {
    disturb(ids.as_array_mut().unwrap(), rng, |id, rng| *id = rng.u8(..7).to_string().into());
}

fn forge(certificate: &mut Value, rng: &mut Rng) {
    let small = Number::ONE / Number::from(rng.u32(1..=3));
    let key = [
        "upper",
        "upper",
        "lower",
        "schedule",
        "points",
        "blockers",
        "weights",
        "cover_weight",
        "steps",
        "steps",
    ];
    let key = key[rng.usize(..key.len())];
    let value =
        if certificate.get(key).is_some() { &mut certificate[key] } else { &mut certificate["proof"][key] };
    match (key, value) {
        ("upper", value) => shift(value, -small),
        ("lower", value) => shift(value, small),
        ("schedule", Value::Array(rows)) => disturb(rows, rng, |row, rng| match row.get_mut("start") {
            Some(start) => shift(start, if rng.bool() { small } else { -small }),
            None if rng.bool() => shift(&mut row["length"], small),
            None => disturb_ids(&mut row["sensors"], rng),
        }),
        ("points", Value::Array(points)) => {
            let other = rng.choice(points.clone()).unwrap_or_default();
            disturb(points, rng, |point, _| *point = other)
        }
        ("blockers", Value::Array(blockers)) => disturb(blockers, rng, disturb_ids),
        ("weights", Value::Array(pairs)) => {
            disturb(pairs, rng, |pair, rng| shift(&mut pair[1], rng.i32(-2..=1).into()))
        }
        ("cover_weight", value) if !value.is_null() => shift(value, 1.into()),
        ("steps", Value::String(steps)) => {
            let mut words: Vec<Value> = steps.split_whitespace().map(Value::from).collect();
            disturb(&mut words, rng, |word, rng| {
                let old: i64 = word.as_str().unwrap().parse().unwrap_or(1);
                let near = [-old, old - 1, old + 1, 2 * old, rng.i64(-9..=9)].map(|near| near.to_string());
                *word = rng
                    .choice(Vec::from_iter(near.iter().map(String::as_str).chain(["!", "*"])))
                    .unwrap()
                    .into();
            });
            *steps = words.iter().map(|word| word.as_str().unwrap()).collect::<Vec<_>>().join(" ");
        }
        _ => {}
    }
    certificate["proof"].as_object_mut().unwrap().retain(|_, value| !value.is_null());
}

/// The same bound and proof, claimed for another mode, with no schedule.
fn in_mode(certificate: &Value, mode: Mode) -> Value {
    let mut other = json!({"format": 2, "preemptive": mode != Mode::Starts, "lower": 0, "schedule": []});
    (other["upper"], other["proof"]) = (certificate["upper"].clone(), certificate["proof"].clone());
    if let Mode::Slots(slot) = mode {
        other["slot"] = slot.into();
    }
    other
}

/// How long the certificate's schedule lasts, or `None` if it breaks a rule.
fn lifetime(world: &World, mode: Mode, rows: &[Value]) -> Option<Number> {
    let sensor =
        |id: &Value| id.as_str()?.parse().ok().filter(|&sensor: &usize| sensor < world.sensors.len());
    let mut left: Vec<Number> = world.sensors.iter().map(|sensor| sensor.1.into()).collect();
    if mode == Mode::Starts {
        let span = |row: &Value| {
            sensor(&row["id"]).map(|s| (s, number(&row["start"])..number(&row["start"]) + &left[s]))
        };
        let spans: Vec<_> = rows.iter().map(span).collect::<Option<_>>()?;
        let set = |time: Option<&Number>| {
            spans
                .iter()
                .filter(|(_, span)| time.is_none_or(|t| span.contains(t)))
                .fold(0_u32, |set, (s, _)| set | 1 << s)
        };
        let is_legal = set(None).count_ones() as usize == spans.len()
            && spans.iter().all(|(_, span)| !span.start.is_negative());
        let moments = spans.iter().map(|(_, span)| span.end.clone()).chain([Number::ZERO]);
        return moments.filter(|time| is_legal && !world.is_met(set(Some(time)))).min();
    }
    let (mut time, mut has_failed) = (Number::ZERO, false);
    for row in rows {
        let (length, mut set) = (number(&row["length"]), 0);
        for id in row["sensors"].as_array()? {
            let sensor = sensor(id).filter(|sensor| set >> sensor & 1 == 0)?;
            (set, left[sensor]) = (set | 1 << sensor, &left[sensor] - &length);
        }
        let is_broken =
            matches!(mode, Mode::Slots(slot) if (&length / Number::from(slot)).to_integer().is_none());
        if is_broken || length.is_negative() || left.iter().any(Number::is_negative) {
            return None;
        }
        has_failed |= length.is_positive() && !world.is_met(set);
        time = if has_failed { time } else { time + length };
    }
    Some(time)
}

/// Each world gives a certificate in each mode from each of three engines, and each of those `burst` tries.
/// `show` sees every try.
pub fn campaign(seed: u64, worlds: usize, burst: u32, show: &mut dyn FnMut(&World, &Value)) {
    let (mut rng, mut tallies) = (Rng::with_seed(seed), BTreeMap::<String, Tally>::new());
    for _ in 0..worlds {
        let own = World::random(Keys::from_bits(rng.u8(..16)), &mut rng);
        let worlds = [weaker(&own, &mut rng), weaker(&own, &mut rng), own.clone()];
        let worlds = worlds.map(|world| (world.instance(), MODES.map(|mode| world.optimum(mode)), world));
        for (rank, engine) in
            (0..MODES.len()).flat_map(|k| [Engine::Auto, Engine::Tree, Engine::Varisat].map(|e| (k, e)))
        {
            let is_redundant = MODES[rank] == Mode::Preemptive && engine != Engine::Auto;
            let Some(original) = honest(&own, MODES[rank], engine).filter(|_| !is_redundant) else {
                continue;
            };
            let tally = tallies.entry(original["proof"]["kind"].to_string()).or_default();
            for _ in 0..burst {
                let ((instance, optima, world), other) =
                    (&worlds[rng.usize(..3)], rng.usize(..3 * MODES.len()));
                let (rank, mut forged) = if other < MODES.len() {
                    (other, in_mode(&original, MODES[other]))
                } else {
                    (rank, original.clone())
                };
                (0..rng.usize(..=2)).for_each(|_| forge(&mut forged, &mut rng));
                let lasts = lifetime(world, MODES[rank], forged["schedule"].as_array().unwrap());
                let is_true = lasts.is_some_and(|lasts| lasts >= number(&forged["lower"]))
                    && number(&forged["upper"]) >= optima[rank];
                let is_accepted = Certificate::from_json(&forged.to_string())
                    .is_ok_and(|read| verify(instance, &read).is_ok());
                assert!(is_true || !is_accepted, "a forgery passed:\n{}\n{forged}", world.json());
                show(world, &forged);
                tally.tries += 1;
                tally.lies += u32::from(!is_true);
                tally.accepted += u32::from(is_accepted);
            }
        }
    }
    assert_eq!(tallies.len(), 4, "{tallies:?}");
    for (kind, tally) in &tallies {
        println!("{kind}: {tally:?}");
        assert!(
            tally.lies >= tally.tries / 5 && tally.accepted >= tally.tries / 40,
            "the forgeries are too easy"
        );
    }
}

#[test]
fn no_false_claim_passes_in_a_sample() {
    campaign(1, 100, 10, &mut |_, _| ());
}

#[test]
#[ignore = "takes minutes"]
fn long_no_false_claim_passes() {
    campaign(2, 2500, 40, &mut |_, _| ());
}
