//! Theorem 2.1: the dynamic program for strips.
//!
//! For a lifetime T, a cell is *sparse* if it has fewer than 5T sensors. The table covers only the
//! sparse cells. A minimal schedule for them has at most 2T sensors live at each, and so at most 4T
//! at any other cell. That leaves T sensors there, one for each level.

mod table;

use foldhash::HashSet;

use super::strip::Strip;
use super::{Halt, Run, Starts, Time, uniform};
use crate::bisection::Bisection;
use crate::stop::Stop;
use table::Table;

/// Keeps the table within a few hundred megabytes.
pub(crate) const STATE_LIMIT: usize = 2_000_000;

/// A schedule that lasts `lifetime` ticks, or `None` if there is none.
///
/// It gives up after `state_limit` states. A state counts once more for every 16 sensors in its cell.
pub(crate) fn decide(
    strip: &Strip,
    lifetime: Time,
    state_limit: usize,
    stop: &Stop,
) -> Result<Option<Starts>, Halt> {
    let Some(mut starts) = cover_sparse(strip, lifetime, state_limit, stop)? else { return Ok(None) };
    let used: HashSet<u32> = starts.iter().map(|&(id, _)| id).collect();
    let is_sparse = sparse_cells(strip, lifetime);
    let rest = strip.with_durations(|piece| Time::from(!used.contains(&piece.id)));
    starts.extend(uniform::fill_levels(&rest.only(|cell| !is_sparse[cell]), lifetime));
    Ok(Some(starts))
}

/// For each cell, whether fewer than 5T sensors are live there.
pub(crate) fn sparse_cells(strip: &Strip, lifetime: Time) -> Vec<bool> {
    strip.depths().into_iter().map(|depth| depth / 5 < lifetime).collect()
}

/// As [`decide`], before the filling step: a minimal schedule for the sparse cells alone.
pub(crate) fn cover_sparse(
    strip: &Strip,
    lifetime: Time,
    state_limit: usize,
    stop: &Stop,
) -> Result<Option<Starts>, Halt> {
    if strip.load() < lifetime {
        return Ok(None);
    }
    let is_sparse = sparse_cells(strip, lifetime);
    let sparse = strip.only(|cell| is_sparse[cell]).with_durations(|piece| piece.duration.min(lifetime));
    let mut table = Table::new(&sparse, lifetime, state_limit, stop)?;
    table.search()?.then(|| table.into_minimal()).transpose()
}

/// An optimal schedule, by bisection.
pub(super) fn optimum(strip: &Strip, stop: &Stop) -> Result<Starts, Halt> {
    let (mut best, mut bisection) = (Vec::new(), Bisection::new(0, strip.load()));
    while let Some(lifetime) = bisection.target() {
        let starts = decide(strip, lifetime, STATE_LIMIT, stop)?;
        bisection.record(lifetime, starts.is_some());
        best = starts.unwrap_or(best);
    }
    Ok(best)
}

/// A lower bound on the optimum that owes nothing to the table: a fifth of the load, by Gibson and
/// Varadarajan, or what Section 2.1 reaches once all durations are cut to the shortest.
pub(super) fn promise(strip: &Strip) -> Time {
    let levels = strip.depths().into_iter().min().unwrap_or(0);
    ((strip.load() + 4) / 5).max(levels * strip.durations().min().unwrap_or(0))
}

pub(super) fn run(strip: &Strip, stop: &Stop) -> Result<Run, Halt> {
    Ok(Run::new(optimum(strip, stop)?, promise(strip)))
}
