//! Each search on its own. In the portfolio, the others would hide one that finds nothing.

use std::sync::Arc;

use super::patches::Patches;
use crate::generate::{Family, Recipe};
use crate::solve::SolveOptions;
use crate::solve::columns::counting::Counting;
use crate::solve::exact::clauses::Clauses;
use crate::solve::exact::dp::Dp;
use crate::solve::exact::ilp::Ilp;
use crate::solve::exact::refinement::{Refinement, Scope};
use crate::solve::exact::sat::{Backend, Expect};
use crate::solve::exact::tree::{Descent, Restarts, Tree};
use crate::solve::heuristics::beam::Beam;
use crate::solve::heuristics::greedy::Greedy;
use crate::solve::heuristics::local::{LocalSearch, Style};
use crate::solve::heuristics::market::Market;
use crate::solve::heuristics::stacking::Stacking;
use crate::solve::heuristics::sweep::Sweeps;
use crate::solve::incumbent::Incumbent;
use crate::solve::presolve::{Original, Presolved, Time};
use crate::solve::search::{Aim, Search, Turn};
use crate::solve::work::{MILLISECOND, Meter};
use crate::stop::Stop;
use crate::trusted::model::{Instance, Region, Sensor, Shape};

/// The bounds that the search reaches with fixed work. A false proposal fails the test.
fn bounds(recipe: &Recipe, search: impl Search) -> (Time, Time) {
    bounds_within(&recipe.build().unwrap(), search, 200)
}

fn bounds_within(instance: &Instance, mut search: impl Search, turns: usize) -> (Time, Time) {
    let original = Arc::new(Original::new(instance).unwrap());
    let incumbent = Incumbent::new(Presolved::new(&original).unwrap(), &SolveOptions::new(), &Stop::new());
    let mut meter = Meter::new(&incumbent.stop, 0);
    for _ in (0..turns).take_while(|_| !incumbent.stop.is_requested()) {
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
            bounds(&targets, LocalSearch::new(Aim::Bottom, Style::WALK, seed)),
            bounds(&targets.clone().durations(1, 1), LocalSearch::new(Aim::Top, Style::COOL_WALK, seed)),
            bounds(
                &targets.clone().durations(100, 900),
                LocalSearch::new(Aim::Bottom, Style::BREAKOUT, seed),
            ),
            bounds(&planted.clone().sensors(300).load(5000).durations(1, 900), Stacking),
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
                (Backend::fastest(), Expect::Model),
                (Backend::fastest(), Expect::Refutation),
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

/// It would offer a false schedule if the orders that it keeps were not all possible.
#[test]
fn the_stacking_sweep_is_sound_on_strips_that_it_is_not_made_for() {
    let mut reached = [0; 2];
    for seed in 0..300 {
        let family = [Family::Tight, Family::Snug, Family::Fence][seed as usize % 3];
        let (lower, upper) =
            bounds(&Recipe::new(family).sensors(25).load(9).durations(1, 4).seed(seed), Stacking);
        assert!(lower == 0 || lower == upper);
        reached[usize::from(lower > 0)] += 1;
    }
    assert!(reached.iter().all(|&count| count >= 20), "{reached:?}");
}

#[test]
fn the_descent_by_trees_closes_what_the_general_tree_does() {
    let mut below_load = 0;
    for seed in 0..30 {
        // Short durations make twins, and long ones make it stride and raise its horizon.
        let (least, most) = [(1, 2), (20, 200), (1, 60)][seed as usize % 3];
        let recipe = Recipe::new(Family::Sets).sensors(11).depth(4).places(4 + seed as u32).seed(seed);
        let recipe = recipe.durations(least, most);
        let (optimum, upper) =
            bounds(&recipe, Refinement::new(Tree::new(Restarts::Geometric, seed), Aim::Bottom, Scope::Whole));
        assert_eq!(
            (bounds(&recipe, Descent::default()), upper),
            ((optimum, optimum), optimum),
            "seed {seed}"
        );
        below_load += u32::from(crate::load(&recipe.build().unwrap()).unwrap() > optimum.into());
    }
    assert!(below_load >= 10, "{below_load}");
}

#[test]
fn on_a_dense_problem_counting_bounds_and_the_priced_beam_comes_near() {
    let recipe = Recipe::new(Family::Sets).sensors(60).depth(36).places(60).durations(1, 1);
    // Each sensor sees about 36 of the 60 elements, and no two see all.
    assert_eq!(bounds(&recipe, Counting::default()), (0, 20));
    let (lower, _) = bounds_within(&recipe.build().unwrap(), Market::default(), 4);
    assert!(lower >= 18, "{lower}");
}

#[test]
fn a_patch_bounds_a_site_that_is_far_larger() {
    // Two rings. The small one has five sensors of duration 6, and needs three at a time.
    let sensor = |k: u32, covers: &[u32]| Sensor::new(format!("s{k}"), Shape::Elements(covers.to_vec()), 6);
    let sorted = |mut covers: Vec<u32>| {
        covers.sort_unstable();
        covers
    };
    let small = (0..5).map(|k| sensor(k, &sorted(vec![k, (k + 1) % 5])));
    let large = (0..200).map(|k| sensor(5 + k, &sorted((0..3).map(|j| 5 + (k + j) % 200).collect())));
    // It makes the step 1.
    let short = Sensor::new("short", Shape::Elements(vec![5]), 1);
    let sensors = small.chain(large).chain([short]).collect();
    let instance =
        Instance::new(Region::Universe((0..205).map(|k| k.to_string()).collect()), sensors).unwrap();
    assert_eq!(crate::load(&instance).unwrap(), 12.into());
    assert_eq!(bounds_within(&instance, Patches::new(0), 200), (0, 10));
}
