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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_between_two_is_short_and_near_their_middle() {
        let cases = [
            ["0", "10", "5"],
            ["1", "2", "1.5"],
            ["0", "1/3", "0.2"],
            ["-1", "0", "-0.5"],
            ["0", "1e-30", "5e-31"],
        ];
        for [low, high, expected] in cases.map(|case| case.map(|text| text.parse::<Number>().unwrap())) {
            assert_eq!(between(&low, &high), expected);
        }
    }
}
