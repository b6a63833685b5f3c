//! A sketch's gap in microseconds. It steers the hunt; a record is measured again by `solve`.

use foldhash::HashSet;
use good_lp::{Expression, ProblemVariables, Solution, SolverModel, default_solver, variable};

use super::Gap;
use super::sketch::{Sketch, ones};
use crate::stop::Stop;

/// Ratios that differ by less are equal. The preemptive optimum comes from floats.
pub const TOLERANCE: f64 = 1e-7;
/// A sketch that needs more nodes, or more covers, is too hard for an inner loop.
const MOST_NODES: u32 = 2_000_000;
const MOST_COVERS: usize = 3000;

/// The ratio, or 0 once it is seen to be below `floor`. `None` if the sketch is too hard.
pub fn ratio(sketch: &Sketch, gap: Gap, floor: f64) -> Option<f64> {
    let load = sketch.load();
    if load == 0 {
        return Some(0.0);
    }
    let tiny = Tiny::new(sketch);
    let (larger, smaller) = if gap == Gap::LoadPreemptive {
        (load.into(), if tiny.reaches(load)? { load.into() } else { tiny.preemptive()? })
    } else {
        let mut optimum = load.min((f64::from(load) / floor + TOLERANCE) as u32);
        if optimum < load && tiny.reaches(optimum + 1)? {
            return Some(0.0);
        }
        while !tiny.reaches(optimum)? {
            optimum -= 1;
        }
        (
            if gap == Gap::LoadOptimum || optimum == load { load.into() } else { tiny.preemptive()? },
            optimum.into(),
        )
    };
    Some(larger / smaller)
}

/// Makes the sketch simpler for as long as its gap does not narrow.
pub fn shrink(mut sketch: Sketch, gap: Gap, mut width: f64, stop: &Stop) -> Sketch {
    loop {
        let as_wide = |simpler: Sketch| {
            ratio(&simpler, gap, width)
                .filter(|&found| found > width - TOLERANCE)
                .map(|found| (simpler, found))
        };
        let mut candidates = sketch.simpler().into_iter().take_while(|_| !stop.is_requested());
        let Some(simpler) = candidates.find_map(as_wide) else { return sketch };
        (sketch, width) = simpler;
    }
}

struct Tiny {
    durations: Vec<u32>,
    /// The minimal cells, in the order of their places.
    cells: Vec<u64>,
}

impl Tiny {
    fn new(sketch: &Sketch) -> Self {
        let mut cells: Vec<u64> = Vec::new();
        for cell in ones(sketch.region).map(|place| sketch.cell(place)) {
            if cells.iter().all(|known| known & !cell != 0) {
                cells.retain(|known| cell & !known != 0);
                cells.push(cell);
            }
        }
        Self { durations: sketch.pieces.iter().map(|piece| piece.duration).collect(), cells }
    }

    fn reaches(&self, lifetime: u32) -> Option<bool> {
        if lifetime >= u32::BITS {
            return None;
        }
        let mut later = vec![0; self.cells.len() + 1];
        (0..self.cells.len()).rev().for_each(|k| later[k] = later[k + 1] | self.cells[k]);
        let (slots, dead_ends) = (vec![0; self.durations.len()], HashSet::default());
        Search { tiny: self, lifetime, later, slots, dead_ends, nodes_left: MOST_NODES }.enter(0)
    }

    /// The linear program that shares the batteries out among the minimal covers.
    fn preemptive(&self) -> Option<f64> {
        let mut covers = Vec::new();
        self.list_covers(0, 0, &mut covers)?;
        let mut variables = ProblemVariables::new();
        let lengths = variables.add_vector(variable().min(0), covers.len());
        let total: Expression = lengths.iter().sum();
        let mut program = variables.maximise(&total).using(default_solver);
        for (sensor, &duration) in self.durations.iter().enumerate() {
            let own = covers.iter().zip(&lengths).filter(|(cover, _)| *cover >> sensor & 1 == 1);
            program.add_constraint(own.map(|(_, length)| length).sum::<Expression>().leq(duration));
        }
        Some(program.solve().ok()?.eval(&total))
    }

