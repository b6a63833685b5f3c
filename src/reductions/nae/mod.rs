//! Not-all-equal 3-SAT, and its reduction to rectangles of unit duration (Section 3.1).

mod board;
mod dimacs;

use super::{reduced, starts_by_id};
use crate::trusted::model::{InputError, Instance, Rect, Region, Schedule, Sensor, Shape};
use board::{Board, Colour};

/// The most variables, and the most clauses. Each takes a few dozen rectangles.
const LIMIT: usize = 100_000;

/// Is there an assignment that gives each clause a true literal and a false one?
///
/// Literals are as in DIMACS. An *assignment* gives variable 1 its value first.
/// A clause may be shorter than three literals; one shorter than two cannot be satisfied.
///
/// ```
/// let source = sensorcover::reductions::Nae3Sat::from_dimacs("p cnf 3 1\n1 2 -3 0\n")?;
/// let schedule = source.schedule(&[true, false, true]).unwrap();
/// assert_eq!(sensorcover::evaluate(&source.reduce(), &schedule)?.time, 2.into());
/// assert_eq!(source.assignment(&schedule), Some(vec![true, false, true]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Nae3Sat {
    variables: usize,
    clauses: Vec<Vec<i32>>,
}

impl Nae3Sat {
    /// Checks that each clause has at most three literals, all of the variables `1..=variables`.
    pub fn new(variables: usize, clauses: Vec<Vec<i32>>) -> Result<Self, InputError> {
        check_counts(variables, clauses.len()).map_err(InputError::new)?;
        for (k, clause) in clauses.iter().enumerate() {
            check_clause(clause, variables)
                .map_err(|cause| InputError::at(format!("clauses[{k}]"), cause))?;
        }
        Ok(Self { variables, clauses })
    }

    /// How many variables there are.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The clauses.
    pub fn clauses(&self) -> &[Vec<i32>] {
        &self.clauses
    }

    /// Whether the assignment gives each clause a true literal and a false one.
    pub fn is_solved_by(&self, assignment: &[bool]) -> bool {
        let has =
            |clause: &[i32], value| clause.iter().any(|&literal| value_of(literal, assignment) == value);
        assignment.len() == self.variables
            && self.clauses.iter().all(|clause| has(clause, true) && has(clause, false))
    }

    /// Rectangles of duration 1 over a rectangle, which last 2 exactly if there is a solution.
    /// Their number is linear in the formula's size.
    pub fn reduce(&self) -> Instance {
        let Board { tiles, width, height } = Board::of(self);
        let sensors = tiles.iter().map(|tile| {
            Sensor::new(
                &tile.id,
                Shape::Rect(Rect::new(tile.xs.start, tile.ys.start, tile.xs.end, tile.ys.end)),
                1,
            )
        });
        reduced(Region::Rect(Rect::new(0, 0, width, height)), sensors.collect(), 2)
    }

    /// A schedule of the reduced instance that lasts 2. `None` unless the assignment is a solution.
    pub fn schedule(&self, assignment: &[bool]) -> Option<Schedule> {
        self.is_solved_by(assignment).then(|| self.colouring(assignment))
    }

    /// The starts that stand for an assignment to all variables, whether or not it is a solution.
    pub(crate) fn colouring(&self, assignment: &[bool]) -> Schedule {
        let start = |colour| match colour {
            Colour::Literal(literal) => u32::from(!value_of(literal, assignment)),
            Colour::Fixed(start) => start,
        };
        Board::of(self).tiles.into_iter().map(|tile| (tile.id, start(tile.colour))).collect()
    }

    /// The solution that a schedule of the reduced instance stands for: a variable is true if its
    /// rail starts at time 0. There is one whenever the schedule lasts 2.
    pub fn assignment(&self, schedule: &Schedule) -> Option<Vec<bool>> {
        let starts = starts_by_id(schedule);
        let value = |variable| Some(starts.get(&*board::rail_id(variable))?.is_zero());
        let assignment: Vec<bool> = (1..=self.variables as i32).map(value).collect::<Option<_>>()?;
        self.is_solved_by(&assignment).then_some(assignment)
    }
}

fn value_of(literal: i32, assignment: &[bool]) -> bool {
    assignment[literal.unsigned_abs() as usize - 1] == (literal > 0)
}

fn check_counts(variables: usize, clauses: usize) -> Result<(), String> {
    if variables.max(clauses) > LIMIT {
        return Err(format!("more variables or clauses than the limit of {LIMIT}"));
    }
    Ok(())
}

fn check_clause(clause: &[i32], variables: usize) -> Result<(), String> {
    if clause.len() > 3 {
        return Err("the clause has more than three literals".into());
    }
    match clause.iter().find(|literal| !(1..=variables).contains(&(literal.unsigned_abs() as usize))) {
        Some(literal) => Err(format!("the literal {literal} names none of the {variables} variables")),
        None => Ok(()),
    }
}
