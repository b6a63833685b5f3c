//! Shares one thread among several searches.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::board::Board;
use super::search::{Effort, Fault, Search, Turn};

const FIRST_TURN: Effort = 20;
const LONGEST_TURN: Effort = 10_000;

/// A search and its share of each round.
pub struct Member {
    search: Box<dyn Search>,
    /// While turns are still short, and from then on. Some searches succeed at once or not at all.
    shares: [Effort; 2],
}

impl Member {
    pub fn new(search: Box<dyn Search>, shares: [Effort; 2]) -> Self {
        Self { search, shares }
    }
}

/// Gives each search a turn, round after round, until the stop, until none has anything to do, or
/// until a share has had `allowance`.
///
/// Turns begin short, so that the cheapest answer comes first. A search that fails is dropped.
pub fn take_turns(board: &Board, mut members: Vec<Member>, mut allowance: Effort) {
    let mut effort = FIRST_TURN;
    while !members.is_empty() && allowance > 0 && !board.stop.is_requested() {
        let mut is_idle = true;
        members.retain_mut(|Member { search, shares }| {
            let share = shares[usize::from(effort == LONGEST_TURN)];
            if board.stop.is_requested() {
                return true;
            }
            let turn = catch_unwind(AssertUnwindSafe(|| search.advance(board, effort * share)));
            let turn =
                turn.unwrap_or_else(|_| Err(Fault::Failed("it panicked".into()))).unwrap_or_else(|fault| {
                    board.best().warnings.push(format!("the {} was dropped: {fault}", search.name()));
                    Turn::Exhausted
                });
            is_idle &= turn == Turn::Idle;
            turn != Turn::Exhausted
        });
        if is_idle {
            return;
        }
        allowance = allowance.saturating_sub(effort);
        effort = (effort * 3 / 2).min(LONGEST_TURN);
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::generate::{Family, Recipe};
    use crate::solve::problem::Problem;
    use crate::solve::{Engine, SolveOptions, Survey, roster};
    use crate::stop::Stop;
    use crate::trusted::model::proof::Proof;

    struct Rogue(fn(&Board) -> Result<(), Fault>);

    impl Search for Rogue {
        fn name(&self) -> &'static str {
            "rogue"
        }

        fn advance(&mut self, board: &Board, _: Effort) -> Result<Turn, Fault> {
            self.0(board).map(|()| Turn::Again)
        }
    }

    #[test]
    fn searches_that_panic_or_lie_are_dropped_and_the_rest_go_on() {
        let survey = Arc::new(Survey::new(&Recipe::new(Family::Figure1).build().unwrap()).unwrap());
        let board = Board::new(Problem::new(&survey).unwrap(), &SolveOptions::new(), &Stop::new());
        let rogues = [
            Rogue(|_| panic!("a planted panic")),
            Rogue(|board| board.offer_schedule(&[0; 8], 4).map(drop)),
            Rogue(|board| board.offer_schedule(&[0; 3], 0).map(drop)),
            Rogue(|board| board.offer_bound(2, Proof::Load(board.problem.witnesses(&[0]).remove(0)))),
        ];
        let rogues = rogues.map(|rogue| Member::new(Box::new(rogue), [1, 1]));
        take_turns(&board, rogues.into_iter().chain(roster::opening(Engine::Auto, 0)).collect(), Effort::MAX);

        assert_eq!((board.lower(), board.upper()), (3, 3));
        let warnings = &board.best().warnings;
        let causes = ["it panicked", "does not last", "does not last", "does not prove the bound 2"];
        assert!(
            warnings.len() == 4
                && warnings.iter().zip(causes).all(|(warning, cause)| warning.contains(cause)),
            "{warnings:?}"
        );
    }
}
