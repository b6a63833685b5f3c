//! The values in a description. ArcGIS exports its attributes there as an HTML table, and people
//! type lines such as `battery: 12 h`.

use crate::formats::table::{Heading, Role};

/// Adds the values that a description gives, and that `values` lacks.
pub fn add_values(description: &str, values: &mut Vec<(String, String)>) {
    let mut lines = String::new();
    for (k, piece) in description.split('<').enumerate() {
        let (tag, text) = if k == 0 { ("", piece) } else { piece.split_once('>').unwrap_or(("", piece)) };
        let tag = tag.split([' ', '/']).find(|word| !word.is_empty()).unwrap_or_default().to_lowercase();
        let is_in_table = matches!(&*tag, "td" | "th" | "tr");
        lines += match &*tag {
            "td" | "th" => "\t",
            "tr" | "br" | "p" | "li" | "div" => "\n",
            _ => "",
        };
        lines += if is_in_table { text.trim() } else { text };
    }
    for line in lines.replace("&nbsp;", " ").replace("&lt;Null&gt;", "").lines() {
        let items: Vec<&str> = if line.contains('\t') {
            vec![line]
        } else {
            line.split(';').flat_map(|part| part.split(", ")).collect()
        };
        for (key, value) in items.into_iter().filter_map(entry) {
            let (key, value) = (key.trim(), value.trim_start_matches([':', '=', '\t', ' ']).trim());
            // Prose has colons too, so only a key that means something is taken.
            let heading = Heading::new(key);
            let matters = heading.role().is_some_and(|role| role != Role::Id)
                || heading.hints_at_battery(None)
                || heading.is("type");
            let is_new = |(known, _): &(String, String)| Heading::new(known).words != heading.words;
            if matters && values.iter().all(is_new) {
                values.push((key.into(), value.into()));
            }
        }
    }
}

/// A key and its value. A battery or a range needs no mark between them, as in `battery 12 h`.
fn entry(item: &str) -> Option<(&str, &str)> {
    let item = item.trim();
    let unmarked =
        item.find(|c: char| c.is_ascii_digit()).map(|digit| item.split_at(digit)).filter(|(key, _)| {
            key.ends_with(char::is_whitespace)
                && !key.contains(['\t', ':', '='])
                && matches!(Heading::new(key).role(), Some(Role::Duration | Role::Radius))
        });
    unmarked.or_else(|| item.split_once(['\t', ':', '=']))
}
