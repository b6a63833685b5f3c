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

mod detect;
mod format;
mod long_numbers;
mod numbered;
mod options;
mod read;
mod reading;
mod require;
mod result;
mod site;
mod sources;
mod table;
pub(crate) mod text;
mod timetable;
mod units;
mod words;

use std::path::Path;

use crate::trusted::model::InputError;
pub use format::Format;
#[cfg(feature = "cli")]
pub(crate) use options::MayMiss;
pub use options::ReadOptions;
pub use reading::Reading;
#[cfg(feature = "cli")]
pub(crate) use result::Claim;
pub use site::{Degrees, Georeference};
pub use table::Decimal;
#[cfg(feature = "cli")]
pub(crate) use timetable::csv_cell;
pub use timetable::schedule_csv;
#[cfg(feature = "cli")]
pub(crate) use units::Unit;
pub(crate) use units::with_unit;
use words::quoted;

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
