//! The flags that say what counts as watched, for an instance that is read or generated.

use crate::formats::{MayMiss, ReadOptions};
use crate::trusted::model::{InputError, Instance, Number};

const WATCHED: &str = "What counts as watched";

#[derive(Clone, clap::Args)]
pub struct RequireArgs {
    /// Leave out the targets that no sensor sees, and name them
    #[arg(long, help_heading = WATCHED)]
    skip_unseen: bool,

    /// A point is watched while this many active sensors see it [default: 1]
    #[arg(long, value_name = "K", allow_negative_numbers = true, help_heading = WATCHED)]
    coverage: Option<u32>,

    /// At each moment this many targets may go unwatched; a percentage is rounded down
    #[arg(long, value_name = "N|P%", value_parser = parse_may_miss, allow_negative_numbers = true, help_heading = WATCHED)]
    may_miss: Option<MayMiss>,

    /// Sensors count only while active ones link them to this place; longitude,latitude in degrees
    #[arg(long = "sink", value_name = "X,Y", value_parser = parse_sink, allow_hyphen_values = true, help_heading = WATCHED)]
    sinks: Vec<[Number; 2]>,

    /// How far a sensor reaches another, or a sink; in metres with latitude and longitude
    #[arg(long, value_name = "R", value_parser = parse_amount, allow_negative_numbers = true, help_heading = WATCHED)]
    link_radius: Option<Number>,
}

/// A number that is not negative.
pub fn parse_amount(text: &str) -> Result<Number, String> {
    let amount = text.trim().parse::<Number>().map_err(|error| error.to_string())?;
    if amount.is_negative() { Err("it is negative".into()) } else { Ok(amount) }
}

fn parse_may_miss(text: &str) -> Result<MayMiss, String> {
    match text.trim().strip_suffix('%') {
        Some(percent) => parse_amount(percent).map(MayMiss::Percent),
        None => text
            .trim()
            .parse()
            .map(MayMiss::Points)
            .map_err(|_| "expected a whole number, or a percentage such as 5%".into()),
    }
}

fn parse_sink(text: &str) -> Result<[Number; 2], String> {
    let (x, y) = text.split_once(',').ok_or("expected X,Y; on a strip, Y is the distance from it")?;
    let coordinate = |text: &str| text.trim().parse().map_err(|error| format!("{error}; expected X,Y"));
    Ok([coordinate(x)?, coordinate(y)?])
}

impl RequireArgs {
    pub(super) fn options(&self) -> ReadOptions {
        let Self { skip_unseen, coverage, may_miss, sinks, link_radius } = self.clone();
        ReadOptions { skip_unseen, coverage, may_miss, sinks, link_radius, ..ReadOptions::new() }
    }

    /// Gives a generated instance the requirement that it would get if it were read with these flags.
    pub fn apply(&self, instance: Instance, notes: &mut Vec<String>) -> Result<Instance, InputError> {
        self.options().require(instance, notes)
    }
}
