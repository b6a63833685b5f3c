//! Solutions that name a variable, or several literals, on each line.

use super::{NO_SOLUTION, Values, fault, named, proofs};
use crate::trusted::model::InputError;

/// How CBC writes 1 in the bounds of `printingOptions fixint`.
const CBC_ONE: &str = "M+3000000000";

pub fn read(text: &str, values: &mut Values) -> Result<(), InputError> {
    let (mut has_bare_literals, mut is_satisfiable) = (proofs::is_assignment(text), false);
    let mut is_table = false;
    for (number, line) in (1..).map(Some).zip(text.lines()) {
        let words = line.split(|c: char| c.is_whitespace() || ",;=\"".contains(c));
        let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
        match words[..] {
            // HiGHS lists the same names again, with values that are not the solution.
            ["#", "Dual" | "Basis", ..] => break,
            ["c" | "#", ..] => {}
            _ if denies_a_solution(&words) => return Err(fault(number, NO_SOLUTION)),
            ["s", "SATISFIABLE"] => is_satisfiable = true,
            ["SAT"] => (has_bare_literals, is_satisfiable) = (true, true),
            ["v", ref literals @ ..] => read_literals(literals, number, values)?,
            _ if has_bare_literals => read_literals(&words, number, values)?,
            ["j", column, value] => {
                let column = column.parse().map_err(|_| fault(number, "expected a column's number"))?;
                values.set(column, value.parse().ok(), number)?;
            }
            // The table of HiGHS has the name last, after the index, the bounds and the value.
            ["Index", .., "Name"] => is_table = true,
            [ref cells @ .., name] if is_table => {
                let value = cells.iter().filter_map(|cell| cell.parse().ok()).nth(3);
                if let Some(variable) = named(name).filter(|_| value.is_some()) {
                    values.set(variable, value, number)?;
                }
            }
            _ => {
                let variable = |word: &str| named(word.trim_end_matches(':'));
                let mut rest =
                    words.iter().skip_while(|word| variable(word).is_none()).filter(|word| **word != "*");
                if let (Some(variable), Some(&value)) =
                    (rest.next().and_then(|word| variable(word)), rest.next())
                {
                    values.set(
                        variable,
                        if value == CBC_ONE { Some(1.0) } else { value.parse().ok() },
                        number,
                    )?;
                }
            }
        }
    }
    values.is_dimacs &= is_satisfiable || !values.entries.is_empty();
    Ok(())
}

/// Literals as SAT solvers write them, `3 -4 0`, or as pseudo-Boolean ones do, `x3 -x4`.
fn read_literals(literals: &[&str], line: Option<usize>, values: &mut Values) -> Result<(), InputError> {
    for literal in literals {
        let name = literal.strip_prefix(['-', '~']).unwrap_or(literal);
        values.is_dimacs = named(name).is_none();
        match named(name).or_else(|| name.parse().ok()).ok_or_else(|| fault(line, "expected literals"))? {
            0 if values.is_dimacs => {}
            variable => values.entries.push((variable, name == *literal, line)),
        }
    }
    Ok(())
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
            | ["solution", "status:", "infeasible"]
    )
}
