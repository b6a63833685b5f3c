//! The greedy of Gibson and Varadarajan: always start a sensor where coverage fails first.

mod heights;
mod unused;

use heights::Heights;
use unused::Unused;

use super::strip::Strip;
use super::{Halt, Run, Time};
use crate::model::Number;
use crate::stop::Stop;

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
