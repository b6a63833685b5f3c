//! Reads the instance that a command names.

use std::path::Path;

use super::{Console, Failure};
use crate::formats::{Format, ReadOptions};
use crate::model::Instance;

/// The flags that say how to read an instance.
#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Reading the instance")]
pub struct ReadArgs {
    /// The file's format [default: found from the content]
    #[arg(long)]
    format: Option<Format>,

    /// The file's encoding, such as windows-1252 [default: found from the content]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

impl clap::ValueEnum for Format {
    fn value_variants<'a>() -> &'a [Self] {
        Format::ALL
    }

    fn to_possible_value(&self) -> Option<clap::builder::PossibleValue> {
        Some(self.name().into())
    }
}

impl ReadArgs {
    /// Reads a file, or standard input for `-`, and tells the user what had to be assumed.
    pub fn read(&self, path: &Path, console: &Console) -> Result<Instance, Failure> {
        let reading = ReadOptions { format: self.format, encoding: self.encoding.clone() }.read(path)?;
        reading.notes.iter().for_each(|note| console.note(note));
        Ok(reading.instance)
    }
}
