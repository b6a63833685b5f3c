//! Bounds from the relays that everything has to pass.

use std::cmp::Reverse;

use crate::solve::covers::lightest_separator;
use crate::solve::fault::Fault;
use crate::solve::incumbent::Incumbent;
use crate::solve::presolve::ceiling::{self, Claim};
use crate::solve::presolve::{Presolved, Time};
use crate::solve::search::{Search, Turn};
use crate::solve::work::Meter;

/// Tries each cell once, the weakest first.
pub struct Separators {
    untried: Vec<u32>,
}

impl Separators {
    pub fn new(problem: &Presolved) -> Self {
        let mut untried: Vec<u32> =
            (0..problem.cells.len() as u32).filter(|_| problem.links.is_some()).collect();
        untried.sort_by_key(|&cell| Reverse(problem.cell_load(cell)));
        Self { untried }
    }

    pub fn is_done(&self) -> bool {
        self.untried.is_empty()
    }

    /// The bound from the next cell's lightest separator, if that has less than `most` ticks of battery.
    pub fn next(&mut self, problem: &Presolved, most: Time, meter: &mut Meter) -> Option<Claim> {
        let cells = with_neighbours(problem, self.untried.pop()?);
        let links = problem.links.as_ref()?;
        let separator = meter.overdrawing(|meter| lightest_separator(problem, links, &cells, most, meter))?;
        Some(ceiling::of_blocker(&problem.original.instance, problem.witnesses(&cells), &separator))
    }
}

/// The cell, and as many others as may be missed: those that share most sensors with it.
fn with_neighbours(problem: &Presolved, cell: u32) -> Vec<u32> {
    if problem.may_miss == 0 {
        return vec![cell];
    }
    let mut shared = vec![0; problem.cells.len()];
    let others = problem.cells[cell as usize].iter().flat_map(|&sensor| &problem.cells_of[sensor as usize]);
    others.for_each(|&other| shared[other as usize] += 1);
    let mut cells: Vec<u32> = (0..shared.len() as u32).collect();
    cells.sort_by_key(|&other| (other != cell, Reverse(shared[other as usize]), problem.cell_load(other)));
    cells.truncate(problem.may_miss + 1);
    cells
}

impl Search for Separators {
    fn name(&self) -> &'static str {
        "search for separators"
    }

    fn advance(&mut self, incumbent: &Incumbent, meter: &mut Meter) -> Result<Turn, Fault> {
        let problem = &incumbent.problem;
        while !self.is_done() && meter.may_go_on() {
            if let Some((bound, proof)) = self.next(problem, incumbent.upper(), meter) {
                let ticks =
                    (bound / &problem.tick).ceil().to_integer().and_then(|ticks| ticks.try_into().ok());
                incumbent.offer_bound(ticks.unwrap_or(Time::MAX), proof)?;
            }
        }
        Ok(if self.is_done() { Turn::Exhausted } else { Turn::Again })
    }
}
