//! Short decimals, since people read witnesses.

use crate::trusted::model::Number;

/// Ever smaller powers of ten, without end. Past what anyone would read, they fall faster.
pub(super) fn units() -> impl Iterator<Item = Number> {
    let next =
        |unit: &Number| Some(if unit.is_wider_than(80) { unit * unit } else { unit / Number::from(10) });
    std::iter::successors(Some(Number::ONE), next)
}

/// The nearest multiple of `unit`.
pub(super) fn rounded(value: &Number, unit: &Number) -> Number {
    (value / unit + Number::ratio(1, 2)).floor() * unit
}

/// A short decimal strictly between two different numbers, near their middle.
pub(super) fn between(low: &Number, high: &Number) -> Number {
    let middle = (low + high) / Number::from(2);
    units().map(|unit| rounded(&middle, &unit)).find(|near| low < near && near < high).unwrap_or(middle)
}
