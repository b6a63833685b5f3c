use sensorcover::Number;
use sensorcover::approx::Algorithm::*;
use sensorcover::approx::{ApproxError, ApproxOptions, approximate};

use crate::common::{FIGURE_1, instance, number};
use crate::deep::{fence, keeps_promise, strip};

fn with_epsilon(text: &str) -> ApproxOptions {
    ApproxOptions::new().epsilon(number(text))
}

#[test]
fn uniform_reaches_the_load() {
    let found = keeps_promise(&fence(20_000, 300, |_| 7), Uniform, &ApproxOptions::new());
    assert_eq!(found.guarantee, found.load);
}

#[test]
fn dp_proves_the_optimum_of_figure_1() {
    let found = approximate(&instance(FIGURE_1), Dp, &ApproxOptions::new()).unwrap();
    assert_eq!([found.lifetime, found.load], [3, 4].map(Number::from));
}

/// The two ends have load 6. Between them lie 3,000 sensors, which only the filling step can handle.
#[test]
fn dp_fills_the_cells_that_it_leaves_out() {
    let ends = [(0, 9, 1), (0, 1, 2), (0, 4, 3), (5, 20, 2), (19, 20, 3), (12, 20, 1)];
    let crowd = (0..3000).map(|k| (1 + k % 18, (3 + k % 18).min(19), 1 + i64::from(k % 3)));
    let found = approximate(&strip(20, ends.into_iter().chain(crowd)), Dp, &ApproxOptions::new()).unwrap();
    assert_eq!(found.lifetime, 6.into());
}

#[test]
fn ptas_takes_durations_that_are_too_long_for_dp() {
    let figure = [(0, 1, 3), (0, 3, 1), (1, 2, 2), (1, 4, 1), (2, 3, 1), (2, 5, 1), (3, 4, 2), (4, 5, 3)];
    let twice = (0..).zip(figure.into_iter().chain([(0, 5, 2)]));
    let long = strip(5, twice.map(|(k, (left, right, duration))| (left, right, duration * 1_000_000 + k)));
    let found = approximate(&long, Ptas, &ApproxOptions::new()).unwrap();
    assert_eq!(found.epsilon, Some(number("0.25")));
    assert!(found.guarantee.is_positive() && found.guarantee < found.lifetime);
    assert!(found.lifetime * number("1.25") >= 5_000_000.into());
    let error = approximate(&long, Dp, &ApproxOptions::new()).unwrap_err();
    assert!(matches!(error, ApproxError::Unsuitable { instead: Skyline, .. }), "{error}");
}

#[test]
fn the_grouping_algorithms_and_skyline_take_200_000_sensors() {
    let deep = fence(200_000, 8, |rng| 1 << rng.u32(..3));
    for (algorithm, share) in [(Grouping, "0.8"), (Bootstrap, "0.8"), (Loglog, "0.5"), (Skyline, "0.2")] {
        let found = keeps_promise(&deep, algorithm, &ApproxOptions::new());
        assert!(found.guarantee >= found.load * number(share), "{algorithm}: {}", found.guarantee);
    }
}

/// One cell and one class: with ε = 1/4, (3/4)·1000/4 − 6 groups of duration 4 are promised, rounded up.
#[test]
fn the_guarantee_of_grouping_is_the_formula() {
    let found = keeps_promise(&strip(1, [(0, 1, 1); 1000]), Grouping, &with_epsilon("0.25"));
    assert_eq!([found.guarantee, found.lifetime], [182 * 4, 1000].map(Number::from));
}

#[test]
fn the_default_epsilon_promises_most() {
    let deep = fence(8000, 4, |rng| rng.i64(1..=6));
    for algorithm in [Grouping, Bootstrap] {
        let promise = |options| approximate(&deep, algorithm, &options).unwrap().guarantee;
        let best = (1..=30).map(|q| promise(with_epsilon(&format!("1/{q}")))).max();
        assert_eq!(Some(keeps_promise(&deep, algorithm, &ApproxOptions::new()).guarantee), best);
    }
}

/// The durations 1 to 300 make a dozen classes for Algorithm 1, each with its loss. A round makes them one.
#[test]
fn a_bootstrap_round_pays_when_durations_span_2_to_the_40() {
    let spread = fence(20_000, 4, |rng| if rng.bool() { 1 << 40 } else { rng.i64(1..=300) });
    let [plain, bootstrapped] =
        [Grouping, Bootstrap].map(|name| keeps_promise(&spread, name, &with_epsilon("0.5")));
    assert!(bootstrapped.guarantee > plain.guarantee);
}

/// Sensors of duration 512 have the left cell. The right one has only those of the small class.
#[test]
fn loglog_covers_with_its_small_class() {
    let short = (0..30_000).map(|k| (1, 2, 1 + k % 2));
    let found = keeps_promise(&strip(2, short.chain([(0, 1, 512); 100])), Loglog, &ApproxOptions::new());
    assert!(found.epsilon.is_some() && found.guarantee > 40_000.into() && found.guarantee < found.load);
}

#[test]
fn durations_of_any_size_keep_the_promises() {
    let sensor = |k: u32| {
        format!(
            r#"{{"interval": [{}, {}], "duration": {}}}"#,
            k % 2,
            2 + k % 2,
            ["1e60", "1e-60", "3e59"][k as usize % 3]
        )
    };
    let sensors: Vec<_> = (0..3000).map(sensor).collect();
    let vast = instance(&format!(r#"{{"kind": "strip", "sensors": [{}]}}"#, sensors.join(",")));
    for algorithm in [Grouping, Bootstrap, Loglog, Skyline, Random, Derandomized] {
        keeps_promise(&vast, algorithm, &ApproxOptions::new());
    }
    for algorithm in [Grouping, Bootstrap] {
        assert!(approximate(&vast, algorithm, &with_epsilon("0.000001")).unwrap().guarantee.is_zero());
    }
}
