//! The instance as it was given.

use crate::solve::SolveError;
use crate::solve::proved::ProvedBound;
use crate::trusted::check::{self, Gap, Rejection};
use crate::trusted::geometry::Cells;
use crate::trusted::model::{Instance, Plan, Schedule};

/// The instance before presolve: all its cells, and the bound that the lightest gives.
pub struct Original {
    pub instance: Instance,
    pub cells: Cells,
    pub load: ProvedBound,
}

impl Original {
    pub fn new(instance: &Instance) -> Result<Self, SolveError> {
        let cells = Cells::of(instance).map_err(|error| SolveError::TooLarge(error.to_string()))?;
        let load = ProvedBound::load_at(instance, cells.witness(cells.lightest(instance).0))?;
        Ok(Self { instance: instance.clone(), cells, load })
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
