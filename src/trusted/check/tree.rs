//! The `tree` proof: a replay of the skyline search. See `encodings/tree.md`.
//!
//! At each node, every started sensor began no later than the *floor*, the earliest time at which
//! some cell is uncovered. If the horizon can be reached at all, then it can be reached from some
//! open node, with no unused sensor starting before the floor, nor at it if it is waiting.

use std::io::BufRead;

use foldhash::HashMap;

use super::tokens::Tokens;
use super::{Rejection, TreeFault};
use crate::trusted::encode::Question;
use crate::trusted::model::limits;

/// In place of a floor: these twins have not been told to wait.
const NEVER: i128 = -1;

/// A value to put back when the search returns to an open branch.
enum Undo {
    Reach { cell: usize, was: i128 },
    Waiting { twins: usize, was: i128 },
    Start { sensor: usize, floor: i128 },
}

struct Skyline<'a> {
    question: &'a Question,
    first_twins: Vec<u32>,
    /// Each cell is covered from time 0 until here.
    reach: Vec<i128>,
    /// The least reach.
    floor: i128,
    used: Vec<bool>,
    /// By first twin: the floor at which these twins were told to start later.
    waiting: Vec<i128>,
    trail: Vec<Undo>,
}

/// Accepts a tree that shows the answer to the question is no.
///
/// The nodes come in preorder. `+s` branches on the sensor at position `s` of the instance: first
/// it starts at the floor, then it and its twins wait. `-p` is a leaf at the `p`-th point.
pub fn check(question: &Question, steps: impl BufRead) -> Result<(), Rejection> {
    // A sensor's copies follow each other, and the first one is entered last.
    let first_copies: HashMap<i64, usize> =
        question.positions.iter().enumerate().rev().map(|(copy, &at)| (i64::from(at) + 1, copy)).collect();
    let mut skyline = Skyline::new(question);
    let mut tokens = Tokens::new(steps);
    let mut node = 0;
    loop {
        node += 1;
        let reject = |fault| Rejection::Tree { node, fault };
        let token: i64 = tokens.number()?.ok_or(reject(TreeFault::Unfinished))?;
        if token >= 0 {
            let first = *first_copies.get(&token).ok_or(reject(TreeFault::UnknownSensor))?;
            let positions = &question.positions;
            let mut copies = (first..positions.len()).take_while(|&copy| positions[copy] == positions[first]);
            let sensor = copies.find(|&copy| !skyline.used[copy]).filter(|&copy| skyline.is_available(copy));
            skyline.start(sensor.ok_or(reject(TreeFault::Unavailable))?)?;
            continue;
        }
        let cell = usize::try_from(token.unsigned_abs() - 1).ok().filter(|&cell| cell < question.cells.len());
        if !skyline.is_dead(cell.ok_or(reject(TreeFault::UnknownPoint))?) {
            return Err(reject(TreeFault::NotDead));
        }
        match skyline.undo_last_start() {
            Some(sensor) => skyline.make_wait(sensor)?,
            None if tokens.word()?.is_some() => return Err(reject(TreeFault::TrailingSteps)),
            None => return Ok(()),
        }
    }
}

impl<'a> Skyline<'a> {
    fn new(question: &'a Question) -> Self {
        let sensors = question.durations.len();
        Self {
            question,
            first_twins: question.first_twins(),
            reach: vec![0; question.cells.len()],
            floor: 0,
            used: vec![false; sensors],
            waiting: vec![NEVER; sensors],
            trail: Vec::new(),
        }
    }

    fn is_available(&self, sensor: usize) -> bool {
        !self.used[sensor] && self.waiting[self.first_twins[sensor] as usize] != self.floor
    }

    /// The cell has too little battery left, or lies at the floor and nothing may start there.
    fn is_dead(&self, cell: usize) -> bool {
        let sensors = || self.question.cells[cell].iter().map(|&sensor| sensor as usize);
        let needed = self.question.horizon - self.reach[cell];
        let left: i128 = sensors()
            .filter(|&sensor| !self.used[sensor])
            .map(|sensor| self.question.durations[sensor])
            .sum();
        left < needed
            || (needed > 0
                && self.reach[cell] == self.floor
                && !sensors().any(|sensor| self.is_available(sensor)))
    }

    fn start(&mut self, sensor: usize) -> Result<(), Rejection> {
        self.remember(Undo::Start { sensor, floor: self.floor })?;
        self.used[sensor] = true;
        let end = self.floor + self.question.durations[sensor];
        for cell in self.question.cells_of[sensor].iter().map(|&cell| cell as usize) {
            self.remember(Undo::Reach { cell, was: self.reach[cell] })?;
            self.reach[cell] = self.reach[cell].max(end);
        }
        self.floor = self.reach.iter().copied().min().unwrap_or(end);
        Ok(())
    }

    fn make_wait(&mut self, sensor: usize) -> Result<(), Rejection> {
        let twins = self.first_twins[sensor] as usize;
        let was = std::mem::replace(&mut self.waiting[twins], self.floor);
        self.remember(Undo::Waiting { twins, was })
    }

    fn remember(&mut self, undo: Undo) -> Result<(), Rejection> {
        if self.trail.len() == limits::TREE_TRAIL {
            return Err(Rejection::BeyondLimit(format!(
                "a branch of the tree makes more changes than the limit of {}",
                limits::TREE_TRAIL
            )));
        }
        self.trail.push(undo);
        Ok(())
    }

    /// Returns to the deepest node whose second branch is still open, and names its sensor.
    fn undo_last_start(&mut self) -> Option<usize> {
        loop {
            match self.trail.pop()? {
                Undo::Reach { cell, was } => self.reach[cell] = was,
                Undo::Waiting { twins, was } => self.waiting[twins] = was,
                Undo::Start { sensor, floor } => {
                    (self.used[sensor], self.floor) = (false, floor);
                    return Some(sensor);
                }
            }
        }
    }
}
