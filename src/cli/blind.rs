//! What no sensor sees, for a person and as JSON: how much, where, who is nearest, and how to go on.

use serde::Serialize;

use super::terms::{Place, Terms, roughly};
use super::words::{counted, listed};
use super::{Console, Failure};
use crate::advise::{Blind, BlindSpot};
use crate::trusted::model::{Instance, Region};

/// How many spots a person is shown.
const SHOWN: usize = 5;

#[derive(Serialize)]
pub struct BlindReport {
    unseen: f64,
    whole: f64,
    share: f64,
    count: usize,
    spots: Vec<SpotReport>,
}

#[derive(Serialize)]
struct SpotReport {
    #[serde(flatten)]
    place: Place,
    size: f64,
    extent: Option<[Place; 2]>,
    nearest: Option<String>,
    distance: Option<f64>,
    dead: Vec<String>,
}

impl BlindReport {
    pub fn new(blind: &Blind, terms: &Terms) -> Self {
        let report = |spot: &BlindSpot| {
            let (nearest, distance) = spot.nearest.clone().unzip();
            let extent = spot.extent.as_ref().map(|ends| ends.each_ref().map(|end| terms.place(end)));
            SpotReport {
                place: terms.place(&spot.point),
                size: spot.size,
                extent,
                nearest,
                distance,
                dead: spot.dead.clone(),
            }
        };
        let Blind { unseen, whole, count, .. } = *blind;
        Self { unseen, whole, share: unseen / whole, count, spots: blind.spots.iter().map(report).collect() }
    }
}

pub fn describe(blind: &Blind, instance: &Instance, terms: &Terms, console: &Console) -> Result<(), Failure> {
    let Blind { unseen, whole, count, spots } = blind;
    let percent = |amount: f64| format!("{}%", roughly(100.0 * amount / whole));
    let (region, several) = (instance.region(), |one: &str, many: &str| {
        format!("{count} {}", if *count == 1 { one } else { many })
    });
    console.say(match region {
        Region::Targets(_) => {
            format!("No sensor sees {count} of the {}:", counted(*whole as usize, "target"))
        }
        Region::Universe(_) => {
            format!("No sensor sees {count} of the {}:", counted(*whole as usize, "element"))
        }
        Region::Interval(_) => {
            let stretches = several("stretch", "stretches");
            format!(
                "No sensor sees {} of the strip, or {}, in {stretches}:",
                percent(*unseen),
                terms.length(*unseen)
            )
        }
        _ if *unseen == 0.0 => "No sensor sees a sliver of the area, too thin to measure:".into(),
        _ => {
            let size = terms
                .length_unit
                .map_or(String::new(), |unit| format!(", or {} square {unit}", roughly(*unseen)));
            format!(
                "No sensor sees about {} of the area{size}, in {}:",
                percent(*unseen),
                several("patch", "patches")
            )
        }
    })?;
    for BlindSpot { point, size, extent, nearest, dead } in spots.iter().take(SHOWN) {
        let mut line = match extent {
            Some(_) if region.is_area() => format!("  {} around {}", percent(*size), terms.point(point)),
            Some([left, right]) => format!("  from {left} to {right}"),
            None => format!("  {}", terms.point(point)),
        };
        let miss = |(id, miss): &(String, f64)| {
            let what = if extent.is_some() { "its middle" } else { "it" };
            format!(
                "; the nearest sensor is {}, which misses {what} by {}",
                listed(&[id]),
                terms.length(*miss)
            )
        };
        line.extend(nearest.as_ref().map(miss));
        line.extend(
            (!dead.is_empty())
                .then(|| format!("; it would be seen by {}, but for an empty battery", listed(dead))),
        );
        console.say(line)?;
    }
    if *count > SHOWN {
        console.say(format!("  and {} more", count - SHOWN))?;
    }
    if region.is_area() || *count > instance.requirement().may_miss() {
        console.say(format!("To go on, {}.", ways_on(blind, region)))?;
    }
    Ok(())
}

fn ways_on(blind: &Blind, region: &Region) -> String {
    let revive = if blind.spots.iter().all(|spot| !spot.dead.is_empty()) {
        "replace the empty batteries, "
    } else {
        ""
    };
    let excuse = match region {
        Region::Targets(_) | Region::Universe(_) if blind.unseen < blind.whole => {
            format!("leave these out with --skip-unseen, or allow for them with --may-miss {}", blind.count)
        }
        Region::Universe(_) => "or check how the file was read with `sensorcover info`".into(),
        _ => "or watch less with --region or --targets".into(),
    };
    let reach = if matches!(region, Region::Universe(_)) { "" } else { "let the nearest reach further, " };
    format!("{revive}add sensors there, {reach}{excuse}")
}
