//! Every small instance, once for each class under symmetry.
//!
//! This is Read's orderly generation. An instance is a sorted list of items, and is kept only if no
//! symmetry maps it to an earlier list. A kept list without its last item is kept too, so a
//! depth-first walk meets them all and needs to remember none.

use std::ops::Range;

use fastrand::Rng;
use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::sketch::{Piece, Sketch, block, ones, run, sides, span};
use super::{Settings, Shard};
use crate::trusted::model::Kind;

/// Lists that share this many first items belong to one shard.
const SHARED_ITEMS: usize = 4;

/// Where the walk stands. All up to here is done.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Cursor {
    space: usize,
    list: Vec<usize>,
}

/// A family of instances whose items and symmetries are the same.
#[derive(Clone)]
enum Space {
    /// Items are sensors, each needed for the load at both its ends. A strip may be mirrored.
    Strip { width: usize, load: u32 },
    /// Items are sensors. The grid may be turned and mirrored.
    Plane { side: usize },
    /// Items are cells, none within another. Sensors of equal duration may be swapped.
    Sets { durations: Vec<u32> },
}

pub struct Walk {
    settings: Settings,
    shard: Shard,
    spaces: Vec<Space>,
    items: Vec<Piece>,
    /// Each sends every item to its image.
    symmetries: Vec<Vec<usize>>,
    pub cursor: Cursor,
}

fn stretches(width: usize) -> impl Iterator<Item = Range<usize>> + Clone {
    (0..width).flat_map(move |start| (start + 1..=width).map(move |end| start..end))
}

/// The lists of `length` values, each chosen by `options` from those before it.
fn lists<T: Clone>(length: usize, options: impl Fn(&[T]) -> Vec<T>) -> Vec<Vec<T>> {
    let longer = |list: &Vec<T>| {
        options(list).into_iter().map(|last| [&list[..], &[last]].concat()).collect::<Vec<_>>()
    };
    (0..length).fold(vec![Vec::new()], |lists, _| lists.iter().flat_map(longer).collect())
}

impl Walk {
    /// `None` if the cursor is not one of this walk's.
    pub fn resume(settings: Settings, shard: Shard, cursor: Cursor) -> Option<Self> {
        let Settings { sensors, width, max_load, max_duration, .. } = settings;
        let spaces = match settings.kind {
            Kind::Strip => (1..=width.min(sensors))
                .flat_map(|width| (2..=max_load).map(move |load| Space::Strip { width, load }))
                .collect(),
            Kind::Plane => vec![Space::Plane { side: width }],
            _ => (1..=sensors)
                .flat_map(|count| {
                    lists(count, |before| (*before.last().unwrap_or(&1)..=max_duration).collect())
                })
                .map(|durations| Space::Sets { durations })
                .collect(),
        };
        let mut walk = Self { settings, shard, spaces, items: Vec::new(), symmetries: Vec::new(), cursor };
        walk.enter_space();
        let list = &walk.cursor.list;
        (list.len() <= walk.longest_list() && list.iter().all(|&item| item < walk.items.len()))
            .then_some(walk)
    }

    /// The instances of the next list, often none. `None` at the end.
    pub fn step(&mut self) -> Option<Vec<Sketch>> {
        self.spaces.get(self.cursor.space)?;
        if !self.advance() {
            self.cursor.space += 1;
            self.enter_space();
        }
        Some(if self.cursor.list.is_empty() || !self.is_owned() { Vec::new() } else { self.sketches() })
    }

    fn enter_space(&mut self) {
        let pieces = |shapes: Vec<u64>, longest: u32| -> Vec<Piece> {
            shapes
                .iter()
                .flat_map(|&places| (1..=longest).map(move |duration| Piece { places, duration }))
                .collect()
        };
        let mirror = |range: Range<usize>, width: usize| width - range.end..width - range.start;
        match self.spaces.get(self.cursor.space).cloned() {
            None => self.items.clear(),
            Some(Space::Strip { width, load }) => {
                self.items =
                    pieces(stretches(width).map(run).collect(), self.settings.max_duration.min(load - 1));
                self.symmetries = self.images([()], |(), places| run(mirror(span(places), width)));
            }
            Some(Space::Plane { side }) => {
                let blocks =
                    stretches(side).flat_map(|xs| stretches(side).map(move |ys| block(xs.clone(), ys)));
                self.items = pieces(blocks.collect(), self.settings.max_duration);
                self.symmetries = self.images(1..8_u8, |turn, places| {
                    let mut sides = sides(places);
                    (0..2)
                        .filter(|axis| turn >> axis & 1 == 1)
                        .for_each(|k| sides[k] = mirror(sides[k].clone(), side));
                    let [xs, ys] = sides;
                    if turn & 4 == 0 { block(xs, ys) } else { block(ys, xs) }
                });
            }
            Some(Space::Sets { durations }) => {
                let count = durations.len();
                self.items = pieces((1..1 << count).collect(), 1);
                let orders = lists(count, |before: &[usize]| {
                    (0..count)
                        .filter(|k| !before.contains(k) && durations[*k] == durations[before.len()])
                        .collect()
                });
                self.symmetries = self.images(orders, |order, cell| ones(cell).map(|k| 1 << order[k]).sum());
            }
        }
    }

