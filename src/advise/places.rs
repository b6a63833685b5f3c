//! An instance's cells as lists of sensors. Dead sensors are among them, since a battery revives them.

use crate::trusted::geometry::{Cells, Lists, Members, TooLarge};
use crate::trusted::model::Instance;

pub struct Places {
    pub cells: Cells,
    /// The sensors of each cell, in increasing order.
    pub sensors: Lists,
    /// How many active sensors each cell needs.
    pub demands: Vec<u32>,
}

impl Places {
    pub fn of(instance: &Instance) -> Result<Self, TooLarge> {
        let cells = Cells::of(instance)?;
        let sensors = match cells.members() {
            Members::Lists(cells_of) => cells_of.transposed(cells.len()),
            Members::Ranges(ranges) => {
                let mut cells_of = Lists::default();
                ranges.iter().try_for_each(|range| cells_of.try_push(range.clone()))?;
                cells_of.transposed(cells.len())
            }
        };
        let demands = instance.requirement().demands_at(cells.len(), |cell| cells.witness(cell));
        Ok(Self { cells, sensors, demands })
    }
}
