//! Shorthands for the other modules.

use sensorcover::Instance;
use sensorcover::formats::ReadOptions;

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