    fn images<M>(
        &self,
        maps: impl IntoIterator<Item = M>,
        apply: impl Fn(&M, u64) -> u64,
    ) -> Vec<Vec<usize>> {
        let numbers: HashMap<_, _> =
            self.items.iter().map(|item| (item.places, item.duration)).zip(0..).collect();
        let image = |map: M| {
            self.items.iter().map(|item| numbers[&(apply(&map, item.places), item.duration)]).collect()
        };
        maps.into_iter().map(image).collect()
    }

    fn longest_list(&self) -> usize {
        if self.settings.kind == Kind::Sets { self.settings.width } else { self.settings.sensors }
    }

    fn is_owned(&self) -> bool {
        let mix = |hash: u64, &item: &usize| Rng::with_seed(hash ^ item as u64).u64(..);
        self.shard.owns(self.cursor.list.iter().take(SHARED_ITEMS).fold(mix(0, &self.cursor.space), mix))
    }

    /// Moves to the next list that is kept. At the end of the space, the list is empty.
    fn advance(&mut self) -> bool {
        let length = self.cursor.list.len();
        let goes_deeper = length < self.longest_list() && (length < SHARED_ITEMS || self.is_owned());
        let mut first = goes_deeper.then(|| self.cursor.list.last().copied().unwrap_or(0));
        while let Some(first) = first.take().or_else(|| Some(self.cursor.list.pop()? + 1)) {
            for item in first..self.items.len() {
                self.cursor.list.push(item);
                if self.can_grow_valid() && self.is_earliest() {
                    return true;
                }
                self.cursor.list.pop();
            }
        }
        false
    }

    fn is_earliest(&self) -> bool {
        let (list, mut image) = (&self.cursor.list, Vec::new());
        self.symmetries.iter().all(|symmetry| {
            image.clear();
            image.extend(list.iter().map(|&item| symmetry[item]));
            image.sort_unstable();
            image >= *list
        })
    }

    fn listed(&self) -> Sketch {
        let pieces = self.cursor.list.iter().map(|&item| self.items[item]).collect();
        Sketch { kind: self.settings.kind, pieces, region: 0 }
    }

    /// False if neither the list nor any longer one can be wanted. All but its last item have passed.
    fn can_grow_valid(&self) -> bool {
        let sketch = self.listed();
        let Some((last, earlier)) = sketch.pieces.split_last() else { return true };
        match self.spaces[self.cursor.space] {
            Space::Plane { .. } => true,
            Space::Sets { .. } => earlier.iter().all(|cell| cell.places & !last.places != 0),
            Space::Strip { width, load } => {
                // Sensors come by their left ends, and one begins at every place, or two places would be equal.
                let (left, previous) =
                    (span(last.places).start, earlier.last().map(|piece| span(piece.places).start));
                let is_needed = |piece: &Piece| {
                    ones(sketch.edges(*piece)).all(|end| sketch.load_at(end) < load + piece.duration)
                };
                (previous == Some(left) || left == previous.map_or(0, |previous| previous + 1))
                    && earlier.len() + width - left <= self.settings.sensors
                    && (left == 0 || sketch.load_at(left - 1) >= load)
                    && sketch.pieces.iter().all(is_needed)
            }
        }
    }

    fn sketches(&self) -> Vec<Sketch> {
        let listed = self.listed();
        let at_load =
            |region: u64, load: u32| Some(Sketch { region, ..listed.clone() }).filter(|s| s.load() == load);
        match &self.spaces[self.cursor.space] {
            &Space::Strip { width, load } => {
                let reaches_end =
                    listed.pieces.last().is_some_and(|last| last.places == run(width - 1..width));
                at_load(run(0..width), load).filter(|_| reaches_end).into_iter().collect()
            }
            Space::Plane { .. } => {
                (2..=self.settings.max_load).filter_map(|load| at_load(listed.loaded(load), load)).collect()
            }
            Space::Sets { durations } => {
                // The items are cells, so reading the list across gives each sensor's elements.
                let piece = |(sensor, &duration)| Piece { places: listed.cell(sensor), duration };
                let pieces: Vec<Piece> = durations.iter().enumerate().map(piece).collect();
                let sketch = Sketch { pieces, region: run(0..listed.pieces.len()), ..listed };
                let is_wanted = sketch.pieces.iter().all(|piece| piece.places != 0)
                    && sketch.load() <= self.settings.max_load;
                is_wanted.then_some(sketch).into_iter().collect()
            }
        }
    }
}
