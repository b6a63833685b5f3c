//! Whether a certificate may fail only because the instance was read with other flags than for `solve`.
//!
//! A certificate does not say how its instance was read, so this can only be a guess.

use clap::Args as _;

use crate::cli::input::ReadArgs;
use crate::formats::{Format, Reading};
use crate::trusted::check::Rejection;
use crate::trusted::model::{Certificate, Version};

pub fn about_flags(reading: &Reading, certificate: &Certificate, rejection: &Rejection) -> Option<String> {
    use Rejection::*;
    // No other instance would mend these.
    if let NegativeStart(_) | NegativeLength(_) | NegativeBound | RepeatedSensor(_) | NotPreemptive(_)
    | BrokenSlot(_) | Unreadable(_) = rejection
    {
        return None;
    }
    let has_requirement = !reading.instance.requirement().is_plain();
    let evidence = match (certificate.version, certificate.slot()) {
        (Version::One, _) if has_requirement => {
            " It was made for an instance without a requirement, and this one has one."
        }
        (Version::Two, None) if !has_requirement => {
            " It was made for a requirement, such as --coverage, --may-miss or --sink, and this instance has none."
        }
        _ => "",
    };
    let given = match &given_flags()[..] {
        // Nothing about a JSON file is assumed.
        [] if reading.format == Format::Json && evidence.is_empty() => return None,
        [] => "none".into(),
        flags => flags.join(", "),
    };
    Some(format!(
        "The certificate may be for another reading of this file.{evidence} Give `verify` the same reading flags as \
         `solve`, with the same values; it got {given}."
    ))
}

/// Those of the reading flags that stand on the command line.
fn given_flags() -> Vec<String> {
    let flags = ReadArgs::augment_args(clap::Command::new("reading"));
    let words: Vec<String> = std::env::args_os().map(|word| word.to_string_lossy().into_owned()).collect();
    let names = flags.get_arguments().filter_map(|flag| Some(format!("--{}", flag.get_long()?)));
    names.filter(|name| words.iter().any(|word| word.split('=').next() == Some(name))).collect()
}
