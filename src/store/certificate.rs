//! Saves a certificate, with a large proof in a file beside it.

use std::fmt::Write;
use std::fs;
use std::hash::{DefaultHasher, Hasher};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::destination::{Destination, folder_of, is_hard_linked};
use super::{SaveError, failed, write_whole};
use crate::describe::json::certificate::{Placed, write};
use crate::trusted::check::lrat::{Reader, Step};
use crate::trusted::model::proof::Steps;
use crate::trusted::model::{Certificate, limits};

/// Longer steps, and binary ones, go in a file beside the certificate.
const INLINE_BYTES: usize = 64 << 10;
/// The hash in a proof file's name, with its dot.
const HASH_LENGTH: usize = 17;

impl Certificate {
    /// Writes the certificate to `path`, and a large proof to a file beside it.
    ///
    /// The proof's file is named after its contents and written first. So if anything fails, an
    /// earlier certificate at `path` is still whole. Once that one is replaced, its proof is removed.
    /// A link is followed, and a pipe or a device gets the whole proof inside the certificate.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), SaveError> {
        self.save_sparing(path.as_ref(), |_| false)
    }

    /// As [`Certificate::save`], but the earlier certificate's proof stays if it `is_needed`.
    pub(crate) fn save_sparing(
        &self,
        path: &Path,
        is_needed: impl Fn(&Path) -> bool,
    ) -> Result<(), SaveError> {
        let Destination::File(target) = Destination::of(path) else {
            return write_whole(path, self.self_contained().map_err(failed(path))?.as_bytes());
        };
        let superseded = own_proof_files(&target);
        let (mut kept, mut created) = (Vec::new(), Vec::new());
        let text = write(self, |steps| {
            let bytes = bytes_of(steps).map_err(failed(path))?;
            if bytes.len() <= INLINE_BYTES && is_text(&bytes) {
                return Ok(Placed::Inline(String::from_utf8_lossy(&bytes).into()));
            }
            let mut hasher = DefaultHasher::new();
            hasher.write(&bytes);
            let name = format!("{}.{:016x}.proof", proof_stem(&target), hasher.finish());
            let file = folder_of(&target).join(&name);
            created.extend((!file.exists()).then(|| file.clone()));
            write_whole(&file, &bytes)?;
            kept.push(file);
            Ok(Placed::Beside(name))
        });
        let saved = text.and_then(|text| write_whole(path, text.as_bytes()));
        let is_kept =
            |old: &PathBuf| is_needed(old) || kept.iter().any(|new| new.file_name() == old.file_name());
        let litter = if saved.is_ok() {
            superseded.into_iter().filter(|old| !is_kept(old)).collect()
        } else {
            created
        };
        // A proof that cannot be removed is only litter.
        litter.iter().for_each(|file| _ = fs::remove_file(file));
        saved
    }

    /// The JSON text with every proof inside it, for a destination that has no folder.
    pub(crate) fn self_contained(&self) -> io::Result<String> {
        let text = write(self, |steps| {
            let bytes = bytes_of(steps)?;
            let text =
                if is_text(&bytes) { String::from_utf8_lossy(&bytes).into() } else { lrat_text(&bytes)? };
            io::Result::Ok(Placed::Inline(text))
        })?;
        if text.len() as u64 > limits::FILE_BYTES {
            return Err(io::Error::other("the proof is large, and needs a folder to lie in"));
        }
        Ok(text)
    }

    /// The files in which its proofs lie.
    pub(crate) fn proof_files(&self) -> Vec<PathBuf> {
        let mut files = Vec::new();
        _ = write(self, |steps| {
            if let Steps::File(file) = steps {
                files.push(file.clone());
            }
            io::Result::Ok(Placed::Inline(String::new()))
        });
        files
    }
}

fn bytes_of(steps: &Steps) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    steps.open()?.read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn is_text(bytes: &[u8]) -> bool {
    bytes.iter().all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace())
}

/// LRAT in its text form, up to the empty clause. No other kind of proof is ever binary.
fn lrat_text(bytes: &[u8]) -> io::Result<String> {
    let (mut reader, mut step, mut text) = (Reader::new(bytes)?, Step::default(), String::new());
    while reader.next(&mut step)? {
        match step.id {
            Some(id) => [id].iter().chain(&step.literals).chain(&[0]).for_each(|n| _ = write!(text, "{n} ")),
            None => text += "1 d ",
        }
        step.clauses.iter().for_each(|clause| _ = write!(text, "{clause} "));
        text += "0\n";
        if step.id.is_some() && step.literals.is_empty() {
            break;
        }
    }
    Ok(text)
}

fn proof_stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().replace(['\\', ':'], "_")
}

/// The proof files that [`Certificate::save`] wrote for the certificate now at `path`, and that
/// nothing needs once it is replaced.
fn own_proof_files(path: &Path) -> Vec<PathBuf> {
    let is_ours = |file: &PathBuf| {
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let hash = name.strip_prefix(&proof_stem(path)).and_then(|rest| rest.strip_suffix(".proof"));
        hash.is_some_and(|hash| hash.len() == HASH_LENGTH)
    };
    let earlier = Certificate::read(path).ok().filter(|_| !is_hard_linked(path));
    earlier.iter().flat_map(Certificate::proof_files).filter(is_ours).collect()
}
