//! A few cells and a lifetime, in whole steps.

use std::cmp::Reverse;
use std::ops::Range;

use foldhash::HashMap;

use crate::trusted::geometry::Lists;
use crate::trusted::model::{Instance, Number, limits};

/// Can these cells stay covered for `horizon` steps?
///
/// Sensors are numbered afresh from 0: cell by cell as they first appear, and within a cell by
/// falling duration, then by position in the instance. Dead sensors are left out.
#[derive(Clone, Debug)]
pub struct Question {
    pub horizon: i128,
    /// Each sensor's position in the instance. In whole slots, a sensor's copies follow each other.
    pub positions: Vec<u32>,
    /// In steps, from 1 to `horizon`: battery beyond the horizon is of no use.
    pub durations: Vec<i128>,
    /// For each cell, its sensors in increasing order.
    pub cells: Lists,
    /// For each sensor, its cells in increasing order.
    pub cells_of: Lists,
}

impl Question {
    /// Keeps a sum over all sensors inside an `i128`.
    pub const LONGEST: i128 = 1 << 100;

    /// `cells` lists positions in the instance. The sensors in `extra` are numbered even if no
    /// cell holds them. `None` unless `horizon` is a whole number from 1 to [`Self::LONGEST`].
    pub fn new(instance: &Instance, cells: &Lists, extra: &[u32], horizon: &Number) -> Option<Self> {
        Self::with_copies(instance, cells, extra, horizon, false)
    }

    /// The same for whole slots: a sensor of duration d becomes d copies of duration 1. Also `None`
    /// if the cells would hold more copies than the limit.
    pub fn in_slots(instance: &Instance, cells: &Lists, horizon: &Number) -> Option<Self> {
        Self::with_copies(instance, cells, &[], horizon, true)
    }

    fn with_copies(
        instance: &Instance,
        cells: &Lists,
        extra: &[u32],
        horizon: &Number,
        splits: bool,
    ) -> Option<Self> {
        let steps = horizon.to_integer().filter(|steps| (1..=Self::LONGEST).contains(steps))?;
        let capped = |position: u32| {
            let duration = instance.sensors()[position as usize].duration() / instance.step();
            duration.to_integer().map_or(steps, |duration| duration.min(steps))
        };
        let in_all =
            || cells.iter().flatten().fold(0_i128, |sum, &position| sum.saturating_add(capped(position)));
        if splits && in_all() > limits::SLOT_COPIES {
            return None;
        }
        let (mut positions, mut durations) = (Vec::new(), Vec::new());
        let mut numbers: HashMap<u32, Range<u32>> = HashMap::default();
        for cell in cells.iter().chain([extra]) {
            let unseen = cell.iter().filter(|position| !numbers.contains_key(position));
            let copied = |&position: &u32| match capped(position) {
                whole if splits => (Reverse(whole.min(1)), position, whole as usize),
                whole => (Reverse(whole), position, 1),
            };
            let mut fresh: Vec<_> = unseen.map(copied).filter(|(duration, ..)| duration.0 > 0).collect();
            fresh.sort_unstable();
            for (Reverse(duration), position, copies) in fresh {
                let (first, end) = (positions.len(), positions.len() + copies);
                numbers.insert(position, first as u32..end as u32);
                positions.resize(end, position);
                durations.resize(end, duration);
            }
        }
        let renumbered = cells
            .iter()
            .map(|cell| cell.iter().filter_map(|position| numbers.get(position).cloned()).flatten());
        let cells_of = Lists::from_iter(renumbered).transposed(positions.len());
        Some(Self { horizon: steps, positions, durations, cells: cells_of.transposed(cells.len()), cells_of })
    }

    /// The battery in a cell beyond what the horizon needs. Negative if there is too little.
    pub fn slack(&self, cell: usize) -> i128 {
        self.cells[cell].iter().map(|&sensor| self.durations[sensor as usize]).sum::<i128>() - self.horizon
    }

    /// For each sensor, the first one with the same duration and the same cells: itself, at the latest.
    pub fn first_twins(&self) -> Vec<u32> {
        let mut first = HashMap::default();
        let traits = self.durations.iter().zip(self.cells_of.iter());
        traits.zip(0..).map(|(traits, sensor)| *first.entry(traits).or_insert(sensor)).collect()
    }
}
