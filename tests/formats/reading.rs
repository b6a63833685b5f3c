//! Shorthands for the other modules.

use sensorcover::formats::ReadOptions;
use sensorcover::{Instance, Number, Point, Region};

pub fn plain() -> ReadOptions {
    ReadOptions::new()
}

#[track_caller]
pub fn read(options: &ReadOptions, contents: impl AsRef<[u8]>) -> Instance {
    let contents = contents.as_ref();
    let reading = options.parse(contents);
    reading.unwrap_or_else(|error| panic!("{error} in {:?}", String::from_utf8_lossy(contents))).instance
}

#[track_caller]
fn holds_all(message: &str, words: &[&str]) {
    assert!(words.iter().all(|word| message.contains(word)), "{words:?} are not all in {message:?}");
}

#[track_caller]
pub fn refused(options: &ReadOptions, contents: impl AsRef<[u8]>, words: &[&str]) {
    holds_all(&options.parse(contents.as_ref()).unwrap_err().to_string(), words);
}

#[track_caller]
pub fn noted(options: &ReadOptions, contents: impl AsRef<[u8]>, words: &[&str]) {
    holds_all(&options.parse(contents.as_ref()).unwrap().notes.join("\n"), words);
}

pub fn durations(instance: &Instance) -> Vec<String> {
    instance.sensors().iter().map(|sensor| sensor.duration().to_string()).collect()
}

pub fn ids(instance: &Instance) -> Vec<&str> {
    instance.sensors().iter().map(|sensor| sensor.id()).collect()
}

/// The file is refused with these words, and the last `--columns` in each message gets it read.
#[track_caller]
pub fn doubted(options: &ReadOptions, contents: &str, words: &[&str]) -> Instance {
    refused(options, contents, words);
    let mut options = options.clone();
    for _ in 0..3 {
        let message = match options.parse(contents) {
            Ok(reading) => return reading.instance,
            Err(error) => error.to_string(),
        };
        let (_, advice) =
            message.rsplit_once("--columns ").unwrap_or_else(|| panic!("no flag in {message:?}"));
        for choice in advice.split(' ').next().unwrap().split_terminator(',') {
            let (role, column) = choice.split_once('=').unwrap();
            options = options.column(role, column);
        }
    }
    panic!("no flag settles {contents:?}");
}

/// The latitude and longitude of each target.
#[track_caller]
pub fn degrees(options: &ReadOptions, contents: impl AsRef<[u8]>) -> Vec<String> {
    let text = String::from_utf8_lossy(contents.as_ref());
    let reading = options.parse(contents.as_ref()).unwrap_or_else(|error| panic!("{error} in {text:?}"));
    let Region::Targets(targets) = reading.instance.region() else { panic!("no targets in {text:?}") };
    let place = |[x, y]: &[Number; 2]| {
        reading
            .degrees(&Point::Plane(x.clone(), y.clone()))
            .unwrap_or_else(|| panic!("no degrees in {text:?}"))
    };
    targets.iter().map(|target| place(target).to_string()).collect()
}

pub fn targets(instance: &Instance) -> usize {
    match instance.region() {
        Region::Targets(targets) => targets.len(),
        Region::Universe(names) => names.len(),
        other => panic!("{other:?} lists no points"),
    }
}
