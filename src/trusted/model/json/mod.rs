//! Reads the JSON form of the model.
//!
//! Numbers go from text to [`Number`](super::Number) without touching a float. So no
//! type here may be read through `serde_json::Value`, a flattened field or an untagged enum.

pub(crate) mod certificate;
mod instance;
pub(crate) mod requirement;
mod scalars;
pub(crate) mod schedule;
mod size;
mod strict;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use serde::Deserialize;

use super::{InputError, limits};
pub(crate) use scalars::Name;
#[cfg(feature = "solvers")]
pub(crate) use scalars::scalar_text;
#[cfg(feature = "solvers")]
pub(crate) use size::check as check_size;
use strict::Strict;
pub(crate) use strict::present;

/// Parses one JSON object. An error names the line, the column and the key.
pub(crate) fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T, InputError> {
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    match text.trim_start().chars().next() {
        None => return Err(InputError::new("the file is empty")),
        Some('{') => {}
        Some(_) => return Err(InputError::at("line 1", "expected a JSON object, which begins with `{`")),
    }
    size::check(text)?;
    // Tracking the key is slow, so only a failed read is done again with it.
    serde_json::from_str(text).map_err(|error| {
        let tracked = serde_path_to_error::deserialize::<_, T>(&mut serde_json::Deserializer::from_str(text));
        let key = tracked.err().map(|error| error.path().to_string()).filter(|key| key != "." && key != "?");
        let (line, column) = (error.line(), error.column());
        let cause = cause_of(&error);
        let cause = if error.is_eof() { format!("the file ends too early ({cause})") } else { cause };
        let key = key.map(|key| format!(", key {key}")).unwrap_or_default();
        InputError::at(format!("line {line}, column {column}{key}"), cause)
    })
}

/// The message of an error, without its line and column.
pub(crate) fn cause_of(error: &serde_json::Error) -> String {
    let message = error.to_string();
    message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause).chars().take(300).collect()
}

/// Reads a whole source, unless it is larger than the limit.
#[cfg(any(test, feature = "solvers"))]
pub(crate) fn read_limited(source: impl Read) -> Result<Vec<u8>, InputError> {
    read_expecting(source, 0)
}

pub(crate) fn read_file(path: &Path) -> Result<Vec<u8>, InputError> {
    let read = |file: File| read_expecting(&file, file.metadata().map_or(0, |found| found.len()));
    File::open(path).map_err(unreadable).and_then(read).map_err(|error| error.in_file(path.display()))
}

/// A known size saves growing the buffer, and reading a file that is too large.
fn read_expecting(source: impl Read, size: u64) -> Result<Vec<u8>, InputError> {
    if size <= limits::FILE_BYTES {
        let mut bytes = Vec::with_capacity(size as usize);
        source.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
        if bytes.len() as u64 <= limits::FILE_BYTES {
            return Ok(bytes);
        }
    }
    Err(InputError::new(format!("the file is larger than the limit of {} MiB", limits::FILE_BYTES >> 20)))
}

fn unreadable(error: std::io::Error) -> InputError {
    InputError::new(format!("cannot be read: {error}"))
}
