//! Where a path leads, once links and redirections are seen through.

use std::fs::{self, Metadata};
use std::io;
use std::path::{Path, PathBuf};

/// Linux gives up on a longer chain of links too.
const MOST_LINKS: usize = 40;

/// How the contents for a path are delivered.
pub(crate) enum Destination {
    /// A file that is replaced whole. The path is the last of any chain of links.
    File(PathBuf),
    /// The file that standard output is redirected to. Replacing it would lose the user's log.
    Stdout,
    Stderr,
    /// A pipe, a device or an inherited descriptor, which is written in place.
    Stream,
}

impl Destination {
    pub fn of(path: &Path) -> Self {
        if let Ok(found) = fs::metadata(path) {
            match Identity::of_file(path, &found) {
                _ if !found.is_file() && !found.is_dir() => return Self::Stream,
                known @ Some(_) if known == Identity::of_stream(io::stdout()) => return Self::Stdout,
                known @ Some(_) if known == Identity::of_stream(io::stderr()) => return Self::Stderr,
                _ => {}
            }
        }
        if links(path).any(|link| is_descriptor(&link)) { Self::Stream } else { Self::File(last_link(path)) }
    }
}

/// Equal for all the names of one regular file, whether or not it exists yet.
#[derive(PartialEq, Eq, Hash)]
pub(crate) enum Identity {
    Inode {
        device: u64,
        number: u64,
    },
    #[cfg(feature = "cli")]
    Path(PathBuf),
}

impl Identity {
    /// `None` for a pipe, a device or a folder, which hold nothing to lose.
    #[cfg(feature = "cli")]
    pub fn of(path: &Path) -> Option<Self> {
        match fs::metadata(path) {
            Ok(found) if !found.is_file() => None,
            Ok(found) => Self::of_file(path, &found).or_else(|| fs::canonicalize(path).ok().map(Self::Path)),
            Err(_) => {
                let path = last_link(path);
                Some(Self::Path(fs::canonicalize(folder_of(&path)).ok()?.join(path.file_name()?)))
            }
        }
    }
}

#[cfg(unix)]
impl Identity {
    /// The regular file that a standard stream is redirected to.
    pub fn of_stream(stream: impl std::os::fd::AsFd) -> Option<Self> {
        Self::of_metadata(&fs::File::from(stream.as_fd().try_clone_to_owned().ok()?).metadata().ok()?)
    }

    fn of_file(_: &Path, found: &Metadata) -> Option<Self> {
        Self::of_metadata(found)
    }

    fn of_metadata(found: &Metadata) -> Option<Self> {
        use std::os::unix::fs::MetadataExt;
        found.is_file().then(|| Self::Inode { device: found.dev(), number: found.ino() })
    }
}

#[cfg(windows)]
impl Identity {
    /// The regular file that a standard stream is redirected to.
    pub fn of_stream(stream: impl winapi_util::AsHandleRef) -> Option<Self> {
        use winapi_util::file::{information, typ};
        let found = typ(&stream).ok()?.is_disk().then(|| information(&stream))?.ok()?;
        Some(Self::Inode { device: found.volume_serial_number(), number: found.file_index() })
    }

    fn of_file(path: &Path, found: &Metadata) -> Option<Self> {
        Self::of_stream(found.is_file().then(|| fs::File::open(path))?.ok()?)
    }
}

/// Whether the file has another name, under which it outlives being replaced.
pub(super) fn is_hard_linked(path: &Path) -> bool {
    #[cfg(unix)]
    let names = fs::metadata(path).map(|found| std::os::unix::fs::MetadataExt::nlink(&found));
    #[cfg(windows)]
    let names =
        fs::File::open(path).and_then(winapi_util::file::information).map(|found| found.number_of_links());
    names.is_ok_and(|names| names > 1)
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The path, and each that it links to in turn. The last need not exist.
fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
    let next = |link: &PathBuf| fs::read_link(link).ok().map(|target| folder_of(link).join(target));
    std::iter::successors(Some(path.into()), next).take(MOST_LINKS)
}

fn last_link(path: &Path) -> PathBuf {
    links(path).last().unwrap_or_else(|| path.into())
}

fn is_descriptor(path: &Path) -> bool {
    fs::canonicalize("/dev/fd")
        .is_ok_and(|own| fs::canonicalize(folder_of(path)).is_ok_and(|folder| folder == own))
}
