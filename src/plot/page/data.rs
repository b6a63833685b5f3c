//! What the page's script is told. `types.js` describes the same fields from the other side.
//!
//! A time is a position in the list of moments, so that the script never rounds one: a gap of
//! 4e-17 is a moment like any other.

use serde::Serialize;

use crate::plot::draw::palette::{Colour, INK, ORANGE, PINK, RED};
use crate::plot::draw::scene::Scene;
use crate::plot::draw::text::{brief, printable};
use crate::plot::panels::style::colour;
use crate::plot::story::{Story, caption};
use crate::trusted::model::Number;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Data<'a> {
    scene: Scene,
    colours: Colours,
    sensors: Vec<Sensor<'a>>,
    places: Vec<Place>,
    runs: Vec<Run>,
    moments: Vec<Moment>,
    /// `None` if it is beyond the range of a float.
    horizon: Option<f64>,
    unit: Option<&'a str>,
    noun: &'static str,
    coverage: usize,
    may_miss: usize,
    gateways: Option<&'a [usize]>,
    bottleneck: Spot<'a>,
    gap: Option<Spot<'a>>,
}

#[derive(Serialize)]
struct Colours {
    ink: Colour,
    alarm: Colour,
    unwatched: Colour,
    bottleneck: Colour,
}

#[derive(Serialize)]
struct Sensor<'a> {
    id: String,
    note: String,
    colour: Colour,
    sees: &'a [u32],
    near: &'a [u32],
}

#[derive(Serialize)]
struct Place {
    note: String,
    demand: usize,
}

#[derive(Serialize)]
struct Run {
    sensor: usize,
    from: usize,
    to: usize,
    note: String,
}

#[derive(Serialize)]
struct Moment {
    text: String,
    /// How far along the time axis it lies, from 0 to 1.
    share: f64,
}

/// A place that a button leads to.
#[derive(Serialize)]
struct Spot<'a> {
    note: String,
    sensors: &'a [usize],
    moment: Option<usize>,
}

impl<'a> Data<'a> {
    pub fn new(story: &'a Story, scene: Scene) -> Self {
        let (need, horizon) = (&story.need, story.horizon());
        let times = times(story, &horizon);
        let rank = |time: &Number| times.partition_point(|earlier| earlier < time);
        let sensor = |sensor: usize| Sensor {
            id: printable(story.id(sensor)),
            note: printable(&story.describe_battery(sensor)),
            colour: colour(story, sensor),
            sees: &need.seen[sensor],
            near: need.network.as_ref().map_or(&[], |network| &network.near[sensor]),
        };
        let place = |place: usize| Place {
            note: printable(&story.describe_place(place)),
            demand: need.places[place].demand,
        };
        let runs = story.runs.iter().map(|run| Run {
            sensor: run.sensor,
            from: rank(&run.from),
            to: rank(&run.to),
            note: printable(&story.describe(run)),
        });
        let moment = |time: &Number| {
            let slot =
                story.slot.as_ref().map(|slot| format!(", slot {}", (time / slot).floor() + Number::ONE));
            Moment {
                text: story.terms.time(brief(time)) + &slot.unwrap_or_default(),
                share: (time / &horizon).to_f64(),
            }
        };
        Self {
            scene,
            colours: Colours { ink: INK, alarm: RED, unwatched: PINK, bottleneck: ORANGE },
            sensors: (0..story.roles.len()).map(sensor).collect(),
            places: (0..need.places.len()).map(place).collect(),
            runs: runs.collect(),
            moments: times.iter().map(moment).collect(),
            horizon: Some(horizon.to_f64()).filter(|horizon| horizon.is_normal()),
            unit: story.terms.unit,
            noun: story.noun(),
            coverage: need.coverage,
            may_miss: need.may_miss,
            gateways: need.network.as_ref().map(|network| &*network.gateways),
            bottleneck: Spot {
                note: printable(&caption::bottleneck(story)),
                sensors: &story.scarce,
                moment: None,
            },
            gap: story.gap.as_ref().map(|gap| Spot {
                note: printable(&caption::gap(story, gap)),
                sensors: &story.near_gap,
                moment: Some(rank(&gap.time)),
            }),
        }
    }
}

/// A page steps through every slot, unless they are more than this.
const MOST_SLOTS: i32 = 2000;

/// The times at which something changes, from 0 to the horizon.
fn times(story: &Story, horizon: &Number) -> Vec<Number> {
    let mut times = vec![Number::ZERO, horizon.clone()];
    times.extend(story.switches().into_iter().chain(story.gap.as_ref().map(|gap| &gap.time)).cloned());
    if let Some(slot) = story.slot.as_ref().filter(|&slot| horizon / slot <= Number::from(MOST_SLOTS)) {
        times.extend((1..MOST_SLOTS).map(|count| slot * Number::from(count)));
    }
    times.retain(|time| time <= horizon);
    times.sort_unstable();
    times.dedup();
    times
}
