//! Every algorithm on tiny instances, whose optima come from trying every start.

use fastrand::Rng;
use sensorcover::approx::{Algorithm, ApproxError, ApproxOptions, approximate};
use sensorcover::{Number, Stop};

use crate::common::brute::Tiny;
use crate::common::{FIGURE_1, instance};
use crate::deep::{fence, field, scattered};

#[test]
fn no_algorithm_breaks_its_guarantee_or_beats_the_optimum() {
    let mut below_load = 0;
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let tiny = if seed % 3 == 0 { Tiny::sets(rng) } else { Tiny::strip(rng) };
        let (instance, optimum) = (instance(&tiny.json()), Number::from(tiny.optimum()));
        for &algorithm in Algorithm::ALL.iter().filter(|algorithm| algorithm.applies_to(&instance)) {
            let found = approximate(&instance, algorithm, &ApproxOptions::new().seed(seed)).unwrap();
            assert!(found.guarantee <= found.lifetime && found.lifetime <= optimum, "{algorithm}: {tiny:?}");
            if algorithm == Algorithm::Dp {
                assert_eq!(found.lifetime, optimum, "{tiny:?}");
                below_load += usize::from(optimum < found.load);
            }
        }
    }
    assert!(below_load >= 10, "{below_load}");
}

/// Figure 1 has two sensors at its thinnest point, and the shortest lasts 1.
#[test]
fn the_exact_algorithms_promise_what_the_instance_alone_shows() {
    for algorithm in [Algorithm::Dp, Algorithm::Ptas] {
        let found = approximate(&instance(FIGURE_1), algorithm, &ApproxOptions::new()).unwrap();
        assert_eq!([found.guarantee, found.lifetime], [2.into(), 3.into()], "{algorithm}");
    }
}

#[test]
fn dead_sensors_and_unseen_places_are_no_error() {
    let strip = |sensors: &str| {
        instance(&format!(r#"{{"kind": "strip", "region": [0, 2], "sensors": [{sensors}]}}"#))
    };
    let plane = |sensors: &str| {
        instance(&format!(
            r#"{{"kind": "plane", "region": {{"rect": [0, 0, 1, 1]}}, "sensors": [{sensors}]}}"#
        ))
    };
    for (instance, optimum) in [
        (strip(""), 0),
        (strip(r#"{"interval": [0, 1]}"#), 0),
        (
            strip(
                r#"{"interval": [0, 2], "duration": 0}, {"interval": [0, 2], "duration": 3}, {"interval": [5, 5], "duration": 3}"#,
            ),
            3,
        ),
        (plane(""), 0),
        (plane(r#"{"disk": [0, 0, 1], "duration": 0}, {"rect": [0, 0, 1, 1], "duration": 3}"#), 3),
    ] {
        for &algorithm in Algorithm::ALL.iter().filter(|algorithm| algorithm.applies_to(&instance)) {
            let found = approximate(&instance, algorithm, &ApproxOptions::new()).unwrap();
            assert_eq!(found.lifetime, optimum.into(), "{algorithm}");
        }
    }
}

#[test]
fn an_algorithm_outside_its_domain_names_one_that_applies() {
    let disks = scattered(3, field(), |x, y| sensorcover::Shape::Disk(sensorcover::Disk::new(x, y, 5)));
    for (instance, algorithm, words) in [
        (instance(FIGURE_1), Algorithm::Uniform, r#"equal durations, but "A" lasts 3 and "B" lasts 1"#),
        (instance(FIGURE_1), Algorithm::Cutting, r#"kind "plane", not "strip""#),
        (disks.clone(), Algorithm::Loglog, r#"kind "strip", not "plane""#),
        (disks, Algorithm::Squares, r#""0" is no square"#),
    ] {
        let error = approximate(&instance, algorithm, &ApproxOptions::new()).unwrap_err();
        let ApproxError::Unsuitable { reason, instead, .. } = error else { panic!("{error}") };
        assert!(reason.contains(words) && instead.applies_to(&instance), "{reason}");
    }
}

#[test]
fn a_stop_at_any_point_gives_no_false_answer() {
    let instance = fence(300, 4, |_| 1);
    for &algorithm in Algorithm::ALL.iter().filter(|algorithm| algorithm.applies_to(&instance)) {
        let whole = approximate(&instance, algorithm, &ApproxOptions::new()).unwrap();
        for polls in [0, 1, 2, 5, 30] {
            match approximate(&instance, algorithm, &ApproxOptions::new().stop(Stop::after_polls(polls))) {
                Ok(found) => assert!(polls > 0 && found == whole, "{algorithm}"),
                Err(error) => assert_eq!(error, ApproxError::Stopped),
            }
        }
    }
}
