//! Text that stays text, and the room that it takes.

use foldhash::HashSet;
use svg::node::element::{Text, Title};

use super::shapes::{Xy, px};
use crate::trusted::model::Number;

/// The size of an axis's numbers, and of the legend.
pub const SMALL: f64 = 11.0;
/// The size of an axis's name.
pub const MEDIUM: f64 = 12.0;

/// One line, whose middle is level with `y`.
pub fn text(words: &str, [x, y]: Xy, size: f64, anchor: &str) -> Text {
    let placed = Text::new(printable(words)).set("x", px(x)).set("y", px(y + 0.35 * size));
    placed.set("font-size", px(size)).set("text-anchor", anchor)
}

/// What a viewer shows when the pointer rests on an element.
pub fn tip(words: &str) -> Title {
    Title::new(printable(words))
}

/// XML cannot hold most control characters even when escaped, and some others reorder a line.
pub fn printable(words: &str) -> String {
    let is_unfit = |c: char| {
        c.is_control()
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    let mut shown = String::with_capacity(words.len());
    words.chars().for_each(|c| if is_unfit(c) { shown.extend(c.escape_default()) } else { shown.push(c) });
    shown
}

/// A generous guess, since the viewer chooses the font.
pub fn width_of(words: &str, size: f64) -> f64 {
    let width = |c: char| match c {
        ' ' | '.' | ',' | ':' | '-' | 'i' | 'j' | 'l' | 't' | 'f' | 'r' | '(' | ')' => 0.35,
        'm' | 'w' | 'M' | 'W' | '@' | '%' | '\u{1100}'.. => 1.0,
        'A'..='Z' | '&' | '\u{c0}'.. => 0.76,
        _ => 0.59,
    };
    size * printable(words).chars().map(width).sum::<f64>()
}

pub fn widest(lines: impl IntoIterator<Item = impl AsRef<str>>, size: f64) -> f64 {
    lines.into_iter().map(|line| width_of(line.as_ref(), size)).fold(0.0, f64::max)
}

/// Cuts out the middle, since names and numbers often differ only at their ends.
pub fn shortened(words: &str, most: usize) -> String {
    let chars: Vec<char> = printable(words).chars().collect();
    if chars.len() <= most {
        return chars.iter().collect();
    }
    chars[..most / 2].iter().chain(&['…']).chain(&chars[chars.len() - (most - 1) / 2..]).collect()
}

/// Shortens names as far as they still tell each other apart.
pub fn shortened_apart(names: &[&str]) -> Vec<String> {
    let cut = |most| names.iter().map(|name| shortened(name, most)).collect::<Vec<_>>();
    let are_apart = |cut: &Vec<String>| cut.iter().collect::<HashSet<_>>().len() == cut.len();
    [20, 28].into_iter().map(cut).find(are_apart).unwrap_or_else(|| cut(40))
}

/// A number for a place that has little room: exact if it is short, or else rounded and marked so.
pub fn brief(number: &Number) -> String {
    let (exact, near) = (number.to_string(), number.to_f64());
    match near.abs() {
        _ if exact.len() <= 10 => exact,
        0.01..1e6 => format!("≈{near:.3}"),
        _ if near.is_normal() => format!("≈{near:.3e}"),
        _ => shortened(&exact, 12),
    }
}

/// Breaks a sentence into lines that are at most so wide.
pub fn wrapped(sentence: &str, size: f64, width: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in shortened(sentence, 900).split(' ').map(|word| shortened(word, (width / size) as usize)) {
        match lines.last_mut().filter(|line| width_of(&format!("{line} {word}"), size) < width) {
            Some(line) => line.extend([" ", &word]),
            None => lines.push(word),
        }
    }
    lines
}
