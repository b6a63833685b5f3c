//! Refuses JSON that is too large, before memory is spent on its values.

use crate::trusted::model::{InputError, limits};

/// Counts brackets and commas. Whether they make sense is left to the parser.
pub(crate) fn check(text: &str) -> Result<(), InputError> {
    let bytes = text.as_bytes();
    // For each list around the innermost one, its items so far.
    let mut outer = Vec::new();
    let (mut items, mut all_items, mut objects, mut at) = (0, 0, 0, 0);
    while let Some(&byte) = bytes.get(at) {
        at += 1;
        match byte {
            b',' => items += 1,
            b'[' | b'{' => {
                outer.push(std::mem::replace(&mut items, 1));
                objects += usize::from(byte == b'{');
            }
            b']' | b'}' => {
                items = outer.pop().unwrap_or(0);
                continue;
            }
            b'"' => {
                at = end_of_string(bytes, at);
                continue;
            }
            _ => continue,
        }
        all_items += 1;
        let (limit, what) = match () {
            () if outer.len() > limits::JSON_DEPTH => (limits::JSON_DEPTH, "nested brackets"),
            () if items > limits::JSON_LIST => (limits::JSON_LIST, "items in one list"),
            () if all_items > limits::JSON_ITEMS => (limits::JSON_ITEMS, "items in all"),
            () if objects > limits::JSON_OBJECTS => (limits::JSON_OBJECTS, "objects"),
            () => continue,
        };
        let line = 1 + bytes[..at].iter().filter(|&&byte| byte == b'\n').count();
        return Err(InputError::at(format!("line {line}"), format!("more {what} than the limit of {limit}")));
    }
    Ok(())
}

/// Just past the closing quote of the string in which `at` lies.
fn end_of_string(bytes: &[u8], mut at: usize) -> usize {
    let special = |at: usize| bytes.get(at..)?.iter().position(|byte| matches!(byte, b'"' | b'\\'));
    while let Some(plain) = special(at) {
        if bytes[at + plain] == b'"' {
            return at + plain + 1;
        }
        at += plain + 2;
    }
    bytes.len()
}
