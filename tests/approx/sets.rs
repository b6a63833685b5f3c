use fastrand::Rng;
use sensorcover::approx::Algorithm::*;
use sensorcover::approx::{ApproxOptions, approximate};
use sensorcover::{Instance, Number, Region, Shape};

use crate::deep::{build, keeps_promise};

fn sets(count: usize, elements: u32, longest: i64) -> Instance {
    let mut rng = Rng::with_seed(3);
    let sensor = |_| (Shape::Elements((0..elements).filter(|_| rng.bool()).collect()), rng.i64(1..=longest));
    build(
        Region::Universe((0..elements).map(|element| element.to_string()).collect()),
        (0..count).map(sensor),
    )
}

#[test]
fn sampling_leaves_half_the_load() {
    let deep = sets(4000, 60, 1);
    for seed in 0..5 {
        let found = keeps_promise(&deep, Sampling, &ApproxOptions::new().seed(seed));
        // ⌊e·ln(4·60)⌋ = 14.
        assert_eq!(found.guarantee, (&found.load / Number::from(2 * 14)).floor());
        let is_used = |id: &str| found.schedule.starts().iter().any(|entry| entry.id() == id);
        let rest = deep.sensors().iter().filter(|sensor| !is_used(sensor.id())).cloned().collect();
        let left = sensorcover::load(&Instance::new(deep.region().clone(), rest).unwrap()).unwrap();
        assert!(left * Number::from(2) >= found.load);
    }
}

/// With 2n slots and m elements, the paper's estimates give L/(8 ln 4nm).
#[test]
fn random_starts_promise_no_less_than_the_paper() {
    for longest in [1, 10, 1_000_000] {
        let deep = sets(4000, 60, longest);
        let options = ApproxOptions::new();
        let [random, fixed] =
            [Random, Derandomized].map(|algorithm| keeps_promise(&deep, algorithm, &options));
        assert_eq!(random.guarantee, fixed.guarantee);
        assert!(random.guarantee.to_f64() >= random.load.to_f64() / (8.0 * (4.0 * 4000.0 * 60.0_f64).ln()));
    }
}

#[test]
fn a_seed_changes_the_schedule_and_never_the_guarantee() {
    let deep = sets(600, 20, 1);
    for algorithm in [Sampling, Random, Partition, Derandomized] {
        let run = |seed| keeps_promise(&deep, algorithm, &ApproxOptions::new().seed(seed));
        let first = run(0);
        assert_eq!(first, run(0));
        for other in (1..20).map(run) {
            assert_eq!(other.guarantee, first.guarantee);
            assert_eq!(other.schedule == first.schedule, algorithm == Derandomized);
        }
    }
}

#[test]
fn at_least_every_other_draw_is_kept() {
    // At these sizes some draws fail, so the count is put to the test. With many parts, `partition` has leeway.
    for (algorithm, sensors) in [(Sampling, 120), (Random, 120), (Partition, 24)] {
        let instance = sets(sensors, 6, 1);
        let run = |seed| keeps_promise(&instance, algorithm, &ApproxOptions::new().seed(seed)).draws();
        let (made, kept) = (0..300).map(run).fold((0, 0), |all, one| (all.0 + one.0, all.1 + one.1));
        assert!(kept >= 300 && kept < made && made <= 2 * kept, "{algorithm}: {kept} of {made}");
    }
}

/// The scarce `a` is served first. Then `b` must not take the second sensor that sees `a`.
#[test]
fn constrained_spares_scarce_elements() {
    let covers = [vec![0, 2], vec![0, 1], vec![1], vec![1], vec![2], vec![2]];
    let universe = Region::Universe(["a", "b", "c"].map(String::from).into());
    let instance = build(universe, covers.map(|elements| (Shape::Elements(elements), 1)));
    assert_eq!(approximate(&instance, Constrained, &ApproxOptions::new()).unwrap().lifetime, 2.into());
}
