//! `--engine ilp` and `--engine dp`.

use fastrand::Rng;
use sensorcover::{Engine, SolveOptions, solve, verify};

use crate::common::FIGURE_1;
use crate::common::brute::Tiny;
use crate::common::cli::Folder;

#[test]
fn both_engines_match_brute_force() {
    for seed in 0..60 {
        let strip = Tiny::strip(&mut Rng::with_seed(seed));
        for (engine, tiny) in [(Engine::Ilp, Tiny::any(seed)), (Engine::Dp, strip)] {
            let instance = tiny.instance();
            let solution = solve(&instance, &SolveOptions::new().engine(engine).time_limit(None)).unwrap();
            let verdict = verify(&instance, solution.certificate()).unwrap();
            assert!(verdict.is_optimal() && solution.warnings().is_empty(), "{engine}: {solution:?}");
            assert_eq!(verdict.lower, tiny.optimum().into(), "{engine}: {tiny:?}");
        }
    }
}

#[test]
fn figure_1_lasts_3_on_both() {
    let folder = Folder::new().with("figure.json", FIGURE_1);
    for engine in ["ilp", "dp"] {
        folder.run(&format!("solve figure.json --engine {engine} --certificate proof.json")).expect(0);
        let verdict = folder.run("verify figure.json proof.json --json").expect(0).json();
        assert_eq!((verdict["lower"].as_i64(), verdict["upper"].as_i64()), (Some(3), Some(3)));
    }
}

#[test]
fn an_engine_that_does_not_suit_names_one_that_does() {
    let long =
        r#"{"kind": "strip", "sensors": [{"interval": [0, 1], "duration": 1e12}, {"interval": [0, 1]}]}"#;
    let sets = r#"{"kind": "sets", "sensors": [{"covers": ["a"]}]}"#;
    let folder = Folder::new().with("long.json", long).with("sets.json", sets);
    folder.run("solve sets.json --engine dp").refused(&["only on strips", "auto engine"]);
    folder.run("solve long.json --engine dp").refused(&["1000 steps", "tree engine"]);
    folder.run("solve long.json --engine ilp").refused(&["1000000000003 variables", "tree engine"]);
    folder.run("solve long.json --engine tree").expect(0);
}
