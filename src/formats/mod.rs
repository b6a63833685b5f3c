//! Reads instances from the files that people have.

mod format;
mod numbered;
mod options;
pub(crate) mod text;

use std::path::Path;

use crate::model::{InputError, Instance};
pub use format::Format;
pub use options::ReadOptions;

/// An instance, and what the reader had to assume to get it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// What the file holds.
    pub instance: Instance,
    /// The format that it was read in.
    pub format: Format,
    /// Sentences to show the user, such as which columns were ignored.
    pub notes: Vec<String>,
}

/// Reads an instance in any [`Format`], from standard input if `path` is `-`.
///
/// ```
/// let reading = sensorcover::formats::read("certificates/figure1.json")?;
/// assert_eq!(reading.instance.sensors().len(), 8);
/// # Ok::<(), sensorcover::InputError>(())
/// ```
pub fn read(path: impl AsRef<Path>) -> Result<Reading, InputError> {
    ReadOptions::new().read(path)
}

impl ReadOptions {
    /// As [`read`], with these options.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<Reading, InputError> {
        let path = path.as_ref();
        self.parse(text::bytes_of(path)?).map_err(|error| error.in_file(text::name_of(path)))
    }

    /// Reads an instance from the contents of a file.
    pub fn parse(&self, contents: impl Into<Vec<u8>>) -> Result<Reading, InputError> {
        let text::Decoded { text, guessed } = text::decode_as(contents.into(), self.encoding.as_deref())?;
        if text.trim_start().is_empty() {
            return Err(InputError::new("the file is empty"));
        }
        let mut notes = Vec::from_iter(guessed.map(|name| format!("read as {name}; --encoding settles it")));
        let format = self.format.unwrap_or_else(|| Format::of(&text));
        let instance = match format {
            Format::Json => Instance::from_json(&text),
            Format::Zones => numbered::zones::read(&text, &mut notes),
            Format::Graph => numbered::graph::read(&text, &mut notes),
            Format::Hgr => numbered::hgr::read(&text),
            Format::Orlib => numbered::orlib::read(&text, &mut notes),
        }?;
        Ok(Reading { instance, format, notes })
    }
}

/// The start of a piece of the user's file, for a message.
fn quoted(text: &str) -> String {
    let start: String = text.chars().take(60).collect();
    format!("{start:?}{}", if start.len() < text.len() { "…" } else { "" })
}
