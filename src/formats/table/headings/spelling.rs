//! The words of a heading, however they are joined.

use crate::formats::words::is_among;

/// Splits at punctuation and at the humps of camel case, but not inside `mAh`.
pub fn words(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    let letters: Vec<char> = text.chars().filter(|c| !('\u{300}'..='\u{36f}').contains(c)).collect();
    for (k, &c) in letters.iter().enumerate() {
        let is_hump = match (&letters[..k], &letters[k + 1..]) {
            ([.., before], _) if before.is_lowercase() => true,
            // `GPSLatitude` has one, but `IDs` has none.
            ([.., one, two], [next, last, ..]) => {
                one.is_uppercase() && two.is_uppercase() && next.is_lowercase() && last.is_lowercase()
            }
            _ => false,
        };
        spaced.extend((is_hump && c.is_uppercase()).then_some(' '));
        spaced.extend(c.to_lowercase().map(|c| match c {
            'á' | 'à' | 'ä' | 'ã' => 'a',
            'é' | 'è' | 'ê' => 'e',
            'í' => 'i',
            'ó' | 'ö' => 'o',
            'ç' => 'c',
            'º' => '°',
            c => c,
        }));
    }
    let mut words: Vec<String> = spaced
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(Into::into)
        .collect();
    if let [.., prefix, unit] = &mut words[..]
        && is_among(prefix, "m u µ μ k")
        && is_among(unit, "a ah w wh j")
    {
        prefix.push_str(unit);
        words.pop();
    }
    words
}
