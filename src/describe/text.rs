//! Numbers and points as text: decimals where they end, fractions where they do not.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed};

use crate::trusted::model::{Number, Point};

/// How many decimal places the value needs, if its decimal ends.
fn decimal_places(value: &BigRational) -> Option<usize> {
    let twos = value.denom().trailing_zeros().unwrap_or(0) as usize;
    let (mut rest, mut fives, five) = (value.denom() >> twos, 0, BigInt::from(5));
    while rest.is_multiple_of(&five) {
        rest /= &five;
        fives += 1;
    }
    rest.is_one().then_some(twos.max(fives))
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(whole) = self.to_integer() {
            return whole.fmt(f);
        }
        let value = self.to_big();
        let size = match decimal_places(&value) {
            None => value.abs().to_string(),
            Some(0) => value.numer().abs().to_string(),
            Some(places) => {
                let scaled = value.numer().abs() * BigInt::from(10).pow(places as u32) / value.denom();
                let digits = scaled.to_string();
                let padded = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
                let (whole, fraction) = padded.split_at(padded.len() - places);
                format!("{whole}.{fraction}")
            }
        };
        f.pad_integral(!self.is_negative(), "", &size)
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Point::Line(x) => write!(f, "x = {x}"),
            Point::Plane(x, y) => write!(f, "({x}, {y})"),
            Point::Element(name) => write!(f, "element {name:?}"),
        }
    }
}
