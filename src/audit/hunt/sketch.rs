//! A tiny instance as bit masks, cheap to copy and to change.

use std::ops::Range;

use crate::generate::compose::{numbered, strip, universe};
use crate::trusted::model::{Instance, Kind, Number, Rect, Region, Shape};

/// In the plane, place `GRID * y + x` is the unit square at `(x, y)`.
pub const GRID: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece {
    /// A run on a strip, a block in the plane, and anything for sets.
    pub places: u64,
    pub duration: u32,
}

/// At most 64 sensors over at most 64 places.
#[derive(Clone, Debug)]
pub struct Sketch {
    pub kind: Kind,
    pub pieces: Vec<Piece>,
    /// The places to be watched. A strip closes up over the others.
    pub region: u64,
}

/// The positions of the ones, from the lowest.
pub fn ones(mut bits: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(lowest)
    })
}

pub fn run(places: Range<usize>) -> u64 {
    ((1_u128 << places.end) - (1_u128 << places.start)) as u64
}

pub fn block(xs: Range<usize>, ys: Range<usize>) -> u64 {
    ys.fold(0, |places, y| places | run(xs.clone()) << (GRID * y))
}

/// The shortest run that holds these places, of which there is at least one.
pub fn span(places: u64) -> Range<usize> {
    places.trailing_zeros() as usize..64 - places.leading_zeros() as usize
}

/// The columns and the rows of a block.
pub fn sides(places: u64) -> [Range<usize>; 2] {
    let (first, last) = (span(places).start, span(places).end - 1);
    [first % GRID..last % GRID + 1, first / GRID..last / GRID + 1]
}

impl Sketch {
    /// The sensors live at a place.
    pub fn cell(&self, place: usize) -> u64 {
        self.pieces.iter().rev().fold(0, |cell, piece| cell << 1 | piece.places >> place & 1)
    }

    pub fn load_at(&self, place: usize) -> u32 {
        self.pieces.iter().map(|piece| piece.duration * (piece.places >> place & 1) as u32).sum()
    }

    /// 0 for an empty region.
    pub fn load(&self) -> u32 {
        ones(self.region).map(|place| self.load_at(place)).min().unwrap_or(0)
    }

    /// The places at which the load is at least `load`, which is positive.
    pub fn loaded(&self, load: u32) -> u64 {
        let seen = self.pieces.iter().fold(0, |seen, piece| seen | piece.places);
        ones(seen).filter(|&place| self.load_at(place) >= load).fold(0, |places, place| places | 1 << place)
    }

    /// The places of a sensor that it can give up singly and keep its kind of shape.
    pub fn edges(&self, piece: Piece) -> u64 {
        match self.kind {
            Kind::Strip => piece.places & !(piece.places << 1 & piece.places >> 1),
            Kind::Plane => 0,
            _ => piece.places,
        }
    }

    /// Each way to make it one step simpler, the boldest first.
    pub fn simpler(&self) -> Vec<Sketch> {
        let mut simpler = Vec::new();
        let mut change = |edit: &dyn Fn(&mut Sketch)| {
            let mut sketch = self.clone();
            edit(&mut sketch);
            sketch.pieces.retain(|piece| piece.duration > 0 && piece.places & sketch.region != 0);
            simpler.push(sketch);
        };
        (0..self.pieces.len()).for_each(|k| change(&|sketch| sketch.pieces[k].duration = 0));
        ones(self.region).for_each(|place| change(&|sketch| sketch.region &= !(1 << place)));
        change(&|sketch| sketch.pieces.iter_mut().for_each(|piece| piece.duration /= 2));
        for (k, &piece) in self.pieces.iter().enumerate() {
            change(&|sketch| sketch.pieces[k].duration -= 1);
            ones(self.edges(piece))
                .for_each(|place| change(&|sketch| sketch.pieces[k].places &= !(1 << place)));
        }
        simpler
    }

    /// In the plane the region is a set of targets, one at the centre of each of its places.
    pub fn instance(&self) -> Instance {
        let rank = |place: usize| (self.region & run(0..place)).count_ones();
        let width = self.region.count_ones() as usize;
        let mut pieces: Vec<_> = self.pieces.iter().filter(|piece| piece.places & self.region != 0).collect();
        pieces.sort_by_key(|piece| (piece.places.trailing_zeros(), piece.places));
        let shapes = |shape: &dyn Fn(u64) -> Shape| -> Vec<_> {
            pieces.iter().map(|piece| (shape(piece.places), piece.duration)).collect()
        };
        match self.kind {
            Kind::Strip => {
                let closed_up = |places: Range<usize>| rank(places.start) as usize..rank(places.end) as usize;
                strip(width, pieces.iter().map(|piece| (closed_up(span(piece.places)), piece.duration)))
            }
            Kind::Plane => {
                let centre =
                    |place| [place % GRID, place / GRID].map(|k| Number::ratio(2 * k as i128 + 1, 2));
                let rect =
                    |[xs, ys]: [Range<usize>; 2]| Shape::Rect(Rect::new(xs.start, ys.start, xs.end, ys.end));
                let targets = Region::Targets(ones(self.region).map(centre).collect());
                numbered(targets, shapes(&|places| rect(sides(places))))
            }
            _ => {
                let elements = |places: u64| Shape::Elements(ones(places & self.region).map(rank).collect());
                numbered(universe(width as u32), shapes(&elements))
            }
        }
    }
}
