//! A baseline after Feige, Halldórsson, Kortsarz and Srinivasan: split the sensors at random into
//! about depth/ln m parts, and run those that are covers in turn. It is made for equal durations.

use fastrand::Rng;

use super::draws::Draws;
use super::sets::Sets;
use super::{Halt, Run, Time};
use crate::stop::Stop;

pub(super) fn run(sets: &Sets, rng: &mut Rng, stop: &Stop) -> Result<Run, Halt> {
    let (depths, cells) = (sets.depths(), sets.cells as f64);
    let least = depths.iter().copied().min().unwrap_or(0) as f64;
    let count = (least / libm::log(cells * libm::log(cells).max(4.0))).floor().max(1.0);
    // A part misses some cell with at most this probability, which is at most 1/4. By Markov's
    // inequality, at least every other partition has no more than twice that share of failures.
    let failure: f64 = depths.iter().map(|&depth| libm::pow(1.0 - 1.0 / count, depth as f64)).sum();
    let promised = count as usize - (2.0 * failure * count) as usize;
    let mut draws = Draws::default();
    loop {
        Halt::poll(stop)?;
        let mut parts = vec![Vec::new(); count as usize];
        sets.useful().for_each(|sensor| parts[rng.u32(..count as u32) as usize].push(sensor));
        let (starts, covers) = sets.in_turn(&parts);
        if draws.count(covers >= promised) || draws.refute_the_bound() {
            return Ok(Run::new(starts, promised as Time * sets.shortest_duration()).after(draws));
        }
    }
}
