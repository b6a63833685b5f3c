//! Why no schedule lasts longer, in the user's names.

use serde::Serialize;

use super::terms::{Place, Terms};
use super::words::{counted, listed};
use crate::advise::limit::{Limit, usable};
use crate::trusted::geometry::live_at;
use crate::trusted::model::proof::Proof;
use crate::trusted::model::{Certificate, Instance, Number, Point};

/// A point and the sensors that see it.
#[derive(Serialize)]
pub struct Bottleneck<'a> {
    #[serde(flatten)]
    place: Place,
    pub sensors: Vec<&'a str>,
    #[serde(skip)]
    pub name: String,
}

impl<'a> Bottleneck<'a> {
    pub fn at(instance: &'a Instance, point: &Point, terms: &Terms) -> Option<Self> {
        let live = live_at(instance, std::slice::from_ref(point)).ok()?;
        Some(Self::new(instance, point, &live[0], terms))
    }

    fn new(instance: &'a Instance, point: &Point, sensors: &[u32], terms: &Terms) -> Self {
        Self { place: terms.place(point), sensors: ids(instance, sensors), name: terms.point(point) }
    }

    /// `load` is the sum of the sensors' durations.
    pub fn describe(&self, load: &str) -> String {
        let (point, names) = (&self.name, listed(&self.sensors));
        match self.sensors.len() {
            0 => format!("no sensor sees {point}"),
            1 => format!("only sensor {names} sees {point}, and its battery lasts {load}"),
            _ => format!("only sensors {names} see {point}, and their batteries add up to {load}"),
        }
    }
}

fn ids<'a>(instance: &'a Instance, sensors: &[u32]) -> Vec<&'a str> {
    sensors.iter().map(|&sensor| instance.sensors()[sensor as usize].id()).collect()
}

/// A certificate's upper bound, and its reason.
pub fn sentence(instance: &Instance, certificate: &Certificate, terms: &Terms) -> String {
    let upper = terms.time(certificate.upper());
    format!("No schedule lasts longer than {upper}: {}.", reason(instance, certificate, terms))
}

/// The reason for a certificate's upper bound, as a clause.
pub fn reason(instance: &Instance, certificate: &Certificate, terms: &Terms) -> String {
    let explainer = Explainer { instance, certificate, terms };
    Limit::of(instance, certificate).map_or_else(|| explainer.many_cuts(), |limit| explainer.one(&limit))
}

struct Explainer<'a> {
    instance: &'a Instance,
    certificate: &'a Certificate,
    terms: &'a Terms,
}

impl Explainer<'_> {
    fn one(&self, limit: &Limit) -> String {
        let (instance, terms, in_slots) = (self.instance, self.terms, self.certificate.slot().is_some());
        let amount = |battery: &Number| terms.time(battery) + if in_slots { " in whole slots" } else { "" };
        match limit {
            Limit::Impossible(gap) => {
                let which = if in_slots { "all sensors that last a slot" } else { "all sensors" };
                format!("even with {which} on, {}", terms.failure(gap))
            }
            Limit::Point { point, need, sensors, battery } => {
                let place = Bottleneck::new(instance, point, sensors, terms);
                let (name, names) = (&place.name, listed(&place.sensors));
                match need {
                    1 if in_slots && battery.is_zero() && !sensors.is_empty() => {
                        format!("whatever sees {name} lasts less than a slot: {names}")
                    }
                    1 => place.describe(&amount(battery)),
                    _ => format!(
                        "{name} needs {need} sensors at a time, and only {names} see it; their batteries add up to {}, and none can count twice",
                        amount(battery)
                    ),
                }
            }
            Limit::Blocker { sensors, battery } => {
                let last = if sensors.len() == 1 { "its battery lasts" } else { "their batteries add up to" };
                format!("{}, and {last} {}", self.blocker(sensors), amount(battery))
            }
        }
    }

    /// What goes wrong without these sensors.
    fn blocker(&self, sensors: &[u32]) -> String {
        let (requirement, points) = (self.instance.requirement(), self.certificate.proof.points());
        let live = live_at(self.instance, points).unwrap_or_default();
        let only_relay = !live.iter().flatten().any(|sensor| sensors.contains(sensor));
        let (names, places) = (listed(&ids(self.instance, sensors)), self.terms.points(points));
        let one_of = |noun: &str| {
            if sensors.len() == 1 { format!("{noun} {names}") } else { format!("one of the {noun}s {names}") }
        };
        match (requirement.may_miss(), requirement.network()) {
            (0, Some(_)) if only_relay => {
                format!("what is seen of {places} has to pass {} to reach the sink", one_of("relay"))
            }
            (0, Some(_)) => {
                format!("{places} cannot be both watched and linked to the sink without {}", one_of("sensor"))
            }
            (0, None) => format!("{places} cannot be watched without {}", one_of("sensor")),
            (allowed, _) => format!(
                "without {}, more than {} would be missed",
                one_of("sensor"),
                counted(allowed, "point")
            ),
        }
    }

    fn many_cuts(&self) -> String {
        let (proof, requirement) = (&self.certificate.proof, self.instance.requirement());
        let places = match requirement.may_miss() {
            0 => self.terms.points(proof.points()),
            missed => format!("all but {missed} of {}", self.terms.points(proof.points())),
        };
        let linked = if requirement.network().is_some() { " and linked to the sink" } else { "" };
        let (upper, step) =
            (self.certificate.upper(), self.certificate.slot().unwrap_or(self.instance.step()));
        let longer = self.terms.time(&(usable(self.instance, self.certificate, upper.clone()) + step));
        let mut reason = match proof {
            Proof::Lrat(_) => format!(
                "a checked SAT refutation shows that {places} cannot stay watched{linked} for {longer}"
            ),
            Proof::Tree(_) => {
                format!("a checked search tree shows that {places} cannot stay watched{linked} for {longer}")
            }
            Proof::Load(_) | Proof::Weights(_) => {
                let linked = if linked.is_empty() { "" } else { " that reaches the sink" };
                format!(
                    "checked sensor weights show that every cover of {places}{linked} drains too much battery"
                )
            }
        };
        if let Proof::Weights(proof) = proof
            && !requirement.is_plain()
        {
            let mut weights: Vec<_> =
                proof.weights.iter().filter(|(_, weight)| weight.is_positive()).collect();
            weights.sort_by(|a, b| b.1.cmp(&a.1));
            reason += &format!(
                ". The scarce ones are {}",
                listed(&weights.iter().map(|(id, _)| id).collect::<Vec<_>>())
            );
        }
        if let Some(smallest) = proof.blockers().iter().min_by_key(|blocker| blocker.len()) {
            let sensors: Vec<u32> =
                smallest.iter().filter_map(|id| Some(self.instance.position(id)? as u32)).collect();
            reason += &format!(". For one thing, {}", self.blocker(&sensors));
        }
        reason
    }
}
