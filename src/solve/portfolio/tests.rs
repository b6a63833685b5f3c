//! Each search on its own. In the portfolio, the others would hide one that finds nothing.

use std::sync::Arc;

use crate::generate::{Family, Recipe};
use crate::solve::SolveOptions;
use crate::solve::exact::clauses::Clauses;
use crate::solve::exact::dp::Dp;
use crate::solve::exact::ilp::Ilp;
use crate::solve::exact::refinement::{Refinement, Scope};
use crate::solve::exact::sat::{Backend, Expect};
use crate::solve::exact::tree::{Restarts, Tree};
use crate::solve::heuristics::beam::Beam;
use crate::solve::heuristics::greedy::Greedy;
use crate::solve::heuristics::local::LocalSearch;
use crate::solve::heuristics::sweep::Sweeps;
use crate::solve::incumbent::Incumbent;
use crate::solve::presolve::{Original, Presolved, Time};
use crate::solve::search::{Aim, Search, Turn};
use crate::solve::work::{MILLISECOND, Meter};
use crate::stop::Stop;

/// The bounds that the search reaches with fixed work. A false proposal fails the test.
fn bounds(recipe: &Recipe, mut search: impl Search) -> (Time, Time) {
    let original = Arc::new(Original::new(&recipe.build().unwrap()).unwrap());
    let incumbent = Incumbent::new(Presolved::new(&original).unwrap(), &SolveOptions::new(), &Stop::new());
    let mut meter = Meter::new(&incumbent.stop, 0);
    for _ in (0..200).take_while(|_| !incumbent.stop.is_requested()) {
        meter.grant(5 * MILLISECOND);
        if search.advance(&incumbent, &mut meter).unwrap() == Turn::Exhausted {
            break;
        }
    }
    (incumbent.lower(), incumbent.upper())
}

#[test]
fn each_search_for_schedules_reaches_the_load_where_it_is_at_home() {
    for seed in 0..5 {
        let fence = Recipe::new(Family::Fence).seed(seed);
        let planted = Recipe::new(Family::Planted).sensors(50).load(12).durations(1, 5).seed(seed);
        let targets = Recipe::new(Family::Targets).places(40).seed(seed);
        let reached = [
            bounds(&fence, Greedy::new(seed)),
            bounds(&fence.clone().durations(3, 3), Sweeps::default()),
            bounds(&planted, Beam::new(seed)),
            bounds(&targets, LocalSearch::new(Aim::Bottom, seed)),
            bounds(&targets.clone().durations(100, 900), LocalSearch::new(Aim::Bottom, seed)),
        ];
        assert!(
            reached.iter().all(|&(lower, upper)| lower == upper && lower > 0),
            "seed {seed}: {reached:?}"
        );
    }
}

/// A whole run cannot show this, since the searches that prove their bound find schedules too.
#[test]
fn the_integer_program_and_the_dynamic_program_find_the_optimum_on_their_own() {
    let mut below_load = 0;
    for seed in 0..12 {
        let recipe = Recipe::new(Family::Tight).sensors(24).load(5).durations(1, 3).seed(seed);
        let figure = Recipe::new(Family::Figure1);
        let recipe = if seed == 0 { &figure } else { &recipe };
        let (optimum, upper) =
            bounds(recipe, Refinement::new(Tree::new(Restarts::Geometric, seed), Aim::Bottom, Scope::Whole));
        let load = crate::load(&recipe.build().unwrap()).unwrap();
        assert!(optimum == upper && optimum > 0);
        assert_eq!((bounds(recipe, Ilp).0, bounds(recipe, Dp).0), (optimum, optimum), "seed {seed}");
        below_load += u32::from(load > optimum.into());
    }
    assert!(below_load > 0);
}

#[test]
fn each_complete_method_finds_the_same_optimum_with_a_checked_proof() {
    let mut below_load = 0;
    for seed in 0..8 {
        let (family, sensors) = if seed < 2 { (Family::Tight, 45) } else { (Family::Sets, 12) };
        let recipe =
            Recipe::new(family).sensors(sensors).load(7).depth(4).places(30).durations(1, 3).seed(seed);
        let (optimum, upper) =
            bounds(&recipe, Refinement::new(Tree::new(Restarts::Geometric, seed), Aim::Bottom, Scope::Whole));
        assert_eq!(optimum, upper);
        below_load += u32::from(crate::load(&recipe.build().unwrap()).unwrap() > optimum.into());
        for scope in [Scope::Whole, Scope::Core] {
            assert_eq!(
                bounds(&recipe, Refinement::new(Tree::new(Restarts::Luby, seed), Aim::Top, scope)),
                (optimum, optimum)
            );
            for (backend, expect) in [
                (Backend::FASTEST, Expect::Model),
                (Backend::FASTEST, Expect::Refutation),
                (Backend::Varisat, Expect::Refutation),
            ] {
                let search = Refinement::new(Clauses::new(backend, expect, seed, 1_000_000), Aim::Top, scope);
                assert_eq!(
                    bounds(&recipe, search),
                    (optimum, optimum),
                    "seed {seed}, {backend:?}, {expect:?}"
                );
            }
        }
    }
    assert!(below_load >= 2);
}
