//! Searches strips of every length at once, for one load and one lifetime.
//!
//! Cut a strip at a coordinate. All that the left part passes on is which sensors cross the cut,
//! and which tuples of their starts extend to a schedule of that part: a *front*. A strip is a walk
//! through fronts, one sensor beginning or ending at a time, and it cannot last the lifetime
//! exactly if it reaches a front with no tuple left. No sensor need begin while the load is met.
//! So there are finitely many fronts, and one with more tuples than a known one can be dropped.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use crate::generate::compose::Bar;
use crate::stop::Stop;

/// The longest lifetime whose starts fit a [`Tuple`].
pub const LONGEST: u32 = 16;
/// Fronts with more possible tuples than this are left out.
const MOST_TUPLES: usize = 1 << 22;
/// The search gives up when its fronts fill this many words.
const MOST_WORDS: usize = 1 << 25;

#[derive(Debug, PartialEq, Eq)]
pub enum Swept {
    /// A strip with the load that does not last the lifetime.
    Found(Vec<Bar>),
    /// Every strip with whole durations, this load and this depth lasts the lifetime.
    Closed,
    Open,
}

/// A start for each sensor of a front, four bits each.
type Tuple = u64;

fn start(tuple: Tuple, sensor: usize) -> usize {
    (tuple >> (4 * sensor) & 15) as usize
}

struct Front {
    durations: Vec<u32>,
    /// A bit for each tuple, in mixed radix with the first sensor lowest.
    bits: Vec<u64>,
    count: usize,
    parent: usize,
    /// Each sensor's position in the parent. One that has just begun comes after the parent's last.
    origins: Vec<usize>,
}

impl Front {
    fn is_within(&self, other: &Front) -> bool {
        self.count <= other.count && self.bits.iter().zip(&other.bits).all(|(own, other)| own & !other == 0)
    }
}

/// The fronts that have the same durations.
#[derive(Default)]
struct Family {
    /// Those within which no other lies.
    least: Vec<usize>,
    waiting: BinaryHeap<Reverse<(usize, usize)>>,
}

struct Sweep {
    load: u32,
    lifetime: u32,
    depth: usize,
    fronts: Vec<Front>,
    families: BTreeMap<Vec<u32>, Family>,
    words: usize,
    is_complete: bool,
}

/// Searches the strips that have at most `depth` sensors at a point, for `depth` up to 16.
/// Expands at most `budget` fronts, and returns how many it did.
pub fn sweep(load: u32, lifetime: u32, depth: usize, budget: u64, stop: &Stop) -> (Swept, u64) {
    let (fronts, families) = Default::default();
    let mut sweep = Sweep { load, lifetime, depth, fronts, families, words: 0, is_complete: true };
    sweep.offer(0, &[], Vec::new(), vec![0]);
    let mut expanded = 0;
    loop {
        // Each family in turn gives its tightest front, since counts compare only within one.
        let turn: Vec<usize> = sweep.families.values_mut().filter_map(Family::next).collect();
        if turn.is_empty() {
            return (if sweep.is_complete { Swept::Closed } else { Swept::Open }, expanded);
        }
        for front in turn {
            if expanded == budget || sweep.words > MOST_WORDS || stop.is_requested() {
                return (Swept::Open, expanded);
            }
            expanded += 1;
            if let Some(dead_end) = sweep.expand(front) {
                return (Swept::Found(sweep.strip(dead_end)), expanded);
            }
        }
    }
}

impl Family {
    fn next(&mut self) -> Option<usize> {
        std::iter::from_fn(|| self.waiting.pop())
            .map(|Reverse((_, front))| front)
            .find(|front| self.least.binary_search(front).is_ok())
    }
}

impl Sweep {
    /// How many starts keep a sensor inside the lifetime.
    fn starts(&self, duration: u32) -> usize {
        (self.lifetime - duration + 1) as usize
    }

    fn tuples(&self, front: &Front) -> Vec<Tuple> {
        let mut tuples = Vec::with_capacity(front.count);
        for (word, mut bits) in front.bits.iter().copied().enumerate() {
            while bits != 0 {
                let (mut index, mut tuple) = (64 * word + bits.trailing_zeros() as usize, 0);
                for (sensor, &duration) in front.durations.iter().enumerate() {
                    tuple |= ((index % self.starts(duration)) as Tuple) << (4 * sensor);
                    index /= self.starts(duration);
                }
                tuples.push(tuple);
                bits &= bits - 1;
            }
        }
        tuples
    }

