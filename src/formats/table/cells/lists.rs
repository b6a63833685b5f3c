//! A list in one cell, as people, Python, NumPy, R, JSON and SQL write it.

/// Functions whose argument is the list.
const CONSTRUCTORS: [&str; 8] = ["c", "list", "set", "frozenset", "tuple", "array", "np.array", "dict_keys"];
/// The empty lists of R and JavaScript, an empty string in its quotes, and the sign.
const EMPTY: [&str; 9] =
    ["character(0)", "integer(0)", "numeric(0)", "logical(0)", "factor(0)", "Set(0) {}", "\"\"", "''", "∅"];

pub struct Item<'a> {
    pub name: &'a str,
    /// A name in quotes is no missing value and no range.
    pub is_quoted: bool,
}

/// What stands inside the brackets, if the cell is a program's list.
pub fn inside(cell: &str) -> Option<&str> {
    // A type with nothing in its brackets, as in `Int64[]` and `Set{Int64}()`.
    let is_typed = (cell.ends_with("[]") || cell.ends_with("()")) && !cell.contains([' ', ';', '|', ',']);
    if is_typed || EMPTY.contains(&cell) {
        return Some("");
    }
    let called =
        CONSTRUCTORS.iter().find_map(|name| cell.strip_prefix(name)?.strip_prefix('(')?.strip_suffix(')'));
    let Some(argument) = called else { return bracketed(cell) };
    let argument = argument.split_once(", dtype=").map_or(argument, |(list, _)| list);
    Some(bracketed(argument).unwrap_or(argument))
}

fn bracketed(text: &str) -> Option<&str> {
    // `(a);(b)` is two names.
    let tuple = || {
        text.strip_prefix('(')?
            .strip_suffix(')')
            .filter(|inner| inner.find(')') >= inner.find('(') && inner.contains(')') == inner.contains('('))
    };
    text.strip_prefix(['[', '{']).and_then(|list| list.strip_suffix([']', '}'])).or_else(tuple)
}

/// The names in a cell. A `separator` of none stands for blanks.
pub fn items(cell: &str, separator: Option<char>) -> Vec<Item<'_>> {
    let is_at = |separator: Option<char>, c: char| separator.map_or(c.is_whitespace(), |mark| c == mark);
    let Some(list) = inside(cell) else {
        let names = cell.split(|c| is_at(separator, c)).map(str::trim).filter(|name| !name.is_empty());
        return names.map(|name| Item { name, is_quoted: false }).collect();
    };
    // A program's list has commas whatever the other cells have, unless NumPy wrote it.
    let occurs = |mark: &char| split_outside_quotes(list, |c| c == *mark).len() > 1;
    let is_array =
        list.split_whitespace().all(|word| word.parse::<f64>().is_ok()) || list.contains(['\'', '"']);
    let own = separator.filter(|mark| *mark != '\n').into_iter().chain([',']).find(occurs);
    let separator = own.or(separator.filter(|_| !is_array));
    split_outside_quotes(list, |c| is_at(separator, c))
        .into_iter()
        .map(item)
        .filter(|item| !item.name.is_empty())
        .collect()
}

fn item(text: &str) -> Item<'_> {
    let text = text.trim();
    // NumPy 2 writes np.int64(3).
    let scalar = text.strip_prefix("np.").and_then(|call| call.split_once('(')?.1.strip_suffix(')'));
    let text = scalar.unwrap_or(text);
    let name = text.trim_matches(['"', '\'']);
    Item { name, is_quoted: name.len() < text.len() }
}

fn split_outside_quotes(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let (mut open, mut previous) = (None, ' ');
    let ends_item = |c: char| {
        match open {
            Some(quote) if c == quote && previous != '\\' => open = None,
            // The apostrophe in O'Hare opens nothing.
            None if matches!(c, '"' | '\'') && !previous.is_alphanumeric() => open = Some(c),
            _ => {}
        }
        previous = c;
        open.is_none() && is_separator(c)
    };
    text.split(ends_item).collect()
}

/// The ends of a run of whole numbers such as `1:3`, with this mark between them.
pub fn range(name: &str, mark: &str) -> Option<(u32, u32)> {
    let (low, high) = name.split_once(mark)?;
    let whole = |text: &str| text.parse::<u32>().ok().filter(|number| number.to_string() == text);
    whole(low).zip(whole(high)).filter(|(low, high)| low < high)
}
