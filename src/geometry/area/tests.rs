//! Floats that know their own error.

use num_rational::BigRational;

use super::estimate::Estimate;
use crate::model::Number;

fn assert_bounds(estimate: Estimate, exact: &Number) {
    let bounds = [estimate.low, estimate.high].map(BigRational::from_float);
    let holds = |[low, high]: [Option<BigRational>; 2]| Some((low?..=high?).contains(&exact.to_big()));
    let says_nothing = (estimate.low, estimate.high) == (f64::NEG_INFINITY, f64::INFINITY);
    assert!(says_nothing || holds(bounds) == Some(true), "{estimate:?} misses {exact}");
}

#[test]
fn bounds_hold_through_overflow_and_underflow() {
    let texts = "0 1 -1 0.1 -1/3 9007199254740993/9007199254740997 1.0000000000000000000001 \
                 1e-160 -3e-308 7e-324 1e-400 2e154 -1.7e308 1e400";
    let numbers: Vec<Number> = texts.split_whitespace().map(|text| text.parse().unwrap()).collect();
    for a in &numbers {
        for b in &numbers {
            let (x, y) = (Estimate::of(a), Estimate::of(b));
            assert_bounds(x + y, &(a + b));
            assert_bounds((x - y) * y, &((a - b) * b));
            assert_bounds((x * x).sqrt(), &a.clone().max(-a));
            if !b.is_zero() {
                assert_bounds(x / y, &(a / b));
            }
        }
    }
}
