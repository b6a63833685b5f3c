use std::collections::BTreeSet;

use sensorcover::generate::{Family, Recipe};
use sensorcover::{
    Engine, Instance, Number, Schedule, Sensor, Solution, SolveError, SolveOptions, evaluate, solve, verify,
};

use crate::common::brute::Tiny;
use crate::common::{FIGURE_1, instance, number};

fn one_thread() -> SolveOptions {
    SolveOptions::new().threads(1)
}

#[track_caller]
fn certified(instance: &Instance, options: &SolveOptions) -> Solution {
    let solution = solve(instance, options).unwrap();
    assert_eq!(solution.warnings(), [""; 0], "{}", instance.to_json());
    let verdict = verify(instance, solution.certificate()).unwrap();
    assert!(verdict.is_optimal() && verdict.lower == *solution.lower(), "{verdict:?} {}", instance.to_json());
    solution
}

fn with_durations(instance: &Instance, change: impl Fn(usize, &Number) -> Number) -> Instance {
    let sensors = instance.sensors().iter().enumerate();
    let sensors = sensors
        .map(|(k, sensor)| Sensor::new(sensor.id(), sensor.shape().clone(), change(k, sensor.duration())));
    Instance::new(instance.region().clone(), sensors.collect()).unwrap()
}

#[track_caller]
fn assert_minimal(instance: &Instance, solution: &Solution) {
    let starts = solution.schedule().unwrap().starts();
    for left_out in starts {
        let rest: Schedule = starts
            .iter()
            .filter(|entry| *entry != left_out)
            .map(|entry| (entry.id(), entry.start().clone()))
            .collect();
        assert!(
            evaluate(instance, &rest).unwrap().time < *solution.lower(),
            "{left_out:?} is redundant in {}",
            instance.to_json()
        );
    }
}

/// Returns the kinds of proof that were used.
fn agrees_with_brute_force(options: &SolveOptions, cases: u64) -> BTreeSet<&'static str> {
    let (mut below_load, mut kinds) = (0, BTreeSet::new());
    for seed in 0..cases {
        let tiny = Tiny::any(seed);
        let (instance, optimum) = (tiny.instance(), tiny.optimum());
        let solution = certified(&instance, &options.clone().seed(seed));
        assert_eq!(*solution.lower(), optimum.into(), "{}", tiny.json());
        assert_eq!(solution.load(), Some(&tiny.load().into()));
        assert_minimal(&instance, &solution);
        below_load += u64::from(optimum < tiny.load());
        kinds.insert(solution.certificate().proof_kind());
    }
    assert!(below_load > cases / 6, "only {below_load} optima lie below the load");
    kinds
}

#[test]
fn the_portfolio_agrees_with_brute_force() {
    agrees_with_brute_force(&one_thread(), 600);
    agrees_with_brute_force(&SolveOptions::new().threads(3), 100);
}

#[test]
fn the_tree_search_agrees_with_brute_force() {
    assert_eq!(agrees_with_brute_force(&one_thread().engine(Engine::Tree), 400), ["load", "tree"].into());
}

#[test]
#[cfg(feature = "cadical")]
fn cadical_agrees_with_brute_force() {
    assert_eq!(agrees_with_brute_force(&one_thread().engine(Engine::Cadical), 400), ["load", "lrat"].into());
}

#[test]
fn varisat_agrees_with_brute_force() {
    assert_eq!(agrees_with_brute_force(&one_thread().engine(Engine::Varisat), 400), ["load", "lrat"].into());
}

#[test]
fn the_engines_agree_on_instances_too_large_for_brute_force() {
    let mut below_load = 0;
    for seed in 0..12 {
        let recipe = match seed % 3 {
            0 => Recipe::new(Family::Tight).sensors(40).load(8).durations(1, 4),
            1 => Recipe::new(Family::Snug).sensors(30).load(7).durations(1, 4),
            _ => Recipe::new(Family::Sets).sensors(11).depth(4).places(25).durations(1, 3),
        };
        let instance = recipe.seed(seed).build().unwrap();
        let solution = certified(&instance, &SolveOptions::new());
        for engine in [Engine::Tree, Engine::Varisat] {
            assert_eq!(
                certified(&instance, &one_thread().engine(engine)).lower(),
                solution.lower(),
                "seed {seed}"
            );
        }
        below_load += u32::from(solution.load() != Some(solution.lower()));
    }
    assert!(below_load >= 3);
}

