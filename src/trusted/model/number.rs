//! Exact rational arithmetic, on machine words while the values fit.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::iter::Sum;
use std::num::NonZeroI64;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;

/// An exact rational number. It never overflows and never rounds.
///
/// ```
/// use sensorcover::Number;
/// let sum = "0.1".parse::<Number>()? + "0.2".parse::<Number>()?;
/// assert_eq!(sum.to_string(), "0.3");
/// assert_eq!((Number::from(10) / Number::from(3)).to_string(), "10/3");
/// # Ok::<(), sensorcover::NumberError>(())
/// ```
///
/// Dividing by zero panics, as it does for integers.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Number(Repr);

/// In lowest terms with a positive denominator, and `Big` only when `Small` cannot hold the
/// value. So equal values have equal representations.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64, NonZeroI64),
    Big(Box<Fraction>),
}

/// `BigRational` compares and hashes by recursion along a continued fraction, which a stranger's
/// number can make deeper than the stack. So those go through the numerator and the denominator.
#[derive(Clone, Eq)]
struct Fraction(BigRational);

impl Fraction {
    fn parts(&self) -> [&BigInt; 2] {
        [self.0.numer(), self.0.denom()]
    }
}

impl PartialEq for Fraction {
    fn eq(&self, other: &Self) -> bool {
        self.parts() == other.parts()
    }
}

impl Hash for Fraction {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.parts().hash(state);
    }
}

const UNIT: NonZeroI64 = NonZeroI64::new(1).unwrap();

impl Number {
    /// The number 0.
    pub const ZERO: Number = Number(Repr::Small(0, UNIT));
    /// The number 1.
    pub const ONE: Number = Number(Repr::Small(1, UNIT));

    pub(crate) fn ratio(numerator: i128, denominator: i128) -> Number {
        if let (Ok(top), Ok(bottom @ 1..)) = (i64::try_from(numerator), i64::try_from(denominator)) {
            if bottom == 1 {
                return Number(Repr::Small(top, UNIT));
            }
            let common = top.gcd(&bottom);
            if let Some(bottom) = NonZeroI64::new(bottom / common) {
                return Number(Repr::Small(top / common, bottom));
            }
        }
        if denominator > 0 {
            let common = numerator.gcd(&denominator);
            return Number::from_big(BigRational::new_raw(
                (numerator / common).into(),
                (denominator / common).into(),
            ));
        }
        Number::from_big(BigRational::new(numerator.into(), denominator.into()))
    }

    pub(crate) fn from_big(value: BigRational) -> Number {
        match (value.numer().to_i64(), value.denom().to_i64().and_then(NonZeroI64::new)) {
            (Some(top), Some(bottom)) => Number(Repr::Small(top, bottom)),
            _ => Number(Repr::Big(Box::new(Fraction(value)))),
        }
    }

    pub(crate) fn to_big(&self) -> BigRational {
        match &self.0 {
            Repr::Small(top, bottom) => BigRational::new_raw((*top).into(), bottom.get().into()),
            Repr::Big(value) => value.0.clone(),
        }
    }

    /// Numerator and denominator, widened so that a sum of two cross products cannot overflow.
    fn small(&self) -> Option<(i128, i128)> {
        match self.0 {
            Repr::Small(top, bottom) => Some((top.into(), bottom.get().into())),
            Repr::Big(_) => None,
        }
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        *self == Number::ZERO
    }

    /// Whether this is below 0.
    pub fn is_negative(&self) -> bool {
        *self < Number::ZERO
    }

    /// Whether this is above 0.
    pub fn is_positive(&self) -> bool {
        *self > Number::ZERO
    }

    /// The greatest whole number that is not above this one.
    pub fn floor(&self) -> Number {
        match self.small() {
            Some((top, bottom)) => Number::from(top.div_euclid(bottom)),
            None => Number::from_big(self.to_big().floor()),
        }
    }

    /// The least whole number that is not below this one.
    pub fn ceil(&self) -> Number {
        -(-self).floor()
    }

    /// The value, if it is a whole number that fits.
    pub fn to_integer(&self) -> Option<i128> {
        match &self.0 {
            Repr::Small(top, bottom) => (*bottom == UNIT).then_some((*top).into()),
            Repr::Big(value) => value.0.is_integer().then(|| value.0.numer().to_i128())?,
        }
    }

