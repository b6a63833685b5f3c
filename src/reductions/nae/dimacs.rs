//! Formulas in DIMACS CNF.

use super::{Nae3Sat, check_clause, check_counts};
use crate::trusted::model::InputError;

const HEADER: &str = "expected the header `p cnf VARIABLES CLAUSES`";

impl Nae3Sat {
    /// Reads DIMACS CNF. Clauses may share or span lines, the last may lack its `0`, and a line
    /// `%` ends the file, as in SATLIB.
    pub fn from_dimacs(text: &str) -> Result<Self, InputError> {
        let at = |line: usize| move |cause: String| InputError::at(format!("line {line}"), cause);
        let text = text.strip_prefix('\u{feff}').unwrap_or(text).replace("\r\n", "\n");
        let mut lines = (1..)
            .zip(text.split(['\n', '\r']).map(str::trim))
            .filter(|(_, line)| !line.is_empty() && !line.starts_with('c'))
            .take_while(|(_, line)| !line.starts_with('%'));
        let (header_line, header) =
            lines.next().ok_or_else(|| InputError::new(format!("there is no formula; {HEADER}")))?;
        let [variables, count] = read_header(header).map_err(at(header_line))?;

        let (mut clauses, mut clause, mut first_line) = (Vec::new(), Vec::new(), 0);
        for (line, word) in
            lines.flat_map(|(line, text)| text.split_whitespace().map(move |word| (line, word)))
        {
            let literal: i32 = word.parse().map_err(|_| {
                at(line)(format!("expected a literal, not {:?}", word.chars().take(40).collect::<String>()))
            })?;
            if clause.is_empty() {
                first_line = line;
            }
            if clauses.len() == count {
                return Err(at(line)(format!("there are more clauses than the header's {count}")));
            }
            if literal == 0 {
                clauses.push(std::mem::take(&mut clause));
            } else {
                clause.push(literal);
                check_clause(&clause, variables).map_err(at(first_line))?;
            }
        }
        clauses.extend((!clause.is_empty()).then_some(clause));
        if clauses.len() < count {
            let cause =
                format!("the header promises {count} clauses, but the file ends after {}", clauses.len());
            return Err(at(header_line)(cause));
        }
        Ok(Self { variables, clauses })
    }

    /// The form that [`Nae3Sat::from_dimacs`] reads.
    pub fn to_dimacs(&self) -> String {
        let mut text = format!("p cnf {} {}\n", self.variables, self.clauses.len());
        for clause in &self.clauses {
            text.extend(clause.iter().map(|literal| format!("{literal} ")));
            text += "0\n";
        }
        text
    }
}

fn read_header(line: &str) -> Result<[usize; 2], String> {
    let ["p", "cnf", variables, clauses] = line.split_whitespace().collect::<Vec<_>>()[..] else {
        return Err(HEADER.into());
    };
    let (Ok(variables), Ok(clauses)) = (variables.parse(), clauses.parse()) else {
        return Err(format!("{HEADER}, with two whole numbers"));
    };
    check_counts(variables, clauses).map(|()| [variables, clauses])
}
