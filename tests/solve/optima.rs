use sensorcover::{SolveOptions, solve, verify};

use crate::common::brute::Tiny;

#[test]
fn the_portfolio_agrees_with_brute_force() {
    let mut below_load = 0;
    for seed in 0..600 {
        let tiny = Tiny::any(seed);
        let (instance, optimum) = (tiny.instance(), tiny.optimum());
        let solution = solve(&instance, &SolveOptions::new().threads(1)).unwrap();
        let verdict = verify(&instance, solution.certificate()).unwrap();
        assert_eq!((verdict.lower, verdict.upper), (optimum.into(), optimum.into()), "{}", tiny.json());
        assert_eq!(solution.load(), Some(&tiny.load().into()));
        below_load += u32::from(optimum < tiny.load());
    }
    assert!(below_load > 100, "only {below_load} optima lie below the load");
}
