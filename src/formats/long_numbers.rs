//! Refuses a number with too many digits before the rest of the file is read.
//!
//! An instance is checked once all of it is parsed. Reducing a fraction takes quadratic time, so
//! a file full of such numbers would take minutes to get that far.

use crate::trusted::model::{InputError, Number, limits};

/// Shorter than any run of digits that is too long, so probes this far apart miss none.
const STRIDE: usize = 400;

pub fn check(text: &str) -> Result<(), InputError> {
    let bytes = text.as_bytes();
    let is_part = |byte: &&u8| matches!(byte, b'0'..=b'9' | b'.' | b'/' | b'e' | b'E' | b'-' | b'+');
    let mut at = 0;
    while at < bytes.len() {
        let start = at - bytes[..at].iter().rev().take_while(is_part).count();
        let end = at + bytes[at..].iter().take_while(is_part).count();
        let number = (end - start > STRIDE).then(|| text[start..end].parse::<Number>().ok()).flatten();
        if number.is_some_and(|number| number.is_wider_than(limits::INSTANCE_BITS)) {
            let line = 1 + text[..start].matches('\n').count();
            return Err(InputError::at(format!("line {line}"), "a number is beyond the limit of 420 digits"));
        }
        at = end + STRIDE;
    }
    Ok(())
}
