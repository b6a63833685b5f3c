//! The relays with the least battery that everything from some cells has to pass.
//!
//! It is a minimum vertex cut, found by augmenting paths (Edmonds and Karp). Each sensor is an arc
//! from its *entry* to its *exit*, with its duration as capacity. Links have no limit.

use foldhash::HashMap;

use crate::solve::presolve::{Links, Presolved, Time};
use crate::solve::work::Meter;

const UNSEEN: u32 = u32::MAX;
const SOURCE: u32 = u32::MAX - 1;

/// The sensors, in increasing order, of the lightest set that separates the gateways from every sensor
/// of these cells, if its battery is below `most`. It may hold sensors of either end.
pub fn lightest_separator(
    problem: &Presolved,
    links: &Links,
    cells: &[u32],
    most: Time,
    meter: &mut Meter,
) -> Option<Vec<u32>> {
    let sensors = problem.durations.len();
    let mut is_end = vec![false; sensors];
    cells
        .iter()
        .flat_map(|&cell| &problem.cells[cell as usize])
        .for_each(|&sensor| is_end[sensor as usize] = true);
    // The flow through each sensor, and into each one by the neighbour that it comes from.
    let (mut through, mut inflow) = (vec![0; sensors], vec![HashMap::<u32, Time>::default(); sensors]);
    let mut total = 0;
    while total < most && meter.may_go_on() {
        // Node 2s is the entry of sensor s, and node 2s + 1 its exit.
        let mut parents = vec![UNSEEN; 2 * sensors];
        let mut queue: Vec<u32> = links.gateways.iter().map(|&gateway| 2 * gateway).collect();
        queue.iter().for_each(|&node| parents[node as usize] = SOURCE);
        let (mut head, mut end) = (0, None);
        while let (Some(&node), None) = (queue.get(head), end) {
            let (sensor, is_exit) = (node as usize / 2, node % 2 == 1);
            let first_new = queue.len();
            let mut visit = |next: u32| {
                if parents[next as usize] == UNSEEN {
                    parents[next as usize] = node;
                    queue.push(next);
                }
            };
            if is_exit {
                end = is_end[sensor].then_some(node);
                links.neighbours[sensor].iter().for_each(|&other| visit(2 * other));
                (through[sensor] > 0).then(|| visit(node - 1));
                meter.spend(20 + links.neighbours[sensor].len());
            } else {
                (through[sensor] < problem.durations[sensor]).then(|| visit(node + 1));
                inflow[sensor]
                    .iter()
                    .filter(|(_, flow)| **flow > 0)
                    .for_each(|(other, _)| visit(2 * other + 1));
                // A hash map's order differs from run to run.
                queue[first_new..].sort_unstable();
            }
            head += 1;
        }
        let Some(end) = end else {
            let is_cut =
                |&s: &u32| parents[2 * s as usize] != UNSEEN && parents[2 * s as usize + 1] == UNSEEN;
            return Some((0..sensors as u32).filter(is_cut).collect());
        };
        let nodes =
            std::iter::successors(Some(end), |&node| Some(parents[node as usize]).filter(|&up| up != SOURCE));
        let path: Vec<u32> = nodes.collect();
        let arcs = || path.windows(2).map(|pair| (pair[1] / 2, pair[0] / 2, pair[0] % 2 == 1));
        let room = |(from, to, to_exit): (u32, u32, bool)| match (from == to, to_exit) {
            (true, true) => problem.durations[to as usize] - through[to as usize],
            (true, false) => through[to as usize],
            (false, true) => inflow[from as usize][&to],
            (false, false) => Time::MAX,
        };
        let amount = arcs().map(room).fold(most - total, Time::min);
        for (from, to, to_exit) in arcs() {
            match (from == to, to_exit) {
                (true, true) => through[to as usize] += amount,
                (true, false) => through[to as usize] -= amount,
                (false, true) => *inflow[from as usize].entry(to).or_default() -= amount,
                (false, false) => *inflow[to as usize].entry(from).or_default() += amount,
            }
        }
        total += amount;
    }
    None
}
