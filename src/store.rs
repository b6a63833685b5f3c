//! Writes files whole or not at all.

use std::fs;
use std::hash::{DefaultHasher, Hasher};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::trusted::model::Certificate;
use crate::trusted::model::json::certificate::{Placed, write};
use crate::trusted::model::proof::{Proof, Steps};

/// Longer steps, and binary ones, go in a file beside the certificate.
const INLINE_BYTES: usize = 64 << 10;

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

fn failed(path: &Path) -> impl FnOnce(io::Error) -> SaveError {
    move |cause| SaveError { path: path.into(), cause }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A pipe or a device is written in place. Renaming over it would destroy it.
fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// A temporary file that can be renamed to `path`, or to what it links to, and that destination.
fn draft(path: &Path) -> io::Result<(NamedTempFile, PathBuf)> {
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let existing = fs::metadata(&target).ok();
    if existing.as_ref().is_some_and(fs::Metadata::is_dir)
        || path.as_os_str().to_string_lossy().ends_with('/')
    {
        return Err(io::Error::new(io::ErrorKind::IsADirectory, "it is a folder"));
    }
    if existing.is_some() {
        fs::OpenOptions::new().write(true).open(&target)?;
    }
    let create = |name: &Path| fs::OpenOptions::new().write(true).create_new(true).open(name);
    let file = tempfile::Builder::new().prefix(".sensorcover-").make_in(folder_of(&target), create)?;
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
    }
    Ok((file, target))
}

/// Fails now if [`write_whole`] could not even begin, so that no search is wasted.
pub(crate) fn check_writable(path: &Path) -> Result<(), SaveError> {
    if is_stream(path) { Ok(()) } else { draft(path).map(drop).map_err(failed(path)) }
}

/// Refuses outputs that would overwrite the input or each other.
pub(crate) fn check_distinct<'a>(
    input: &Path,
    outputs: impl IntoIterator<Item = &'a Path>,
) -> Result<(), SaveError> {
    let resolved = |path: &Path| {
        fs::canonicalize(path).or_else(|_| std::path::absolute(path)).unwrap_or_else(|_| path.into())
    };
    let mut taken = vec![resolved(input)];
    for output in outputs.into_iter().filter(|output| !is_stream(output)) {
        if taken.contains(&resolved(output)) {
            return Err(failed(output)(io::Error::other("the command reads or writes that file already")));
        }
        taken.push(resolved(output));
    }
    Ok(())
}

pub(crate) fn write_whole(path: &Path, bytes: &[u8]) -> Result<(), SaveError> {
    let replace = || {
        let (mut file, target) = draft(path)?;
        file.as_file_mut().write_all(bytes)?;
        // Only an earlier file has anything to lose in a crash, and a sync takes milliseconds.
        if target.exists() {
            file.as_file().sync_data()?;
        }
        file.persist(target).map(drop).map_err(|error| error.error)
    };
    if is_stream(path) { fs::write(path, bytes) } else { replace() }.map_err(failed(path))
}

/// Makes a folder for results, with its parents, and sees that files can be written in it.
pub(crate) fn make_folder(folder: &Path) -> Result<(), SaveError> {
    fs::create_dir_all(folder).and_then(|()| draft(&folder.join(".probe")).map(drop)).map_err(failed(folder))
}

impl Certificate {
    /// Writes the certificate to `path`, and a large proof to a file beside it.
    ///
    /// The proof's file is named after its contents and written first. So if anything fails, an
    /// earlier certificate at `path` is still whole. Once that one is replaced, its proof is removed.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), SaveError> {
        let path = path.as_ref();
        let superseded = own_proof_files(path);
        let (mut kept, mut created) = (Vec::new(), Vec::new());
        let text = write(self, |steps| {
            let mut bytes = Vec::new();
            steps.open().and_then(|mut steps| steps.read_to_end(&mut bytes)).map_err(failed(path))?;
            if bytes.len() <= INLINE_BYTES
                && bytes.iter().all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace())
            {
                return Ok(Placed::Inline(String::from_utf8_lossy(&bytes).into()));
            }
            if is_stream(path) {
                return Err(failed(path)(io::Error::other(
                    "the proof is large, and needs a folder to lie in",
                )));
            }
            let mut hasher = DefaultHasher::new();
            hasher.write(&bytes);
            let name = format!("{}.{:016x}.proof", proof_stem(path), hasher.finish());
            let file = folder_of(path).join(&name);
            created.extend((!file.exists()).then(|| file.clone()));
            write_whole(&file, &bytes)?;
            kept.push(file);
            Ok(Placed::Beside(name))
        });
        let saved = text.and_then(|text| write_whole(path, text.as_bytes()));
        let is_kept = |old: &PathBuf| kept.iter().any(|new| new.file_name() == old.file_name());
        let litter = if saved.is_ok() {
            superseded.into_iter().filter(|old| !is_kept(old)).collect()
        } else {
            created
        };
        // A proof that cannot be removed is only litter.
        litter.iter().for_each(|file| _ = fs::remove_file(file));
        saved
    }
}

fn proof_stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().replace(['\\', ':'], "_")
}

/// The proof files that [`Certificate::save`] wrote for the certificate now at `path`.
fn own_proof_files(path: &Path) -> Vec<PathBuf> {
    let Some(earlier) = path.is_file().then(|| Certificate::read(path).ok()).flatten() else {
        return Vec::new();
    };
    let steps = match earlier.proof {
        Proof::Load(_) => None,
        Proof::Lrat(proof) => Some(proof.steps),
        Proof::Tree(proof) => Some(proof.steps),
        Proof::Weights(proof) => Some(proof.steps),
    };
    let is_ours = |file: &PathBuf| {
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let hash = name.strip_prefix(&proof_stem(path)).and_then(|rest| rest.strip_suffix(".proof"));
        hash.is_some_and(|hash| hash.len() == 17)
    };
    let files = steps.into_iter().chain(earlier.ports.map(|claim| claim.proof.steps));
    files
        .filter_map(|steps| if let Steps::File(file) = steps { Some(file) } else { None })
        .filter(is_ours)
        .collect()
}
