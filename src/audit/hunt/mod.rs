//! The hunt for wide gaps between the load, the preemptive optimum and the optimum.

mod exhaustive;
mod ledger;
mod local;
mod measure;
mod merge;
mod record;
mod settings;
mod sketch;
pub mod start;
mod sweep;

use std::path::Path;
use std::time::{Duration, Instant};

use super::AuditError;
use crate::generate::compose::{Bar, strip};
use crate::solve::SolveOptions;
use crate::stop::Stop;
use crate::trusted::model::{InputError, Instance, Kind, Number};
use exhaustive::Walk;
pub use ledger::{Ledger, Tally};
use measure::TOLERANCE;
pub use merge::{Merged, Search, merge};
pub use record::{Files, Record};
pub use settings::{Gap, Method, Settings, Shard};
use sketch::Piece;
pub use sketch::Sketch;
use sweep::Swept;

/// The most work that a kill can undo, but for one round.
const CHECKPOINT: Duration = Duration::from_secs(2);
/// A record is certified even after the time limit, which takes milliseconds, but for no longer than this.
const CERTIFYING: Duration = Duration::from_secs(20);
/// The fronts that a sweep gives each load at first. Each further pass gives four times as many.
const FIRST_FRONTS: u64 = 2000;

/// One shard's search, resumed from its folder.
pub struct Hunt<'a> {
    pub ledger: Ledger,
    pub record: Option<Record>,
    pub files: Files,
    walk: Option<Walk>,
    starts: Vec<Sketch>,
    folder: &'a Path,
    stop: &'a Stop,
    saved_at: Instant,
}

impl<'a> Hunt<'a> {
    pub fn resume(
        settings: Settings,
        shard: Shard,
        folder: &'a Path,
        stop: &'a Stop,
    ) -> Result<Self, AuditError> {
        let ledger = Ledger::open(folder, settings, shard)?;
        let damaged = || {
            InputError::at("cursor", "it lies outside the search")
                .in_file(Ledger::path(folder, &settings, shard).display())
        };
        let walk = (settings.method == Method::Exhaustive)
            .then(|| Walk::resume(settings, shard, ledger.cursor.clone()).ok_or_else(damaged))
            .transpose()?;
        let earlier = ledger.record()?;
        let mut hunt = Self {
            ledger,
            record: None,
            files: Files::default(),
            walk,
            starts: Vec::new(),
            folder,
            stop,
            saved_at: Instant::now(),
        };
        earlier.map(|instance| hunt.submit(instance)).transpose()?;
        Ok(hunt)
    }

    /// Takes a user's instance as a record to beat, and its sketch as a start of the local search.
    /// Returns the instance's own gap, if that was settled in half of the time that is left.
    pub fn start_from(
        &mut self,
        instance: Instance,
        sketch: Option<Sketch>,
        options: &SolveOptions,
    ) -> Result<Option<Record>, AuditError> {
        self.starts.extend(sketch);
        let options = options.clone().time_limit(self.stop.remaining().map(|left| left / 2));
        let own = Record::certify(instance, self.ledger.settings.gap, &options)?;
        own.clone().map(|record| self.enter(record)).transpose()?;
        Ok(own)
    }

    /// Does one round, or one list of the exhaustive walk. Returns whether that set a record.
    pub fn step(&mut self) -> Result<bool, AuditError> {
        let is_record = match self.ledger.settings.method {
            _ if self.ledger.settings.why_no_gap().is_some() => self.finish(),
            Method::Local => self.local_round(),
            Method::Exhaustive => self.next_list(),
            Method::Sweep => self.sweep_round(),
        }?;
        if self.saved_at.elapsed() > CHECKPOINT {
            self.checkpoint()?;
        }
        Ok(is_record)
    }

    pub fn checkpoint(&mut self) -> Result<(), AuditError> {
        self.saved_at = Instant::now();
        Ok(self.ledger.save(self.folder)?)
    }

    /// Without a wider instance, any instance at all is the record.
    fn finish(&mut self) -> Result<bool, AuditError> {
        self.ledger.finished = true;
        let pieces = vec![Piece { places: 1, duration: 1 }];
        self.submit(Sketch { kind: self.ledger.settings.kind, pieces, region: 1 }.instance())
    }

    /// The ratio to match.
    fn floor(&self) -> f64 {
        self.record.as_ref().map_or(1.0, |record| record.ratio.to_f64())
    }

    fn end_round(&mut self) {
        self.ledger.rounds = self.ledger.rounds.saturating_add((!self.stop.is_requested()).into());
    }

    fn local_round(&mut self) -> Result<bool, AuditError> {
        let Ledger { settings, shard, rounds, tally, .. } = &mut self.ledger;
        let (sketch, ratio) =
            local::round(settings, &self.starts, shard.unit((*rounds).into()), tally, self.stop);
        let is_record = self.offer(sketch, ratio)?;
        self.end_round();
        Ok(is_record)
    }

