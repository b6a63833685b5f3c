//! Folders of instances, named in place of their files.

use std::fs;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::{Console, Failure};
use crate::trusted::model::json;

/// How the names end of files that lie beside instances and are none.
const COMPANIONS: [&str; 13] = [
    ".proof",
    ".output.txt",
    ".progress.json",
    ".sh",
    ".py",
    ".md",
    ".tex",
    ".pdf",
    ".svg",
    ".png",
    ".html",
    ".log",
    ".jsonl",
];

/// The paths, with each folder replaced by its instances in the order of their names.
/// All of them are guarded as inputs.
pub fn instances_in(paths: &[PathBuf], console: &Console) -> Result<Vec<PathBuf>, Failure> {
    if paths.iter().filter(|path| *path == Path::new("-")).count() > 1 {
        return Err("standard input can be read only once".into());
    }
    let mut files = Vec::new();
    for path in paths {
        if path.is_dir() { files.extend(listing(path, console)?) } else { files.push(path.clone()) }
    }
    files.iter().try_for_each(|file| console.input(file))?;
    Ok(files)
}

fn listing(folder: &Path, console: &Console) -> Result<Vec<PathBuf>, Failure> {
    let mut entries = fs::read_dir(folder)
        .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>, _>>())
        .map_err(|error| format!("{}: cannot be read: {error}", folder.display()))?;
    entries.retain(|path| !name_of(path).starts_with('.'));
    entries.sort();
    let (others, instances): (Vec<_>, Vec<_>) = entries.into_iter().partition(|path| is_no_instance(path));
    if instances.is_empty() {
        return Err(format!("{}: the folder holds no instance", folder.display()).into());
    }
    if !others.is_empty() {
        let names: Vec<String> = others.iter().map(|path| name_of(path)).collect();
        console.note(format!(
            "{}: passed over, as no instances: {}",
            folder.display(),
            super::words::listed(&names)
        ));
    }
    Ok(instances)
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// A file that is damaged, or of no known sort, counts as an instance: it must not be lost in silence.
fn is_no_instance(path: &Path) -> bool {
    #[derive(Deserialize)]
    struct Result {
        #[serde(rename = "schedule")]
        _schedule: IgnoredAny,
    }
    let name = name_of(path).to_lowercase();
    let is_result =
        || json::read_file(path).is_ok_and(|bytes| serde_json::from_slice::<Result>(&bytes).is_ok());
    path.is_dir()
        || ["readme", "readme.txt"].contains(&&*name)
        || COMPANIONS.iter().any(|ending| name.ends_with(ending))
        || (name.ends_with(".json") && is_result())
}
