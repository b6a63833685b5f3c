//! Reads the instance that a command names.

use std::path::Path;

use super::{Console, Failure};
use crate::model::{InputError, Instance, json};

/// The flags that say how to read an instance.
#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Reading the instance")]
pub struct ReadArgs {}

impl ReadArgs {
    /// Reads a file, or standard input for `-`, and tells the user what had to be assumed.
    pub fn read(&self, path: &Path, _console: &Console) -> Result<Instance, Failure> {
        let bytes = if path == Path::new("-") {
            json::read_limited(std::io::stdin())
        } else {
            json::read_file(path)
        }?;
        let text = String::from_utf8(bytes).map_err(InputError::new);
        Ok(text.and_then(|text| Instance::from_json(&text)).map_err(|error| error.in_file(path.display()))?)
    }
}
