//! Reads instances from the files that people have, and writes schedules for spreadsheets.
//!
//! ```
//! use sensorcover::{SolveOptions, formats, solve, verify};
//! let instance = formats::read("certificates/figure1.json")?.instance;
//! let solution = solve(&instance, &SolveOptions::new())?;
//! assert!(verify(&instance, solution.certificate())?.is_optimal());
//! print!("{}", formats::schedule_csv(&instance, solution.certificate().plan()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod deployment;
mod format;
mod geojson;
mod georeference;
mod long_numbers;
mod numbered;
mod options;
mod projection;
mod reading;
mod result;
mod table;
pub(crate) mod text;
mod timetable;

use std::path::Path;

use crate::trusted::model::{InputError, Instance};
pub use format::Format;
pub use georeference::{Degrees, Georeference};
pub use options::ReadOptions;
pub use reading::Reading;
#[cfg(feature = "cli")]
pub(crate) use result::Claim;
pub use table::Decimal;
#[cfg(feature = "cli")]
pub(crate) use timetable::csv_cell;
pub use timetable::schedule_csv;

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
        let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        self.parse_named(text::bytes_of(path)?, &ending).map_err(|error| error.in_file(text::name_of(path)))
    }

    /// Reads an instance from the contents of a file.
    pub fn parse(&self, contents: impl Into<Vec<u8>>) -> Result<Reading, InputError> {
        self.parse_named(contents.into(), "")
    }

    fn parse_named(&self, contents: Vec<u8>, ending: &str) -> Result<Reading, InputError> {
        let mut notes = Vec::new();
        let text = text::decode_as(contents, self.encoding.as_deref(), &mut notes)?;
        if text.trim_start().is_empty() {
            return Err(InputError::new("the file is empty"));
        }
        let implied = || match Format::of(&text) {
            Format::Zones | Format::Orlib | Format::Edges | Format::Metis if !self.columns.is_empty() => {
                Format::Csv
            }
            found => found,
        };
        let format =
            self.format.or_else(|| numbered::evident_format(&text, ending, self)).unwrap_or_else(implied);
        let reading = self.parse_as(format, &text, &mut notes).map_err(|mut error| {
            // Bare numbers could be meant as anything.
            if self.format.is_none() && matches!(format, Format::Zones | Format::Orlib) {
                error.cause +=
                    &format!(" (read as {format}; --format names another, and --columns a table's columns)");
            }
            error
        })?;
        Ok(Reading { notes, ..reading })
    }

    fn parse_as(&self, format: Format, text: &str, notes: &mut Vec<String>) -> Result<Reading, InputError> {
        self.check_applies(format, notes)?;
        // A table checks each cell as it is read.
        if format != Format::Csv {
            long_numbers::check(text)?;
        }
        let instance = match format {
            Format::Json => Instance::from_json(text),
            Format::Csv => return table::read_sensors(text, self, notes)?.into_reading(format, self, notes),
            Format::GeoJson => {
                return geojson::read_sensors(text, self, notes)?.into_reading(format, self, notes);
            }
            _ => numbered::read(format, text, self, notes),
        };
        Ok(Reading::new(instance?, format))
    }
}

/// The start of a piece of the user's file, for a message.
fn quoted(text: &str) -> String {
    let start: String = text.chars().take(60).collect();
    format!("{start:?}{}", if start.len() < text.len() { "…" } else { "" })
}
