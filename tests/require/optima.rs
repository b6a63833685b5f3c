//! The solver finds and proves what brute force finds.

use std::collections::BTreeSet;

use fastrand::Rng;
use sensorcover::{
    Certificate, Engine, Instance, Number, Solution, SolveError, SolveOptions, Stop, solve, verify,
};

use crate::common::{instance, number};
use crate::world::{Keys, MODES, Mode, World};

/// Solves, and verifies the certificate as it reads back from its text.
fn certified(instance: &Instance, options: &SolveOptions) -> Solution {
    let solution = solve(instance, options).unwrap();
    assert_eq!(solution.warnings(), [""; 0], "{}", instance.to_json());
    let folder = tempfile::tempdir().unwrap();
    solution.certificate().save(folder.path().join("proof.json")).unwrap();
    let verdict = verify(instance, &Certificate::read(folder.path().join("proof.json")).unwrap()).unwrap();
    assert_eq!((&verdict.lower, &verdict.upper), (solution.lower(), solution.upper()));
    assert_eq!(verdict.slot.as_ref(), solution.certificate().slot());
    solution
}

fn agrees(world: &World, mode: Mode, options: &SolveOptions) -> Solution {
    let (solution, optimum) = (certified(&world.instance(), options), world.optimum(mode));
    assert_eq!([solution.lower(), solution.upper()], [&optimum; 2], "{mode:?} {options:?}\n{}", world.json());
    solution
}

fn every_mix_of_keys(seed: u64, cases: usize) {
    let mut rng = Rng::with_seed(seed);
    for bits in 0..16 {
        let (mut lasting, mut differing) = (0, 0);
        for _ in 0..cases {
            let world = World::random(Keys::from_bits(bits), &mut rng);
            let optima = MODES.map(|mode| agrees(&world, mode, &mode.options()).lower().clone());
            lasting += usize::from(optima[0].is_positive());
            differing += usize::from(optima[0] != optima[1]);
        }
        assert!(lasting >= cases / 4 && differing > 0, "keys {bits}: {lasting} last, {differing} differ");
    }
}

#[test]
fn every_mix_of_keys_agrees_with_brute_force_in_every_mode() {
    every_mix_of_keys(1, 60);
}

#[test]
#[ignore = "takes minutes"]
fn long_every_mix_of_keys_agrees_with_brute_force() {
    every_mix_of_keys(2, 1500);
}

#[test]
fn each_engine_agrees_with_brute_force_and_writes_its_own_proof() {
    let (mut rng, mut kinds) = (Rng::with_seed(3), BTreeSet::new());
    let sat = if cfg!(feature = "cadical") { Engine::Cadical } else { Engine::Varisat };
    for case in 0..320 {
        let world = World::random(Keys::from_bits(case as u8 % 16), &mut rng);
        // The copies of long batteries are a pigeonhole problem, which only `weights` refutes briefly.
        if world.optimum(Mode::Slots(1)) > 5.into() {
            continue;
        }
        for (mode, engine) in [Mode::Starts, Mode::Slots(1)]
            .into_iter()
            .flat_map(|m| [Engine::Tree, Engine::Varisat, sat].map(|e| (m, e)))
        {
            let solution = agrees(&world, mode, &mode.options().engine(engine));
            kinds.insert((mode, world.may_miss > 0, solution.certificate().proof_kind()));
        }
    }
    for (mode, may_miss) in
        [Mode::Starts, Mode::Slots(1)].into_iter().flat_map(|mode| [(mode, false), (mode, true)])
    {
        assert!(["tree", "lrat"].iter().all(|&kind| kinds.contains(&(mode, may_miss, kind))), "{kinds:?}");
    }
}

/// A strip's covering matrix is totally unimodular, so each point can reach its own bound at once.
#[test]
fn with_preemption_a_strip_lasts_as_long_as_its_weakest_point_allows() {
    let mut rng = Rng::with_seed(8);
    let worlds = (0..200).map(|_| World::random(Keys::from_bits(1), &mut rng));
    for world in worlds.filter(|world| world.is_strip) {
        let alone = |place: usize| {
            let sensors = world.sensors.iter().map(|&(sees, duration)| (sees >> place & 1, duration));
            World { sensors: sensors.collect(), demands: vec![0], ..world.clone() }.optimum(Mode::Preemptive)
        };
        assert_eq!((0..world.demands.len()).map(alone).min(), Some(world.optimum(Mode::Preemptive)));
    }
}

#[test]
fn durations_of_many_digits_keep_their_optimum() {
    let mut rng = Rng::with_seed(4);
    for case in 0..64 {
        // A sensor that sees nothing and has no link changes only the step.
        let world = World::random(Keys::from_bits(case % 16), &mut rng);
        let mut json = world.json();
        let mut idle = serde_json::json!({"id": "idle", "duration": "1e-20"});
        idle[if world.is_strip { "interval" } else { "covers" }] =
            if world.is_strip { serde_json::json!([8, 9]) } else { serde_json::json!([]) };
        json["sensors"].as_array_mut().unwrap().push(idle);
        for mode in [Mode::Starts, Mode::Preemptive, Mode::Slots(1)] {
            let solution = certified(&instance(&json.to_string()), &mode.options());
            assert_eq!([solution.lower(), solution.upper()], [&world.optimum(mode); 2], "{mode:?} {json}");
        }
    }
}

