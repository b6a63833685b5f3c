//! The cuts that a search knows of: the problem's cells, and the blockers that it has found.

use foldhash::HashSet;

use crate::solve::presolve::{Active, Presolved};
use crate::solve::work::Meter;
use crate::trusted::geometry::Lists;

/// Cuts are numbered as in a proof: first the cells, then the blockers.
#[derive(Clone, Default)]
pub struct Cuts {
    blockers: Lists,
    /// By sensor, and empty until there is a blocker.
    blockers_of: Vec<Vec<u32>>,
    known: HashSet<Vec<u32>>,
}

impl Cuts {
    pub fn blockers(&self) -> &Lists {
        &self.blockers
    }

    pub fn len(&self, problem: &Presolved) -> usize {
        problem.cells.len() + self.blockers.len()
    }

    pub fn sensors<'a>(&'a self, problem: &'a Presolved, cut: usize) -> &'a [u32] {
        cut.checked_sub(problem.cells.len())
            .map_or_else(|| &problem.cells[cut], |blocker| &self.blockers[blocker])
    }

    pub fn need(problem: &Presolved, cut: usize) -> u32 {
        problem.demands.get(cut).copied().unwrap_or(1)
    }

    /// The cuts that hold the sensor.
    pub fn of<'a>(&'a self, problem: &'a Presolved, sensor: u32) -> impl Iterator<Item = usize> + use<'a> {
        let blockers = self.blockers_of.get(sensor as usize).map_or(&[][..], Vec::as_slice);
        problem.cells_of[sensor as usize].iter().chain(blockers).map(|&cut| cut as usize)
    }

    /// Adds a blocker, whose sensors are in increasing order, and says whether it is new.
    pub fn add(&mut self, problem: &Presolved, blocker: Vec<u32>) -> bool {
        if self.known.contains(&blocker) {
            return false;
        }
        let cut = self.len(problem) as u32;
        self.blockers_of.resize(problem.durations.len(), Vec::new());
        blocker.iter().for_each(|&sensor| self.blockers_of[sensor as usize].push(cut));
        self.blockers.push(blocker.iter().copied());
        self.known.insert(blocker)
    }
}

/// A minimal blocker, in increasing order, that the active sensors miss. They must be no cover.
///
/// The set grows for as long as it stays no cover, and what it had to turn away is the blocker.
/// Sensors of a low `rank` are tried first, and so tend to stay out of it.
pub fn blocker_against<R: Ord>(
    problem: &Presolved,
    mut active: Active,
    rank: impl Fn(u32) -> R,
    meter: &mut Meter,
) -> Vec<u32> {
    let is_off = |&sensor: &u32| !active.is_on(sensor) && problem.is_alive(sensor);
    let mut order: Vec<u32> = (0..problem.durations.len() as u32).filter(is_off).collect();
    order.sort_by_cached_key(|&sensor| rank(sensor));
    meter.spend(40 * order.len());
    order.retain(|&sensor| {
        active.add(problem, sensor);
        let completes = active.is_cover(problem);
        if completes {
            active.remove(problem, &[sensor]);
        }
        completes
    });
    meter.spend(active.take_work());
    order.sort_unstable();
    order
}