    /// Offers every front one event away. Returns one without tuples, if there is one.
    fn expand(&mut self, front: usize) -> Option<usize> {
        let durations = self.fronts[front].durations.clone();
        let (tuples, size) = (self.tuples(&self.fronts[front]), durations.len());
        for ending in 0..size {
            let mut rest: Vec<Tuple> = tuples.iter().map(|tuple| tuple & !(15 << (4 * ending))).collect();
            rest.sort_unstable();
            rest.dedup();
            let staying = (0..size).filter(|&sensor| sensor != ending).collect();
            if let Some(dead_end) = self.offer(front, &durations, staying, rest) {
                return Some(dead_end);
            }
        }
        if size == self.depth || durations.iter().sum::<u32>() >= self.load {
            return None;
        }
        // A sensor that lasts the whole lifetime only cuts the strip into two shorter ones.
        (1..self.lifetime).find_map(|duration| {
            let starts = 0..self.starts(duration) as Tuple;
            let longer =
                tuples.iter().flat_map(|tuple| starts.clone().map(move |at| tuple | at << (4 * size)));
            self.offer(front, &[&durations[..], &[duration]].concat(), (0..=size).collect(), longer.collect())
        })
    }

    /// Records the front of the sensors `origins`, unless a known one lies within it.
    /// Returns it if it has no tuples.
    fn offer(
        &mut self,
        parent: usize,
        durations: &[u32],
        mut origins: Vec<usize>,
        mut tuples: Vec<Tuple>,
    ) -> Option<usize> {
        let room = origins.iter().fold(1_usize, |room, &k| room.saturating_mul(self.starts(durations[k])));
        if room > MOST_TUPLES {
            self.is_complete = false;
            return None;
        }
        if origins.iter().map(|&k| durations[k]).sum::<u32>() >= self.load {
            let slots = |tuple, k: usize| ((1_u32 << durations[k]) - 1) << start(tuple, k);
            let all = (1 << self.lifetime) - 1;
            tuples.retain(|&tuple| origins.iter().fold(0, |covered, &k| covered | slots(tuple, k)) == all);
        }
        // Any order is sound. This one tends to agree on fronts that differ only in their sensors' names.
        origins.sort_by_cached_key(|&k| {
            let mut counts = [0_u32; 16];
            tuples.iter().for_each(|&tuple| counts[start(tuple, k)] += 1);
            (durations[k], counts)
        });
        let mut bits = vec![0_u64; room.div_ceil(64)];
        for &tuple in &tuples {
            let index =
                origins.iter().rev().fold(0, |at, &k| at * self.starts(durations[k]) + start(tuple, k));
            bits[index / 64] |= 1 << (index % 64);
        }
        let durations: Vec<u32> = origins.iter().map(|&k| durations[k]).collect();
        let family = self.families.entry(durations.clone()).or_default();
        let front = Front { durations, bits, count: tuples.len(), parent, origins };
        if family.least.iter().any(|&known| self.fronts[known].is_within(&front)) {
            return None;
        }
        let number = self.fronts.len();
        family.least.retain(|&known| !front.is_within(&self.fronts[known]));
        family.least.push(number);
        family.waiting.push(Reverse((front.count, number)));
        self.words += front.bits.len() + 32;
        self.fronts.push(front);
        tuples.is_empty().then_some(number)
    }

    /// The strip whose walk ends at `last`. Each front that meets the load is one of its places.
    fn strip(&self, last: usize) -> Vec<Bar> {
        let parent = |&front: &usize| (front > 0).then(|| self.fronts[front].parent);
        let walk: Vec<usize> = std::iter::successors(Some(last), parent).collect();
        let (mut sensors, mut live, mut places) = (Vec::new(), Vec::<usize>::new(), 0);
        for front in walk.into_iter().rev().map(|front| &self.fronts[front]) {
            let mut sensor = |(&origin, &duration): (&usize, &u32)| {
                live.get(origin).copied().unwrap_or_else(|| {
                    sensors.push((places..places, duration));
                    sensors.len() - 1
                })
            };
            live = front.origins.iter().zip(&front.durations).map(&mut sensor).collect();
            if front.durations.iter().sum::<u32>() >= self.load {
                places += 1;
                live.iter().for_each(|&sensor| sensors[sensor].0.end = places);
            }
        }
        sensors.retain(|(places, _)| !places.is_empty());
        sensors
    }
}
