//! What a caller may say about a file.

use std::path::PathBuf;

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
    pub(crate) fov: Option<Number>,
    pub(crate) sheet: Option<String>,
    pub(crate) targets_sheet: Option<String>,
    pub(crate) targets_columns: Vec<(String, String)>,
    pub(crate) skip_unseen: bool,
    pub(crate) coverage: Option<u32>,
    pub(crate) may_miss: Option<MayMiss>,
    pub(crate) sinks: Vec<[Number; 2]>,
    pub(crate) link_radius: Option<Number>,
}

#[derive(Clone, Debug)]
pub(crate) enum MayMiss {
    Points(usize),
    Percent(Number),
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

    /// A file of what is to be watched: points or polygons in any format of a table, or a list of
    /// elements. A column `coverage` or `demand` gives each its own number of sensors.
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

    /// The field of view, in degrees, of each camera that has a heading and none.
    pub fn fov(self, degrees: impl Into<Number>) -> Self {
        Self { fov: Some(degrees.into()), ..self }
    }

    /// Settles which sheet of a workbook lists the sensors.
    pub fn sheet(self, name: impl Into<String>) -> Self {
        Self { sheet: Some(name.into()), ..self }
    }

    /// As [`ReadOptions::sheet`], for the file of targets.
    pub fn targets_sheet(self, name: impl Into<String>) -> Self {
        Self { targets_sheet: Some(name.into()), ..self }
    }

    /// As [`ReadOptions::column`], for the file of targets.
    pub fn targets_column(mut self, role: impl Into<String>, column: impl Into<String>) -> Self {
        self.targets_columns.push((role.into(), column.into()));
        self
    }

    /// Leaves out the targets or elements that no sensor sees, and names them in a note.
    pub fn skip_unseen(self, skip_unseen: bool) -> Self {
        Self { skip_unseen, ..self }
    }

    /// A point is watched while this many active sensors see it.
    pub fn coverage(self, sensors: u32) -> Self {
        Self { coverage: Some(sensors), ..self }
    }

    /// At each moment this many targets or elements may go unwatched.
    pub fn may_miss(self, points: usize) -> Self {
        Self { may_miss: Some(MayMiss::Points(points)), ..self }
    }

    /// As [`ReadOptions::may_miss`], for a percentage of them, rounded down.
    pub fn may_miss_percent(self, percent: impl Into<Number>) -> Self {
        Self { may_miss: Some(MayMiss::Percent(percent.into())), ..self }
    }

    /// Adds a sink, one of which the sensors have to reach. In degrees, x is the longitude.
    pub fn sink(mut self, x: impl Into<Number>, y: impl Into<Number>) -> Self {
        self.sinks.push([x.into(), y.into()]);
        self
    }

    /// How far a sensor reaches another, or a sink. With latitude and longitude it is in metres.
    pub fn link_radius(self, radius: impl Into<Number>) -> Self {
        Self { link_radius: Some(radius.into()), ..self }
    }

    /// Refuses the options that a file of this format would have to ignore.
    pub(super) fn check_applies(&self, format: Format, notes: &mut Vec<String>) -> Result<(), InputError> {
        let (tables, has_targets) = (format.is_table(), self.targets.is_some());
        let flags = [
            ("radius", self.radius.is_some(), tables, "tables"),
            ("duration", self.duration.is_some(), tables, "tables"),
            ("fov", self.fov.is_some(), tables, "tables"),
            ("region", self.region.is_some(), tables, "tables"),
            ("columns", !self.columns.is_empty(), tables || format == Format::Edges, "tables"),
            ("list-separator", self.list_separator.is_some(), tables, "tables"),
            ("sheet", self.sheet.is_some(), format == Format::Xlsx, "workbooks"),
            ("total", self.total, format.is_graph(), "graphs"),
        ];
        if let Some((flag, .., owners)) = flags.iter().find(|(_, is_given, applies, _)| *is_given && !applies)
        {
            return Err(InputError::new(format!(
                "--{flag} does not apply to the format {format}; it is for {owners}"
            )));
        }
        if !has_targets && (self.targets_sheet.is_some() || !self.targets_columns.is_empty()) {
            return Err(InputError::new(
                "--targets-sheet and --targets-columns do not apply without --targets",
            ));
        }
        // It may be meant for targets or a schedule that are read next.
        if !tables && self.decimal.is_some() {
            notes.push(format!(
                "--decimal applies to tables only, not to the instance in the format {format}"
            ));
        }
        Ok(())
    }
}
