//! The instance as it was given.

use super::ceiling;
use crate::solve::SolveError;
use crate::solve::proved::ProvedBound;
use crate::trusted::check::{self, Gap, Rejection};
use crate::trusted::geometry::{Cells, Lists, Members, TooLarge};
use crate::trusted::model::{Instance, Mode, Number, Plan, Point, Schedule, limits};

/// The instance before presolve: all its cells, and a first bound.
pub struct Original {
    /// In whole slots, its durations are rounded down to them.
    pub instance: Instance,
    pub mode: Mode,
    pub cells: Cells,
    /// The load, or under a requirement the bound from counting that takes its place.
    pub load: ProvedBound,
    /// A point where the durations as given add up to the least, and that sum.
    pub lightest: (Point, Number),
}

fn too_large(error: TooLarge) -> SolveError {
    SolveError::TooLarge(error.to_string())
}

fn rounded(instance: &Instance, mode: &Mode) -> Instance {
    mode.slot().map_or_else(|| instance.clone(), |slot| instance.in_slots(slot))
}

/// For each sensor its cells, and none for a dead one.
pub(super) fn cells_of_the_living(instance: &Instance, cells: &Cells) -> Result<Lists, TooLarge> {
    let is_alive = instance.sensors().iter().map(|sensor| sensor.duration().is_positive());
    match cells.members() {
        Members::Ranges(ranges)
            if ranges.iter().map(|range| range.len()).sum::<usize>() > limits::INCIDENCES / 2 =>
        {
            Err(TooLarge)
        }
        Members::Ranges(ranges) => Ok(ranges
            .iter()
            .zip(is_alive)
            .map(|(range, is_alive)| if is_alive { range.clone() } else { 0..0 })
            .collect()),
        Members::Lists(lists) => Ok(lists
            .iter()
            .zip(is_alive)
            .map(|(list, is_alive)| if is_alive { list } else { &[] }.iter().copied())
            .collect()),
    }
}

impl Original {
    /// For schedules without preemption.
    pub fn new(instance: &Instance) -> Result<Self, SolveError> {
        Self::in_mode(instance, Mode::Starts)
    }

    pub fn in_mode(given: &Instance, mode: Mode) -> Result<Self, SolveError> {
        let (instance, cells) = (rounded(given, &mode), Cells::of(given).map_err(too_large)?);
        let (cell, least) = cells.lightest(given);
        let load = if instance.requirement().is_plain() {
            let cell = if mode.slot().is_some() { cells.lightest(&instance).0 } else { cell };
            ProvedBound::load_at(&instance, cells.witness(cell))?
        } else {
            let lists = cells_of_the_living(&instance, &cells).map_err(too_large)?.transposed(cells.len());
            let (bound, proof) = ceiling::of_cells(&instance, &cells, &lists)?;
            ProvedBound::rounded(&instance, bound, proof, &mode)?
        };
        Ok(Self { lightest: (cells.witness(cell), least), instance, mode, cells, load })
    }

    /// Some bound, for a run that is stopped before the cells are known.
    pub fn bound_without_cells(given: &Instance, mode: &Mode) -> Result<ProvedBound, Rejection> {
        let (instance, may_miss) = (rounded(given, mode), given.requirement().may_miss());
        let Some(mut points) = instance.region().listed_points().filter(|_| may_miss > 0) else {
            return ProvedBound::load_at(&instance, instance.region().some_point());
        };
        points.truncate(may_miss + 1);
        let (bound, proof) = ceiling::of_points(&instance, points)?;
        ProvedBound::rounded(&instance, bound, proof, mode)
    }

    /// The sensors of a valid schedule, in order of start.
    pub fn order_of(&self, schedule: &Schedule) -> Vec<u32> {
        let mut entries: Vec<_> = schedule.starts().iter().collect();
        entries.sort_by_key(|entry| entry.start());
        entries.iter().filter_map(|entry| Some(self.instance.position(entry.id())? as u32)).collect()
    }

    /// Where and when the checker finds that the plan first fails.
    pub fn first_gap(&self, plan: &Plan) -> Result<Gap, Rejection> {
        check::plan_gap(&self.instance, &self.cells, plan)
    }
}
