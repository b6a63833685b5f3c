//! The steps from a file to a reading: its format, its sensors, what they watch, and the requirement.

use std::path::Path;

use super::detect::{self, Guess};
use super::format::Format;
use super::options::ReadOptions;
use super::reading::Reading;
use super::site::{Deployment, Frame, Site, Watched};
use super::sources::archive::{self, Archive};
use super::sources::{self, Contents, Wish};
use super::table::{self, Choice, Source, Wanted};
use super::units::Unit;
use super::{long_numbers, numbered, require, text};
use crate::trusted::model::{InputError, Instance, Kind, Region};

impl ReadOptions {
    /// As [`read`](super::read), with these options.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<Reading, InputError> {
        let path = path.as_ref();
        let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        self.parse_named(text::bytes_of(path)?, &ending).map_err(|error| error.in_file(text::name_of(path)))
    }

    /// Reads an instance from the contents of a file. A table in memory is read so too, as CSV or
    /// as JSON records.
    ///
    /// ```
    /// let records = r#"[{"name": "gate", "x": 0, "y": 0, "battery": "2 days"},
    ///                   {"name": "well", "x": 3, "y": 4, "battery": "12 h"}]"#;
    /// let reading = sensorcover::formats::ReadOptions::new().radius(5).parse(records)?;
    /// assert_eq!((sensorcover::load(&reading.instance)?, reading.unit), (60.into(), Some("hours")));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn parse(&self, contents: impl Into<Vec<u8>>) -> Result<Reading, InputError> {
        self.parse_named(contents.into(), "")
    }

    /// Applies just the options that say what counts as watched.
    #[cfg(feature = "cli")]
    pub(crate) fn require(
        &self,
        instance: Instance,
        notes: &mut Vec<String>,
    ) -> Result<Instance, InputError> {
        require::apply(&instance.into(), self, notes)
    }

    fn parse_named(&self, bytes: Vec<u8>, ending: &str) -> Result<Reading, InputError> {
        let mut notes = Vec::new();
        let contents = self.contents(bytes, &mut notes)?;
        let guess = match (self.format, &contents) {
            (Some(format), _) => Guess::sure(format),
            (None, Contents::Workbook(_)) => Guess::sure(Format::Xlsx),
            (None, Contents::Text(text)) => detect::of_instance(text, ending, self)?,
        };
        let format = guess.format;
        let site = self.site(guess, &contents, &mut notes)?;
        drop(contents);
        let instance = require::apply(&site, self, &mut notes)?;
        let (unit, length_unit) =
            (site.unit.and_then(Unit::name), site.frame.length_unit().and_then(Unit::name));
        Ok(Reading { instance, format, notes, unit, length_unit, georeference: site.georeference })
    }

    fn contents(&self, bytes: Vec<u8>, notes: &mut Vec<String>) -> Result<Contents, InputError> {
        let bytes = match archive::open(&bytes)? {
            Some(Archive::Workbook) => return Ok(Contents::Workbook(bytes)),
            Some(Archive::Kml(unpacked)) => unpacked,
            None => bytes,
        };
        let text = text::decode_as(bytes, self.encoding.as_deref(), notes)?;
        if text.trim_start().is_empty() {
            Err(InputError::new("the file is empty"))
        } else {
            Ok(Contents::Text(text))
        }
    }

    fn site(&self, guess: Guess, contents: &Contents, notes: &mut Vec<String>) -> Result<Site, InputError> {
        let format = guess.format;
        let text = match contents {
            Contents::Text(text) if !format.is_table() => text,
            _ => {
                self.check_applies(format, notes)?;
                let choices = Choice::all(&self.columns)?;
                let suits = |sheet: &Source| table::lists_sensors(sheet, &choices);
                let source = open(
                    format,
                    contents,
                    Wish { name: self.sheet.as_deref(), flag: "--sheet", suits: &suits },
                    notes,
                )?;
                let deployment =
                    table::read_sensors(&source, self, notes).map_err(|error| guess.explain(error))?;
                drop(source);
                return self.deployed(deployment, notes);
            }
        };
        let read = |notes: &mut Vec<String>| {
            long_numbers::check(text)?;
            if format == Format::Json {
                Instance::from_json(text)
            } else {
                numbered::read(format, text, self, notes)
            }
        };
        // A flag is not to blame if the file is not in this format at all.
        let applies = self.check_applies(format, notes);
        let instance = if guess.is_sure {
            applies.and_then(|()| read(notes))
        } else {
            read(notes).map_err(|error| guess.explain(error)).and_then(|instance| applies.map(|()| instance))
        };
        let mut site = Site::from(instance?);
        self.retarget(&mut site, notes)?;
        Ok(site)
    }

    /// Gives the sensors of a table the region that the options name.
    fn deployed(&self, mut deployment: Deployment, notes: &mut Vec<String>) -> Result<Site, InputError> {
        let (kind, fail) = (deployment.kind(), |cause: &str| Err(InputError::new(cause)));
        match (&self.region, &self.targets) {
            (None, None) => {}
            (Some(_), Some(_)) => return fail("--region and --targets exclude each other"),
            (None, Some(_)) if kind != Kind::Plane => {
                let mut site = deployment.into_site(notes)?;
                return self.retarget(&mut site, notes).map(|()| site);
            }
            _ if deployment.watched.is_some() => {
                return fail("--region and --targets do not apply: the file says what is to be watched");
            }
            (None, Some(path)) => {
                deployment.watched = Some(self.read_targets(path, Wanted::Places(deployment.frame), notes)?)
            }
            (Some(region), None) if region.kind() == kind => deployment.watched = Some(region.clone().into()),
            _ if kind == Kind::Strip => {
                return fail("the sensors are intervals, so --region takes two numbers: a,b");
            }
            _ => return fail("the sensors lie in the plane, so --region takes four numbers: x0,y0,x1,y1"),
        }
        deployment.into_site(notes)
    }

    /// Applies `--targets` to an instance that has a region already.
    fn retarget(&self, site: &mut Site, notes: &mut Vec<String>) -> Result<(), InputError> {
        let Some(path) = &self.targets else { return Ok(()) };
        let wanted = match site.instance.region() {
            Region::Interval(_) => {
                return Err(InputError::new(
                    "--targets does not apply to intervals; in a table, --region a,b gives their strip",
                ));
            }
            Region::Universe(_) => Wanted::Elements,
            _ => Wanted::Places(Frame::Flat(None)),
        };
        require::replace_targets(site, self.read_targets(path, wanted, notes)?, notes)
    }

    fn read_targets(
        &self,
        path: &Path,
        wanted: Wanted,
        notes: &mut Vec<String>,
    ) -> Result<Watched, InputError> {
        let (file, mut own_notes) = (text::name_of(path), Vec::new());
        let read = |bytes| {
            let contents = self.contents(bytes, &mut own_notes)?;
            let format = match &contents {
                Contents::Workbook(_) => Format::Xlsx,
                Contents::Text(text) => {
                    match detect::of_marked(text)?.map_or(Format::Csv, |guess| guess.format) {
                        Format::Json => Format::GeoJson,
                        format => format,
                    }
                }
            };
            if self.targets_sheet.is_some() && format != Format::Xlsx {
                return Err(InputError::new("--targets-sheet does not apply: this is no workbook"));
            }
            let suits = |sheet: &Source| table::lists_targets(sheet, wanted);
            let wish = Wish { name: self.targets_sheet.as_deref(), flag: "--targets-sheet", suits: &suits };
            table::read_targets(&open(format, &contents, wish, &mut own_notes)?, wanted, self, &mut own_notes)
        };
        // The messages of a table speak of the flag for the sensors' columns.
        let for_targets = |message: &String| message.replace("--columns", "--targets-columns");
        let watched = text::bytes_of(path).and_then(read).map_err(|error| {
            InputError {
                place: error.place.as_ref().map(for_targets),
                ..InputError::new(for_targets(&error.cause))
            }
            .in_file(&file)
        })?;
        notes.extend(own_notes.iter().map(|note| format!("{file}: {}", for_targets(note))));
        Ok(watched)
    }
}

fn open<'a>(
    format: Format,
    contents: &'a Contents,
    wish: Wish,
    notes: &mut Vec<String>,
) -> Result<Source<'a>, InputError> {
    // The numbers in cells are checked as they are read, but not those of geometries.
    if let (Contents::Text(text), true) = (contents, format != Format::Csv) {
        long_numbers::check(text)?;
    }
    sources::open(format, contents, wish, notes)
}
