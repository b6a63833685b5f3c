//! Lengths of time that are more than one number: `7:30`, `2 days 4 h`, `1h30` and `PT7H30M`.

use super::angles::sum_of_sixtieths;
use super::numbers;
use crate::formats::units::{DAY, HOUR, METRE, MINUTE, SECOND, Unit};
use crate::trusted::model::Number;

/// The hours of `h:mm` or `h:mm:ss`.
pub fn clock(text: &str) -> Option<Number> {
    let parts: Vec<&str> = text.split(':').collect();
    let has_two_digits = |part: &&str| part.bytes().take_while(u8::is_ascii_digit).count() == 2;
    let is_clock = matches!(parts.len(), 2..=3)
        && text.starts_with(|c: char| c.is_ascii_digit())
        && parts[1..].iter().all(has_two_digits);
    is_clock.then_some(())?;
    sum_of_sixtieths(&parts.into_iter().map(numbers::parse_small).collect::<Result<Vec<_>, _>>().ok()?)
}

/// A sum of terms, in the smallest of their units.
pub fn compound(cell: &str) -> Option<(Number, Unit)> {
    let terms = match cell.strip_prefix('P') {
        Some(period) => iso(period)?,
        None => terms(cell, MINUTE)?,
    };
    let unit = smallest(terms.iter().map(|(_, unit)| *unit))?;
    let sum = terms.iter().map(|(value, own)| Some(value * own.ratio(unit)?)).sum::<Option<Number>>()?;
    Some((sum, unit))
}

/// None if there are none, or if two of them cannot be compared.
pub fn smallest(mut units: impl Iterator<Item = Unit>) -> Option<Unit> {
    let first = units.next()?;
    units.try_fold(first, |least, unit| Some(if unit.ratio(least)? < Number::ONE { unit } else { least }))
}

/// ISO 8601, after its `P`.
fn iso(period: &str) -> Option<Vec<(Number, Unit)>> {
    let (date, time) = period.split_once('T').unwrap_or((period, ""));
    let date = date.replace('Y', "yr").replace('W', "wk");
    Some([terms(&date, Unit::Months(1))?, terms(time, MINUTE)?].concat())
}

/// Numbers with units that get smaller. `m` is the unit that the letter stands for.
fn terms(mut rest: &str, m: Unit) -> Option<Vec<(Number, Unit)>> {
    let mut terms: Vec<(Number, Unit)> = Vec::new();
    while !rest.is_empty() {
        let end = rest.find(|c| !matches!(c, '0'..='9' | '.' | ',' | ':')).unwrap_or(rest.len());
        let (number, after) = rest.split_at(end);
        let (word, after) = after.split_at(after.find(|c: char| c.is_ascii_digit()).unwrap_or(after.len()));
        let word = word.trim().trim_end_matches(" and").trim_end_matches(',');
        let last = terms.last().map(|(_, unit)| *unit);
        let term = match (clock(number), Unit::named(word)) {
            (Some(hours), unit) if unit == HOUR || (word.is_empty() && last == Some(DAY)) => (hours, HOUR),
            (_, unit) => {
                let unit = match last {
                    Some(HOUR) if word.is_empty() && number.len() == 2 => MINUTE,
                    Some(MINUTE) if word.is_empty() && number.len() == 2 => SECOND,
                    _ if unit == METRE => m,
                    _ => Some(unit).filter(|unit| unit.is_time())?,
                };
                // `1,500 h` may be either, so it is no term.
                (!matches!(numbers::evidence(number), numbers::Evidence::Either) || number.contains('.'))
                    .then_some(())?;
                (numbers::parse_small(number).ok()?, unit)
            }
        };
        last.is_none_or(|last| last.ratio(term.1).is_some_and(|ratio| ratio > Number::ONE)).then_some(())?;
        terms.push(term);
        rest = after;
    }
    Some(terms)
}
