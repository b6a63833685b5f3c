//! Finds a sensor by its id.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;

use super::Sensor;

const FREE: u32 = u32::MAX;

/// A hash table with linear probing, at most half full. It holds positions and no ids, so it takes a
/// third of the memory of a map, and little time to fill or to free.
#[derive(Clone, Debug)]
pub struct Positions {
    hasher: RandomState,
    /// The upper half of an id's hash, and its sensor's position.
    slots: Vec<(u32, u32)>,
}

impl Positions {
    /// The error is the first sensor whose id is taken, after the one that has it.
    pub fn new(sensors: &[Sensor]) -> Result<Self, [usize; 2]> {
        let slots = vec![(0, FREE); (2 * sensors.len()).next_power_of_two()];
        let mut table = Self { hasher: RandomState::default(), slots };
        // Hashing first lets the cache misses of the second loop overlap.
        let hashes: Vec<u64> = sensors.iter().map(|sensor| table.hasher.hash_one(sensor.id())).collect();
        for (position, hash) in hashes.into_iter().enumerate() {
            match table.probe(hash, |other| sensors[other].id == sensors[position].id) {
                Ok(first) => return Err([first, position]),
                Err(free) => table.slots[free] = ((hash >> 32) as u32, position as u32),
            }
        }
        Ok(table)
    }

    /// `sensors` must be those that the table was made for.
    pub fn of(&self, id: &str, sensors: &[Sensor]) -> Option<usize> {
        self.probe(self.hasher.hash_one(id), |position| sensors[position].id() == id).ok()
    }

    /// The position that has this hash and passes the test, or else the free slot where it would be.
    fn probe(&self, hash: u64, is_wanted: impl Fn(usize) -> bool) -> Result<usize, usize> {
        let mut slot = hash as usize;
        loop {
            slot &= self.slots.len() - 1;
            match self.slots[slot] {
                (_, FREE) => return Err(slot),
                (upper, at) if upper == (hash >> 32) as u32 && is_wanted(at as usize) => {
                    return Ok(at as usize);
                }
                _ => slot += 1,
            }
        }
    }
}

/// The table follows from the sensors, so it tells no two instances apart.
impl PartialEq for Positions {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Positions {}
