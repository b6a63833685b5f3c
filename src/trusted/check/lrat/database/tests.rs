//! The counts that the RAT check and the limit on memory rely on.

use super::{Database, OVERHEAD};
use crate::trusted::check::Rejection;
use crate::trusted::encode::{Formula, Term};
use crate::trusted::model::limits;

#[test]
fn a_deletion_takes_back_what_its_clause_counted_and_only_once() {
    let mut formula = Formula::default();
    formula.add_variables(1).unwrap();
    (0..3).for_each(|_| formula.add([Term::Literal(1)]).unwrap());
    let mut database = Database::new(&formula);
    (4..=6).for_each(|id| database.add(id, &[1, -1, 1]).unwrap());
    [1, 1, 1, 4, 4, 7].into_iter().for_each(|id| database.delete(id));
    assert_eq!([1, -1].map(|literal| database.occurrences(literal)), [2 + 4, 2]);
    assert_eq!(database.memory, 2 * (3 + OVERHEAD));
}

#[test]
fn clauses_and_fresh_variables_count_against_the_limit() {
    let formula = Formula::default();
    let mut database = Database::new(&formula);
    database.memory = limits::LRAT_MEMORY - 2 * OVERHEAD - 1;
    assert_eq!(database.rename(-77), Ok(-1));
    assert_eq!(database.add(1, &[-1]), Ok(()));
    assert!(matches!(database.rename(78), Err(Rejection::BeyondLimit(_))));
}
