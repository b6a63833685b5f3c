//! The facts that a picture shows.

use super::Picture;
use super::canvas::{BLUE, INK, ORANGE, PURPLE, RED};
use super::scale::brief;
use crate::trusted::check::{Gap, Rejection, Verdict, evaluate_plan, verify};
use crate::trusted::geometry::{bottleneck, live_at};
use crate::trusted::model::{Instance, Number, Plan, Point};

/// A sensor's stretch along some axis: usually a time during which it is on without a break.
pub struct Run {
    pub sensor: usize,
    pub from: Number,
    pub to: Number,
}

pub struct Story<'a> {
    pub instance: &'a Instance,
    pub load: Number,
    pub bottleneck: Point,
    /// The sensors that see the bottleneck, in increasing order.
    pub scarce: Vec<u32>,
    /// Where the schedule ends, if there is one.
    pub gap: Option<Gap>,
    /// In order of their starts.
    pub runs: Vec<Run>,
    pub preemptive: bool,
    /// The lifetime that the schedule is meant to reach.
    pub promised: Option<Number>,
    pub verdict: Option<Result<Verdict, Rejection>>,
    /// A gadget's possible tuples, once they are verified.
    pub tuples: Option<Vec<Vec<Number>>>,
    colours: Vec<&'static str>,
}

impl<'a> Story<'a> {
    pub fn new(picture: &Picture<'a>) -> Result<Self, Rejection> {
        let &Picture { instance, plan, certificate, .. } = picture;
        let gap = plan.map(|plan| evaluate_plan(instance, plan)).transpose()?;
        let (bottleneck, load) = bottleneck(instance)?;
        let scarce = live_at(instance, std::slice::from_ref(&bottleneck))?[0].to_vec();
        let mut colours = vec![BLUE; instance.sensors().len()];
        scarce.iter().for_each(|&sensor| colours[sensor as usize] = ORANGE);
        instance.ports().iter().for_each(|&port| colours[port] = PURPLE);
        let verdict = certificate.map(|certificate| verify(instance, certificate));
        let verified = certificate.filter(|_| matches!(verdict, Some(Ok(_))));
        Ok(Self {
            instance,
            load,
            bottleneck,
            scarce,
            gap,
            runs: plan.map_or(Vec::new(), |plan| runs(instance, plan)),
            preemptive: plan.is_some_and(Plan::is_preemptive),
            promised: picture
                .lifetime
                .clone()
                .max(certificate.map(|certificate| certificate.lower().clone())),
            tuples: verified.and_then(|certificate| certificate.possible_tuples()),
            verdict,
            colours,
        })
    }

    pub fn id(&self, sensor: usize) -> &str {
        self.instance.sensors()[sensor].id()
    }

    pub fn colour(&self, sensor: usize) -> &'static str {
        self.colours[sensor]
    }

    /// The promised lifetime, if the schedule does not reach it.
    pub fn missed(&self) -> Option<&Number> {
        self.promised.as_ref().filter(|&promised| self.gap.as_ref().is_some_and(|gap| gap.time < *promised))
    }

    /// The gap, unless the schedule is known to last as long as any can.
    pub fn avoidable_gap(&self) -> Option<&Gap> {
        let upper = if let Some(Ok(verdict)) = &self.verdict { &verdict.upper } else { &self.load };
        self.gap.as_ref().filter(|gap| gap.time < *upper.min(&self.load) || self.missed().is_some())
    }

    /// The lifetime that was promised or asked about, where the schedule's own is another.
    pub fn wanted(&self) -> Option<&Number> {
        let lifetime = self.gap.as_ref().map(|gap| &gap.time);
        self.missed().or(self.instance.lifetime()).filter(|&wanted| Some(wanted) != lifetime)
    }

    /// Where the time axis ends. It shows every start, but not the whole of a very long battery.
    pub fn horizon(&self) -> Number {
        let marked = self.gap.iter().map(|gap| &gap.time).chain(self.wanted()).max().unwrap_or(&self.load);
        let needed = self.runs.last().map_or(marked, |last| marked.max(&last.from));
        let ample = needed * Number::ratio(3, 2);
        let last_end = self.runs.iter().map(|run| &run.to).max().unwrap_or(&self.load);
        if needed.is_zero() {
            return last_end.clone();
        }
        let load = if self.load <= ample { &self.load } else { needed };
        needed.max(load).max(last_end.min(&ample)).clone()
    }

    /// The times that get a line, in increasing order, each with its label and colour.
    pub fn moments(&self) -> Vec<(&Number, String, &'static str)> {
        let lasts = self
            .gap
            .as_ref()
            .map(|gap| (&gap.time, "lasts", if self.missed().is_some() { RED } else { INK }));
        let all =
            [lasts, self.wanted().map(|wanted| (wanted, "wanted", INK)), Some((&self.load, "load", ORANGE))];
        let horizon = self.horizon();
        let mut shown: Vec<_> = all.into_iter().flatten().filter(|moment| *moment.0 <= horizon).collect();
        shown.sort_by_key(|moment| moment.0);
        shown.dedup_by_key(|moment| moment.0);
        shown
            .into_iter()
            .map(|(time, name, colour)| (time, format!("{name} {}", brief(time)), colour))
            .collect()
    }

    pub fn describe(&self, run: &Run) -> String {
        format!("{}: on from {} to {}", self.id(run.sensor), run.from, run.to)
    }

    pub fn describe_battery(&self, sensor: usize) -> String {
        format!("{}: duration {}", self.id(sensor), self.instance.sensors()[sensor].duration())
    }
}

/// The checker has already seen that the plan names only sensors of the instance.
fn runs(instance: &Instance, plan: &Plan) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    match plan {
        Plan::Starts(schedule) => runs.extend(schedule.starts().iter().filter_map(|entry| {
            let sensor = instance.position(entry.id())?;
            Some(Run {
                sensor,
                from: entry.start().clone(),
                to: entry.start() + instance.sensors()[sensor].duration(),
            })
        })),
        Plan::Phases(phases) => {
            let (mut now, mut latest) = (Number::ZERO, vec![usize::MAX; instance.sensors().len()]);
            for phase in phases {
                let end = &now + phase.length();
                for sensor in phase.sensors().filter_map(|id| instance.position(id)) {
                    match runs.get_mut(latest[sensor]).filter(|run| run.to == now) {
                        Some(run) => run.to = end.clone(),
                        None => {
                            latest[sensor] = runs.len();
                            runs.push(Run { sensor, from: now.clone(), to: end.clone() });
                        }
                    }
                }
                now = end;
            }
        }
    }
    runs.retain(|run| run.from < run.to);
    runs.sort_by(|a, b| a.from.cmp(&b.from));
    runs
}
