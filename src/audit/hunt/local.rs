//! Local search over instances: a random start, then any change that does not narrow the gap.
//!
//! Spare battery only helps a schedule, so each change is followed by a repair that brings every
//! place up to the round's load and trims what is not needed for it.

use std::ops::Range;

use fastrand::Rng;

use super::measure::{self, TOLERANCE};
use super::sketch::{Piece, Sketch, block, ones, run, sides};
use super::{Settings, Tally};
use crate::generate::compose::stretch;
use crate::stop::Stop;
use crate::trusted::model::Kind;

const STEPS: u32 = 1500;

/// One round's draw of sizes, all within the settings.
struct Round {
    rng: Rng,
    kind: Kind,
    sensors: usize,
    width: usize,
    load: u32,
    longest: u32,
}

/// The sketch that the round of this number ends with, and its ratio. Rounds take the starts in turn.
pub fn round(
    settings: &Settings,
    starts: &[Sketch],
    number: u64,
    tally: &mut Tally,
    stop: &Stop,
) -> (Sketch, f64) {
    let mut rng = Rng::with_seed(Rng::with_seed(settings.seed).u64(..) ^ Rng::with_seed(!number).u64(..));
    let mut round = Round {
        kind: settings.kind,
        sensors: rng.usize(settings.sensors.div_ceil(2)..=settings.sensors),
        width: rng.usize(settings.width.min(3)..=settings.width),
        load: rng.u32(2..=settings.max_load),
        longest: rng.u32(1..=settings.max_duration),
        rng,
    };
    let (mut current, mut ratio) = match number.checked_rem(starts.len() as u64) {
        Some(turn) => round.begin_from(&starts[turn as usize], settings),
        None => (round.start(), 0.0),
    };
    for _ in (0..STEPS).take_while(|_| !stop.is_requested()) {
        let mut next = current.clone();
        round.disturb(&mut next);
        round.repair(&mut next);
        if let Some(found) = tally.count(measure::ratio(&next, settings.gap, ratio))
            && found > ratio - TOLERANCE
        {
            (current, ratio) = (next, found);
        }
    }
    (current, ratio)
}

impl Round {
    fn start(&mut self) -> Sketch {
        let count = if self.kind == Kind::Strip { 0 } else { self.sensors };
        Sketch { kind: self.kind, pieces: (0..count).map(|_| self.piece()).collect(), region: 0 }
    }

    /// Keeps the sketch's load, and draws sizes that hold it. A changed sketch has to match its ratio.
    fn begin_from(&mut self, sketch: &Sketch, settings: &Settings) -> (Sketch, f64) {
        let mut at_least = |own: usize, most: usize| self.rng.usize(own..=most.max(own));
        (self.sensors, self.width) =
            (at_least(sketch.pieces.len(), settings.sensors), at_least(sketch.width(), settings.width));
        (self.load, self.longest) = (sketch.load().max(2), self.longest.max(sketch.longest()));
        (sketch.clone(), measure::ratio(sketch, settings.gap, 0.0).unwrap_or(0.0))
    }

    fn duration(&mut self) -> u32 {
        self.rng.u32(1..=self.longest.min(self.load - 1))
    }

    fn stretch(&mut self) -> Range<usize> {
        stretch(&mut self.rng, self.width)
    }

    fn piece(&mut self) -> Piece {
        let places = match self.kind {
            Kind::Strip => run(self.stretch()),
            Kind::Plane => block(self.stretch(), self.stretch()),
            _ => self.rng.u64(..) & run(0..self.width),
        };
        Piece { places, duration: self.duration() }
    }

    fn disturb(&mut self, sketch: &mut Sketch) {
        if sketch.pieces.len() < self.sensors && (sketch.pieces.is_empty() || self.rng.u8(..4) == 0) {
            return sketch.pieces.push(self.piece());
        }
        let chosen = self.rng.usize(..sketch.pieces.len());
        let piece = sketch.pieces[chosen];
        sketch.pieces[chosen] = match self.rng.u8(..8) {
            0 => self.piece(),
            1 | 2 => Piece { duration: self.duration(), ..piece },
            _ if self.kind == Kind::Plane => {
                let mut sides = sides(piece.places);
                sides[self.rng.usize(..2)] = self.stretch();
                Piece { places: block(sides[0].clone(), sides[1].clone()), ..piece }
            }
            3 | 4 if self.kind == Kind::Strip => Piece { places: 0, ..piece },
            _ => Piece { places: piece.places & !self.one_of(sketch.edges(piece)), ..piece },
        };
    }

    fn one_of(&mut self, places: u64) -> u64 {
        ones(places).nth(self.rng.usize(..places.count_ones().max(1) as usize)).map_or(0, |place| 1 << place)
    }

    fn repair(&mut self, sketch: &mut Sketch) {
        if self.kind == Kind::Sets {
            // An element with the same sensors as another adds nothing, so it is drawn afresh.
            let cells: Vec<u64> = (0..self.width).map(|place| sketch.cell(place)).collect();
            for place in (0..self.width).filter(|&place| cells[..place].contains(&cells[place])) {
                sketch.pieces.iter_mut().for_each(|piece| piece.places &= !(1 << place));
            }
        }
        if self.kind != Kind::Plane {
            sketch.pieces.retain(|piece| piece.places != 0);
            (0..self.width).for_each(|place| self.top_up(sketch, place));
            self.trim(sketch);
        }
        sketch.region = sketch.loaded(self.load);
    }

    /// Stretches sensors over the place, or adds new ones, until it has the load or nothing is left.
    fn top_up(&mut self, sketch: &mut Sketch, place: usize) {
        let bit = 1_u64 << place;
        let near = if self.kind == Kind::Strip { bit << 1 | bit >> 1 } else { !bit };
        while let Some(lack @ 1..) = self.load.checked_sub(sketch.load_at(place)) {
            let can_stretch = |piece: &Piece| piece.places & bit == 0 && piece.places & near != 0;
            let candidates =
                sketch.pieces.iter().rev().fold(0, |all, piece| all << 1 | u64::from(can_stretch(piece)));
            if sketch.pieces.len() < self.sensors && (candidates == 0 || self.rng.bool()) {
                sketch.pieces.push(Piece { places: bit, duration: self.duration().min(lack) });
            } else if let Some(chosen) = ones(self.one_of(candidates)).next() {
                sketch.pieces[chosen].places |= bit;
            } else {
                return;
            }
        }
    }

    fn trim(&mut self, sketch: &mut Sketch) {
        self.rng.shuffle(&mut sketch.pieces);
        let mut loads: Vec<u32> = (0..self.width).map(|place| sketch.load_at(place)).collect();
        for k in 0..sketch.pieces.len() {
            let duration = sketch.pieces[k].duration;
            while let Some(place) =
                ones(sketch.edges(sketch.pieces[k])).find(|&at| loads[at] >= self.load + duration)
            {
                sketch.pieces[k].places &= !(1 << place);
                loads[place] -= duration;
            }
        }
        sketch.pieces.retain(|piece| piece.places != 0);
    }
}
