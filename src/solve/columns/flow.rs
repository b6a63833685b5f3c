//! The preemptive optimum of a strip, by maximum flow. It always equals the load.
//!
//! The network has a node before and after each cell. A sensor is an arc over its cells, with its
//! duration as capacity, and a free arc leads from each node back to the one before. A path from
//! the first node to the last is a cover, and the cut at a cell has that cell's load.
//!
//! No augmenting is needed. Sweep from left to right with flow that adds up to the load. Whatever
//! a live sensor has carried is still on it, so the sensors of a cell have room for all that is
//! not. `docs/preemptive.md` has the whole argument.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::pricing::Cover;
use crate::solve::incumbent::PreemptiveIncumbent;
use crate::solve::presolve::Original;
use crate::stop::Stop;
use crate::trusted::model::Number;

/// Sensors in all phases together. A certificate with more would be too large to read back.
const MOST_ENTRIES: usize = 12_000_000;

/// One path of the flow, as far as the sweep has come.
#[derive(Clone)]
struct Path {
    amount: Number,
    /// Its last sensor's index among the links, which paths share from before they parted.
    last: Option<u32>,
    sensors: usize,
}

enum Unfinished {
    Stopped,
    TooLarge,
}

pub fn run(original: &Original, ranges: &[Range<u32>], incumbent: &PreemptiveIncumbent, stop: &Stop) {
    let (mut grain, mut is_coarse) = (original.instance.step().clone(), false);
    loop {
        match sweep(original, ranges, &grain, stop) {
            Ok(phases) => break incumbent.offer_schedule(phases),
            Err(Unfinished::Stopped) => return,
            Err(Unfinished::TooLarge) => {}
        }
        // There are no more paths than the load has grains.
        let step = original.instance.step();
        grain = (grain * Number::from(2)).max((incumbent.grid(10_000) / step).ceil() * step);
        is_coarse = true;
    }
    if is_coarse && !incumbent.is_closed() {
        incumbent.warn(format!(
            "a schedule that reaches the load would list over {MOST_ENTRIES} sensors, \
             so durations were rounded down to multiples of {grain}"
        ));
    }
}

/// A maximum flow, split into paths, for durations that are rounded down to the grain.
fn sweep(
    original: &Original,
    ranges: &[Range<u32>],
    grain: &Number,
    stop: &Stop,
) -> Result<Vec<(Cover, Number)>, Unfinished> {
    let mut room: Vec<Number> =
        original.instance.sensors().iter().map(|s| (s.duration() / grain).floor()).collect();
    let is_useful = |&sensor: &usize| !ranges[sensor].is_empty() && room[sensor].is_positive();
    let mut arrivals: Vec<usize> = (0..ranges.len()).filter(is_useful).collect();
    arrivals.sort_by_key(|&sensor| Reverse(ranges[sensor].start));

    let cells = original.cells.len();
    let mut waiting = vec![Vec::new(); cells + 1];
    waiting[0].push(Path { amount: (original.load.value() / grain).floor(), last: None, sensors: 0 });
    let (mut links, mut entries) = (Vec::new(), 0);
    // The sensor that reaches furthest goes first, which keeps the covers small.
    let mut live = BinaryHeap::new();
    for cell in 0..cells {
        if cell % 64 == 0 && stop.is_requested() {
            return Err(Unfinished::Stopped);
        }
        while let Some(sensor) = arrivals.pop_if(|sensor| ranges[*sensor].start as usize <= cell) {
            live.push((ranges[sensor].end as usize, Reverse(sensor)));
        }
        let mut paths = std::mem::take(&mut waiting[cell]);
        while let Some(path) = paths.pop() {
            // Only rounding can leave a cell short of battery. The flow that it cannot pass is lost.
            let Some(&(end, Reverse(sensor))) = live.peek().filter(|(end, _)| *end > cell) else {
                entries -= path.sensors;
                continue;
            };
            let amount = (&path.amount).min(&room[sensor]).clone();
            if amount < path.amount {
                paths.push(Path { amount: &path.amount - &amount, ..path });
                entries += path.sensors;
            }
            room[sensor] -= &amount;
            if room[sensor].is_zero() {
                live.pop();
            }
            waiting[end].push(Path { amount, last: Some(links.len() as u32), sensors: path.sensors + 1 });
            links.push((sensor as u32, path.last));
            entries += 1;
            if entries > MOST_ENTRIES {
                return Err(Unfinished::TooLarge);
            }
        }
    }
    let phase = |path: Path| {
        let trail = std::iter::successors(path.last, |&link| links[link as usize].1);
        let mut cover: Cover = trail.map(|link| links[link as usize].0).collect();
        cover.sort_unstable();
        (cover, path.amount * grain)
    };
    Ok(waiting.swap_remove(cells).into_iter().map(phase).collect())
}
