//! The clauses that an LRAT proof may use at the current step.

#[cfg(test)]
mod tests;

use foldhash::HashMap;

use super::LratFault;
use crate::trusted::check::Rejection;
use crate::trusted::encode::Formula;
use crate::trusted::model::limits;

/// Literals are as in DIMACS, but a proof's own variables are renumbered to follow the formula's.
/// So a huge variable number costs no memory, and never stands for another variable.
pub struct Database<'a> {
    formula: &'a Formula,
    deleted: Vec<bool>,
    derived: HashMap<i64, Box<[i32]>>,
    fresh_variables: HashMap<u64, i32>,
    /// By [`slot`]: how often the literal stands in the clauses that are present.
    occurrences: Vec<u32>,
    memory: usize,
}

/// What a derived clause or a fresh variable costs beyond its literals, in literals.
const OVERHEAD: usize = 8;

/// Where a literal's entry is, in a table with one for each literal.
pub fn slot(literal: i32) -> usize {
    2 * literal.unsigned_abs() as usize + usize::from(literal < 0)
}

impl<'a> Database<'a> {
    pub fn new(formula: &'a Formula) -> Self {
        let mut occurrences = vec![0; 2 * formula.variables() + 2];
        formula.clauses().flatten().for_each(|&literal| occurrences[slot(literal)] += 1);
        let deleted = vec![false; formula.len()];
        Self {
            formula,
            deleted,
            derived: HashMap::default(),
            fresh_variables: HashMap::default(),
            occurrences,
            memory: 0,
        }
    }

    /// The length of a table with an entry for each literal so far.
    pub fn slots(&self) -> usize {
        self.occurrences.len()
    }

    pub fn occurrences(&self, literal: i32) -> usize {
        self.occurrences[slot(literal)] as usize
    }

    /// Our number for a literal of the proof, which is not 0.
    pub fn rename(&mut self, literal: i64) -> Result<i32, Rejection> {
        let name = literal.unsigned_abs();
        let variable = if name <= self.formula.variables() as u64 {
            name as i32
        } else if let Some(&variable) = self.fresh_variables.get(&name) {
            variable
        } else {
            self.spend(OVERHEAD)?;
            let variable = (self.slots() / 2) as i32;
            self.fresh_variables.insert(name, variable);
            self.occurrences.extend([0, 0]);
            variable
        };
        Ok(variable * literal.signum() as i32)
    }

    fn original(&self, id: i64) -> Option<usize> {
        usize::try_from(id).ok()?.checked_sub(1).filter(|&index| index < self.formula.len())
    }

    pub fn get(&self, id: i64) -> Result<&[i32], LratFault> {
        let clause = match self.original(id) {
            Some(index) => (!self.deleted[index]).then(|| self.formula.clause(index)),
            None => self.derived.get(&id).map(|clause| &**clause),
        };
        clause.ok_or(LratFault::MissingClause(id))
    }

    pub fn iter(&self) -> impl Iterator<Item = (i64, &[i32])> {
        let originals = (1..).zip(self.formula.clauses()).zip(&self.deleted);
        let kept = originals.filter_map(|(entry, deleted)| (!deleted).then_some(entry));
        kept.chain(self.derived.iter().map(|(&id, clause)| (id, &**clause)))
    }

    /// Whether a new clause may have this number.
    pub fn is_free(&self, id: i64) -> bool {
        id > self.formula.len() as i64 && !self.derived.contains_key(&id)
    }

    /// The number must be free.
    pub fn add(&mut self, id: i64, clause: &[i32]) -> Result<(), Rejection> {
        self.derived.insert(id, clause.into());
        clause.iter().for_each(|&literal| self.occurrences[slot(literal)] += 1);
        self.spend(clause.len() + OVERHEAD)
    }

    /// Deleting a clause that is absent does nothing.
    pub fn delete(&mut self, id: i64) {
        if let Some(index) = self.original(id) {
            if !std::mem::replace(&mut self.deleted[index], true) {
                self.formula.clause(index).iter().for_each(|&literal| self.occurrences[slot(literal)] -= 1);
            }
        } else if let Some(clause) = self.derived.remove(&id) {
            clause.iter().for_each(|&literal| self.occurrences[slot(literal)] -= 1);
            self.memory -= clause.len() + OVERHEAD;
        }
    }

    fn spend(&mut self, memory: usize) -> Result<(), Rejection> {
        self.memory += memory;
        if self.memory > limits::LRAT_MEMORY {
            return Err(Rejection::BeyondLimit(format!(
                "the LRAT proof keeps more alive than the limit of {} literals",
                limits::LRAT_MEMORY
            )));
        }
        Ok(())
    }
}
