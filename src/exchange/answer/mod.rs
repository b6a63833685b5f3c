//! Reads what outside solvers write.
//!
//! Only the values are read. A solver's own verdict serves for nothing but a better error.

mod documents;
mod listed;
mod positional;
pub mod proofs;

use crate::trusted::model::InputError;

/// How far from 0 or 1 a solver's float may be. Their own tolerances are a hundred times tighter.
const TOLERANCE: f64 = 1e-3;
const NO_SOLUTION: &str = "the solver says that there is no solution, which proves nothing; \
                           import an LRAT proof for the DIMACS model instead";

/// The variables that a solution gives a value, numbered from 1, with the line that gives it.
#[derive(Default)]
pub struct Values {
    /// Whether they are a formula's. Otherwise they are the integer program's.
    pub is_dimacs: bool,
    entries: Vec<(usize, bool, Option<usize>)>,
}

fn fault(line: Option<usize>, cause: impl std::fmt::Display) -> InputError {
    match line {
        Some(line) => InputError::at(format!("line {line}"), cause),
        None => InputError::new(cause),
    }
}

impl Values {
    pub fn read(bytes: &[u8]) -> Result<Self, InputError> {
        let (mut values, text) = (Self::default(), String::from_utf8_lossy(bytes));
        if let Some(other) = proofs::other_kind(bytes) {
            return Err(InputError::new(other));
        }
        match text.trim_start().chars().next() {
            _ if positional::read(bytes, &text, &mut values)? => {}
            Some('<') => documents::read_xml(&text, &mut values)?,
            Some('{' | '[') => documents::read_json(&text, &mut values)?,
            _ => listed::read(&text, &mut values)?,
        }
        // A formula without variables has an empty solution.
        if values.entries.is_empty() && !values.is_dimacs {
            return Err(InputError::new("it holds neither values for the variables nor an LRAT proof"));
        }
        Ok(values)
    }

    /// Takes a value as an integer solver writes it.
    fn set(&mut self, variable: usize, value: Option<f64>, line: Option<usize>) -> Result<(), InputError> {
        let value = [false, true]
            .into_iter()
            .find(|&bit| value.is_some_and(|value| (value - f64::from(bit)).abs() < TOLERANCE));
        let value = value.ok_or_else(|| {
            fault(
                line,
                "a value is neither 0 nor 1; the solver may have stopped before it had a whole solution",
            )
        })?;
        self.entries.push((variable, value, line));
        Ok(())
    }

    /// The value of each of `count` variables, at its number. One that is not mentioned is false.
    pub fn assignment(&self, count: usize) -> Result<Vec<bool>, InputError> {
        let mut assignment = vec![false; count + 1];
        for &(variable, value, line) in &self.entries {
            if !(1..=count).contains(&variable) {
                let cause = format!(
                    "variable {variable} is not among the model's {count}; \
                     is the answer for this instance and this lifetime?"
                );
                return Err(fault(line, cause));
            }
            assignment[variable] = value;
        }
        Ok(assignment)
    }
}

/// The number in a name such as `x12`.
fn named(word: &str) -> Option<usize> {
    word.strip_prefix('x')?.parse().ok()
}
