//! Why no schedule lasts longer, in the user's names.

use serde::Serialize;

use super::terms::{Place, Terms};
use super::words::{counted, listed};
use crate::advise::{all_fall_short, longest_watch};
use crate::trusted::check::Cuts;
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
        Some(Self { place: terms.place(point), sensors: ids(instance, &live[0]), name: terms.point(point) })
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

/// The reason for a certificate's upper bound, as a clause.
pub fn reason(instance: &Instance, certificate: &Certificate, terms: &Terms) -> String {
    let instance = &certificate.slot().map_or_else(|| instance.clone(), |slot| instance.in_slots(slot));
    let explainer = Explainer { instance, certificate, terms };
    explainer.impossible().or_else(|| explainer.one_cut()).unwrap_or_else(|| explainer.many_cuts())
}

struct Explainer<'a> {
    /// In whole slots, with the durations rounded down to them.
    instance: &'a Instance,
    certificate: &'a Certificate,
    terms: &'a Terms,
}

impl Explainer<'_> {
    fn battery(&self, amount: &Number) -> String {
        self.terms.time(amount) + if self.certificate.slot().is_some() { " in whole slots" } else { "" }
    }

    /// The most that a schedule gets out of this much time.
    fn usable(&self, time: Number) -> Number {
        let is_divisible = self.certificate.is_preemptive() && self.certificate.slot().is_none();
        if is_divisible { time } else { (time / self.instance.step()).floor() * self.instance.step() }
    }

    fn impossible(&self) -> Option<String> {
        let is_asked = self.certificate.upper().is_zero() && !self.instance.requirement().is_plain();
        let gap = is_asked.then(|| all_fall_short(self.instance).ok())???;
        let which =
            if self.certificate.slot().is_some() { "all sensors that last a slot" } else { "all sensors" };
        Some(format!("even with {which} on, {}", self.terms.failure(&gap)))
    }

    /// A point or a blocker of the proof that gives the bound all by itself.
    fn one_cut(&self) -> Option<String> {
        let (instance, proof) = (self.instance, &self.certificate.proof);
        let cuts = Cuts::new(instance, proof.points(), proof.blockers()).ok()?;
        let durations = |cut: usize| {
            cuts.sensors[cut].iter().map(|&sensor| instance.sensors()[sensor as usize].duration())
        };
        let suffices = |&cut: &usize| {
            self.usable(longest_watch(durations(cut), cuts.needs[cut])) <= *self.certificate.upper()
        };
        let cut = (cuts.first_firm..cuts.needs.len()).find(suffices)?;
        let (sensors, battery) = (&cuts.sensors[cut], self.battery(&durations(cut).sum()));
        Some(match (proof.points().get(cut), cuts.needs[cut]) {
            (Some(point), 1) => Bottleneck::at(instance, point, self.terms)?.describe(&battery),
            (Some(point), need) => format!(
                "{} needs {need} sensors at a time, and only {} see it; their batteries add up to {battery}, and each counts once",
                self.terms.point(point),
                listed(&ids(instance, sensors))
            ),
            (None, _) if sensors.len() == 1 => {
                format!("{}, and its battery lasts {battery}", self.blocker(sensors))
            }
            (None, _) => format!("{}, and their batteries add up to {battery}", self.blocker(sensors)),
        })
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
        let longer = self.terms.time(&(self.usable(self.certificate.upper().clone()) + self.instance.step()));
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
