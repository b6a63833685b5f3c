//! Where certificates go, and saving them while the search runs.

use std::path::{Path, PathBuf};
use std::sync::mpsc::channel;

use foldhash::HashSet;

use crate::cli::output::Output;
use crate::cli::{Console, Failure};
use crate::formats::text;
use crate::solve::{Solution, SolveError, SolveOptions};
use crate::store;
use crate::trusted::model::Instance;

/// Claims `NAME.certificate.json` for each file. Files of one name get `NAME-2` and so on.
pub fn in_folder<'a>(
    folder: &Path,
    files: &[PathBuf],
    console: &'a Console,
) -> Result<Vec<Output<'a>>, Failure> {
    store::make_folder(folder)?;
    files.iter().try_for_each(|file| console.input(file))?;
    let mut taken = HashSet::default();
    let claim = |file: &PathBuf| {
        let stem = file
            .file_stem()
            .filter(|_| !text::is_stdin(file))
            .map_or("stdin".into(), |stem| stem.to_string_lossy());
        let (mut name, mut count) = (stem.to_string(), 1);
        // Some file systems do not tell the cases apart.
        while !taken.insert(name.to_lowercase()) {
            count += 1;
            name = format!("{stem}-{count}");
        }
        console.output(&folder.join(name + ".certificate.json"))
    };
    files.iter().map(claim).collect()
}

/// Solves, and saves each checkpoint. A stream gets none, since it could not be replaced.
pub fn solve(
    instance: &Instance,
    options: SolveOptions,
    certificate: Option<&Output>,
    console: &Console,
) -> Result<Solution, SolveError> {
    let Some(output) = certificate.filter(|output| output.is_replaceable()) else {
        return crate::solve(instance, &options);
    };
    let (sender, checkpoints) = channel();
    let options = options.on_checkpoint(move |solution| _ = sender.send(solution.clone()));
    std::thread::scope(|scope| {
        // The checkpoints end when the options are dropped.
        let solving = scope.spawn(move || crate::solve(instance, &options));
        for solution in checkpoints {
            if let Err(error) = output.save(solution.certificate()) {
                console.warn(format!("{error}; the search goes on"));
            }
        }
        solving.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
