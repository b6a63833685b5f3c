//! NAE-3SAT as a source: its own search, small cases, and simpler cases.

use std::cmp::Reverse;

use super::{Source, alternating, is_yes, without_runs};
use crate::reductions::Nae3Sat;
use crate::stop::Stop;

fn index(literal: i32) -> usize {
    literal.unsigned_abs() as usize - 1
}

/// A partial assignment, and the order in which it was made.
struct Trail<'a> {
    /// The clauses of each variable.
    occurrences: Vec<Vec<&'a [i32]>>,
    values: Vec<Option<bool>>,
    assigned: Vec<usize>,
}

impl Trail<'_> {
    /// Sets a variable, and each literal that is its clause's last chance to differ. False on a conflict.
    fn assign(&mut self, variable: usize, value: bool) -> bool {
        let mut next = self.assigned.len();
        self.values[variable] = Some(value);
        self.assigned.push(variable);
        while let Some(&variable) = self.assigned.get(next) {
            next += 1;
            for clause in &self.occurrences[variable] {
                let value = |literal: i32| self.values[index(literal)].map(|value| value == (literal > 0));
                let has = |wanted| clause.iter().any(|&literal| value(literal) == Some(wanted));
                let mut open = clause.iter().filter(|&&literal| value(literal).is_none());
                match (has(true), has(false), open.next(), open.next()) {
                    (true, true, ..) | (.., Some(_)) => {}
                    (_, _, None, _) => return false,
                    (_, needed, Some(&last), None) => {
                        self.values[index(last)] = Some(needed == (last > 0));
                        self.assigned.push(index(last));
                    }
                }
            }
        }
        true
    }
}

impl Source for Nae3Sat {
    type Witness = Vec<bool>;
    const EXTENSION: &'static str = "cnf";

    fn text(&self) -> String {
        self.to_dimacs()
    }

    /// Backtracks over the variables, the busiest first, with unit propagation.
    fn search(&self, stop: &Stop) -> Option<Option<Vec<bool>>> {
        if self.clauses().iter().any(|clause| clause.len() < 2) {
            return Some(None);
        }
        let mut occurrences = vec![Vec::new(); self.variables()];
        for clause in self.clauses() {
            clause.iter().for_each(|&literal| occurrences[index(literal)].push(clause.as_slice()));
        }
        let mut order: Vec<usize> = (0..self.variables()).filter(|&k| !occurrences[k].is_empty()).collect();
        order.sort_by_key(|&variable| Reverse(occurrences[variable].len()));
        let mut trail = Trail { occurrences, values: vec![None; self.variables()], assigned: Vec::new() };
        // The choices of `true` that have yet to be tried as `false`: a rank, and the trail's length before it.
        let (mut choices, mut rank) = (Vec::new(), 0);
        while let Some(&variable) = order.get(rank) {
            if trail.values[variable].is_none() {
                choices.push((rank, trail.assigned.len()));
                let mut is_consistent = trail.assign(variable, true);
                while !is_consistent {
                    if stop.is_requested() {
                        return None;
                    }
                    let Some((earlier, length)) = choices.pop() else { return Some(None) };
                    trail.assigned.drain(length..).for_each(|variable| trail.values[variable] = None);
                    (rank, is_consistent) = (earlier, trail.assign(order[earlier], false));
                }
            }
            rank += 1;
        }
        Some(Some(trail.values.into_iter().map(Option::unwrap_or_default).collect()))
    }

    /// No clause gets shorter or repeats a variable, as a reduction may count on three distinct ones.
    fn simpler(&self) -> impl Iterator<Item = Option<Self>> {
        let compacted = |clauses: Vec<Vec<i32>>| {
            let mut used: Vec<usize> = clauses.iter().flatten().copied().map(index).collect();
            used.sort_unstable();
            used.dedup();
            let renamed =
                |&literal: &i32| literal.signum() * used.partition_point(|&k| k <= index(literal)) as i32;
            Self::new(used.len(), clauses.iter().map(|clause| clause.iter().map(renamed).collect()).collect())
        };
        let merged = (2..=self.variables() as i32).rev().flat_map(move |gone| {
            (1..gone).flat_map(|kept| [kept, -kept]).map(move |kept| {
                let has = |clause: &[i32], variable: i32| clause.iter().any(|l| l.abs() == variable.abs());
                let renamed =
                    |&literal: &i32| if literal.abs() == gone { literal.signum() * kept } else { literal };
                let staying =
                    self.clauses().iter().filter(|clause| !(has(clause, gone) && has(clause, kept)));
                staying.map(|clause| clause.iter().map(renamed).collect()).collect::<Vec<_>>()
            })
        });
        let size = |case: &Self| case.variables() + case.clauses().len();
        without_runs(self.clauses()).chain(merged).map(move |clauses| {
            compacted(clauses).ok().filter(|case| !case.clauses().is_empty() && size(case) < size(self))
        })
    }
}

/// Small cases with three distinct variables to a clause, yes and no in turn. Each is one clause
/// away from the other answer, so every clause of the reduction has to do its work.
pub fn cases(seed: u64) -> impl Iterator<Item = Nae3Sat> {
    alternating(seed, |rng, number, wanted| {
        let variables = 3 + number / 2 % 3;
        let formula =
            |clauses: &[Vec<i32>]| Nae3Sat::new(variables, clauses.into()).expect("it is well formed");
        let (mut names, mut clauses): (Vec<i32>, _) = ((1..=variables as i32).collect(), Vec::new());
        while is_yes(&formula(&clauses)) {
            rng.shuffle(&mut names);
            clauses.push(names[..3].iter().map(|&name| if rng.bool() { name } else { -name }).collect());
        }
        if wanted {
            clauses.pop();
        }
        rng.shuffle(&mut clauses);
        formula(&clauses)
    })
}
