//! The one way in which a command writes a file, so that none loses anything.
//!
//! A command names each file that it reads with [`Console::input`], as the readers in `input` do
//! for it, and claims each that it writes with [`Console::output`]. Whichever comes second is refused
//! if the two are one file under any name. So claim outputs before the search, and write after reading.

use std::io;
use std::path::{Path, PathBuf};

use super::{Console, Failure};
use crate::formats::text;
use crate::store::destination::{Destination, Identity};
use crate::store::{self, failed};
use crate::trusted::model::Certificate;

/// A file that the command may write, or standard output.
#[must_use]
pub struct Output<'a> {
    console: &'a Console,
    path: PathBuf,
}

impl Console {
    /// Guards a file that the command reads, or for `-` the one behind standard input.
    pub fn input(&self, path: &Path) -> Result<(), Failure> {
        let identity =
            if text::is_stdin(path) { Identity::of_stream(io::stdin()) } else { Identity::of(path) };
        Ok(identity.map_or(Ok(()), |identity| self.files().read(identity))?)
    }

    /// Guards the proof files of a certificate that the command has read.
    pub fn input_proofs(&self, certificate: &Certificate) -> Result<(), Failure> {
        certificate.proof_files().iter().try_for_each(|file| self.input(file))
    }

    /// Claims a file that can be written, or for `-` standard output. The report then goes to
    /// standard error.
    pub fn output(&self, path: &Path) -> Result<Output<'_>, Failure> {
        if is_stdout(path) {
            self.yield_stdout()?;
        } else {
            store::check_writable(path)?;
            let is_replaced = matches!(Destination::of(path), Destination::File(_));
            Identity::of(path).map_or(Ok(()), |identity| self.files().write(identity, path, is_replaced))?;
        }
        Ok(Output { console: self, path: path.into() })
    }

    /// As [`Console::output`], for a flag that may be absent.
    pub fn optional_output(&self, path: Option<&Path>) -> Result<Option<Output<'_>>, Failure> {
        path.map(|path| self.output(path)).transpose()
    }
}

impl Output<'_> {
    /// What messages call it.
    pub fn name(&self) -> String {
        if is_stdout(&self.path) { "standard output".into() } else { self.path.display().to_string() }
    }

    /// Whether a second write replaces the first, as it does not in a stream.
    pub fn is_replaceable(&self) -> bool {
        !is_stdout(&self.path) && matches!(Destination::of(&self.path), Destination::File(_))
    }

    pub fn write(&self, text: &str) -> Result<(), Failure> {
        if is_stdout(&self.path) {
            self.console.pass(text)
        } else {
            Ok(store::write_whole(&self.path, text.as_bytes())?)
        }
    }

    pub fn save(&self, certificate: &Certificate) -> Result<(), Failure> {
        if is_stdout(&self.path) {
            return self.write(&certificate.self_contained().map_err(failed(&self.path))?);
        }
        let is_input = |file: &Path| Identity::of(file).is_some_and(|file| self.console.files().reads(&file));
        Ok(certificate.save_sparing(&self.path, is_input)?)
    }
}

fn is_stdout(path: &Path) -> bool {
    path == Path::new("-")
}
