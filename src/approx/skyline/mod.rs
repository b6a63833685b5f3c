//! The greedy of Gibson and Varadarajan: always start a sensor where coverage fails first.

mod heights;
mod unused;

use heights::Heights;
use unused::Unused;

use super::strip::Strip;
use super::{Halt, Run, Time};
use crate::stop::Stop;
use crate::trusted::model::Number;

pub(super) fn run(strip: &Strip, stop: &Stop) -> Result<Run, Halt> {
    let Strip { cells, pieces } = strip;
    let mut heights = Heights::new(*cells);
    let mut rightwards = Unused::new(pieces.iter().map(|piece| (piece.left, piece.right)).collect());
    let mut leftwards =
        Unused::new(pieces.iter().map(|piece| (cells - piece.right, cells - piece.left)).collect());
    let mut starts = Vec::new();
    loop {
        Halt::poll(stop)?;
        let (time, valley) = heights.lowest_run();
        let Some(mut k) = rightwards.furthest(valley.start) else { break };
        let wall =
            |cell: Option<u32>| cell.filter(|cell| cell < cells).map_or(Time::MAX, |cell| heights.at(cell));
        if pieces[k].right >= valley.end && wall(valley.start.checked_sub(1)) < wall(Some(valley.end)) {
            k = leftwards.furthest(cells - valley.end).unwrap_or(k);
        }
        rightwards.remove(k);
        leftwards.remove(k);
        heights.raise(&(pieces[k].left..pieces[k].right), time + pieces[k].duration);
        starts.push((pieces[k].id, time));
    }
    Ok(Run::new(starts, Number::ratio(strip.load(), 5)))
}

#[cfg(test)]
mod tests {
    use std::cmp::Reverse;

    use super::*;
    use crate::approx::Starts;
    use crate::approx::strip::Piece;

    /// The same rule on plain arrays.
    fn plainly(strip: &Strip) -> (Starts, Time) {
        let (mut heights, mut unused) = (vec![0; strip.cells as usize], strip.pieces.clone());
        let mut starts = Vec::new();
        loop {
            let time = *heights.iter().min().unwrap();
            let first = heights.iter().position(|&height| height == time).unwrap();
            let last = first + heights[first..].iter().take_while(|&&height| height == time).count() - 1;
            let wall = |cell: usize| heights.get(cell).copied().unwrap_or(Time::MAX);
            let live = |cell: usize| {
                unused.iter().filter(move |piece| (piece.left..piece.right).contains(&(cell as u32)))
            };
            let Some(mut piece) = live(first).min_by_key(|piece| (Reverse(piece.right), piece.left)).copied()
            else {
                return (starts, time);
            };
            if piece.right as usize > last && wall(first.wrapping_sub(1)) < wall(last + 1) {
                piece = *live(last).min_by_key(|piece| (piece.left, Reverse(piece.right))).unwrap();
            }
            for height in &mut heights[piece.left as usize..piece.right as usize] {
                *height = (time + piece.duration).max(*height);
            }
            unused.retain(|other| other.id != piece.id);
            starts.push((piece.id, time));
        }
    }

    #[test]
    fn the_trees_follow_the_rule_and_it_lasts_a_fifth_of_the_load() {
        for seed in 0..1000 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let (cells, count) = (rng.u32(1..20), rng.u32(..150));
            let piece = |id| {
                let left = rng.u32(..cells + 3).saturating_sub(3);
                Piece { id, left, right: cells.min(left + rng.u32(1..8)), duration: rng.i128(1..9) }
            };
            let strip = Strip::of(cells, (0..count).map(piece));
            let (starts, lifetime) = plainly(&strip);
            assert_eq!(run(&strip, &Stop::new()).unwrap().starts, starts, "seed {seed}");
            assert!(5 * lifetime >= strip.load(), "seed {seed}");
        }
    }
}
