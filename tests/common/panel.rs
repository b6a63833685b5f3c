//! Puts the same pairs of files before both checkers: the one in Rust, and the one in `lean/`.

use std::io::{Seek, Write};
use std::path::Path;
use std::process::Command;

use sensorcover::{Certificate, InputError, Instance, Number, Rejection, Verdict, verify};
use serde_json::value::RawValue;

use super::number;

pub fn program() -> Command {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("lean/.lake/build/bin/sensorcover-check");
    assert!(path.exists(), "run `lake build` in lean/ first");
    Command::new(path)
}

#[derive(Debug)]
enum Outcome {
    Valid(Verdict),
    Invalid(Rejection),
    Malformed,
}

#[derive(serde::Deserialize)]
struct Answer {
    valid: Option<bool>,
    preemptive: Option<bool>,
    slot: Option<Box<RawValue>>,
    lower: Option<Box<RawValue>>,
    upper: Option<Box<RawValue>>,
    #[serde(default)]
    unchecked: Vec<String>,
}

fn exact(value: &Option<Box<RawValue>>) -> Option<Number> {
    value.as_ref().map(|value| number(value.get().trim_matches('"')))
}

/// The cases on which the checkers agreed.
#[derive(Debug, Default)]
pub struct Tally {
    pub valid: u32,
    pub invalid: u32,
    pub malformed: u32,
    /// Accepted by Lean with `lower` left unchecked.
    pub without_lower: u32,
    /// Not compared, since the Rust checker did not check them.
    pub beyond_limit: u32,
}

/// Lines for `--batch`, each with what the Rust checker makes of it.
#[derive(Default)]
pub struct Panel {
    cases: Vec<(String, Outcome)>,
}

impl Panel {
    pub fn add(&mut self, instance: &str, certificate: &str) {
        let line = format!("[{instance},{certificate}]").replace('\n', " ");
        self.judge(line, Instance::from_json(instance), Certificate::from_json(certificate));
    }

    pub fn add_files(&mut self, instance: &Path, certificate: &Path) {
        let line = serde_json::to_string(&[instance, certificate]).unwrap();
        let text = std::fs::read_to_string(instance).unwrap();
        self.judge(line, Instance::from_json(&text), Certificate::read(certificate));
    }

    fn judge(
        &mut self,
        line: String,
        instance: Result<Instance, InputError>,
        certificate: Result<Certificate, InputError>,
    ) {
        let outcome = match (instance, certificate) {
            (Ok(instance), Ok(certificate)) => {
                verify(&instance, &certificate).map_or_else(Outcome::Invalid, Outcome::Valid)
            }
            _ => Outcome::Malformed,
        };
        self.cases.push((line, outcome));
    }

    /// Panics if they differ, and shows the shortest cases.
    pub fn agree(self) -> Tally {
        let mut input = tempfile::tempfile().unwrap();
        self.cases.iter().for_each(|(line, _)| input.write_all(format!("{line}\n").as_bytes()).unwrap());
        input.rewind().unwrap();
        let output =
            String::from_utf8(program().arg("--batch").stdin(input).output().unwrap().stdout).unwrap();
        let (mut tally, mut replies, mut faults) = (Tally::default(), output.lines(), Vec::new());
        for (line, outcome) in &self.cases {
            let reply = replies.next().unwrap_or_else(|| panic!("no answer to {line}"));
            let answer: Answer = serde_json::from_str(reply).unwrap();
            let skips = |claim: &str| answer.unchecked.iter().any(|name| name == claim);
            let agrees = match (outcome, answer.valid) {
                (Outcome::Valid(verdict), Some(true)) => {
                    tally.valid += 1;
                    exact(&answer.lower) == (!skips("lower")).then(|| verdict.lower.clone())
                        && exact(&answer.upper).as_ref() == Some(&verdict.upper)
                        && answer.preemptive == Some(verdict.preemptive)
                        && exact(&answer.slot) == verdict.slot
                }
                (Outcome::Invalid(Rejection::BeyondLimit(_)), _) => {
                    tally.beyond_limit += 1;
                    true
                }
                (Outcome::Invalid(Rejection::EndsEarly { .. }), Some(true)) => skips("lower"),
                (Outcome::Invalid(Rejection::Gadget(_)), Some(true)) => skips("gadget"),
                (Outcome::Invalid(_), Some(false)) => {
                    tally.invalid += 1;
                    true
                }
                (Outcome::Malformed, None) => {
                    tally.malformed += 1;
                    true
                }
                _ => false,
            };
            faults.extend((!agrees).then(|| format!("{line}\nRust: {outcome:?}\nLean: {reply}\n")));
            tally.without_lower += u32::from(skips("lower"));
        }
        faults.sort_by_key(String::len);
        assert!(faults.is_empty(), "{} differ:\n{}", faults.len(), faults[..faults.len().min(5)].concat());
        println!("{} cases: {tally:?}", self.cases.len());
        tally
    }
}
