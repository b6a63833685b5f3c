//! What a caller may say about a file.

use std::path::PathBuf;

use super::table::Choice;
use super::{Decimal, Format};
use crate::trusted::model::{InputError, Number, Region};

/// How to read an instance. The default finds everything from the content.
///
/// Each option is the flag of that name on the command line, and messages call it so. One that
/// does not apply to the file is an error.
///
/// ```
/// use sensorcover::{Rect, Region, formats::ReadOptions};
/// let options = ReadOptions::new().radius(5).region(Region::Rect(Rect::new(0, 0, 6, 8)));
/// let reading = options.parse("Name;X;Y;Battery (h)\nnorth;3;4;1,5\n")?;
/// assert_eq!(reading.instance.sensors()[0].duration().to_string(), "1.5");
/// # Ok::<(), sensorcover::InputError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub(crate) format: Option<Format>,
    pub(crate) encoding: Option<String>,
    pub(crate) radius: Option<Number>,
    pub(crate) duration: Option<Number>,
    pub(crate) region: Option<Region>,
    pub(crate) targets: Option<PathBuf>,
    pub(crate) columns: Vec<(String, String)>,
    pub(crate) decimal: Option<Decimal>,
    pub(crate) list_separator: Option<char>,
    pub(crate) total: bool,
}

impl ReadOptions {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Settles the format.
    pub fn format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Settles the code page of a file that is not Unicode, by a label such as `windows-1252`.
    pub fn encoding(self, label: impl Into<String>) -> Self {
        Self { encoding: Some(label.into()), ..self }
    }

    /// The radius of each sensor that has none. With latitude and longitude it is in metres.
    pub fn radius(self, radius: impl Into<Number>) -> Self {
        Self { radius: Some(radius.into()), ..self }
    }

    /// The duration of each sensor that has none.
    pub fn duration(self, duration: impl Into<Number>) -> Self {
        Self { duration: Some(duration.into()), ..self }
    }

    /// What is to be watched, in the file's coordinates. In degrees, x is the longitude.
    pub fn region(self, region: Region) -> Self {
        Self { region: Some(region), ..self }
    }

    /// A file of what is to be watched: a table of points, or GeoJSON with points or one polygon.
    pub fn targets(self, path: impl Into<PathBuf>) -> Self {
        Self { targets: Some(path.into()), ..self }
    }

    /// Gives a role such as `duration` to a column: its heading, its 1-based number, or `none`.
    pub fn column(mut self, role: impl Into<String>, column: impl Into<String>) -> Self {
        self.columns.push((role.into(), column.into()));
        self
    }

    /// Settles the decimal mark of a table.
    pub fn decimal(self, mark: Decimal) -> Self {
        Self { decimal: Some(mark), ..self }
    }

    /// Settles what stands between the elements in a `covers` column.
    pub fn list_separator(self, separator: char) -> Self {
        Self { list_separator: Some(separator), ..self }
    }

    /// In a graph, a vertex watches its neighbours and not itself.
    pub fn total(self, total: bool) -> Self {
        Self { total, ..self }
    }

    pub(super) fn choices(&self) -> Result<Vec<Choice>, InputError> {
        self.columns.iter().map(|(role, column)| Choice::new(role, column)).collect()
    }

    /// Refuses the options that a file of this format would have to ignore.
    pub(super) fn check_applies(&self, format: Format, notes: &mut Vec<String>) -> Result<(), InputError> {
        let is_complete = !matches!(format, Format::Csv | Format::GeoJson);
        let idle = [
            ("radius", is_complete && self.radius.is_some()),
            ("duration", is_complete && self.duration.is_some()),
            ("region", is_complete && self.region.is_some()),
            ("targets", is_complete && self.targets.is_some()),
            ("columns", is_complete && format != Format::Edges && !self.columns.is_empty()),
            ("list-separator", format != Format::Csv && self.list_separator.is_some()),
        ];
        if let Some((flag, _)) = idle.iter().find(|(_, is_idle)| *is_idle) {
            return Err(InputError::new(format!(
                "--{flag} does not apply to the format {format}; it is for tables"
            )));
        }
        if self.total && !format.is_graph() {
            return Err(InputError::new(format!(
                "--total does not apply to the format {format}; it is for graphs"
            )));
        }
        // It may be meant for targets or a schedule that are read next.
        if format != Format::Csv && self.decimal.is_some() {
            notes.push(format!(
                "--decimal applies to tables only, not to the instance in the format {format}"
            ));
        }
        Ok(())
    }
}
