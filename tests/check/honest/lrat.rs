//! A DPLL search that writes LRAT.

use super::order::Clauses;

struct Search<'a> {
    clauses: &'a [Vec<i64>],
    last_id: i64,
    words: Vec<String>,
    has_model: bool,
}

/// If the clauses have a model, the step that would rule it out is a bluff, and so are all later leaves.
pub fn refute(clauses: &Clauses) -> Vec<String> {
    let last_id = clauses.all.len() as i64;
    let mut search = Search { clauses: &clauses.all, last_id, words: Vec::new(), has_model: false };
    search.exclude(vec![0; clauses.variables as usize + 1], &[], Vec::new());
    search.words
}

impl Search<'_> {
    /// Derives `clause`, which negates the decisions, and returns its number.
    fn exclude(&mut self, mut values: Vec<i64>, clause: &[i64], mut hints: Vec<i64>) -> i64 {
        let undecided = loop {
            let (units, mut undecided) = (hints.len(), None);
            'clauses: for (literals, id) in self.clauses.iter().zip(1..) {
                let (mut open, mut unit) = (0, 0);
                for &literal in literals {
                    match values[literal.unsigned_abs() as usize] {
                        0 => (open, unit) = (open + 1, literal),
                        value if value == literal => continue 'clauses,
                        _ => {}
                    }
                }
                if open > 1 {
                    undecided.get_or_insert(unit);
                    continue;
                }
                hints.push(id);
                if open == 0 {
                    return self.derive(clause, &hints);
                }
                values[unit.unsigned_abs() as usize] = unit;
            }
            if hints.len() == units {
                break undecided;
            }
        };
        let Some(decision) = undecided.filter(|_| !self.has_model) else {
            self.has_model = true;
            return self.derive(clause, &hints);
        };
        let branches = [decision, -decision].map(|literal| {
            let mut values = values.clone();
            values[literal.unsigned_abs() as usize] = literal;
            self.exclude(values, &[clause, &[-literal]].concat(), hints.clone())
        });
        let id = self.derive(clause, &branches);
        self.words.extend(format!("{id} d {} {} 0", branches[0], branches[1]).split(' ').map(String::from));
        id
    }

    fn derive(&mut self, clause: &[i64], hints: &[i64]) -> i64 {
        self.last_id += 1;
        self.words.extend([&[self.last_id], clause, &[0], hints, &[0]].concat().iter().map(i64::to_string));
        self.last_id
    }
}
