//! Advice for a program: one line of JSON.

use serde::Serialize;

use crate::advise::{Advice, WeakPlace};
use crate::cli::blind::BlindReport;
use crate::cli::terms::{GapReport, Place, Terms};
use crate::solve::Solution;
use crate::trusted::model::Number;

#[derive(Serialize)]
pub struct Report<'a> {
    /// Of the instance as it was given.
    #[serde(flatten)]
    bounds: Bounds<'a>,
    unit: Option<&'static str>,
    weak: Vec<WeakReport<'a>>,
    blind: Option<BlindReport>,
    lifetime: Option<&'a Number>,
    upgrades: Vec<Extra<'a>>,
    /// `None` if no battery reaches the lifetime.
    extra: Option<Number>,
    extra_at_least: Option<&'a Number>,
    upgraded: Option<Bounds<'a>>,
    obstacle: Option<GapReport>,
}

#[derive(Serialize)]
pub struct Bounds<'a> {
    lower: &'a Number,
    upper: &'a Number,
}

impl<'a> Bounds<'a> {
    pub fn of(solution: &'a Solution) -> Self {
        Self { lower: solution.lower(), upper: solution.upper() }
    }

    pub fn text(&self, terms: &Terms) -> String {
        let upper = terms.time(self.upper);
        if self.lower == self.upper { upper } else { format!("between {} and {upper}", self.lower) }
    }
}

#[derive(Serialize)]
struct WeakReport<'a> {
    #[serde(flatten)]
    place: Place,
    load: &'a Number,
    sensors: &'a [String],
    demand: u32,
    lasts: &'a Number,
}

#[derive(Serialize)]
struct Extra<'a> {
    id: &'a str,
    extra: &'a Number,
}

impl<'a> Report<'a> {
    pub fn new(advice: &'a Advice, lifetime: Option<&'a Number>, terms: &Terms) -> Self {
        let weak = |WeakPlace { point, load, sensors, demand, lasts }: &'a WeakPlace| WeakReport {
            place: terms.place(point),
            load,
            sensors,
            demand: *demand,
            lasts,
        };
        let upgrade = advice.upgrade.as_ref();
        Self {
            bounds: Bounds::of(&advice.solution),
            unit: terms.unit,
            weak: advice.weak.iter().map(weak).collect(),
            blind: advice.blind.as_ref().map(|blind| BlindReport::new(blind, terms)),
            lifetime,
            upgrades: upgrade
                .iter()
                .flat_map(|found| &found.extras)
                .map(|(id, extra)| Extra { id, extra })
                .collect(),
            extra: upgrade.map(|found| found.total.clone()).or(lifetime.is_none().then_some(Number::ZERO)),
            extra_at_least: upgrade.map(|found| &found.at_least),
            upgraded: upgrade.map(|found| Bounds::of(&found.solution)),
            obstacle: advice.obstacle.as_ref().map(|gap| terms.gap_report(gap)),
        }
    }
}
