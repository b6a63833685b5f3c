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
                while let Some(&byte) = bytes.get(at).filter(|&&byte| byte != b'"') {
                    at += 1 + usize::from(byte == b'\\');
                }
                at += 1;
                continue;
            }
            _ => continue,
        }
        all_items += 1;
        let counts = [
            (outer.len(), limits::JSON_DEPTH, "nested brackets"),
            (items, limits::JSON_LIST, "items in one list"),
            (all_items, limits::JSON_ITEMS, "items in all"),
            (objects, limits::JSON_OBJECTS, "objects"),
        ];
        if let Some((_, limit, what)) = counts.into_iter().find(|(count, limit, _)| count > limit) {
            let line = 1 + bytes[..at].iter().filter(|&&byte| byte == b'\n').count();
            return Err(InputError::at(
                format!("line {line}"),
                format!("more {what} than the limit of {limit}"),
            ));
        }
    }
    Ok(())
}
