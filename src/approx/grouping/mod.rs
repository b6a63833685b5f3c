//! Algorithm 1: stack sensors into groups of one duration, and schedule those exactly.

mod lemmas;
mod promise;
mod round;
#[cfg(test)]
mod tests;

pub(crate) use lemmas::tree_height;
#[cfg(any(test, feature = "cli"))]
pub(crate) use lemmas::{group_at_point, group_by_tree};
use promise::promise;
pub(super) use round::Round;
use round::Stacks;

use super::strip::Strip;
use super::{Halt, Run, Time, Trace, uniform};
use crate::stop::Stop;

/// The rounds for a strip whose pieces are sorted by duration, and for ε = 1/q.
pub(super) type Planner = fn(&Strip, Time) -> Vec<Round>;

/// Algorithm 1 itself: all sensors go into groups of duration d_max/ε.
pub(super) fn one_round(strip: &Strip, q: Time) -> Vec<Round> {
    let longest = strip.pieces.last().map_or(1, |piece| piece.duration);
    vec![Round { cutoff: longest, height: longest * q, q }]
}

pub(super) fn run(mut strip: Strip, q: Option<Time>, plan: Planner, stop: &Stop) -> Result<Run, Halt> {
    strip.pieces.sort_by_key(|piece| piece.duration);
    let q = q.map_or_else(|| most_promising(&strip, plan, stop), Ok)?;
    let rounds = plan(&strip, q);
    Ok(Run { q: Some(q), ..in_rounds(strip, &rounds, stop)? })
}

/// The last round must take all pieces.
pub(super) fn in_rounds(mut strip: Strip, rounds: &[Round], stop: &Stop) -> Result<Run, Halt> {
    let guarantee = promise(&strip, rounds);
    let (mut stacks, mut trace) = (Stacks::new(&strip), Trace::default());
    for round in rounds {
        Halt::poll(stop)?;
        trace.early_groups = stacks.count();
        strip = round.apply(strip, &mut stacks);
    }
    Ok(Run { trace, ..Run::new(stacks.unpack(uniform::run(&strip).starts), guarantee) })
}

/// The 1/ε with the highest guarantee, and the least of those.
fn most_promising(strip: &Strip, plan: Planner, stop: &Stop) -> Result<Time, Halt> {
    let (load, longest) = (strip.load(), strip.durations().max().unwrap_or(1));
    // The last round loses this much even if it has a single class, and more as q grows.
    let least_loss = |q: Time| ((q + 2) * Time::from(tree_height(strip.cells)) - 1) * longest * q;
    let (mut best, mut highest) = (1, 0);
    for q in 2.. {
        if load - least_loss(q) <= highest {
            break;
        }
        Halt::poll(stop)?;
        let guarantee = promise(strip, &plan(strip, q));
        if guarantee > highest {
            (best, highest) = (q, guarantee);
        }
    }
    Ok(best)
}
