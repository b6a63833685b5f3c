//! Blind edits of true certificates and of their instances. They reach the readers too, which no proof covers.

use std::fs;

use fastrand::Rng;
use serde_json::Value;

use super::{Panel, stored};

/// Larger files would take long, and show no more.
const MAX_BYTES: usize = 6_000;

fn edit_words(text: &str, rng: &mut Rng) -> String {
    let mut words: Vec<&str> = text.split(' ').collect();
    let (at, other) = (rng.usize(..words.len()), rng.usize(..words.len()));
    let odd =
        ["", "0", "-0", "+1", "1", "-1", "2", "-2", "*", "!", "[", "]", "[ 1 1 ]", "d", "c\n", "1/2", "1e0"];
    match rng.u8(..3) {
        0 => words.swap(at, other),
        1 => words[at] = odd[rng.usize(..odd.len())],
        _ => words.insert(at, odd[rng.usize(..odd.len())]),
    }
    words.join(" ")
}

/// Walks down to a random value, and changes it.
fn edit(value: &mut Value, rng: &mut Rng) {
    match value {
        Value::Object(fields) if !fields.is_empty() => {
            let key = fields.keys().nth(rng.usize(..fields.len())).unwrap().clone();
            match rng.u8(..20) {
                // Only the Rust checker has a default for the region of a strip.
                0 if key != "region" => drop(fields.remove(&key)),
                _ => edit(&mut fields[&key], rng),
            }
        }
        Value::Array(items) if !items.is_empty() => {
            let (at, other) = (rng.usize(..items.len()), rng.usize(..items.len()));
            match rng.u8(..10) {
                0 => drop(items.remove(at)),
                1 => items.insert(other, items[at].clone()),
                2 => items.swap(at, other),
                _ => edit(&mut items[at], rng),
            }
        }
        Value::Number(number) => match number.as_i64().filter(|_| rng.bool()) {
            Some(whole) => *value = (whole + rng.i64(-2..=2)).into(),
            None => *value = (number.as_f64().unwrap() + [-1.0, -0.5, 0.5, 1.0][rng.usize(..4)]).into(),
        },
        Value::String(text) => *text = edit_words(text, rng),
        Value::Bool(flag) => *flag = !*flag,
        _ => *value = Value::Null,
    }
}

/// The Lean checker does not read gadgets, and leaves it to `convert` to refuse a polygon that is not simple.
fn seed(instance: &str, certificate: &str) -> Option<[Value; 2]> {
    let mut pair = [instance, certificate].map(|text| serde_json::from_str::<Value>(text).unwrap());
    for (file, key) in [(0, "lifetime"), (0, "ports"), (0, "allowed"), (1, "gadget")] {
        pair[file].as_object_mut()?.remove(key);
    }
    let is_small = instance.len() + certificate.len() <= MAX_BYTES;
    (is_small && !instance.contains("polygon") && !certificate.contains("\"file\"")).then_some(pair)
}

pub fn compare_edits(pairs: &[(String, String)], tries: u32, rng: &mut Rng) {
    let seeds: Vec<[Value; 2]> = pairs.iter().filter_map(|pair| seed(&pair.0, &pair.1)).collect();
    let mut panel = Panel::default();
    for _ in 0..tries {
        let mut pair = seeds[rng.usize(..seeds.len())].clone();
        (0..rng.u8(1..=2)).for_each(|_| edit(&mut pair[rng.usize(..3).min(1)], rng));
        panel.add(&pair[0].to_string(), &pair[1].to_string());
    }
    let tally = panel.agree();
    assert!([tally.valid, tally.invalid, tally.malformed].iter().all(|&count| count >= tries / 20));
}

fn stored_edits(tries: u32) {
    let read = |path| fs::read_to_string(path).unwrap();
    let files = [stored::pairs("certificates"), stored::pairs("tests/check")].concat();
    let mut pairs = stored::examples();
    pairs.extend(files.into_iter().map(|(instance, certificate)| (read(instance), read(certificate))));
    compare_edits(&pairs, tries, &mut Rng::with_seed(7));
}

#[test]
#[ignore = "needs the checker in lean/"]
fn a_sample_of_edits() {
    stored_edits(4_000);
}

#[test]
#[ignore = "needs the checker in lean/"]
fn long_100_000_edits() {
    stored_edits(100_000);
}
