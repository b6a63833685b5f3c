//! Shares one thread among several searches.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::merit::Merit;
use crate::solve::fault::Fault;
use crate::solve::incumbent::{Incumbent, gaining};
use crate::solve::search::{Search, Turn};
use crate::solve::work::{MICROSECOND, MILLISECOND, Meter, Work};

/// The work for one share in the first round, which is enough for a pass of the greedy on a small problem.
const FIRST_TURN: Work = 20 * MICROSECOND;
/// Turns grow up to this. Longer ones would save nothing, and make merit slow to tell.
const LONGEST_TURN: Work = 3 * MILLISECOND;
/// Until a share has had this much, the early shares hold and merit does not count: first gains are cheap.
const EARLY: Work = 20 * MILLISECOND;

/// A search and its share of each round.
pub struct Member {
    search: Box<dyn Search>,
    /// At first, and from then on. Some searches succeed at once or not at all.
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
/// Turns begin short, so that the cheapest answer comes first. Later, a search that moves a bound gets
/// longer ones for a while. A search that fails is dropped.
pub fn take_turns(incumbent: &Incumbent, members: Vec<Member>, allowance: Work) {
    let mut members: Vec<_> = members
        .into_iter()
        .map(|member| (member, Meter::new(&incumbent.stop, 0), Merit::default()))
        .collect();
    let (mut length, mut given) = (FIRST_TURN, 0);
    while !members.is_empty() && given < allowance && !incumbent.stop.is_requested() {
        let mut is_idle = true;
        members.retain_mut(|(Member { search, shares }, meter, merit)| {
            if incumbent.stop.is_requested() {
                return true;
            }
            meter.grant(if given < EARLY { length * shares[0] } else { merit.raised(length * shares[1]) });
            let before = meter.spent();
            let (turn, has_gained) =
                gaining(|| catch_unwind(AssertUnwindSafe(|| search.advance(incumbent, meter))));
            merit.record(meter.spent() - before, has_gained);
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
        given = given.saturating_add(length);
        length = (length * 3 / 2).min(LONGEST_TURN);
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;
    use std::rc::Rc;
    use std::sync::Arc;

    use super::*;
    use crate::generate::{Family, Recipe};
    use crate::solve::portfolio::roster;
    use crate::solve::presolve::{Original, Presolved, Time, UNUSED};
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

    /// Burns its turns and adds them up. If it `gains`, each turn also lengthens the schedule by one sensor.
    struct Burner {
        spent: Rc<Cell<Work>>,
        gains: bool,
    }

    impl Search for Burner {
        fn name(&self) -> &'static str {
            "burner"
        }

        fn advance(&mut self, incumbent: &Incumbent, meter: &mut Meter) -> Result<Turn, Fault> {
            meter.spend(meter.left() as usize);
            self.spent.set(meter.spent());
            let last = incumbent.lower() - Time::from(!self.gains);
            let starts: Vec<Time> =
                (0..100).map(|sensor| if sensor <= last { sensor } else { UNUSED }).collect();
            incumbent.offer_schedule(&starts, 0).map(|_| Turn::Again)
        }
    }

    #[test]
    fn a_search_that_gains_gets_most_of_the_thread_and_the_other_keeps_its_share() {
        let recipe = Recipe::new(Family::Sets).sensors(100).depth(100).places(1).durations(1, 1);
        let original = Arc::new(Original::new(&recipe.build().unwrap()).unwrap());
        let incumbent =
            Incumbent::new(Presolved::new(&original).unwrap(), &SolveOptions::new(), &Stop::new());
        let spent: [Rc<Cell<Work>>; 2] = Default::default();
        let burner =
            |k: usize| Member::new(Box::new(Burner { spent: spent[k].clone(), gains: k == 1 }), [1, 1]);
        take_turns(&incumbent, vec![burner(0), burner(1)], 10 * EARLY);
        assert!(spent[0].get() >= 10 * EARLY && spent[1].get() > 4 * spent[0].get(), "{spent:?}");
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
