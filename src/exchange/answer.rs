//! Reads what outside solvers write.
//!
//! Only the values are read. A solver's own verdict serves for nothing but a better error.

use std::io::{self, BufRead, Read};

use crate::trusted::model::InputError;

/// The variables that a solution gives a value, numbered from 1, with the line that gives it.
#[derive(Default)]
pub struct Values {
    /// Whether they are a formula's. Otherwise they are the integer program's.
    pub is_dimacs: bool,
    entries: Vec<(usize, bool, usize)>,
}

/// Whether this is an LRAT proof: binary, or text that begins with a number after any comments.
pub fn is_proof(mut source: impl BufRead) -> io::Result<bool> {
    if matches!(source.fill_buf()?.first(), Some(b'a' | b'd')) {
        return Ok(true);
    }
    loop {
        match source
            .by_ref()
            .bytes()
            .find(|byte| !byte.as_ref().is_ok_and(u8::is_ascii_whitespace))
            .transpose()?
        {
            Some(b'c') => _ = source.skip_until(b'\n')?,
            first => return Ok(first.is_some_and(|byte| byte.is_ascii_digit())),
        }
    }
}

impl Values {
    pub fn read(text: &str) -> Result<Self, InputError> {
        let mut values = Self::default();
        let (mut is_minisat, mut is_satisfiable) = (false, false);
        for (number, line) in (1..).zip(text.lines()) {
            let fail = |cause: &str| InputError::at(format!("line {number}"), cause);
            let words: Vec<&str> = line.split_whitespace().collect();
            match words[..] {
                ["c" | "#", ..] => {}
                _ if denies_a_solution(&words) => {
                    return Err(fail(
                        "the solver says that there is no solution, which proves nothing; \
                         import an LRAT proof for the DIMACS model instead",
                    ));
                }
                ["s", "SATISFIABLE"] => is_satisfiable = true,
                ["SAT"] => (is_minisat, is_satisfiable) = (true, true),
                ["v", ref literals @ ..] => values.read_literals(literals, number).map_err(fail)?,
                _ if is_minisat => values.read_literals(&words, number).map_err(fail)?,
                ["j", column, value] => {
                    let column = column.parse().map_err(|_| fail("expected a column's number"))?;
                    values.entries.push((column, binary(value).map_err(fail)?, number));
                }
                _ => {
                    let mut rest =
                        words.iter().skip_while(|word| named(word).is_none()).filter(|w| **w != "*");
                    if let (Some(variable), Some(value)) = (rest.next().and_then(|w| named(w)), rest.next()) {
                        values.entries.push((variable, binary(value).map_err(fail)?, number));
                    }
                }
            }
        }
        // A formula without variables has an empty solution.
        if values.entries.is_empty() && !(is_satisfiable && values.is_dimacs) {
            return Err(InputError::new("it holds neither values for the variables nor an LRAT proof"));
        }
        Ok(values)
    }

    /// Literals as SAT solvers write them, `3 -4 0`, or as pseudo-Boolean ones do, `x3 -x4`.
    fn read_literals(&mut self, literals: &[&str], line: usize) -> Result<(), &'static str> {
        for literal in literals {
            let name = literal.strip_prefix(['-', '~']).unwrap_or(literal);
            self.is_dimacs = named(name).is_none();
            match named(name).or_else(|| name.parse().ok()).ok_or("expected literals")? {
                0 if self.is_dimacs => {}
                variable => self.entries.push((variable, name == *literal, line)),
            }
        }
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
                return Err(InputError::at(format!("line {line}"), cause));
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

fn binary(word: &str) -> Result<bool, &'static str> {
    match word.parse::<f64>() {
        Ok(value) if value.abs() < 1e-3 => Ok(false),
        Ok(value) if (value - 1.0).abs() < 1e-3 => Ok(true),
        _ => Err("a value is neither 0 nor 1; the solver may have stopped before it had a whole solution"),
    }
}

fn denies_a_solution(words: &[&str]) -> bool {
    matches!(
        words,
        ["s", "UNSATISFIABLE"]
            | ["UNSAT"]
            | ["s", "mip", _, _, "n", ..]
            | ["Infeasible", ..]
            | ["Integer", "infeasible", ..]
            | ["Status:", "INTEGER", "EMPTY"]
    )
}
