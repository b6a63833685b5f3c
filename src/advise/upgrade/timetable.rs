//! Runs, with the stretches of time in which each cut has no sensor to spare. Changes can be undone.

use super::cuts::Cuts;
use super::runs::{Run, Target, Time};
use crate::trusted::geometry::Lists;

/// A stretch in which none of a cut's sensors starts or ends, and at most its need are active.
#[derive(Clone, Copy)]
struct Tight {
    span: Run,
    /// The need less the active sensors. A *hole* is a stretch in which that is positive.
    lack: Time,
}

pub struct Timetable<'a> {
    target: &'a Target<'a>,
    cuts: &'a Cuts,
    cuts_of: Lists,
    runs: Vec<Run>,
    tight: Vec<Vec<Tight>>,
    /// The cuts that have a hole, and where each stands among them.
    holed: Vec<u32>,
    ranks: Vec<Option<u32>>,
    /// The sum over all holes of their length times their lack.
    deficit: Time,
    cost: Time,
    journal: Vec<(usize, Run)>,
    events: Vec<(Time, Time)>,
}

impl<'a> Timetable<'a> {
    pub fn new(target: &'a Target, cuts: &'a Cuts, runs: Vec<Run>) -> Self {
        let count = cuts.needs.len();
        let mut table = Self {
            target,
            cuts,
            cuts_of: cuts.sensors.transposed(runs.len()),
            cost: target.cost(&runs),
            runs,
            tight: vec![Vec::new(); count],
            holed: Vec::new(),
            ranks: vec![None; count],
            deficit: 0,
            journal: Vec::new(),
            events: Vec::new(),
        };
        (0..count).for_each(|cut| table.refresh(cut));
        table
    }

    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    pub fn cost(&self) -> Time {
        self.cost
    }

    pub fn deficit(&self) -> Time {
        self.deficit
    }

    pub fn holed(&self) -> &[u32] {
        &self.holed
    }

    pub fn holes(&self, cut: usize) -> impl Iterator<Item = Run> + Clone {
        self.tight[cut].iter().filter(|tight| tight.lack > 0).map(|tight| tight.span)
    }

    /// The stretches in which a cut of the sensor would have a hole without it, each with that cut.
    fn wanted(&self, sensor: usize) -> impl Iterator<Item = (usize, Run)> {
        let run = self.runs[sensor];
        self.cuts_of[sensor].iter().map(|&cut| cut as usize).flat_map(move |cut| {
            let wanted =
                self.tight[cut].iter().filter(move |tight| tight.lack > 0 || run.holds(tight.span.start));
            wanted.map(move |tight| (cut, tight.span))
        })
    }

    /// By how much the weighted deficit would fall if the sensor had each of these runs instead.
    pub fn gains<const N: usize>(
        &self,
        sensor: usize,
        runs: [Run; N],
        weight: impl Fn(usize) -> f64,
    ) -> [f64; N] {
        let (now, mut gains) = (self.runs[sensor], [0.0; N]);
        for (cut, span) in self.wanted(sensor) {
            let (weight, before) = (weight(cut), now.overlap(span));
            (0..N).for_each(|k| gains[k] += weight * (runs[k].overlap(span) - before) as f64);
        }
        gains
    }

    /// The shortest part of the sensor's run that opens no hole.
    pub fn needed(&self, sensor: usize) -> Run {
        let own = self.wanted(sensor).filter(|(_, span)| self.runs[sensor].holds(span.start));
        own.fold(Run::default(), |hull, (_, span)| hull.hull(span))
    }

    pub fn set(&mut self, sensor: usize, run: Run) {
        if run != self.runs[sensor] {
            self.journal.push((sensor, self.runs[sensor]));
            self.replace(sensor, run);
        }
    }

    /// A state to come back to.
    pub fn mark(&self) -> usize {
        self.journal.len()
    }

    pub fn undo_to(&mut self, mark: usize) {
        let mut changes = self.journal.split_off(mark);
        // The sort is stable, so each sensor's oldest run is the one that stays.
        changes.sort_by_key(|&(sensor, _)| sensor);
        changes.dedup_by_key(|&mut (sensor, _)| sensor);
        changes.into_iter().for_each(|(sensor, run)| self.replace(sensor, run));
    }

    /// Forgets the way back.
    pub fn commit(&mut self) {
        self.journal.clear();
    }

    fn replace(&mut self, sensor: usize, run: Run) {
        self.cost += self.target.excess(sensor, run) - self.target.excess(sensor, self.runs[sensor]);
        self.runs[sensor] = run;
        (0..self.cuts_of[sensor].len()).for_each(|k| self.refresh(self.cuts_of[sensor][k] as usize));
    }

    fn refresh(&mut self, cut: usize) {
        let deficit_of =
            |tight: &[Tight]| tight.iter().map(|tight| tight.lack * tight.span.length()).sum::<Time>();
        let runs = self.cuts.sensors[cut].iter().map(|&sensor| self.runs[sensor as usize]);
        self.events.clear();
        self.events
            .extend(runs.filter(|run| !run.is_empty()).flat_map(|run| [(run.start, -1), (run.end, 1)]));
        self.events.push((self.target.horizon, 0));
        self.events.sort_unstable_by_key(|&(time, _)| time);

        let tight = &mut self.tight[cut];
        self.deficit -= deficit_of(tight);
        tight.clear();
        let (mut start, mut lack) = (0, Time::from(self.cuts.needs[cut]));
        for &(end, change) in &self.events {
            tight.extend((end > start && lack >= 0).then_some(Tight { span: Run { start, end }, lack }));
            (start, lack) = (end, lack + change);
        }
        let deficit = deficit_of(tight);
        self.deficit += deficit;
        match (self.ranks[cut], deficit > 0) {
            (None, true) => {
                self.ranks[cut] = Some(self.holed.len() as u32);
                self.holed.push(cut as u32);
            }
            (Some(rank), false) => {
                self.holed.swap_remove(rank as usize);
                self.holed
                    .get(rank as usize)
                    .into_iter()
                    .for_each(|&moved| self.ranks[moved as usize] = Some(rank));
                self.ranks[cut] = None;
            }
            _ => {}
        }
    }
}
