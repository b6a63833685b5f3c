//! Formulas in conjunctive normal form.

use std::ops::Not;

use crate::trusted::model::limits;

/// The formula would not fit in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the formula would be larger than the limit of {} literals", limits::FORMULA_SIZE)]
pub struct FormulaTooLarge;

/// A DIMACS literal, or a value that is known outright.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Term {
    Known(bool),
    Literal(i32),
}

impl Not for Term {
    type Output = Term;

    fn not(self) -> Term {
        match self {
            Term::Known(value) => Term::Known(!value),
            Term::Literal(literal) => Term::Literal(-literal),
        }
    }
}

/// Clauses over the variables `1..=variables`. A proof numbers them from 1, in the order added.
#[derive(Clone, Debug, Default)]
pub struct Formula {
    variables: usize,
    literals: Vec<i32>,
    ends: Vec<u32>,
}

impl Formula {
    /// Makes `count` variables, and returns the first.
    pub fn add_variables(&mut self, count: usize) -> Result<i32, FormulaTooLarge> {
        self.variables += count;
        self.check_size()?;
        Ok((self.variables - count + 1) as i32)
    }

    /// Adds the clause without its false terms, unless a term is true.
    pub fn add(&mut self, terms: impl IntoIterator<Item = Term>) -> Result<(), FormulaTooLarge> {
        let start = self.literals.len();
        for term in terms {
            match term {
                Term::Literal(literal) => self.literals.push(literal),
                Term::Known(false) => {}
                Term::Known(true) => {
                    self.literals.truncate(start);
                    return Ok(());
                }
            }
        }
        self.ends.push(self.literals.len() as u32);
        self.check_size()
    }

    fn check_size(&self) -> Result<(), FormulaTooLarge> {
        let size = self.variables + self.literals.len() + self.ends.len();
        if size > limits::FORMULA_SIZE { Err(FormulaTooLarge) } else { Ok(()) }
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// The clause at `index`, counted from 0.
    pub fn clause(&self, index: usize) -> &[i32] {
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.literals[start as usize..self.ends[index] as usize]
    }

    pub fn clauses(&self) -> impl Iterator<Item = &[i32]> {
        (0..self.len()).map(|index| self.clause(index))
    }
}
