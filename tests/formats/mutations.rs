//! The fuzz targets' seeds, damaged at random: no reader panics, and what is read is an instance.

use std::fs;
use std::path::Path;

use fastrand::Rng;
use sensorcover::Instance;

use crate::reading::plain;
use crate::workbooks::{parts, zipped};

const PIECES: [&str; 24] = [
    ",", ";", "\n", " ", "\"", "-", ".", ":", "#", "0", "9", "1e9", "°", "é", "(", ")", "[", "]", "<", ">",
    "S", "h", "null", "180",
];

fn damaged(text: &str, rng: &mut Rng) -> String {
    let mut text = text.to_owned();
    for _ in 0..rng.usize(1..4) {
        let start = text.floor_char_boundary(rng.usize(..=text.len()));
        let end = text.floor_char_boundary(start + rng.usize(..6));
        let piece = match rng.u8(..4) {
            0 => String::new(),
            1 => text[start..end].repeat(2),
            _ => PIECES[rng.usize(..PIECES.len())].into(),
        };
        text.replace_range(start..end, &piece);
    }
    text
}

/// Whether the bytes are read, with a radius or without.
fn is_read(bytes: &[u8]) -> bool {
    let outcome = std::panic::catch_unwind(|| {
        let Ok(reading) = plain().parse(bytes).or_else(|_| plain().radius(5).parse(bytes)) else {
            return false;
        };
        assert_eq!(Instance::from_json(&reading.instance.to_json()), Ok(reading.instance));
        true
    });
    outcome.unwrap_or_else(|_| panic!("{:?}", String::from_utf8_lossy(bytes)))
}

fn mutate(rounds: usize) {
    let (mut tried, mut read) = (0, 0);
    let mut count = |bytes: &[u8]| (tried, read) = (tried + 1, read + usize::from(is_read(bytes)));
    for seed in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/seeds/instance")).unwrap() {
        let (text, mut rng) = (fs::read_to_string(seed.unwrap().path()).unwrap(), Rng::with_seed(5));
        assert!(is_read(text.as_bytes()), "{text}");
        (0..rounds).for_each(|_| count(damaged(&text, &mut rng).as_bytes()));
    }
    let mut rng = Rng::with_seed(5);
    for _ in 0..rounds {
        let mut files = parts(&[("S", "left,right,battery\n0,1,2d\n0,1,0.5:")]);
        let part = rng.usize(..files.len());
        files[part].1 = damaged(&files[part].1, &mut rng);
        count(&zipped(&files));
    }
    assert!(tried / 10 < read && read < tried * 9 / 10, "{read} of {tried}");
}

#[test]
fn a_damaged_file_is_read_or_refused() {
    mutate(15);
}

#[test]
#[ignore = "takes minutes"]
fn long_a_damaged_file_is_read_or_refused() {
    mutate(600);
}