    /// Adds each minimal cover that holds `chosen` and avoids `banned`.
    fn list_covers(&self, chosen: u64, mut banned: u64, covers: &mut Vec<u64>) -> Option<()> {
        let is_needed = |sensor: usize| self.cells.iter().any(|cell| cell & chosen == 1 << sensor);
        if !ones(chosen).all(is_needed) {
            return Some(());
        }
        let Some(cell) = self.cells.iter().find(|&cell| cell & chosen == 0) else {
            covers.push(chosen);
            return (covers.len() <= MOST_COVERS).then_some(());
        };
        for sensor in ones(cell & !banned) {
            self.list_covers(chosen | 1 << sensor, banned, covers)?;
            banned |= 1 << sensor;
        }
        Some(())
    }
}

/// Covers the cells one after another. Remembering the dead ends makes it linear in a strip's length.
struct Search<'a> {
    tiny: &'a Tiny,
    lifetime: u32,
    /// The sensors of each cell and of all later ones.
    later: Vec<u64>,
    /// For each sensor, a bit for each step during which it is on; 0 until it is placed.
    slots: Vec<u32>,
    dead_ends: HashSet<(usize, Vec<u32>)>,
    nodes_left: u32,
}

impl Search<'_> {
    /// Whether the sensors not yet placed can complete this cell and all later ones.
    fn enter(&mut self, cell: usize) -> Option<bool> {
        let Some(&sensors) = self.tiny.cells.get(cell) else { return Some(true) };
        let state =
            |search: &Self| (cell, ones(search.later[cell]).map(|sensor| search.slots[sensor]).collect());
        if !self.dead_ends.is_empty() && self.dead_ends.contains(&state(self)) {
            return Some(false);
        }
        let covered = ones(sensors).fold(0, |covered, sensor| covered | self.slots[sensor]);
        let unplaced = ones(sensors).filter(|&sensor| self.slots[sensor] == 0).fold(0, |all, k| all | 1 << k);
        let is_possible = self.fill(cell, ((1 << self.lifetime) - 1) & !covered, unplaced)?;
        if !is_possible {
            self.dead_ends.insert(state(self));
        }
        Some(is_possible)
    }

    /// Tries each way to cover the first of the cell's `open` steps.
    fn fill(&mut self, cell: usize, open: u32, unplaced: u64) -> Option<bool> {
        if open == 0 {
            return self.enter(cell + 1);
        }
        self.nodes_left = self.nodes_left.checked_sub(1)?;
        if ones(unplaced).map(|sensor| self.tiny.durations[sensor]).sum::<u32>() < open.count_ones() {
            return Some(false);
        }
        let first = open.trailing_zeros();
        for sensor in ones(unplaced) {
            let duration = self.tiny.durations[sensor].min(self.lifetime);
            for start in (first.saturating_sub(duration - 1)..=first.min(self.lifetime - duration)).rev() {
                self.slots[sensor] = ((1 << duration) - 1) << start;
                if self.fill(cell, open & !self.slots[sensor], unplaced & !(1 << sensor))? {
                    return Some(true);
                }
            }
            self.slots[sensor] = 0;
        }
        Some(false)
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::super::Record;
    use super::super::sketch::{Piece, run};
    use super::*;
    use crate::solve::SolveOptions;
    use crate::trusted::model::Kind;

    #[test]
    fn ratios_are_those_that_solve_certifies() {
        let (mut rng, mut wide) = (Rng::with_seed(3), 0);
        for _ in 0..100 {
            let pieces = (0..6).map(|_| Piece { places: rng.u64(..) & run(0..24), duration: rng.u32(1..=3) });
            let mut sketch = Sketch { kind: Kind::Sets, pieces: pieces.collect(), region: 0 };
            sketch.region = sketch.loaded(rng.u32(3..=5));
            for gap in [Gap::LoadOptimum, Gap::LoadPreemptive, Gap::PreemptiveOptimum] {
                let record = Record::certify(sketch.instance(), gap, &SolveOptions::new().threads(1));
                let certified = record.unwrap().unwrap().ratio.to_f64();
                for floor in [0.0, 1.0, certified] {
                    assert!(
                        (ratio(&sketch, gap, floor).unwrap() - certified).abs() < TOLERANCE,
                        "{sketch:?}"
                    );
                }
                wide += usize::from(certified > 1.0);
            }
        }
        assert!(wide > 50, "{wide}");
    }
}
