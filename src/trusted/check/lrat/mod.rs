//! A streaming LRAT checker. See `encodings/lrat.md`.
//!
//! Each step that is accepted keeps the clauses satisfiable if they were. So reaching the empty
//! clause shows that they never were.

mod database;
mod reader;

use std::io::BufRead;

use foldhash::HashSet;

use super::{LratFault, Rejection};
use crate::trusted::encode::Formula;
use database::{Database, slot};
pub(crate) use reader::{Reader, Step};

/// Accepts a refutation of the formula.
pub(crate) fn check(formula: &Formula, steps: impl BufRead) -> Result<(), Rejection> {
    let mut reader = Reader::new(steps)?;
    let mut database = Database::new(formula);
    let mut assignment = Assignment::default();
    let (mut step, mut clause, mut count) = (Step::default(), Vec::new(), 0);
    while reader.next(&mut step)? {
        count += 1;
        let reject = |fault| Rejection::Lrat { step: count, fault };
        let Some(id) = step.id else {
            step.clauses.iter().for_each(|&id| database.delete(id));
            continue;
        };
        clause.clear();
        for &literal in &step.literals {
            clause.push(database.rename(literal)?);
        }
        assignment.reset(database.slots());
        justify(&database, &mut assignment, &clause, &step.clauses).map_err(reject)?;
        if !database.is_free(id) {
            return Err(reject(LratFault::TakenNumber(id)));
        }
        database.add(id, &clause)?;
        if clause.is_empty() {
            return Ok(());
        }
    }
    Err(Rejection::Lrat { step: count + 1, fault: LratFault::Unfinished })
}

/// Accepts a clause that follows by unit propagation, or is RAT on its first literal.
fn justify(
    database: &Database,
    assignment: &mut Assignment,
    clause: &[i32],
    hints: &[i64],
) -> Result<(), LratFault> {
    let (units, groups) = hints.split_at(hints.iter().take_while(|&&hint| hint > 0).count());
    if assignment.falsify(clause.iter()) || assignment.propagate(database, units)? {
        return Ok(());
    }
    let opposite = -*clause.first().ok_or(LratFault::NoConflict)?;
    let shared = assignment.trail.len();
    let mut listed = HashSet::default();
    for group in groups.chunk_by(|_, &next| next > 0) {
        let id = group[0].checked_neg().ok_or(LratFault::MissingClause(group[0]))?;
        let candidate = database.get(id)?;
        if !candidate.contains(&opposite) || !listed.insert(id) {
            return Err(LratFault::NotCandidate(id));
        }
        let others = candidate.iter().filter(|&&literal| literal != opposite);
        if !(assignment.falsify(others) || assignment.propagate(database, &group[1..])?) {
            return Err(LratFault::NoConflict);
        }
        assignment.undo_to(shared);
    }
    if listed.len() == database.occurrences(opposite) {
        return Ok(());
    }
    // A candidate needs no hints if another of its literals is true already.
    let is_settled = |candidate: &[i32]| {
        candidate.iter().any(|&literal| literal != opposite && assignment.is_true(literal))
    };
    let open = database.iter().filter(|(id, candidate)| {
        candidate.contains(&opposite) && !listed.contains(id) && !is_settled(candidate)
    });
    open.map(|(id, _)| id).min().map_or(Ok(()), |id| Err(LratFault::UncheckedCandidate(id)))
}

/// Never holds a literal together with its negation.
#[derive(Default)]
struct Assignment {
    /// By [`slot`].
    truth: Vec<bool>,
    trail: Vec<i32>,
}

impl Assignment {
    fn reset(&mut self, slots: usize) {
        self.undo_to(0);
        self.truth.resize(slots, false);
    }

    fn is_true(&self, literal: i32) -> bool {
        self.truth[slot(literal)]
    }

    fn set(&mut self, literal: i32) {
        if !std::mem::replace(&mut self.truth[slot(literal)], true) {
            self.trail.push(literal);
        }
    }

    fn undo_to(&mut self, length: usize) {
        for literal in self.trail.drain(length..) {
            self.truth[slot(literal)] = false;
        }
    }

    /// Makes the literals false, and returns whether that is a conflict.
    fn falsify<'a>(&mut self, literals: impl Iterator<Item = &'a i32>) -> bool {
        for &literal in literals {
            if self.is_true(literal) {
                return true;
            }
            self.set(-literal);
        }
        false
    }

    /// Sets the one literal of each hint that is not false, and returns whether a hint has none.
    fn propagate(&mut self, database: &Database, hints: &[i64]) -> Result<bool, LratFault> {
        for &id in hints {
            let mut open = database.get(id)?.iter().filter(|&&literal| !self.is_true(-literal));
            let Some(&unit) = open.next() else { return Ok(true) };
            if open.any(|&other| other != unit) {
                return Err(LratFault::NotUnit(id));
            }
            self.set(unit);
        }
        Ok(false)
    }
}
