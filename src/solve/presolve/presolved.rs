//! An instance as minimal cells and whole ticks.

use std::sync::Arc;

use super::dominance::minimal_cells;
use super::original::cells_of_the_living;
use super::{Links, Original, Time, UNUSED};
use crate::ticks::Ticks;
use crate::trusted::encode::Question;
use crate::trusted::geometry::{Lists, TooLarge};
use crate::trusted::model::{Number, Point};

/// What the searches work on. A sensor is known by its position in the instance.
pub struct Presolved {
    pub original: Arc<Original>,
    /// The length of a tick: the instance's step, or a multiple if the load is too many steps.
    pub tick: Number,
    /// In ticks, rounded down, and at most `load`.
    pub durations: Vec<Time>,
    /// The least sum of `durations` in a cell, or under a requirement the first bound.
    pub load: Time,
    /// The sensors of each cell, in increasing order, without dead ones. Covering these cells
    /// covers the region. A strip's cells run from left to right.
    pub cells: Lists,
    /// The cells of each sensor, in increasing order.
    pub cells_of: Lists,
    /// How many heard sensors each cell needs, and how many cells may have fewer.
    pub demands: Vec<u32>,
    pub may_miss: usize,
    pub links: Option<Links>,
    /// Whether the schedule is in whole slots, and some sensor has more than one.
    pub pauses: bool,
    has_requirement: bool,
    /// Each cell's number among the original's.
    origins: Vec<u32>,
    cell_loads: Vec<Time>,
    mean_duration: f32,
}

impl Presolved {
    pub fn new(original: &Arc<Original>) -> Result<Self, TooLarge> {
        let (instance, Ticks { length: tick, durations, load }) = (&original.instance, original.ticks());
        let (sensors, requirement) = (instance.sensors(), instance.requirement());
        let mut cells_of = cells_of_the_living(instance, &original.cells)?;
        let mut cells = cells_of.transposed(original.cells.len());
        let demands = requirement.demands_at(cells.len(), |cell| original.cells.witness(cell));
        // Where points may be missed every one counts, even if it repeats another.
        let origins = match requirement.may_miss() {
            0 => minimal_cells(&cells, &cells_of, &demands),
            _ => (0..cells.len() as u32).collect(),
        };
        if origins.len() < cells.len() {
            drop(cells_of);
            cells = origins.iter().map(|&cell| cells[cell as usize].iter().copied()).collect();
            cells_of = cells.transposed(durations.len());
        }
        let cell_loads: Vec<Time> =
            cells.iter().map(|cell| cell.iter().map(|&sensor| durations[sensor as usize]).sum()).collect();
        let mean_duration =
            (cell_loads.iter().map(|&load| load as f64).sum::<f64>() / cells.total() as f64).max(1.0) as f32;
        Ok(Self {
            original: original.clone(),
            load: if requirement.is_plain() { cell_loads.iter().copied().min().unwrap_or(0) } else { load },
            demands: origins.iter().map(|&cell| demands[cell as usize]).collect(),
            may_miss: requirement.may_miss(),
            links: (requirement.network())
                .map(|network| Links::new(network, sensors.len(), |s| sensors[s].duration().is_positive())),
            pauses: original.mode.slot().is_some_and(|slot| sensors.iter().any(|s| s.duration() > slot)),
            has_requirement: !requirement.is_plain(),
            tick,
            durations,
            cells,
            cells_of,
            origins,
            cell_loads,
            mean_duration,
        })
    }

    pub fn has_requirement(&self) -> bool {
        self.has_requirement
    }

    /// Whether this is the paper's problem: one sensor in every cell, each without a break.
    pub fn is_plain(&self) -> bool {
        !self.has_requirement && !self.pauses
    }

    /// Whether the sensor has any battery, even less than a tick.
    pub fn is_alive(&self, sensor: u32) -> bool {
        self.original.instance.sensors()[sensor as usize].duration().is_positive()
    }

    /// The duration of every sensor that has one, if all are equal.
    pub fn common_duration(&self) -> Option<Time> {
        let mut durations = self.durations.iter().copied().filter(|&duration| duration > 0);
        durations.next().filter(|&first| durations.all(|duration| duration == first))
    }

    pub fn ids(&self, sensors: &[u32]) -> Vec<Arc<str>> {
        sensors.iter().map(|&sensor| self.original.instance.sensors()[sensor as usize].id.clone()).collect()
    }

