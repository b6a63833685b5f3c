//! Writes files whole or not at all.

mod certificate;
pub(crate) mod destination;

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use destination::{Destination, folder_of};

/// A file could not be written. Whatever was at its path is as it was.
#[derive(Debug, thiserror::Error)]
#[error("{}: cannot be written: {cause}", path.display())]
#[non_exhaustive]
pub struct SaveError {
    /// The file.
    pub path: PathBuf,
    /// What the system reported.
    pub cause: io::Error,
}

pub(crate) fn failed(path: &Path) -> impl FnOnce(io::Error) -> SaveError {
    move |cause| SaveError { path: path.into(), cause }
}

/// A temporary file that can be renamed to `target`.
fn draft(target: &Path) -> io::Result<NamedTempFile> {
    let existing = fs::metadata(target).ok();
    if existing.as_ref().is_some_and(fs::Metadata::is_dir)
        || target.as_os_str().to_string_lossy().ends_with(std::path::is_separator)
    {
        return Err(io::Error::new(io::ErrorKind::IsADirectory, "it is a folder"));
    }
    // Renaming would pass over a file that is read-only, or a loop of links.
    if fs::symlink_metadata(target).is_ok() {
        fs::OpenOptions::new().write(true).open(target)?;
    }
    let create = |name: &Path| fs::OpenOptions::new().write(true).create_new(true).open(name);
    let file = tempfile::Builder::new().prefix(".sensorcover-").make_in(folder_of(target), create)?;
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
    }
    Ok(file)
}

fn replace(target: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut file = draft(target)?;
    file.as_file_mut().write_all(bytes)?;
    // Only an earlier file has anything to lose in a crash, and a sync takes milliseconds.
    if target.exists() {
        file.as_file().sync_data()?;
    }
    file.persist(target).map(drop).map_err(|error| error.error)
}

/// Fails now if [`write_whole`] could not even begin, so that no search is wasted.
#[cfg(feature = "cli")]
pub(crate) fn check_writable(path: &Path) -> Result<(), SaveError> {
    match Destination::of(path) {
        Destination::File(target) => draft(&target).map(drop).map_err(failed(path)),
        _ => Ok(()),
    }
}

pub(crate) fn write_whole(path: &Path, bytes: &[u8]) -> Result<(), SaveError> {
    let through = |stream: &mut dyn Write| stream.write_all(bytes).and_then(|()| stream.flush());
    match Destination::of(path) {
        Destination::File(target) => replace(&target, bytes),
        Destination::Stdout => through(&mut io::stdout()),
        Destination::Stderr => through(&mut io::stderr()),
        Destination::Stream => {
            fs::OpenOptions::new().append(true).open(path).and_then(|mut stream| through(&mut stream))
        }
    }
    .map_err(failed(path))
}

/// Makes a folder for results, with its parents, and sees that files can be written in it.
#[cfg(feature = "cli")]
pub(crate) fn make_folder(folder: &Path) -> Result<(), SaveError> {
    if folder == Path::new("-") {
        let cause = "`-` is standard output, and this needs a folder; ./- names one";
        return Err(failed(folder)(io::Error::other(cause)));
    }
    fs::create_dir_all(folder).and_then(|()| draft(&folder.join(".probe")).map(drop)).map_err(failed(folder))
}