    fn next_list(&mut self) -> Result<bool, AuditError> {
        let Some(sketches) = self.walk.as_mut().and_then(Walk::step) else {
            self.ledger.finished = true;
            return Ok(false);
        };
        // A record is saved at once, so the count must not get ahead of the cursor.
        let (mut is_record, mut tally) = (false, Tally::default());
        for sketch in sketches {
            let measured = measure::ratio(&sketch, self.ledger.settings.gap, self.floor());
            if let Some(ratio) = tally.count(measured) {
                is_record |= self.offer(sketch, ratio)?;
            }
        }
        self.ledger.tally.add(tally);
        self.walk.iter().for_each(|walk| self.ledger.cursor.clone_from(&walk.cursor));
        Ok(is_record)
    }

    /// Takes the shard's loads in turn, each with the longest lifetime whose failure would be a record.
    fn sweep_round(&mut self) -> Result<bool, AuditError> {
        let Ledger { settings, shard, rounds, closed, .. } = &self.ledger;
        let record = self.record.as_ref().map_or(Number::ONE, |record| record.ratio.clone());
        let open_lifetime = |load: u32| {
            let lifetime =
                (Number::from(load) / &record).ceil().to_integer()?.min(sweep::LONGEST.into()) as u32;
            let is_closed = closed.iter().any(|&[less, longer]| less <= load && longer >= lifetime);
            (lifetime > 1 && !is_closed).then_some(lifetime)
        };
        let loads: Vec<u32> = (2..=settings.max_load).filter(|&load| shard.owns(load.into())).collect();
        if loads.iter().all(|&load| open_lifetime(load).is_none()) {
            return self.finish();
        }
        let (pass, load) = (rounds / loads.len() as u32, loads[*rounds as usize % loads.len()]);
        let mut is_record = false;
        if let Some(lifetime) = open_lifetime(load) {
            let (swept, examined) =
                sweep::sweep(load, lifetime, settings.depth, FIRST_FRONTS << (2 * pass.min(20)), self.stop);
            self.ledger.tally.add(Tally { examined, skipped: 0 });
            match swept {
                Swept::Found(sensors) => {
                    is_record = self.offer_strip(sensors, f64::from(load) / f64::from(lifetime - 1))?
                }
                Swept::Closed => self.ledger.closed.push([load, lifetime]),
                Swept::Open => {}
            }
        }
        self.end_round();
        Ok(is_record)
    }

    fn offer_strip(&mut self, sensors: Vec<Bar>, ratio: f64) -> Result<bool, AuditError> {
        let width = sensors.iter().map(|(places, _)| places.end).max().unwrap_or(1);
        if width.max(sensors.len()) > 64 {
            return self.submit(strip(width, sensors));
        }
        let pieces =
            sensors.into_iter().map(|(places, duration)| Piece { places: sketch::run(places), duration });
        self.offer(
            Sketch { kind: Kind::Strip, pieces: pieces.collect(), region: sketch::run(0..width) },
            ratio,
        )
    }

    /// Shrinks a sketch that may be a record, and submits it if it then looks like one.
    fn offer(&mut self, sketch: Sketch, ratio: f64) -> Result<bool, AuditError> {
        let is_wider = self.record.is_none() || ratio > self.floor() + TOLERANCE;
        if ratio < self.floor() - TOLERANCE || (!is_wider && ratio < 1.0 + TOLERANCE) {
            return Ok(false);
        }
        let sketch = measure::shrink(sketch, self.ledger.settings.gap, ratio, self.stop);
        let is_smaller =
            self.record.as_ref().is_some_and(|old| sketch.pieces.len() < old.instance.sensors().len());
        if is_wider || is_smaller { self.submit(sketch.instance()) } else { Ok(false) }
    }

    fn submit(&mut self, instance: Instance) -> Result<bool, AuditError> {
        let options = SolveOptions::new().threads(1).time_limit(CERTIFYING);
        let Some(record) = Record::certify(instance, self.ledger.settings.gap, &options)? else {
            self.ledger.tally.add(Tally { examined: 0, skipped: 1 });
            return Ok(false);
        };
        self.enter(record)
    }

    fn enter(&mut self, record: Record) -> Result<bool, AuditError> {
        let Ledger { settings, shard, .. } = self.ledger;
        if self.record.as_ref().is_some_and(|old| !record.beats(old)) {
            return Ok(false);
        }
        self.ledger.set_record(&record.instance);
        self.checkpoint()?;
        self.files = record.save(self.folder, &settings.file_stem(shard))?;
        self.record = Some(record);
        Ok(true)
    }
}
