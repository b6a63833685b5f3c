//! Reads numbers exactly, as decimals or as fractions.

use std::str::FromStr;

use num_bigint::BigInt;

use super::{Number, limits};

/// Text that is not a number, or is one beyond the limits.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberError {
    /// Neither a decimal nor a fraction. Holds the start of the text.
    #[error("{0:?} is not a number")]
    Malformed(String),
    /// A fraction over zero.
    #[error("a fraction has the denominator 0")]
    ZeroDenominator,
    /// Too many characters.
    #[error("a number is longer than the limit of {} characters", limits::NUMBER_LENGTH)]
    TooLong,
    /// An exponent too far from zero.
    #[error("an exponent is beyond the limit of ±{}", limits::EXPONENT)]
    Exponent,
}

impl FromStr for Number {
    type Err = NumberError;

    /// Reads `12`, `-0.5`, `2.5e3` or `10/3`.
    fn from_str(text: &str) -> Result<Number, NumberError> {
        if text.len() > limits::NUMBER_LENGTH {
            return Err(NumberError::TooLong);
        }
        if let Ok(whole) = text.parse::<i64>() {
            return Ok(whole.into());
        }
        let malformed = || NumberError::Malformed(text.chars().take(40).collect());
        let (negative, unsigned) = split_sign(text);
        let magnitude = if let Some((top, bottom)) = unsigned.split_once('/') {
            let (top, bottom) = digits(top).zip(digits(bottom)).ok_or_else(malformed)?;
            if bottom.is_zero() {
                return Err(NumberError::ZeroDenominator);
            }
            top / bottom
        } else {
            let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
            let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
            let (shrinks, exponent) = split_sign(exponent);
            let (mantissa, exponent) =
                digits(&[whole, fraction].concat()).zip(digits(exponent)).ok_or_else(malformed)?;
            let exponent = exponent.to_integer().filter(|&size| size <= limits::EXPONENT.into());
            let scale = power_of_ten(exponent.ok_or(NumberError::Exponent)? as usize);
            let value = match mantissa.to_integer().zip(10_i128.checked_pow(fraction.len() as u32)) {
                Some((top, bottom)) => Number::ratio(top, bottom),
                None => mantissa / power_of_ten(fraction.len()),
            };
            match shrinks {
                _ if scale == Number::ONE => value,
                true => value / scale,
                false => value * scale,
            }
        };
        Ok(if negative { -magnitude } else { magnitude })
    }
}

fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['-', '+']).unwrap_or(text))
}

/// The value of one or more ASCII digits.
fn digits(text: &str) -> Option<Number> {
    if !text.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    match text.parse::<i64>() {
        Ok(small) => Some(small.into()),
        Err(_) => Some(Number::from_big(text.parse::<BigInt>().ok()?.into())),
    }
}

fn power_of_ten(exponent: usize) -> Number {
    match 10_i64.checked_pow(exponent as u32) {
        Some(small) => small.into(),
        None => Number::from_big(BigInt::from(10).pow(exponent as u32).into()),
    }
}
