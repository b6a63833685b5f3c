//! The facts that a picture shows.

pub mod caption;
pub mod need;
mod ports;
pub mod runs;
pub mod terms;
mod time;

use crate::advise::limit::{self, Limit};
use crate::describe::load::bottleneck;
use crate::trusted::check::{Gap, Rejection, Verdict, evaluate_plan, verify};
use crate::trusted::geometry::live_at;
use crate::trusted::model::{Certificate, Instance, Number, Plan, Point, Region};
use need::Need;
use ports::Tuple;
use runs::Run;
use terms::Terms;

/// Why a sensor stands out.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Port,
    /// It sees the bottleneck, or is part of it.
    Scarce,
    Plain,
}

/// What a picture is asked to show.
#[derive(Clone, Debug)]
pub struct Subject<'a> {
    pub instance: &'a Instance,
    pub plan: Option<&'a Plan>,
    pub certificate: Option<&'a Certificate>,
    pub lifetime: Option<Number>,
    pub terms: Terms,
}

pub struct Story<'a> {
    pub instance: &'a Instance,
    pub terms: &'a Terms,
    pub need: Need,
    pub load: Number,
    /// Under a requirement, what holds the lifetime down, if one thing is known to.
    pub limit: Option<Limit>,
    /// The limit's point, or else one with the least load for its demand.
    pub bottleneck: Point,
    /// The limit's blocker, or else the sensors that see the bottleneck.
    pub scarce: Vec<usize>,
    /// Where the schedule ends, if there is one.
    pub gap: Option<Gap>,
    /// The sensors that see the gap's point, whether on or off.
    pub near_gap: Vec<usize>,
    /// In order of their starts.
    pub runs: Vec<Run>,
    pub preemptive: bool,
    pub slot: Option<Number>,
    /// The lifetime that the schedule is meant to reach.
    pub promised: Option<Number>,
    pub verdict: Option<Result<Verdict, Rejection>>,
    pub tuple: Option<Tuple>,
    /// A gadget's possible tuples, once they are verified.
    pub tuples: Option<Vec<Vec<Number>>>,
    pub roles: Vec<Role>,
    pub is_used: Vec<bool>,
}

impl<'a> Story<'a> {
    pub fn new(subject: &'a Subject) -> Result<Self, Rejection> {
        let &Subject { instance, plan, certificate, .. } = subject;
        let verdict = certificate.map(|certificate| verify(instance, certificate));
        let verified = certificate.filter(|_| matches!(verdict, Some(Ok(_))));
        let counterexample = verified.and_then(|certificate| ports::counterexample(instance, certificate));
        let plan = counterexample.as_ref().or(plan);
        let gap = plan.map(|plan| evaluate_plan(instance, plan)).transpose()?;
        let runs = plan.map_or(Vec::new(), |plan| runs::runs(instance, plan));
        let preemptive = plan.is_some_and(Plan::is_preemptive);
        let claimed = match counterexample {
            Some(_) => instance.lifetime(),
            None => certificate.map(|certificate| certificate.lower()),
        };

        let need = Need::of(instance)?;
        let (lightest, load) = bottleneck(instance)?;
        let has_demands = need.places.iter().any(|place| place.demand != need.coverage);
        let tightest = need
            .places
            .iter()
            .filter(|_| has_demands)
            .min_by_key(|place| &place.load / Number::from(place.demand));
        let limit = match verified.filter(|_| !instance.requirement().is_plain()) {
            Some(certificate) => Limit::of(instance, certificate),
            None => limit::obstacle(instance).map(Limit::Impossible),
        };
        let bottleneck = match &limit {
            Some(Limit::Impossible(Gap { point, .. }) | Limit::Point { point, .. }) => point.clone(),
            _ => tightest.map_or(lightest, |place| place.point.clone()),
        };
        let watchers = |point| -> Result<Vec<usize>, Rejection> {
            Ok(live_at(instance, std::slice::from_ref(point))?[0]
                .iter()
                .map(|&sensor| sensor as usize)
                .collect())
        };
        let scarce = match &limit {
            Some(Limit::Blocker { sensors, .. }) => sensors.iter().map(|&sensor| sensor as usize).collect(),
            _ => watchers(&bottleneck)?,
        };

        let mut roles = vec![Role::Plain; instance.sensors().len()];
        // In a gadget it is the ports that matter.
        match instance.ports() {
            [] => scarce.iter().for_each(|&sensor| roles[sensor] = Role::Scarce),
            ports => ports.iter().for_each(|&port| roles[port] = Role::Port),
        }
        let mut is_used = vec![plan.is_none(); roles.len()];
        runs.iter().for_each(|run| is_used[run.sensor] = true);
        Ok(Self {
            near_gap: gap.as_ref().map_or(Ok(Vec::new()), |gap| watchers(&gap.point))?,
            tuple: gap
                .as_ref()
                .filter(|_| !preemptive)
                .and_then(|gap| Tuple::completed_by(instance, &runs, &gap.time)),
            promised: subject.lifetime.as_ref().max(claimed).cloned(),
            tuples: verified.and_then(|certificate| certificate.possible_tuples()),
            slot: certificate.and_then(|certificate| certificate.slot()).cloned(),
            terms: &subject.terms,
            instance,
            need,
            load,
            limit,
            bottleneck,
            scarce,
            gap,
            runs,
            preemptive,
            verdict,
            roles,
            is_used,
        })
    }