    /// A nearby float, or an infinity beyond their range. It has been rounded at most three times,
    /// and the checker's float filter relies on that.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Repr::Small(top, bottom) => *top as f64 / bottom.get() as f64,
            Repr::Big(value) => value.0.to_f64().unwrap_or(f64::NAN),
        }
    }

    /// The value within three roundings, without dividing big integers. `None` near the ends of the floats.
    fn rough(&self) -> Option<f64> {
        let Repr::Big(value) = &self.0 else { return Some(self.to_f64()) };
        Some(value.0.numer().to_f64()? / value.0.denom().to_f64()?).filter(|quotient| quotient.is_normal())
    }

    /// The order of two numbers, if they are further apart than rounding can explain.
    fn rough_cmp(&self, other: &Number) -> Option<Ordering> {
        let (a, b) = (self.rough()?, other.rough()?);
        ((a - b).abs() > 8.0 * f64::EPSILON * a.abs().max(b.abs())).then(|| a.total_cmp(&b))
    }

    /// Kept out of line, so that the comparison of whole numbers fits inside a sort.
    #[inline(never)]
    fn cross_cmp(&self, other: &Number) -> Ordering {
        match (self.small(), other.small()) {
            (Some((a, b)), Some((c, d))) => (a * d).cmp(&(c * b)),
            _ if let Some(order) = self.rough_cmp(other) => order,
            _ => {
                let ((a, b), (c, d)) = (self.to_big().into_raw(), other.to_big().into_raw());
                if b == d { a.cmp(&c) } else { (a * d).cmp(&(c * b)) }
            }
        }
    }

    /// The greatest number of which both are whole multiples; 0 only if both are 0.
    pub(crate) fn gcd(&self, other: &Number) -> Number {
        if let (Some((a, b)), Some((c, d))) = (self.small(), other.small()) {
            let is_kept = a == 1 && d == 1;
            return if is_kept { self.clone() } else { Number::ratio(a.gcd(&c), b.lcm(&d)) };
        }
        let (a, b) = (self.to_big(), other.to_big());
        Number::from_big(BigRational::new(a.numer().gcd(b.numer()), a.denom().lcm(b.denom())))
    }

    /// Whether the numerator or the denominator needs more than `bits` bits, for `bits >= 64`.
    pub(crate) fn is_wider_than(&self, bits: u64) -> bool {
        matches!(&self.0, Repr::Big(value) if value.parts().iter().any(|part| part.bits() > bits))
    }
}

impl Default for Number {
    fn default() -> Self {
        Number::ZERO
    }
}

impl Ord for Number {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Small(a, b), Repr::Small(c, d)) if b == d => a.cmp(c),
            _ => self.cross_cmp(other),
        }
    }
}

impl PartialOrd for Number {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Number {
            fn from(value: $integer) -> Number {
                match i64::try_from(value) {
                    Ok(small) => Number(Repr::Small(small, UNIT)),
                    Err(_) => Number::from_big(BigInt::from(value).into()),
                }
            }
        }
    )*};
}
from_integers!(i32, i64, i128, u32, u64, usize);

/// Defines an operator on a/b and c/d, for every mix of values and references.
macro_rules! operator {
    ($name:ident, $method:ident, |$a:ident, $b:ident, $c:ident, $d:ident| $top:expr, $bottom:expr) => {
        impl $name<&Number> for &Number {
            type Output = Number;
            #[inline]
            fn $method(self, other: &Number) -> Number {
                match (self.small(), other.small()) {
                    (Some(($a, $b)), Some(($c, $d))) => Number::ratio($top, $bottom),
                    _ => Number::from_big(self.to_big().$method(other.to_big())),
                }
            }
        }
        operator!($name, $method, Number, Number);
        operator!($name, $method, Number, &Number);
        operator!($name, $method, &Number, Number);
    };
    ($name:ident, $method:ident, $left:ty, $right:ty) => {
        impl $name<$right> for $left {
            type Output = Number;
            fn $method(self, other: $right) -> Number {
                <&Number as $name<&Number>>::$method(&self, &other)
            }
        }
    };
}
operator!(Add, add, |a, b, c, d| a * d + c * b, b * d);
operator!(Sub, sub, |a, b, c, d| a * d - c * b, b * d);
operator!(Mul, mul, |a, b, c, d| a * c, b * d);
operator!(Div, div, |a, b, c, d| a * d, b * c);

impl Neg for &Number {
    type Output = Number;
    fn neg(self) -> Number {
        Number::ZERO - self
    }
}

impl Neg for Number {
    type Output = Number;
    fn neg(self) -> Number {
        -&self
    }
}

impl AddAssign<&Number> for Number {
    fn add_assign(&mut self, other: &Number) {
        *self = &*self + other;
    }
}

impl SubAssign<&Number> for Number {
    fn sub_assign(&mut self, other: &Number) {
        *self = &*self - other;
    }
}

impl<'a> Sum<&'a Number> for Number {
    fn sum<I: Iterator<Item = &'a Number>>(terms: I) -> Number {
        terms.fold(Number::ZERO, |sum, term| sum + term)
    }
}

impl Sum for Number {
    fn sum<I: Iterator<Item = Number>>(terms: I) -> Number {
        terms.fold(Number::ZERO, |sum, term| sum + term)
    }
}
