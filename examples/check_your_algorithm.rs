//! Tests a claimed ratio against certified optima, and shrinks the instance that refutes it.
//!
//!     cargo run --example check_your_algorithm --features proptest
//!
//! In a test of your own, the same is:
//!
//! ```ignore
//! proptest! {
//!     #[test]
//!     fn keeps_its_ratio(instance in instances(Kind::Sets)) {
//!         assert_ratio(&instance, &one_after_another(&instance), 2);
//!     }
//! }
//! ```

#[cfg(feature = "proptest")]
use {
    proptest::test_runner::{TestError, TestRunner},
    sensorcover::crosscheck::{assert_ratio, instances},
    sensorcover::{Instance, Kind, Number, Schedule, evaluate},
};

/// The algorithm under test: start each sensor when the schedule so far fails.
#[cfg(feature = "proptest")]
fn one_after_another(instance: &Instance) -> Schedule {
    let mut starts: Vec<(&str, Number)> = Vec::new();
    for sensor in instance.sensors() {
        let gap = evaluate(instance, &starts.iter().cloned().collect()).expect("the ids are the instance's");
        starts.push((sensor.id(), gap.time));
    }
    starts.into_iter().collect()
}

#[cfg(feature = "proptest")]
fn main() {
    // Each failed assertion would print while the case shrinks. The last one is enough.
    std::panic::set_hook(Box::new(|_| {}));
    let outcome = TestRunner::deterministic().run(&instances(Kind::Sets), |instance| {
        assert_ratio(&instance, &one_after_another(&instance), 2);
        Ok(())
    });
    match outcome {
        Ok(()) => println!("the ratio 2 held in every case"),
        Err(TestError::Fail(reason, _) | TestError::Abort(reason)) => println!("{reason}"),
    }
}

#[cfg(not(feature = "proptest"))]
fn main() {
    eprintln!("run this example with --features proptest");
}
