//! Steps 1 to 3 of Algorithm 1.

use std::collections::BTreeMap;
use std::ops::Range;

use super::lemmas::group_by_tree;
use crate::approx::strip::{Piece, Strip};
use crate::approx::{Starts, Time};

/// Replaces the pieces that last at most `cutoff` by groups that last `height`, with ε = 1/`q`.
#[derive(Clone, Copy, Debug)]
pub(in crate::approx) struct Round {
    pub cutoff: Time,
    pub height: Time,
    pub q: Time,
}

impl Round {
    /// The durations that are truncated to the same ⌈(1 + ε)^k⌉ as this one, which is the first.
    ///
    /// Floats only choose the classes. The guarantee counts with the classes that were chosen.
    pub(super) fn class(&self, duration: Time) -> Range<Time> {
        let base = 1.0 + 1.0 / self.q as f64;
        let power = |k: f64| libm::pow(base, k).ceil() as Time;
        let mut k = (libm::log(duration as f64) / libm::log(base)).floor();
        while power(k) > duration {
            k -= 1.0;
        }
        while power(k + 1.0) <= duration {
            k += 1.0;
        }
        power(k)..power(k + 1.0)
    }

    /// How many pieces of a truncated duration make a group.
    pub(super) fn group_size(&self, truncated: Time) -> Time {
        (self.height + truncated - 1) / truncated
    }

    pub(super) fn apply(&self, strip: Strip, stacks: &mut Stacks) -> Strip {
        let (short, mut pieces): (Vec<_>, Vec<_>) =
            strip.pieces.into_iter().partition(|piece| piece.duration <= self.cutoff);
        let mut classes = BTreeMap::<Time, Vec<Piece>>::new();
        for piece in short {
            classes.entry(self.class(piece.duration).start).or_default().push(piece);
        }
        for (truncated, class) in classes {
            let size = usize::try_from(self.group_size(truncated)).unwrap_or(usize::MAX);
            for group in group_by_tree(&class, strip.cells, size, self.q as usize) {
                let id = stacks.push(group.members, truncated);
                pieces.push(Piece { id, left: group.left, right: group.right, duration: self.height });
            }
        }
        Strip { cells: strip.cells, pieces }
    }
}

/// What each group is made of. Groups take their ids after those of the sensors.
pub(super) struct Stacks {
    first_id: u32,
    /// The members, and the time from the start of one to that of the next.
    groups: Vec<(Vec<u32>, Time)>,
}

impl Stacks {
    pub fn new(strip: &Strip) -> Self {
        Self {
            first_id: strip.pieces.iter().map(|piece| piece.id + 1).max().unwrap_or(0),
            groups: Vec::new(),
        }
    }

    pub fn count(&self) -> usize {
        self.groups.len()
    }

    fn push(&mut self, members: Vec<u32>, pitch: Time) -> u32 {
        self.groups.push((members, pitch));
        self.first_id + self.groups.len() as u32 - 1
    }

    /// Turns the starts of groups into those of their sensors.
    pub fn unpack(&self, mut packed: Starts) -> Starts {
        let mut starts = Vec::new();
        while let Some((id, start)) = packed.pop() {
            match id.checked_sub(self.first_id).map(|group| &self.groups[group as usize]) {
                Some((members, pitch)) => {
                    packed.extend((0..).zip(members).map(|(k, &id)| (id, start + k * pitch)))
                }
                None => starts.push((id, start)),
            }
        }
        starts
    }
}
