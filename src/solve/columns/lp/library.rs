//! The master through `good_lp`, whose sparse factors fit where an explicit inverse does not.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use good_lp::solvers::WithTimeLimit;
use good_lp::{Expression, ProblemVariables, Solution, SolverModel, microlp, variable};

use crate::solve::columns::pricing::Cover;

/// The lengths that make the most of these covers, as hints. `None` if the library fails.
pub fn best_lengths(covers: &[Cover], batteries: &[f64], limit: Duration) -> Option<Vec<f64>> {
    let mut variables = ProblemVariables::new();
    let lengths = variables.add_vector(variable().min(0), covers.len());
    let mut drawn = vec![Expression::default(); batteries.len()];
    for (cover, &length) in covers.iter().zip(&lengths) {
        cover.iter().for_each(|&sensor| drawn[sensor as usize] += length);
    }
    let model = variables.maximise(lengths.iter().sum::<Expression>()).using(microlp);
    let model = model.with_all(drawn.into_iter().zip(batteries).map(|(drawn, &battery)| drawn.leq(battery)));
    let solve = AssertUnwindSafe(|| model.with_time_limit(limit.as_secs_f64()).solve());
    let solution = catch_unwind(solve).ok()?.ok()?;
    Some(lengths.into_iter().map(|length| solution.value(length)).collect())
}
