//! Floats that know their own error, so that most signs need no exact arithmetic.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::Number;

/// What the formulas compute in. Each is written once, and runs on [`Number`] only when its
/// [`Estimate`] leaves a sign open.
pub trait Scalar:
    Clone + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self> + Neg<Output = Self>
{
    fn whole(value: i32) -> Self;

    /// `None` if it is not certain.
    fn sign(&self) -> Option<Ordering>;
}

impl Scalar for Number {
    fn whole(value: i32) -> Self {
        value.into()
    }

    fn sign(&self) -> Option<Ordering> {
        Some(self.cmp(&Number::ZERO))
    }
}

/// Bounds on a real number: both finite, or else `ANYTHING`. Neither is ever NaN.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    pub low: f64,
    pub high: f64,
}

const ZERO: Estimate = Estimate { low: 0.0, high: 0.0 };
const ANYTHING: Estimate = Estimate { low: f64::NEG_INFINITY, high: f64::INFINITY };

impl Estimate {
    pub fn of(number: &Number) -> Self {
        if number.is_zero() {
            return ZERO;
        }
        // The conversion rounds at most three times.
        let near = number.to_f64();
        let error = near.abs() * 4.0 * f64::EPSILON + f64::MIN_POSITIVE;
        Self::widened(near - error, near + error)
    }

    /// From bounds that have each been rounded once, to the nearest float.
    fn widened(low: f64, high: f64) -> Self {
        let (low, high) = (low.next_down(), high.next_up());
        if low.is_finite() && high.is_finite() { Self { low, high } } else { ANYTHING }
    }

    fn spanning([a, b, c, d]: [f64; 4]) -> Self {
        Self::widened(a.min(b).min(c.min(d)), a.max(b).max(c.max(d)))
    }

    /// The number itself must not be negative.
    pub fn sqrt(self) -> Self {
        Self::widened(self.low.max(0.0).sqrt(), self.high.sqrt())
    }

    /// `None` unless the bounds are apart.
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        (self.high < other.low)
            .then_some(Ordering::Less)
            .or((self.low > other.high).then_some(Ordering::Greater))
    }
}

impl Scalar for Estimate {
    fn whole(value: i32) -> Self {
        Self { low: value.into(), high: value.into() }
    }

    fn sign(&self) -> Option<Ordering> {
        if *self == ZERO { Some(Ordering::Equal) } else { self.compare(&ZERO) }
    }
}

// An exact 0 stays exact, so that parallel sides of rectangles are seen to be parallel.

impl Neg for Estimate {
    type Output = Self;
    fn neg(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }
}

impl Add for Estimate {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        if self == ZERO { other } else { Self::widened(self.low + other.low, self.high + other.high) }
    }
}

impl Sub for Estimate {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Estimate {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        if self == ZERO || other == ZERO {
            return ZERO;
        }
        // Should 0 times infinity give NaN, another of the products is infinite.
        Self::spanning([
            self.low * other.low,
            self.low * other.high,
            self.high * other.low,
            self.high * other.high,
        ])
    }
}

impl Div for Estimate {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        if other.compare(&ZERO).is_none() {
            return ANYTHING;
        }
        Self::spanning([
            self.low / other.low,
            self.low / other.high,
            self.high / other.low,
            self.high / other.high,
        ])
    }
}