    /// Whether ticks are steps. If not, schedules found here are sound but refutations are not.
    pub fn is_exact(&self) -> bool {
        self.tick == *self.original.instance.step()
    }

    pub fn witnesses(&self, cells: &[u32]) -> Vec<Point> {
        cells.iter().map(|&cell| self.original.cells.witness(self.origins[cell as usize] as usize)).collect()
    }

    /// The question that the checker will form from these cells' witnesses, for `horizon` steps.
    pub fn question(&self, cells: &[u32], horizon: &Number) -> Option<Question> {
        self.question_on(
            &cells.iter().map(|&cell| self.cells[cell as usize].iter().copied()).collect(),
            horizon,
        )
    }

    /// The same for any firm cuts.
    pub fn question_on(&self, cuts: &Lists, horizon: &Number) -> Option<Question> {
        match self.pauses {
            true => Question::in_slots(&self.original.instance, cuts, horizon),
            false => Question::new(&self.original.instance, cuts, &[], horizon),
        }
    }

    /// The sum of the cell's durations.
    pub fn cell_load(&self, cell: u32) -> Time {
        self.cell_loads[cell as usize]
    }

    /// The scale of time in this problem, at least 1.
    pub fn mean_duration(&self) -> f32 {
        self.mean_duration
    }

    /// The sensors that are used, in order of start.
    pub fn in_order(&self, starts: &[Time]) -> Vec<u32> {
        let mut used: Vec<(Time, u32)> =
            starts.iter().copied().zip(0..).filter(|&(start, _)| start != UNUSED).collect();
        used.sort_unstable();
        used.into_iter().map(|(_, sensor)| sensor).collect()
    }

    /// For how long each cell is covered from time 0.
    pub fn reaches(&self, starts: &[Time]) -> Vec<Time> {
        let mut reaches = vec![0; self.cells.len()];
        for sensor in self.in_order(starts).into_iter().map(|sensor| sensor as usize) {
            self.extend(&mut reaches, sensor, starts[sensor]);
        }
        reaches
    }

    fn extend(&self, reaches: &mut [Time], sensor: usize, start: Time) {
        let end = start.saturating_add(self.durations[sensor]);
        for &cell in &self.cells_of[sensor] {
            let reach = &mut reaches[cell as usize];
            *reach = if start <= *reach { end.max(*reach) } else { *reach };
        }
    }

    pub fn lifetime(&self, starts: &[Time]) -> Time {
        if self.has_requirement {
            return self.lifetime_of(self.spans(starts).iter());
        }
        self.reaches(starts).into_iter().min().unwrap_or(0)
    }

    /// Keeps the sensors' order, adds the unused ones, and starts each when it is first needed.
    /// The result lasts at least as long.
    pub fn just_in_time(&self, starts: &[Time]) -> Vec<Time> {
        if self.has_requirement {
            let mut timed = vec![UNUSED; starts.len()];
            let (spans, _) =
                self.timed_in_order(self.in_order(starts), |sensor| self.durations[sensor as usize]);
            spans.into_iter().for_each(|(sensor, [start, _])| timed[sensor as usize] = start);
            return timed;
        }
        let unused = (0..starts.len() as u32).filter(|&sensor| starts[sensor as usize] == UNUSED);
        let (mut timed, mut reaches) = (vec![UNUSED; starts.len()], vec![0; self.cells.len()]);
        for sensor in self.in_order(starts).into_iter().chain(unused).map(|sensor| sensor as usize) {
            if let Some(start) = self.cells_of[sensor].iter().map(|&cell| reaches[cell as usize]).min() {
                timed[sensor] = start;
                self.extend(&mut reaches, sensor, start);
            }
        }
        timed
    }

    /// [`Self::just_in_time`], and then again with time reversed: justification (Valls, Ballestín and
    /// Quintanilla). The second timing has other slack to use, so it is often longer, and never shorter.
    pub fn justified(&self, starts: &[Time]) -> Vec<Time> {
        let timed = self.just_in_time(starts);
        let ends = timed
            .iter()
            .zip(&self.durations)
            .map(|(&start, duration)| (start != UNUSED).then(|| start + duration));
        let last = ends.clone().flatten().max().unwrap_or(0);
        self.just_in_time(&ends.map(|end| end.map_or(UNUSED, |end| last - end)).collect::<Vec<_>>())
    }
}
