//! Floats that know their own error, and the exact order of roots.

use num_rational::BigRational;

use super::surd::{Signs, Surd};
use crate::trusted::model::Number;
use crate::trusted::model::estimate::{Estimate, Scalar};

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

#[test]
fn bounds_are_narrow_and_prove_only_what_they_can() {
    let one = Estimate::of(&Number::ONE);
    assert_eq!([1.0 - one.low, one.high - 1.0], [4.5 * f64::EPSILON, 5.0 * f64::EPSILON]);
    let tiny = Estimate::of(&"1e-400".parse().unwrap());
    assert!(tiny.low < -f64::MIN_POSITIVE && f64::MIN_POSITIVE < tiny.high);
    let [zero, two] = [0, 2].map(Estimate::whole);
    assert_eq!(
        [-one, zero * one, one * zero, one, one - one].map(|x| x.sign().map(|sign| sign as i8)),
        [Some(-1), Some(0), Some(0), Some(1), None]
    );
    assert_eq!(two.compare(&two), None);

    // Each of the four corners gives a bound of some product, and of some quotient.
    let wide =
        [(2.0, 8.0), (-8.0, -2.0), (4.0, 16.0), (-16.0, -4.0)].map(|(low, high)| Estimate { low, high });
    for (x, y) in wide.into_iter().flat_map(|x| wide.map(|y| (x, y))) {
        for (estimate, apply) in [(x * y, (|a, b| a * b) as fn(f64, f64) -> f64), (x / y, |a, b| a / b)] {
            let mut corners = [x.low, x.high].map(|a| [y.low, y.high].map(|b| apply(a, b))).concat();
            corners.sort_by(f64::total_cmp);
            assert_eq!((estimate.low, estimate.high), (corners[0].next_down(), corners[3].next_up()));
        }
    }
}

#[test]
fn roots_are_ordered_exactly() {
    let mut roots: Vec<(Surd<Number>, f64)> = Vec::new();
    for (base, square) in
        [-3, -1, 0, 2].into_iter().flat_map(|base| [0, 1, 2, 9, 11].map(|square| (base, square)))
    {
        let signs = Signs::of([1, -2 * base, base * base - square].map(Number::from)).unwrap();
        let values = [-1.0, 1.0].map(|sign| f64::from(base) + sign * f64::from(square).sqrt());
        roots.extend(signs.roots.into_iter().flatten().zip(values));
    }
    for (a, x) in &roots {
        assert!((a.estimate().low..=a.estimate().high).contains(x));
        for (b, y) in &roots {
            assert_eq!(Some(a.compare(b)), x.partial_cmp(y), "{a:?} and {b:?}");
        }
    }
}
