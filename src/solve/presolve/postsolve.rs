//! Leaves out the sensors that a schedule can do without.

use std::collections::BTreeMap;

use super::{Active, Cover, Phases, Presolved, Time, UNUSED};
use crate::trusted::geometry::Lists;
use crate::trusted::model::{Number, Phase, Schedule};

/// Under a requirement each sensor is tried by playing the whole schedule without it. That is done
/// while the sensors and their entries multiply to at most this, which takes a few milliseconds.
const MOST_REPLAYED: usize = 1_000_000;

/// Starts in ticks that last `lifetime`, as a schedule of the original that needs all its sensors.
pub fn postsolved(problem: &Presolved, starts: Vec<Time>, lifetime: Time) -> Schedule {
    let used = (0..).zip(starts).filter(|&(_, start)| start != UNUSED);
    let spans = used.map(|(sensor, start)| (sensor, [start, start + problem.durations[sensor as usize]]));
    let needed = without_redundant(problem, spans.collect(), &lifetime);
    let starts = needed.map(|(sensor, start)| (sensor as usize, Number::from(start) * &problem.tick));
    Schedule::from_positions(&problem.original.instance, starts)
}

/// Phases in ticks as phases of the original, each with a minimal cover, equal ones joined, longest first.
pub fn postsolved_phases(problem: &Presolved, phases: Phases) -> Vec<Phase> {
    let (mut active, mut lengths) = (Active::new(problem), BTreeMap::<Cover, Time>::new());
    for (mut cover, length) in phases {
        cover.iter().for_each(|&sensor| active.add(problem, sensor));
        // In a network each test is a search of the whole cover.
        if problem.links.is_none() || cover.len().pow(3) <= MOST_REPLAYED {
            cover.retain(|&sensor| !active.drop_if_spare(problem, sensor));
        }
        active.clear(problem);
        cover.sort_unstable();
        *lengths.entry(cover).or_default() += length;
    }
    let mut phases = Vec::from_iter(lengths);
    phases.sort_by_key(|&(_, length)| -length);
    let named = |(cover, length): (Cover, Time)| Phase {
        sensors: problem.ids(&cover),
        length: Number::from(length) * &problem.tick,
    };
    phases.into_iter().map(named).collect()
}

/// Takes each used sensor with its start and end, and returns the needed ones with their starts.
/// They still last `lifetime`, and would not without any one of them, unless they are many and there
/// is a requirement.
pub fn without_redundant<T: Ord + Clone + Default>(
    problem: &Presolved,
    mut spans: Vec<(u32, [T; 2])>,
    lifetime: &T,
) -> impl Iterator<Item = (u32, T)> + use<T> {
    spans.retain(|(_, [start, _])| start < lifetime);
    spans.sort_by(|a, b| a.1[0].cmp(&b.1[0]));
    let is_kept = match problem.has_requirement() {
        true => needed_by_replay(problem, &spans, lifetime),
        false => needed_by_cell(problem, &spans, lifetime),
    };
    spans
        .into_iter()
        .zip(is_kept)
        .filter_map(|((sensor, [start, _]), is_kept)| is_kept.then_some((sensor, start)))
}

fn needed_by_replay<T: Ord + Clone + Default>(
    problem: &Presolved,
    spans: &[(u32, [T; 2])],
    lifetime: &T,
) -> Vec<bool> {
    let mut is_kept = vec![true; spans.len()];
    let links = |sensor: usize| problem.links.as_ref().map_or(0, |links| links.neighbours[sensor].len());
    let entries: usize =
        spans.iter().map(|&(s, _)| 1 + problem.cells_of[s as usize].len() + links(s as usize)).sum();
    for rank in (0..spans.len()).rev().filter(|_| entries.saturating_mul(spans.len()) <= MOST_REPLAYED) {
        is_kept[rank] = false;
        let rest = spans.iter().zip(&is_kept).filter_map(|(span, is_kept)| is_kept.then_some(span));
        is_kept[rank] = problem.lifetime_of(rest) < *lifetime;
    }
    is_kept
}

fn needed_by_cell<T: Ord>(problem: &Presolved, spans: &[(u32, [T; 2])], lifetime: &T) -> Vec<bool> {
    let cells_of: Lists =
        spans.iter().map(|&(sensor, _)| problem.cells_of[sensor as usize].iter().copied()).collect();
    // Transposing lists each cell's sensors in order of start.
    let cells = cells_of.transposed(problem.cells.len());
    let mut is_kept = vec![true; spans.len()];
    for rank in (0..spans.len()).rev() {
        let [start, end] = &spans[rank].1;
        is_kept[rank] = false;
        let is_covered = |&cell: &u32| {
            let kept = cells[cell as usize].iter().filter(|&&other| is_kept[other as usize]);
            let mut reach = start;
            for [from, to] in kept.map(|&other| &spans[other as usize].1) {
                if from > reach || reach >= end {
                    break;
                }
                reach = reach.max(to);
            }
            reach >= end.min(lifetime)
        };
        is_kept[rank] = !cells_of[rank].iter().all(is_covered);
    }
    is_kept
}
