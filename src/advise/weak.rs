//! The places with the least battery, without those that only repeat another.

use super::places::Places;
use crate::trusted::model::{Instance, Number, Point};

const MOST_PLACES: usize = 100;

/// A point, and what its sensors can do for it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WeakPlace {
    /// The point.
    pub point: Point,
    /// The sum of its sensors' durations.
    pub load: Number,
    /// The ids of the sensors that see it.
    pub sensors: Vec<String>,
    /// How many of them have to be active.
    pub demand: u32,
    /// It cannot stay watched for longer. For a demand of 1 this is the load.
    pub lasts: Number,
}

/// The worst first.
pub fn places(instance: &Instance, places: &Places) -> Vec<WeakPlace> {
    let durations = |cell: usize| {
        places.sensors[cell].iter().map(|&sensor| instance.sensors()[sensor as usize].duration())
    };
    let rank = |cell: usize| {
        (longest_watch(durations(cell), places.demands[cell]), places.sensors[cell].len(), cell)
    };
    let mut ranked: Vec<_> = (0..places.sensors.len()).map(rank).collect();
    ranked.sort_unstable();
    let (mut cells, mut weak) = (Vec::new(), Vec::new());
    for (lasts, _, cell) in ranked {
        if cells.iter().any(|&worse| repeats(instance, places, cell, worse)) {
            continue;
        }
        let sensors =
            places.sensors[cell].iter().map(|&sensor| instance.sensors()[sensor as usize].id().into());
        let (point, load, demand) = (places.cells.witness(cell), durations(cell).sum(), places.demands[cell]);
        weak.push(WeakPlace { point, load, sensors: sensors.collect(), demand, lasts });
        cells.push(cell);
        if cells.len() == MOST_PLACES {
            break;
        }
    }
    weak
}

/// The greatest T with Σ min(d, T) ≥ demand · T. Each of the longest batteries can fill only one place.
pub fn longest_watch<'a>(durations: impl Iterator<Item = &'a Number>, demand: u32) -> Number {
    if demand == 1 {
        return durations.sum();
    }
    let mut durations: Vec<&Number> = durations.collect();
    durations.sort_unstable();
    let mut rest: Number = durations.iter().copied().sum();
    for open in (1..=demand).rev() {
        match durations.pop() {
            Some(longest) if longest * Number::from(open) > rest => rest -= longest,
            _ => return rest / Number::from(open),
        }
    }
    rest
}

/// Whether whatever helps the worse cell helps this one too. On an area, where one thin patch breaks
/// into many cells, it is enough that the two share more than half of their sensors.
fn repeats(instance: &Instance, places: &Places, cell: usize, worse: usize) -> bool {
    let (own, other) = (&places.sensors[cell], &places.sensors[worse]);
    if other.is_empty() || places.demands[cell] > places.demands[worse] {
        return own.is_empty() && other.is_empty();
    }
    let shared = other.iter().filter(|sensor| own.binary_search(sensor).is_ok()).count();
    shared == other.len() || (instance.region().is_area() && 2 * shared > own.len().max(other.len()))
}
