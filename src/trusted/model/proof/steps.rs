//! The body of a proof, in memory or in a file.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::trusted::model::limits;

/// The long part of a proof. The checker reads it once, from front to back.
#[derive(Clone, Debug)]
pub enum Steps {
    Held(Arc<Vec<u8>>),
    File(PathBuf),
}

impl From<Vec<u8>> for Steps {
    fn from(bytes: Vec<u8>) -> Self {
        Steps::Held(Arc::new(bytes))
    }
}

impl Steps {
    pub fn open(&self) -> io::Result<Box<dyn BufRead + '_>> {
        match self {
            Steps::Held(bytes) => Ok(Box::new(bytes.as_slice())),
            Steps::File(path) => match open_regular(path) {
                Ok(file) => Ok(Box::new(BufReader::with_capacity(1 << 16, file))),
                Err(error) => Err(io::Error::new(error.kind(), format!("{}: {error}", path.display()))),
            },
        }
    }
}

/// A link could lead out of the folder, and a pipe, a device or a growing file might never end.
fn open_regular(path: &Path) -> io::Result<impl Read + use<>> {
    let found = fs::symlink_metadata(path)?;
    if !found.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    if found.len() > limits::PROOF_BYTES {
        let cause = format!("it is larger than the limit of {} GiB", limits::PROOF_BYTES >> 30);
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, cause));
    }
    Ok(File::open(path)?.take(found.len()))
}
