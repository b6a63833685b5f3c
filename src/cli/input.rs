//! Reads the instance, and the result, that a command names.

use std::path::{Path, PathBuf};

use clap::builder::PossibleValue;

use super::require_args::RequireArgs;
pub use super::require_args::parse_amount;
use super::{Console, Failure};
use crate::cli::choice::{Choice, one_of};
use crate::formats::{Claim, Decimal, Format, ReadOptions, Reading, text};
use crate::trusted::model::{Instance, Interval, Number, Rect, Region};

// The flags that say how to read an instance.
#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Reading the instance")]
pub struct ReadArgs {
    /// The radius of each sensor that has none; in metres with latitude and longitude
    #[arg(long, value_name = "R", value_parser = parse_amount, allow_negative_numbers = true)]
    radius: Option<Number>,

    /// The duration of each sensor that has none [default: 1]
    #[arg(long, value_name = "D", value_parser = parse_amount, allow_negative_numbers = true)]
    duration: Option<Number>,

    /// What to watch: a,b on a strip, x0,y0,x1,y1 in the plane, west,south,east,north in degrees
    #[arg(long, value_name = "BOUNDS", value_parser = parse_region, allow_hyphen_values = true)]
    region: Option<Region>,

    /// What to watch: points or polygons in a table, GeoJSON or KML; a `coverage` column gives demands
    #[arg(long, value_name = "FILE", conflicts_with = "region")]
    targets: Option<PathBuf>,

    /// Which column is which, by heading, by number or `none`: id=1,x=East,duration=none
    #[arg(long, value_name = "ROLE=COLUMN", value_delimiter = ',', value_parser = parse_column)]
    columns: Vec<(String, String)>,

    /// The file's format [default: found from the content]
    #[arg(long, value_parser = one_of::<Format>())]
    format: Option<Format>,

    /// The decimal mark in tables [default: found from the numbers]
    #[arg(long, value_name = "MARK", value_parser = one_of::<Decimal>())]
    decimal: Option<Decimal>,

    /// The character between the elements in a `covers` column [default: found from the lists]
    #[arg(long, value_name = "CHAR")]
    list_separator: Option<char>,

    /// The code page of a file that is not Unicode, such as windows-1252 [default: guessed]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,

    /// In a graph, a vertex watches its neighbours and not itself
    #[arg(long)]
    total: bool,

    /// The field of view of each camera that has a heading and none
    #[arg(long, value_name = "DEGREES", value_parser = parse_amount)]
    fov: Option<Number>,

    /// The sheet of a workbook [default: the only one with such a table]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,

    /// As --sheet, for the file of --targets
    #[arg(long, value_name = "NAME", requires = "targets")]
    targets_sheet: Option<String>,

    /// As --columns, for the file of --targets
    #[arg(long, value_name = "ROLE=COLUMN", value_delimiter = ',', value_parser = parse_column, requires = "targets")]
    targets_columns: Vec<(String, String)>,

    #[command(flatten)]
    require: RequireArgs,
}

impl Choice for Format {
    const CHOICES: &[Self] = Format::ALL;

    fn value(self) -> PossibleValue {
        self.name().into()
    }
}

impl Choice for Decimal {
    const CHOICES: &[Self] = &[Decimal::Point, Decimal::Comma];

    fn value(self) -> PossibleValue {
        match self {
            Decimal::Point => PossibleValue::new("point").alias("."),
            Decimal::Comma => PossibleValue::new("comma").alias(","),
        }
    }
}

fn parse_region(text: &str) -> Result<Region, String> {
    const EXPECTED: &str = "expected a,b or x0,y0,x1,y1; --targets takes a file";
    let bounds: Result<Vec<Number>, _> = text.split(',').map(|bound| bound.trim().parse()).collect();
    match &bounds.map_err(|error| format!("{error}; {EXPECTED}"))?[..] {
        [left, right] => Ok(Region::Interval(Interval::new(left.clone(), right.clone()))),
        [x0, y0, x1, y1] => Ok(Region::Rect(Rect::new(x0.clone(), y0.clone(), x1.clone(), y1.clone()))),
        _ => Err(EXPECTED.into()),
    }
}

fn parse_column(text: &str) -> Result<(String, String), &'static str> {
    let (role, column) =
        text.split_once('=').ok_or("expected ROLE=COLUMN, such as duration=Battery or x=2")?;
    Ok((role.into(), column.into()))
}

impl ReadArgs {
    pub(super) fn options(&self) -> ReadOptions {
        let flags = self.clone();
        ReadOptions {
            radius: flags.radius,
            duration: flags.duration,
            region: flags.region,
            targets: flags.targets,
            columns: flags.columns,
            format: flags.format,
            decimal: flags.decimal,
            list_separator: flags.list_separator,
            encoding: flags.encoding,
            total: flags.total,
            fov: flags.fov,
            sheet: flags.sheet,
            targets_sheet: flags.targets_sheet,
            targets_columns: flags.targets_columns,
            ..self.require.options()
        }
    }

    /// Reads a file, or standard input for `-`, and tells the user what had to be assumed.
    pub fn read(&self, path: &Path, console: &Console) -> Result<Instance, Failure> {
        self.reading(path, console).map(|reading| reading.instance)
    }

    /// As [`ReadArgs::read`], with the format and the notes.
    pub fn reading(&self, path: &Path, console: &Console) -> Result<Reading, Failure> {
        self.targets.as_deref().into_iter().chain([path]).try_for_each(|file| console.input(file))?;
        let reading = self.options().read(path)?;
        reading.notes.iter().for_each(|note| console.note(note));
        Ok(reading)
    }

    /// Reads a certificate, the output of `solve --json` or `approx --json`, or a bare schedule.
    pub fn read_result(&self, path: &Path, instance: &Instance, console: &Console) -> Result<Claim, Failure> {
        console.input(path)?;
        let (file, mut notes) = (text::name_of(path), Vec::new());
        let place = Some(path).filter(|_| !text::is_stdin(path));
        let claim = self.options().parse_result(text::bytes_of(path)?, place, instance, &mut notes);
        let claim = claim.map_err(|error| error.in_file(&file))?;
        notes.iter().for_each(|note| console.note(format!("{file}: {note}")));
        if let Claim::Certificate(certificate) = &claim {
            console.input_proofs(certificate)?;
        }
        Ok(claim)
    }
}
