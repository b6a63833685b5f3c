//! `solve` with preemption, and what the relaxation does for `solve` without.

use std::sync::{Arc, Mutex};

use fastrand::Rng;
use sensorcover::{Certificate, Instance, Number, Solution, SolveOptions, Stop, load, solve, verify};

use crate::common::brute::Tiny;
use crate::common::cli::Folder;
use crate::common::{FIGURE_1, instance, number};
use crate::families::{cube, petersen, queens, sets, triangle};
use crate::oracle;

fn options() -> SolveOptions {
    SolveOptions::new().threads(1).time_limit(None)
}

#[track_caller]
fn verified(instance: &Instance, options: SolveOptions) -> Solution {
    let solution = solve(instance, &options).unwrap();
    let verdict = verify(instance, solution.certificate()).unwrap();
    assert_eq!((&verdict.lower, &verdict.upper), (solution.lower(), solution.upper()));
    assert_eq!(solution.warnings(), [""; 0]);
    solution
}

#[track_caller]
fn optimum(instance: &Instance) -> Number {
    let solution = verified(instance, options().preemptive(true));
    assert!(solution.is_optimal() && solution.certificate().is_preemptive());
    solution.lower().clone()
}

#[test]
fn tiny_optima_match_a_simplex_over_all_covers() {
    let mut below_the_load = 0;
    for seed in 0..600 {
        let tiny = Tiny::any(seed);
        let expected = oracle::preemptive_optimum(&tiny);
        assert_eq!(optimum(&tiny.instance()), expected, "{tiny:?}");
        below_the_load += usize::from(expected < tiny.load().into());
    }
    assert!(below_the_load > 50, "only {below_the_load} cases needed a weights proof");
}

#[test]
fn known_optima_come_out_as_fractions() {
    let known = [
        (instance(FIGURE_1), "4"),
        (petersen(), "10/3"),
        (queens(5), "25/3"),
        (queens(6), "10"),
        (queens(8), "64/5"),
    ];
    for (instance, expected) in known {
        assert_eq!(optimum(&instance), number(expected));
    }
}

#[test]
fn the_relaxation_closes_optima_far_below_the_load() {
    for (instance, expected) in [(queens(5), 8), (queens(6), 10), (queens(8), 12), (cube(6), 5)] {
        let solution = verified(&instance, options());
        assert_eq!((solution.lower(), solution.upper()), (&expected.into(), &expected.into()));
        assert_eq!(solution.certificate().proof_kind(), "weights");
    }
}

#[test]
fn differences_that_floats_cannot_see_still_count() {
    let cases = [
        (["1", "1", "1.00000000000000000000000002"], "1.50000000000000000000000001"),
        (["1", "1", "1.99999999999999999999999998"], "1.99999999999999999999999999"),
        (["1", "1", "2.00000000000000000000000002"], "2"),
        (["1e40", "1e40", "2"], "10000000000000000000000000000000000000001"),
        (["1e-300", "1e-300", "1e-300"], "1.5e-300"),
        (["1e300", "1", "1"], "2"),
        (["1", "1", "0"], "1"),
    ];
    for (durations, expected) in cases {
        assert_eq!(optimum(&triangle(durations)), number(expected), "{durations:?}");
    }
}

#[test]
fn on_strips_the_flow_and_the_columns_reach_the_load() {
    for seed in 0..60 {
        let mut rng = Rng::with_seed(seed);
        let (width, longest) = (rng.usize(1..=25), [3, 10, 1000][rng.usize(..3)]);
        let span = |_| {
            let left = rng.usize(..width + 4);
            let right = (left + rng.usize(5..=12)).min(width + 4);
            (left.saturating_sub(4), (right - 4).max(left.saturating_sub(4) + 1), rng.u32(..=longest))
        };
        let spans: Vec<_> = (0..40).map(span).collect();
        let written =
            spans.iter().map(|(l, r, d)| format!(r#"{{"interval": [{l}, {r}], "duration": {d}.5}}"#));
        let written = written.collect::<Vec<_>>().join(",");
        let strip =
            instance(&format!(r#"{{"kind": "strip", "region": [0, {width}], "sensors": [{written}]}}"#));
        let as_sets = sets(width, spans.iter().map(|&(l, r, d)| ((l..r).collect(), format!("{d}.5"))));
        let load = load(&strip).unwrap();
        assert_eq!((optimum(&strip), optimum(&as_sets)), (load.clone(), load), "seed {seed}");
    }
}

#[test]
fn too_many_sensors_for_the_master_still_get_a_schedule() {
    let instance =
        sets(1500, (0..4500).map(|k| (vec![k % 1500, (k + 1) % 1500], (1 + k / 1500).to_string())));
    let solution = verified(&instance, options().preemptive(true).stop(Stop::after_polls(3000)));
    assert!(*solution.lower() >= 6.into(), "{}", solution.lower());
}

#[test]
fn a_stop_at_any_point_leaves_sound_bounds() {
    let mut cut_short = 0;
    for (instance, expected) in [(petersen(), number("10/3")), (queens(5), number("25/3"))] {
        for polls in 0..40 {
            let solution = verified(&instance, options().preemptive(true).stop(Stop::after_polls(polls)));
            assert!(*solution.lower() <= expected && expected <= *solution.upper());
            cut_short += usize::from(!solution.is_optimal());
        }
    }
    assert!(cut_short > 10);
}

#[test]
fn progress_ends_at_the_result() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let record = seen.clone();
    let report =
        move |lower: &Number, upper: &Number| record.lock().unwrap().push((lower.clone(), upper.clone()));
    verified(&petersen(), options().preemptive(true).on_progress(report));
    let seen = seen.lock().unwrap();
    assert!(seen.is_sorted_by(|a, b| a.0 <= b.0 && a.1 >= b.1));
    assert_eq!(seen.last(), Some(&(number("10/3"), number("10/3"))));
}

#[test]
fn the_page_shows_the_certificate_that_solve_writes() {
    let blocks = include_str!("../../encodings/weights.md").split("```json\n").skip(1);
    let blocks: Vec<&str> = blocks.map(|block| block.split("```").next().unwrap()).collect();
    let folder = Folder::new().with("triangle.json", blocks[0]);
    folder.run("solve triangle.json --preemptive --certificate proof.json").expect(0);
    assert_eq!(folder.read("proof.json"), blocks[1]);
    assert!(verify(&instance(blocks[0]), &Certificate::from_json(blocks[1]).unwrap()).unwrap().is_optimal());
}