    pub fn id(&self, sensor: usize) -> &str {
        self.instance.sensors()[sensor].id()
    }

    pub fn duration(&self, sensor: usize) -> &Number {
        self.instance.sensors()[sensor].duration()
    }

    /// What one of the need's places is called.
    pub fn noun(&self) -> &'static str {
        if matches!(self.instance.region(), Region::Universe(_)) { "element" } else { "target" }
    }

    /// The load, unless leave to miss some points keeps it from being a bound.
    pub fn load_bound(&self) -> Option<&Number> {
        (self.need.may_miss == 0).then_some(&self.load)
    }

    /// Whether the bottleneck is a set of sensors, and no point.
    pub fn is_blocked(&self) -> bool {
        matches!(self.limit, Some(Limit::Blocker { .. }))
    }

    /// The promised lifetime, if the schedule does not reach it.
    pub fn missed(&self) -> Option<&Number> {
        self.promised.as_ref().filter(|&promised| self.gap.as_ref().is_some_and(|gap| gap.time < *promised))
    }

    /// The gap, unless the schedule is known to last as long as any can, or as it was meant to.
    pub fn avoidable_gap(&self) -> Option<&Gap> {
        let upper =
            self.verdict.iter().flatten().map(|verdict| &verdict.upper).chain(self.load_bound()).min();
        let could_last = |gap: &Gap| self.tuple.is_none() && upper.is_none_or(|upper| gap.time < *upper);
        self.gap.as_ref().filter(|gap| could_last(gap) || self.missed().is_some())
    }

    /// The lifetime that was promised or asked about, where the schedule's own is another.
    pub fn wanted(&self) -> Option<&Number> {
        let lifetime = self.gap.as_ref().map(|gap| &gap.time);
        self.missed().or(self.instance.lifetime()).filter(|&wanted| Some(wanted) != lifetime)
    }

    /// The gap that a still picture marks. Where the phases simply end, everything goes off
    /// at once, and no place is more to blame than another.
    pub fn marked_gap(&self) -> Option<&Gap> {
        self.avoidable_gap().filter(|gap| {
            !self.preemptive || self.missed().is_some() || self.runs.iter().any(|run| run.to > gap.time)
        })
    }

    pub fn describe(&self, run: &Run) -> String {
        format!("{}: on from {} to {}", self.id(run.sensor), run.from, self.terms.time(&run.to))
    }

    pub fn describe_battery(&self, sensor: usize) -> String {
        format!("{}: duration {}", self.id(sensor), self.terms.time(self.duration(sensor)))
    }

    pub fn describe_place(&self, place: usize) -> String {
        let need::Place { point, demand, load } = &self.need.places[place];
        let needs = if *demand > 1 { format!(", needs {demand} sensors") } else { String::new() };
        format!("{}: load {}{needs}", self.terms.place(point), self.terms.time(load))
    }
}
