//! Numbers as spreadsheets write them, with a decimal point or comma and with grouped digits.

use std::borrow::Cow;

use crate::formats::words::is_among;
use crate::trusted::model::{Number, NumberError};

/// What stands between the whole part of a number and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Decimal {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

/// What one cell says about the decimal mark.
pub enum Evidence {
    Nothing,
    Only(Decimal),
    /// Such as `1,234`.
    Either,
}

/// Splits a cell into its number and the unit or compass point after it.
pub fn split_unit(cell: &str) -> (&str, &str) {
    // Spreadsheets write '12 and ="12" to keep a number as text.
    let cell = cell.strip_prefix("=\"").and_then(|cell| cell.strip_suffix('"')).unwrap_or(cell);
    let cell = cell.strip_prefix('\'').unwrap_or(cell);
    let number = cell.trim_end_matches(|c: char| c.is_alphabetic() || c.is_whitespace() || "°%".contains(c));
    (number, cell[number.len()..].trim_start())
}

/// Whether a cell is how pandas, R, SQL or a spreadsheet writes a missing value.
pub fn is_missing(cell: &str) -> bool {
    const MISSING: &str = "na n/a n.a. n.a #n/a <na> na_character_ na_integer_ na_real_ nan nat null <null> none nil \
                           undefined missing (blank) \\n - -- --- – — ? .";
    cell.is_empty()
        || (cell.len() < 14 && !cell.starts_with(|c: char| c.is_ascii_digit()) && is_among(cell, MISSING))
}

/// The shortest decimal that stands for a float.
pub fn from_float(value: f64) -> Option<Number> {
    format!("{value:e}").parse().ok()
}

pub fn looks_numeric(cell: &str) -> bool {
    let (number, _) = split_unit(cell);
    number.len() < 100 && parse(number, Decimal::Point).or_else(|_| parse(number, Decimal::Comma)).is_ok()
}

pub fn evidence(number: &str) -> Evidence {
    if !number.contains(['.', ',']) {
        return Evidence::Nothing;
    }
    match (plain(number, Decimal::Point), plain(number, Decimal::Comma)) {
        (Some(_), Some(_)) => Evidence::Either,
        (Some(_), None) => Evidence::Only(Decimal::Point),
        (None, Some(_)) => Evidence::Only(Decimal::Comma),
        (None, None) => Evidence::Nothing,
    }
}

/// For numbers that are below a thousand, so that a comma is a decimal mark.
pub fn parse_small(number: &str) -> Result<Number, NumberError> {
    parse(number, if number.contains(',') { Decimal::Comma } else { Decimal::Point })
}

pub fn parse(number: &str, decimal: Decimal) -> Result<Number, NumberError> {
    plain(number, decimal).ok_or_else(|| NumberError::Malformed(number.chars().take(40).collect()))?.parse()
}

/// The number with a point and without groups, unless its groups or marks are out of place.
fn plain(number: &str, decimal: Decimal) -> Option<Cow<'_, str>> {
    let (mark, other) = if decimal == Decimal::Point { ('.', ',') } else { (',', '.') };
    let is_gap = |c: char| c == other || matches!(c, ' ' | '\u{a0}' | '\u{202f}' | '\u{2009}' | '\'' | '’');
    let unsigned = number.strip_prefix(['-', '+', '−', '–']).unwrap_or(number);
    let (whole, fraction) = unsigned.split_once(mark).unwrap_or((unsigned, ""));
    if fraction.contains(|c| c == mark || is_gap(c)) {
        return None;
    }
    if whole.contains(is_gap) {
        let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
        let mut groups = whole.split(is_gap);
        groups
            .next()
            .filter(|first| matches!(first.len(), 1..=3) && is_digits(first) && !first.starts_with('0'))?;
        groups.all(|group| group.len() == 3 && is_digits(group)).then_some(())?;
    } else if number.is_ascii() && !number.contains(',') {
        return Some(number.into());
    }
    let sign = if number.starts_with(['-', '−', '–']) { "-" } else { "+" };
    Some(format!("{sign}{}.{fraction}", whole.replace(is_gap, "")).into())
}
