//! The table of the dynamic program, filled on demand from left to right.
//!
//! A state is a cell with the starts of the sensors live there; all cells to its left are covered.
//! A sensor gets its start at the first cell that needs it, which loses no schedule: some sensor of
//! any full schedule covers that cell's lowest gap, and every such sensor and start is tried.

use std::cmp::Reverse;
use std::collections::VecDeque;
use std::ops::Range;

use foldhash::{HashMap, HashSet};

use crate::approx::strip::Strip;
use crate::approx::{Halt, Starts, Time};
use crate::stop::Stop;
use crate::trusted::geometry::Lists;

/// A state is dropped at once if one of this many cells ahead has too little battery left.
const LOOKAHEAD: u32 = 24;
/// The sensors in a cell that weigh as much as one state.
const SENSORS_PER_STATE: usize = 16;

/// A cell, and for each used piece its kind in the top 32 bits and its start below, sorted.
type State = (u32, Box<[Time]>);

pub(super) struct Table<'a> {
    strip: &'a Strip,
    lifetime: Time,
    live: Lists,
    /// Pieces with one right end and one duration are alike from the cell where both are live.
    kinds: Vec<u32>,
    starts: Vec<Option<Time>>,
    hopeless: HashSet<State>,
    states_left: usize,
    stop: &'a Stop,
}

/// The ways to cover the lowest gap of a cell.
struct Choice {
    cell: u32,
    gap: Time,
    /// Each piece with the highest start that it has not tried.
    untried: VecDeque<(usize, Time)>,
    placed: Option<usize>,
}

impl<'a> Table<'a> {
    /// No duration may exceed `lifetime`.
    pub fn new(strip: &'a Strip, lifetime: Time, state_limit: usize, stop: &'a Stop) -> Result<Self, Halt> {
        let pieces = &strip.pieces;
        let incidences: usize = pieces.iter().map(|piece| (piece.right - piece.left) as usize).sum();
        if incidences / SENSORS_PER_STATE > state_limit {
            return Err(Halt::TooManyStates);
        }
        let cells_of: Lists = pieces.iter().map(|piece| piece.left..piece.right).collect();
        let mut first_of_kind = HashMap::default();
        let kinds = (0..)
            .zip(pieces)
            .map(|(k, piece)| *first_of_kind.entry((piece.right, piece.duration)).or_insert(k));
        Ok(Self {
            strip,
            lifetime,
            live: cells_of.transposed(strip.cells as usize),
            kinds: kinds.collect(),
            starts: vec![None; pieces.len()],
            hopeless: HashSet::default(),
            states_left: state_limit,
            stop,
        })
    }

    /// Whether all cells can be covered. If so, the table is left holding such a schedule.
    pub fn search(&mut self) -> Result<bool, Halt> {
        let mut path: Vec<Choice> = Vec::new();
        loop {
            let from = path.last().map_or(0, |choice| choice.cell);
            let first_gap = |cell| self.gaps(cell).next().map(|gap| (cell, gap));
            let Some((cell, gap)) = (from..self.strip.cells).find_map(first_gap) else { return Ok(true) };
            if self.hopeless.is_empty() || !self.hopeless.contains(&self.state(cell)) {
                path.push(self.choice(cell, gap));
            }
            loop {
                let Some(choice) = path.last_mut() else { return Ok(false) };
                if self.place_next(choice)? {
                    break;
                }
                self.hopeless.insert(self.state(choice.cell));
                path.pop();
            }
        }
    }

    /// The schedule, without the sensors that it can spare.
    pub fn into_minimal(mut self) -> Result<Starts, Halt> {
        let mut kept = Vec::new();
        for (k, piece) in self.strip.pieces.iter().enumerate() {
            let Some(start) = self.starts[k].take() else { continue };
            Halt::poll(self.stop)?;
            if (piece.left..piece.right).any(|cell| self.gaps(cell).next().is_some()) {
                self.starts[k] = Some(start);
                kept.push((piece.id, start));
            }
        }
        Ok(kept)
    }

    fn pieces_at(&self, cell: u32) -> impl Iterator<Item = usize> {
        self.live[cell as usize].iter().map(|&k| k as usize)
    }

    fn unused_at(&self, cell: u32) -> impl Iterator<Item = usize> {
        self.pieces_at(cell).filter(|&k| self.starts[k].is_none())
    }

    /// The times at which the cell is bare, from the bottom up.
    fn gaps(&self, cell: u32) -> impl Iterator<Item = Range<Time>> + use<> {
        let span = |k: usize| self.starts[k].map(|start| (start, start + self.strip.pieces[k].duration));
        let mut spans = Vec::with_capacity(self.live[cell as usize].len() + 1);
        spans.extend(self.pieces_at(cell).filter_map(span));
        spans.sort_unstable();
        spans.push((self.lifetime, self.lifetime));
        let mut reach = 0;
        spans.into_iter().filter_map(move |(start, end)| {
            let gap = reach..start;
            reach = reach.max(end);
            (!gap.is_empty()).then_some(gap)
        })
    }

    fn state(&self, cell: u32) -> State {
        let entry = |k: usize| self.starts[k].map(|start| Time::from(self.kinds[k]) << 96 | start);
        let mut entries: Box<[Time]> = self.pieces_at(cell).filter_map(entry).collect();
        entries.sort_unstable();
        (cell, entries)
    }

    /// Pieces that waste nothing come first, and among them those that reach furthest.
    fn choice(&self, cell: u32, gap: Range<Time>) -> Choice {
        let pieces = &self.strip.pieces;
        let mut unused: Vec<usize> = self.unused_at(cell).collect();
        unused.sort_by_key(|&k| {
            let waste = (pieces[k].duration - (gap.end - gap.start)).max(0);
            (waste, Reverse(pieces[k].right), Reverse(pieces[k].duration))
        });
        unused.dedup_by_key(|k| self.kinds[*k]);
        let highest = |k: usize| (k, gap.start.min(self.lifetime - pieces[k].duration));
        Choice { cell, gap: gap.start, untried: unused.into_iter().map(highest).collect(), placed: None }
    }

    /// Takes back the choice's last placement and makes its next, if it has one.
    fn place_next(&mut self, choice: &mut Choice) -> Result<bool, Halt> {
        if let Some(k) = choice.placed.take() {
            self.starts[k] = None;
        }
        while let Some((k, start)) = choice.untried.pop_front() {
            Halt::poll(self.stop)?;
            let weight = 1 + self.live[choice.cell as usize].len() / SENSORS_PER_STATE;
            self.states_left = self.states_left.checked_sub(weight).ok_or(Halt::TooManyStates)?;
            let piece = self.strip.pieces[k];
            // Below the gap this cell is covered, so a lower start can only serve later cells.
            if piece.right > choice.cell + 1 && start > 0 && start - 1 + piece.duration > choice.gap {
                choice.untried.push_back((k, start - 1));
            }
            self.starts[k] = Some(start);
            if (choice.cell..piece.right.min(choice.cell + LOOKAHEAD)).all(|cell| self.has_battery(cell)) {
                choice.placed = Some(k);
                return Ok(true);
            }
            self.starts[k] = None;
        }
        Ok(false)
    }

    fn has_battery(&self, cell: u32) -> bool {
        let left: Time = self.unused_at(cell).map(|k| self.strip.pieces[k].duration).sum();
        left >= self.lifetime || left >= self.gaps(cell).map(|gap| gap.end - gap.start).sum()
    }
}
