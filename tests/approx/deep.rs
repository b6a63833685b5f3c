//! Instances deep enough for a guarantee to mean something.

use fastrand::Rng;
use sensorcover::approx::{Algorithm, ApproxOptions, Approximation, approximate};
use sensorcover::{Instance, Interval, Number, Rect, Region, Sensor, Shape, evaluate};

pub fn build(region: Region, sensors: impl IntoIterator<Item = (Shape, i64)>) -> Instance {
    let sensor = |(k, (shape, duration)): (usize, _)| Sensor::new(k.to_string(), shape, duration);
    Instance::new(region, sensors.into_iter().enumerate().map(sensor).collect()).unwrap()
}

pub fn strip(length: i32, sensors: impl IntoIterator<Item = (i32, i32, i64)>) -> Instance {
    let sensor = |(left, right, duration)| (Shape::Interval(Interval::new(left, right)), duration);
    build(Region::Interval(Interval::new(0, length)), sensors.into_iter().map(sensor))
}

pub fn fence(count: usize, length: i32, mut duration: impl FnMut(&mut Rng) -> i64) -> Instance {
    let mut rng = Rng::with_seed(count as u64);
    let sensor = |_| {
        let (a, b) = (rng.i32(0..length), rng.i32(0..length));
        (a.min(b), a.max(b) + 1, duration(&mut rng))
    };
    strip(length, (0..count).map(sensor))
}

/// Unit sensors whose centres are spread over the square from −300 to 1300.
pub fn scattered(count: usize, region: Region, shape: impl Fn(i32, i32) -> Shape) -> Instance {
    let mut rng = Rng::with_seed(1);
    build(region, (0..count).map(|_| (shape(rng.i32(-300..1300), rng.i32(-300..1300)), 1)))
}

pub fn field() -> Region {
    Region::Rect(Rect::new(0, 0, 1000, 1000))
}

/// Runs the algorithm, and asserts that it promises more than any one cover and keeps the promise.
#[track_caller]
pub fn keeps_promise(instance: &Instance, algorithm: Algorithm, options: &ApproxOptions) -> Approximation {
    let found = approximate(instance, algorithm, options).unwrap();
    let longest: &Number = instance.sensors().iter().map(Sensor::duration).max().unwrap();
    let Approximation { lifetime, guarantee, load, .. } = &found;
    assert!(
        longest < guarantee && guarantee <= lifetime && lifetime <= load,
        "{algorithm}: {guarantee} {lifetime} {load}"
    );
    assert_eq!(evaluate(instance, &found.schedule).unwrap().time, *lifetime);
    found
}
