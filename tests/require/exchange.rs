//! The models for outside solvers, and the `ilp` engine, carry requirements.

use fastrand::Rng;
use sensorcover::exchange::{ExchangeError, Model, ModelFormat};
use sensorcover::{Engine, Number, solve, verify};

use crate::common::dpll::solve_cnf;
use crate::common::instance;
use crate::common::opb::solve_opb;
use crate::world::{Keys, Mode, World};

/// Worlds of every mix of keys, each with its optimum.
fn worlds(seed: u64, count: usize) -> impl Iterator<Item = (World, i128)> {
    let mut rng = Rng::with_seed(seed);
    (0..count).map(move |case| {
        let world = World::random(Keys::from_bits(case as u8 % 16), &mut rng);
        let optimum = world.optimum(Mode::Starts).to_integer().unwrap();
        (world, optimum)
    })
}

#[test]
fn the_formula_has_a_model_at_the_optimum_and_a_refutation_above() {
    for (world, optimum) in worlds(1, 240).filter(|(_, optimum)| *optimum <= 4) {
        let certificate = |lifetime: i128| {
            let model = Model::new(&world.instance(), &lifetime.into()).unwrap();
            let certificate =
                model.import(&solve_cnf(&model.encode(ModelFormat::Dimacs).unwrap()).into_bytes());
            verify(&world.instance(), &certificate.unwrap_or_else(|e| panic!("{e}: {}", world.json())))
                .unwrap()
        };
        assert_eq!(certificate(optimum + 1).upper, optimum.into(), "{}", world.json());
        assert!(optimum == 0 || certificate(optimum).lower == optimum.into(), "{}", world.json());
    }
}

#[test]
fn the_program_is_feasible_exactly_up_to_the_optimum() {
    // The oracle learns nothing from its dead ends, so it needs networks to be tiny.
    let is_easy = |(world, optimum): &(World, i128)| match world.network {
        Some(_) => world.sensors.len() == 4 && *optimum <= 1,
        None => *optimum <= 3,
    };
    let mut feasible = [0; 2];
    for (world, optimum) in worlds(2, 480).filter(is_easy) {
        for lifetime in optimum.max(1)..=optimum + 1 {
            let model = Model::new(&world.instance(), &lifetime.into()).unwrap();
            let answer = solve_opb(&model.encode(ModelFormat::Opb).unwrap());
            assert_eq!(answer.is_some(), lifetime <= optimum, "{lifetime}: {}", world.json());
            if let Some(answer) = answer {
                assert_eq!(*model.import(answer.as_bytes()).unwrap().lower(), optimum.into());
                feasible[usize::from(world.network.is_some())] += 1;
            }
        }
    }
    assert!(feasible.iter().all(|&count| count >= 5), "{feasible:?}");
}

#[test]
fn the_ilp_engine_agrees_with_brute_force() {
    for (world, optimum) in
        worlds(3, 64).filter(|(world, _)| world.network.is_none() || world.sensors.len() == 4)
    {
        let solution = solve(&world.instance(), &Mode::Starts.options().engine(Engine::Ilp)).unwrap();
        assert_eq!([solution.lower(), solution.upper()], [&Number::from(optimum); 2], "{}", world.json());
        assert_eq!(solution.warnings(), [""; 0], "{}", world.json());
    }
}

#[test]
fn a_requirement_with_too_many_blockers_is_refused_as_clauses_only() {
    let sensors = Vec::from_iter((0..60).map(|place| serde_json::json!({"covers": [place]})));
    let site = serde_json::json!({"kind": "sets", "require": {"may_miss": 30}, "sensors": sensors});
    let model = Model::new(&instance(&site.to_string()), &2.into()).unwrap();
    let refusal = model.encode(ModelFormat::Dimacs);
    assert!(matches!(refusal, Err(ExchangeError::TooLarge(cause)) if cause.contains("opb, lp and mps")));
    assert!(model.encode(ModelFormat::Lp).unwrap().contains(">= -30"));
}