#[test]
fn the_petersen_graph_lasts_less_in_slots_than_its_preemptive_optimum_rounded_down() {
    let neighbours = |v: usize| match v < 5 {
        true => [v, (v + 1) % 5, (v + 4) % 5, v + 5],
        false => [v, 5 + (v + 2) % 5, 5 + (v + 3) % 5, v - 5],
    };
    let sensors: Vec<_> = (0..10).map(|v| serde_json::json!({"covers": neighbours(v)})).collect();
    let graph = instance(&serde_json::json!({"kind": "sets", "sensors": sensors}).to_string());
    for (options, optimum) in [
        (Mode::Preemptive.options(), "10/3"),
        (Mode::Slots(1).options(), "2"),
        (SolveOptions::new().slot(number("1/3")), "10/3"),
    ] {
        let solution = certified(&graph, &options);
        assert_eq!([solution.lower(), solution.upper()], [&number(optimum); 2]);
    }
}

#[test]
fn coverage_is_exact_over_an_area() {
    let site = |radius: &str| {
        let corner = |x, y| format!(r#"{{"disk": [{x}, {y}, {radius}], "duration": 3}}"#);
        let corners = [corner(0, 0), corner(0, 6), corner(8, 0), corner(8, 6)].join(",");
        let whole = r#"{"rect": [0, 0, 8, 6], "duration": 7}"#;
        let region = r#""region": {"rect": [0, 0, 8, 6]}, "require": {"coverage": 2}"#;
        instance(&format!(r#"{{"kind": "plane", {region}, "sensors": [{whole}, {corners}]}}"#))
    };
    // The four disks meet in the middle, and a hair less leaves only one sensor there.
    for (radius, optimum) in [("5", 3), ("4.999999999999999999999", 0)] {
        let solution = certified(&site(radius), &Mode::Starts.options());
        assert_eq!([solution.lower(), solution.upper()], [&Number::from(optimum); 2]);
    }
}

#[test]
fn a_run_that_is_stopped_at_once_still_has_true_bounds() {
    let mut rng = Rng::with_seed(5);
    for case in 0..64 {
        let (world, stop) = (World::random(Keys::from_bits(case % 16), &mut rng), Stop::new());
        stop.request();
        for mode in MODES {
            let (solution, optimum) =
                (certified(&world.instance(), &mode.options().stop(stop.clone())), world.optimum(mode));
            assert!(*solution.lower() <= optimum && optimum <= *solution.upper(), "{}", world.json());
        }
    }
}

#[test]
fn a_run_goes_on_from_its_own_certificate() {
    let mut rng = Rng::with_seed(6);
    for case in 0..48 {
        let world = World::random(Keys::from_bits(case % 16), &mut rng);
        for mode in MODES {
            let first = agrees(&world, mode, &mode.options());
            let second = agrees(&world, mode, &mode.options().resume(first.certificate().clone()));
            assert_eq!(second.start_lifetime(), Some(first.lower()));
        }
    }
}

#[test]
fn only_what_is_new_needs_format_2() {
    let text = |require: &str| {
        format!(
            r#"{{"kind": "sets", "require": {{{require}}}, "sensors": [{{"covers": [1]}}, {{"covers": [1]}}]}}"#
        )
    };
    let format = |require: &str, mode: Mode| {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("proof.json");
        solve(&instance(&text(require)), &mode.options()).unwrap().certificate().save(&path).unwrap();
        serde_json::from_str::<serde_json::Value>(&std::fs::read_to_string(path).unwrap()).unwrap()["format"]
            .clone()
    };
    assert_eq!(format("", Mode::Starts), 1);
    assert_eq!(format(r#""coverage": 1, "may_miss": 0"#, Mode::Preemptive), 1);
    assert_eq!(format(r#""coverage": 2"#, Mode::Starts), 2);
    assert_eq!(format("", Mode::Slots(1)), 2);
}

#[test]
fn what_cannot_be_done_is_refused_with_the_reason() {
    let strip = instance(
        r#"{"kind": "strip", "require": {"coverage": 2}, "sensors": [{"interval": [0, 1], "duration": 2}, {"interval": [0, 1], "duration": 2}]}"#,
    );
    let error = |options: SolveOptions| solve(&strip, &options).unwrap_err();
    assert_eq!(error(SolveOptions::new().slot(0)), SolveError::InvalidSlot(0.into()));
    assert!(error(SolveOptions::new().engine(Engine::Dp)).to_string().contains("knows no requirement"));
    assert!(
        error(SolveOptions::new().slot(1).engine(Engine::Ilp))
            .to_string()
            .contains("does not let sensors pause")
    );
}
