//! Shares one thread among several searches.

use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::solve::fault::Fault;
use crate::solve::incumbent::Incumbent;
use crate::solve::search::{Search, Turn};
use crate::solve::work::{MICROSECOND, MILLISECOND, Meter, Work};

const FIRST_TURN: Work = 20 * MICROSECOND;
const LONGEST_TURN: Work = 10 * MILLISECOND;

/// A search and its share of each round.
pub struct Member {
    search: Box<dyn Search>,
    /// While turns are still short, and from then on. Some searches succeed at once or not at all.
    shares: [Work; 2],
}

impl Member {
    pub fn new(search: Box<dyn Search>, shares: [Work; 2]) -> Self {
        Self { search, shares }
    }
}

/// Gives each search a turn, round after round, until the stop, until none has anything to do, or
/// until a share has had `allowance`.
///
/// Turns begin short, so that the cheapest answer comes first. A search that fails is dropped.
pub fn take_turns(incumbent: &Incumbent, members: Vec<Member>, mut allowance: Work) {
    let mut members: Vec<_> =
        members.into_iter().map(|member| (member, Meter::new(&incumbent.stop, 0))).collect();
    let mut length = FIRST_TURN;
    while !members.is_empty() && allowance > 0 && !incumbent.stop.is_requested() {
        let mut is_idle = true;
        members.retain_mut(|(Member { search, shares }, meter)| {
            let share = shares[usize::from(length == LONGEST_TURN)];
            if incumbent.stop.is_requested() {
                return true;
            }
            meter.grant(length * share);
            let turn = catch_unwind(AssertUnwindSafe(|| search.advance(incumbent, meter)));
            let turn =
                turn.unwrap_or_else(|_| Err(Fault::Failed("it panicked".into()))).unwrap_or_else(|fault| {
                    incumbent.best().warnings.push(format!("the {} was dropped: {fault}", search.name()));
                    Turn::Exhausted
                });
            if turn == Turn::Idle {
                meter.forfeit();
            }
            is_idle &= turn == Turn::Idle;
            turn != Turn::Exhausted
        });
        if is_idle {
            return;
        }
        allowance = allowance.saturating_sub(length);
        length = (length * 3 / 2).min(LONGEST_TURN);
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::generate::{Family, Recipe};
    use crate::solve::portfolio::roster;
    use crate::solve::presolve::{Original, Presolved};
    use crate::solve::{Engine, SolveOptions};
    use crate::stop::Stop;
    use crate::trusted::model::proof::Proof;

    struct Rogue(fn(&Incumbent) -> Result<(), Fault>);

    impl Search for Rogue {
        fn name(&self) -> &'static str {
            "rogue"
        }

        fn advance(&mut self, incumbent: &Incumbent, _: &mut Meter) -> Result<Turn, Fault> {
            self.0(incumbent).map(|()| Turn::Again)
        }
    }

    #[test]
    fn searches_that_panic_or_lie_are_dropped_and_the_rest_go_on() {
        let original = Arc::new(Original::new(&Recipe::new(Family::Figure1).build().unwrap()).unwrap());
        let incumbent =
            Incumbent::new(Presolved::new(&original).unwrap(), &SolveOptions::new(), &Stop::new());
        let rogues = [
            Rogue(|_| panic!("a planted panic")),
            Rogue(|incumbent| incumbent.offer_schedule(&[0; 8], 4).map(drop)),
            Rogue(|incumbent| incumbent.offer_schedule(&[0; 3], 0).map(drop)),
            Rogue(|incumbent| {
                incumbent.offer_bound(2, Proof::Load(incumbent.problem.witnesses(&[0]).remove(0)))
            }),
        ];
        let rogues = rogues.map(|rogue| Member::new(Box::new(rogue), [1, 1]));
        take_turns(
            &incumbent,
            rogues.into_iter().chain(roster::opening(&incumbent.problem, Engine::Auto, 0)).collect(),
            Work::MAX,
        );

        assert_eq!((incumbent.lower(), incumbent.upper()), (3, 3));
        let warnings = &incumbent.best().warnings;
        let causes = ["it panicked", "does not last", "does not last", "does not prove the bound 2"];
        assert!(
            warnings.len() == 4
                && warnings.iter().zip(causes).all(|(warning, cause)| warning.contains(cause)),
            "{warnings:?}"
        );
    }
}
