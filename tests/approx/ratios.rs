//! Our own ratios, tested as a user would test theirs.

use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};
use sensorcover::approx::{Algorithm, ApproxOptions, approximate};
use sensorcover::crosscheck::{Instances, assert_ratio, instances};
use sensorcover::{Instance, Kind, Number, Schedule};

use crate::common::{FIGURE_1, instance, number};

fn run(strategy: Instances, test: impl Fn(&Instance)) -> Result<(), TestError<Instance>> {
    let config =
        Config { cases: 100, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    TestRunner::new(config).run(&strategy, |instance| {
        test(&instance);
        Ok(())
    })
}

#[test]
fn the_strip_algorithms_keep_their_ratios() {
    let strips = instances(Kind::Strip);
    for (strategy, algorithm, ratio) in
        [(strips.clone().equal_durations(), Algorithm::Uniform, 1), (strips, Algorithm::Skyline, 5)]
    {
        let schedule =
            |instance: &Instance| approximate(instance, algorithm, &ApproxOptions::new()).unwrap().schedule;
        run(strategy, |instance| assert_ratio(instance, &schedule(instance), ratio)).unwrap();
    }
}

#[test]
fn every_instance_has_a_load_and_every_guarantee_holds() {
    for kind in [Kind::Strip, Kind::Plane, Kind::Sets] {
        let check = |instance: &Instance| {
            for algorithm in
                [Algorithm::Random, Algorithm::Derandomized, Algorithm::Partition, Algorithm::Constrained]
            {
                let found = approximate(instance, algorithm, &ApproxOptions::new()).unwrap();
                assert!(Number::ZERO < found.guarantee && found.guarantee <= found.lifetime);
            }
        };
        run(instances(kind), check).unwrap();
    }
}

#[test]
fn a_bad_algorithm_fails_on_three_sensors() {
    let all_at_once =
        |instance: &Instance| instance.sensors().iter().map(|sensor| (sensor.id(), 0)).collect::<Schedule>();
    for kind in [Kind::Strip, Kind::Plane, Kind::Sets] {
        let failure = run(instances(kind), |instance| assert_ratio(instance, &all_at_once(instance), 2));
        let Err(TestError::Fail(reason, smallest)) = failure else { panic!("{failure:?}") };
        assert!(reason.message().contains("the ratio 2 is broken"), "{reason}");
        assert_eq!(smallest.sensors().len(), 3, "{}", smallest.to_json());
    }
}

/// Against the load of 4, this schedule's ratio would be 4. The optimum is 3.
#[test]
fn the_ratio_is_to_the_optimum_and_exact() {
    let (figure, schedule) = (instance(FIGURE_1), [("B", 0), ("F", 0)].into_iter().collect());
    assert_ratio(&figure, &schedule, 3);
    assert!(
        std::panic::catch_unwind(|| assert_ratio(&figure, &schedule, number("2.999999999999999999999")))
            .is_err()
    );
}

#[test]
#[should_panic(expected = "the schedule is invalid: the instance has no sensor with the id \"Z\"")]
fn an_invalid_schedule_fails_any_ratio() {
    assert_ratio(&instance(FIGURE_1), &[("Z", 0)].into_iter().collect(), 1000);
}