#[test]
fn one_thread_and_one_seed_give_one_schedule() {
    for recipe in
        [Recipe::new(Family::Planted).sensors(120), Recipe::new(Family::Queens), Recipe::new(Family::Boxes)]
    {
        let instance = recipe.build().unwrap();
        let [first, second] = [(); 2].map(|()| certified(&instance, &one_thread().seed(5)));
        assert_eq!(first.schedule(), second.schedule());
    }
}

#[test]
fn scaling_the_durations_scales_the_optimum() {
    for factor in ["1000000", "0.001", "1/3", "1e300"].map(number) {
        let scaled = with_durations(&instance(FIGURE_1), |_, duration| duration * &factor);
        assert_eq!(*certified(&scaled, &one_thread()).lower(), Number::from(3) * factor);
    }
}

/// Lengthening one battery by a hair adds that hair to the optimum, or nothing.
#[test]
fn durations_with_many_digits_are_solved_exactly() {
    let mut gained = 0;
    for (seed, hair) in (0..90).zip(["1e-7", "1e-16", "1e-25"].map(number).into_iter().cycle()) {
        let tiny = Tiny::any(seed);
        let fine = with_durations(
            &tiny.instance(),
            |k, duration| if k == 0 { duration + &hair } else { duration.clone() },
        );
        let solution = certified(&fine, &one_thread());
        let gain = solution.lower() - Number::from(tiny.optimum());
        assert!(gain.is_zero() || gain == hair, "{}", fine.to_json());
        assert_minimal(&fine, &solution);
        gained += u32::from(gain == hair);
    }
    assert!((10..80).contains(&gained), "{gained}");
}

#[test]
fn sat_refuses_a_lifetime_of_too_many_steps() {
    let long = with_durations(&instance(FIGURE_1), |k, duration| {
        duration * Number::from(1_000_000_000) + Number::from(k)
    });
    let refusal = solve(&long, &one_thread().engine(Engine::Varisat)).unwrap_err();
    assert!(
        matches!(refusal, SolveError::Unsuitable { engine: Engine::Varisat, instead: Engine::Tree, .. }),
        "{refusal}"
    );
    certified(&long, &one_thread().engine(Engine::Tree));
}

#[test]
fn a_goal_is_reached_or_refuted() {
    for seed in 0..150 {
        let tiny = Tiny::any(seed);
        for goal in 0..=tiny.load() + 1 {
            let solution = solve(&tiny.instance(), &one_thread().goal(goal)).unwrap();
            let (reached, refuted) = (*solution.lower() >= goal.into(), *solution.upper() < goal.into());
            assert_eq!(
                (reached, refuted),
                (goal <= tiny.optimum(), goal > tiny.optimum()),
                "{goal} {}",
                tiny.json()
            );
        }
    }
}

#[test]
fn a_local_obstacle_bounds_a_long_fence() {
    let figure = instance(FIGURE_1);
    let loose = (0..3000).map(|k| {
        let left = 5 + k / 6;
        Sensor::new(
            k.to_string(),
            sensorcover::Shape::Interval(sensorcover::Interval::new(left, left + 1 + k % 3)),
            1 + k % 2,
        )
    });
    let region = sensorcover::Region::Interval(sensorcover::Interval::new(0, 505));
    let fence = Instance::new(region, figure.sensors().iter().cloned().chain(loose).collect()).unwrap();
    assert_eq!(*certified(&fence, &one_thread()).lower(), 3.into());
}

#[test]
fn a_strip_too_deep_to_list_reaches_its_load() {
    let deep = Recipe::new(Family::Tight).sensors(40_000).load(12_000).durations(1, 1).build().unwrap();
    let refusal = solve(&deep, &one_thread().engine(Engine::Tree)).unwrap_err();
    assert!(matches!(refusal, SolveError::Unsuitable { instead: Engine::Auto, .. }), "{refusal}");
    assert_eq!(*certified(&deep, &one_thread()).lower(), 12_000.into());
}
