//! A layer of the beam's states, in flat storage.

use std::ops::Range;

use fastrand::Rng;
use foldhash::HashSet;

use super::lookahead::Lookahead;
use super::strip::{Band, Sensor, Strip};
use crate::solve::presolve::Time;

/// The most that is added at random to a cost, so that a second attempt goes another way.
const NOISE: f32 = 0.3;

#[derive(Clone, Copy)]
pub struct Placement {
    pub sensor: u32,
    pub start: Time,
    /// The one before it, in the trail.
    pub previous: Option<u32>,
}

#[derive(Clone)]
struct State {
    bands: Range<usize>,
    /// Sensors that have entered and have not been started, in the order of [`Sensor`].
    unused: Range<usize>,
    /// The last placement in the trail, and one that is not there until the state has survived.
    link: Option<u32>,
    newest: Option<(u32, Time)>,
    cost: f32,
}

#[derive(Default)]
pub struct States {
    states: Vec<State>,
    bands: Vec<Band>,
    unused: Vec<u32>,
    seen: HashSet<u64>,
}

fn mix(time: Time, expiry: u32) -> u64 {
    let bits = (time as u64 ^ u64::from(expiry) << 41).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (bits ^ bits >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9) | 1
}

impl States {
    pub fn initial(horizon: Time) -> Self {
        let state = State { bands: 0..1, unused: 0..0, link: None, newest: None, cost: 0.0 };
        Self { states: vec![state], bands: vec![Band { end: horizon, expiry: 0 }], ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.states.len()
    }

    pub fn clear(&mut self) {
        self.states.clear();
        self.bands.clear();
        self.unused.clear();
        self.seen.clear();
    }

    fn best(&self) -> Option<&State> {
        self.states.iter().min_by(|a, b| a.cost.total_cmp(&b.cost))
    }

    pub fn best_link(&self) -> Option<u32> {
        self.best()?.link
    }

    fn copy(&mut self, from: &States, state: &State) {
        let (bands, unused) = (self.bands.len(), self.unused.len());
        self.bands.extend_from_slice(&from.bands[state.bands.clone()]);
        self.unused.extend_from_slice(&from.unused[state.unused.clone()]);
        self.states.push(State {
            bands: bands..self.bands.len(),
            unused: unused..self.unused.len(),
            ..*state
        });
    }

    pub fn copy_best(&mut self, from: &States) {
        from.best().into_iter().for_each(|state| self.copy(from, state));
    }

    fn truncate(&mut self, count: usize) {
        self.bands.truncate(self.states[count].bands.start);
        self.unused.truncate(self.states[count].unused.start);
        self.states.truncate(count);
    }

    /// Takes out the state at `index`, and drops the later ones.
    pub fn split_off_one(&mut self, index: usize) -> States {
        let mut one = States::default();
        one.copy(self, &self.states[index]);
        self.truncate(index);
        one
    }

    pub fn keep_best(&mut self, width: usize, trail: &mut Vec<Placement>) {
        if self.states.len() > width {
            self.states.select_nth_unstable_by(width, |a, b| a.cost.total_cmp(&b.cost));
            self.states.truncate(width);
        }
        for state in &mut self.states {
            if let Some((sensor, start)) = state.newest.take() {
                trail.push(Placement { sensor, start, previous: state.link });
                state.link = Some(trail.len() as u32 - 1);
            }
        }
    }

    /// Appends to the bands of a state that began at `first`. Neighbours that expire together merge.
    fn push_band(&mut self, first: usize, end: Time, expiry: u32) {
        match self.bands[first..].last_mut() {
            Some(last) if last.expiry == expiry => last.end = end,
            _ => self.bands.push(Band { end, expiry }),
        }
    }

    /// Adds a state of the previous cell as it stands at `cell`.
    pub fn push_entering(&mut self, from: &States, state: usize, strip: &Strip, cell: u32) {
        let (state, bands, unused) = (&from.states[state], self.bands.len(), self.unused.len());
        from.bands[state.bands.clone()]
            .iter()
            .for_each(|band| self.push_band(bands, band.end, band.expiry.max(cell)));
        self.unused.extend(
            from.unused[state.unused.clone()]
                .iter()
                .filter(|&&sensor| strip.sensors[sensor as usize].expiry > cell),
        );
        self.unused.extend(&strip.entering[cell as usize]);
        self.unused[unused..].sort_unstable_by_key(|&sensor| strip.sensors[sensor as usize]);
        self.states.push(State {
            bands: bands..self.bands.len(),
            unused: unused..self.unused.len(),
            ..*state
        });
    }

    /// Adds each way to begin filling a state's earliest gap. Returns the work spent.
    pub fn fill_first_gap(
        &mut self,
        from: &States,
        state: usize,
        covered: &mut States,
        strip: &Strip,
        lookahead: &mut Lookahead,
        rng: &mut Rng,
    ) -> usize {
        let state = &from.states[state];
        let (bands, unused) = (&from.bands[state.bands.clone()], &from.unused[state.unused.clone()]);
        let Some(gap) = bands.iter().position(|band| band.expiry <= lookahead.cell()) else { return 0 };
        let (begin, end) = (gap.checked_sub(1).map_or(0, |before| bands[before].end), bands[gap].end);
        let mut work = 0;
        for twins in unused.chunk_by(|&a, &b| strip.sensors[a as usize] == strip.sensors[b as usize]) {
            let Sensor { duration, expiry } = strip.sensors[twins[0] as usize];
            // A sensor that is too long for the gap can overhang at either end.
            let (late, early) = (begin.min(strip.horizon - duration), (end - duration).max(0));
            for start in [late].into_iter().chain((early < late).then_some(early)) {
                let (first_band, first_unused) = (self.bands.len(), self.unused.len());
                let mut time = 0;
                for band in bands {
                    for (until, expiry) in [
                        (start, band.expiry),
                        (start + duration, band.expiry.max(expiry)),
                        (band.end, band.expiry),
                    ] {
                        if until.min(band.end) > time {
                            time = until.min(band.end);
                            self.push_band(first_band, time, expiry);
                        }
                    }
                }
                self.unused.extend(unused.iter().filter(|&&other| other != twins[0]));
                let (bands, unused) = (first_band..self.bands.len(), first_unused..self.unused.len());
                self.states.push(State {
                    bands,
                    unused,
                    link: state.link,
                    newest: Some((twins[0], start)),
                    cost: 0.0,
                });
                work += self.judge_last(covered, strip, lookahead, rng);
            }
        }
        work
    }

    /// Drops the last state if it is hopeless or known, and moves it to `covered` if it has no gap.
    /// Returns the work spent.
    pub fn judge_last(
        &mut self,
        covered: &mut States,
        strip: &Strip,
        lookahead: &mut Lookahead,
        rng: &mut Rng,
    ) -> usize {
        let last = self.states.len() - 1;
        let (bands, unused) =
            (&self.bands[self.states[last].bands.clone()], &self.unused[self.states[last].unused.clone()]);
        let work = 400 + 20 * (bands.len() + unused.len());
        // Only neighbours are hashed, so a state and its reversal in time count as one.
        let (mut hash, mut before, mut begin) = (0_u64, 1_u64, 0);
        for band in bands {
            let own = mix(band.end - begin, band.expiry);
            (hash, before, begin) = (hash.wrapping_add(own.wrapping_mul(before)), own, band.end);
        }
        let traits = unused.iter().map(|&sensor| strip.sensors[sensor as usize]);
        hash = traits.fold(hash.wrapping_add(before), |hash, sensor| {
            hash.wrapping_add(mix(-sensor.duration, sensor.expiry))
        });
        let has_gap = bands.iter().any(|band| band.expiry <= lookahead.cell());
        let is_new = if has_gap { &mut self.seen } else { &mut covered.seen }.insert(hash);
        let Some(cost) = is_new.then(|| lookahead.cost(strip, bands, unused)).flatten() else {
            self.truncate(last);
            return work;
        };
        self.states[last].cost = cost + NOISE * rng.f32();
        if !has_gap {
            covered.copy(self, &self.states[last]);
            self.truncate(last);
        }
        work
    }
}
