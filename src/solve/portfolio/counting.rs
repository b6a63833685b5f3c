//! The bound from the size of the least cover, as a search.

use crate::solve::columns::counting::Counting;
use crate::solve::fault::Fault;
use crate::solve::incumbent::Incumbent;
use crate::solve::presolve::Time;
use crate::solve::search::{Search, Turn};
use crate::solve::work::Meter;
use crate::trusted::model::Number;

impl Search for Counting {
    fn name(&self) -> &'static str {
        "count of the least cover"
    }

    fn advance(&mut self, incumbent: &Incumbent, meter: &mut Meter) -> Result<Turn, Fault> {
        let problem = &incumbent.problem;
        if let Some((bound, proof)) =
            self.next(problem, &(Number::from(incumbent.upper()) * &problem.tick), meter)
            && let Some(ticks) = (bound / &problem.tick).floor().to_integer()
        {
            incumbent.offer_bound(ticks as Time, proof)?;
        }
        Ok(if self.is_done() { Turn::Exhausted } else { Turn::Again })
    }
}
