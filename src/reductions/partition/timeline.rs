//! Stockmeyer's sequence of arrivals and departures.
//!
//! His time is the strip's coordinate, and his storage is the strip's time. Whatever departs is
//! replaced at the same coordinate, so the load is the storage size everywhere, and a schedule
//! that lasts that long has no overlap.

use super::{Durations, ThreePartition};

/// One sensor, and the slot that it takes in the intended schedule.
pub struct Stay {
    pub id: String,
    pub size: u32,
    pub arrival: u32,
    pub departure: u32,
    /// If it is part of an item, `slot` counts from that item's start.
    pub item: Option<usize>,
    pub slot: u32,
}

pub struct Timeline {
    pub stays: Vec<Stay>,
    /// The paper's D.
    pub storage: u32,
    /// The coordinate after the latest arrivals.
    pub end: u32,
}

pub fn barrier_id(rank: u32) -> String {
    format!("h{rank}")
}

pub fn item_id(item: usize) -> String {
    format!("q{}", item + 1)
}

pub fn link_id(item: usize, rank: u32) -> String {
    format!("{}.{rank}", item_id(item))
}

impl Timeline {
    pub fn of(source: &ThreePartition, durations: Durations) -> Self {
        let block = source.bound() + 1;
        let storage = source.parts() as u32 * block + 2;
        let mut timeline = Self { stays: Vec::new(), storage, end: 1 };

        let mut row = timeline.row(None, storage, |rank| format!("f{rank}"));
        timeline.chain(&mut row, |rank| [format!("t{rank}"), format!("g{rank}"), barrier_id(rank)]);
        for rank in [1, storage] {
            let old = &mut row[rank as usize - 1];
            timeline.depart([*old]);
            *old = timeline.arrive(barrier_id(rank), 1, None, rank - 1);
        }
        timeline
            .depart((1..=storage - 2).filter(|rank| rank % block != 0).map(|rank| row[rank as usize - 1]));

        let items = source.sizes().iter().copied().enumerate();
        if durations == Durations::Free {
            items.for_each(|(item, size)| _ = timeline.arrive(item_id(item), size, Some(item), 0));
        } else {
            let rows: Vec<_> = items
                .map(|(item, size)| timeline.row(Some(item), size, |rank| link_id(item, rank)))
                .collect();
            for (item, mut row) in rows.into_iter().enumerate() {
                timeline.chain(&mut row, |rank| {
                    let link = link_id(item, rank);
                    [format!("t{}.{rank}", item + 1), format!("{link}'"), format!("{link}''")]
                });
            }
        }
        timeline.stays.iter_mut().for_each(|stay| stay.departure = stay.departure.min(timeline.end));
        timeline
    }

    fn arrive(&mut self, id: String, size: u32, item: Option<usize>, slot: u32) -> usize {
        self.stays.push(Stay { id, size, arrival: self.end - 1, departure: u32::MAX, item, slot });
        self.stays.len() - 1
    }

    /// Moves on to the next coordinate, which these stays do not reach.
    fn depart(&mut self, stays: impl IntoIterator<Item = usize>) {
        stays.into_iter().for_each(|stay| self.stays[stay].departure = self.end);
        self.end += 1;
    }

    /// Unit sensors of the ranks `1..=length`, meant for consecutive slots.
    fn row(&mut self, item: Option<usize>, length: u32, id: impl Fn(u32) -> String) -> Vec<usize> {
        (1..=length).map(|rank| self.arrive(id(rank), 1, item, rank - 1)).collect()
    }

    /// Forces a row into consecutive slots: each two neighbours in turn make room for one sensor
    /// of duration 2, and are replaced. `ids` names that sensor and a rank's two replacements.
    fn chain(&mut self, row: &mut [usize], ids: impl Fn(u32) -> [String; 3]) {
        for rank in 1..row.len() {
            let Stay { item, slot, .. } = self.stays[row[rank - 1]];
            let ([pair, first, second], [_, next, _]) = (ids(rank as u32), ids(rank as u32 + 1));
            self.depart([row[rank - 1], row[rank]]);
            let pair = self.arrive(pair, 2, item, slot);
            self.depart([pair]);
            row[rank - 1] = self.arrive(if rank == 1 { first } else { second }, 1, item, slot);
            row[rank] = self.arrive(next, 1, item, slot + 1);
        }
    }
}
