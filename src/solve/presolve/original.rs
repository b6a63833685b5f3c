//! The instance as it was given.

use crate::solve::SolveError;
use crate::solve::proved::ProvedBound;
use crate::trusted::geometry::Cells;
use crate::trusted::model::Instance;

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
}
