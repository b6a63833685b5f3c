//! Latitudes and longitudes, in decimal degrees or in degrees, minutes and seconds.

use super::numbers;
use crate::formats::words::is_among;
use crate::trusted::model::Number;

/// What may follow the degrees, the minutes and the seconds.
const MARKS: [&str; 3] = ["° º ˚ d deg degree degrees dd", "' ′ ’ ‘ ´ m min", "\" ″ ” “ '' ′′ ’’ ´´ s sec"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Hemisphere {
    North,
    South,
    East,
    West,
}

impl Hemisphere {
    /// `O` is none: it is east in German and west in French.
    pub fn named(name: &str) -> Option<Self> {
        let names = [
            (Self::North, "n north northern"),
            (Self::South, "s south southern"),
            (Self::East, "e east eastern"),
            (Self::West, "w west western"),
        ];
        names.into_iter().find(|(_, names)| is_among(name, names)).map(|(hemisphere, _)| hemisphere)
    }

    /// The hemispheres in a cell such as `W`, `NW` or `north/west`.
    pub fn all_in(cell: &str) -> Option<Vec<Self>> {
        let words = cell.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        let letters = || cell.chars().map(|letter| Self::named(&letter.to_string())).collect();
        words
            .map(Self::named)
            .collect::<Option<Vec<_>>>()
            .or_else(letters)
            .filter(|all| matches!(all.len(), 1..=2))
    }

    pub fn is_of_latitude(self) -> bool {
        matches!(self, Self::North | Self::South)
    }

    pub fn is_negative(self) -> bool {
        matches!(self, Self::South | Self::West)
    }
}

/// An angle as it is written: the hemisphere has not been applied to the sign.
pub struct Angle {
    pub degrees: Number,
    pub hemisphere: Option<Hemisphere>,
}

impl Angle {
    pub fn parse(cell: &str) -> Option<Self> {
        let (text, hemisphere) = without_hemisphere(cell.trim());
        let (number, unit) = numbers::split_unit(text);
        let plain = (unit.is_empty() || is_among(unit, MARKS[0])).then(|| numbers::parse_small(number).ok());
        let degrees = plain.flatten().or_else(|| sexagesimal(text))?;
        Some(Self { degrees, hemisphere })
    }

    /// North and east are positive. A minus sign beside `S` or `W` says the same thing twice, and
    /// one beside `N` or `E` is a contradiction.
    pub fn signed(self) -> Option<Number> {
        match (self.hemisphere.map(Hemisphere::is_negative), self.degrees.is_negative()) {
            (Some(false), true) => None,
            (Some(true), false) => Some(-self.degrees),
            _ => Some(self.degrees),
        }
    }
}

fn without_hemisphere(text: &str) -> (&str, Option<Hemisphere>) {
    let is_letter = |c: char| c.is_ascii_alphabetic();
    let (after, before) = (text.trim_start_matches(is_letter), text.trim_end_matches(is_letter));
    if let Some(hemisphere) = Hemisphere::named(&text[..text.len() - after.len()]) {
        return (after.trim_start(), Some(hemisphere));
    }
    // In 46d12m04s the last letter is the seconds', and in 46d12m04sN only the very last is not.
    let letters = &text[before.len()..];
    let letters = if before.contains('m') { letters.strip_prefix('s').unwrap_or(letters) } else { letters };
    match Hemisphere::named(letters) {
        Some(hemisphere) => (text[..text.len() - letters.len()].trim_end(), Some(hemisphere)),
        None => (text, None),
    }
}

fn sexagesimal(text: &str) -> Option<Number> {
    let unsigned = text.strip_prefix(['-', '−', '–']);
    let mut rest = unsigned.unwrap_or_else(|| text.trim_start_matches('+'));
    let mut parts = Vec::new();
    while !rest.is_empty() {
        let (number, after) =
            rest.split_at(rest.find(|c| !matches!(c, '0'..='9' | '.' | ',')).unwrap_or(rest.len()));
        let (mark, after) = after.split_at(after.find(|c: char| c.is_ascii_digit()).unwrap_or(after.len()));
        let (mark, marks) = (mark.trim(), MARKS.get(parts.len())?);
        (mark.is_empty() || is_among(mark, marks) || (is_among(mark, ": -") && !after.is_empty()))
            .then_some(())?;
        parts.push(numbers::parse_small(number).ok()?);
        rest = after;
    }
    let degrees = sum_of_sixtieths(&parts)?;
    Some(if unsigned.is_some() { -degrees } else { degrees })
}

/// Wholes, sixtieths and perhaps sixtieths of those. Only the last may have a fraction.
pub fn sum_of_sixtieths(parts: &[Number]) -> Option<Number> {
    let (sixty, (last, before)) = (Number::from(60), parts.split_last()?);
    let are_sound = before.iter().all(|part| part.floor() == *part)
        && parts[1..].iter().all(|part| !part.is_negative() && *part < sixty);
    are_sound.then(|| before.iter().rev().fold(last.clone(), |sum, part| part + sum / &sixty))
}
