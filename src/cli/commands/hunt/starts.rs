//! The instances of `hunt --start`.

use std::path::PathBuf;

use crate::audit::hunt::{Sketch, start};
use crate::cli::folders::instances_in;
use crate::cli::input::ReadArgs;
use crate::cli::{Console, Failure};
use crate::describe::load::load;
use crate::trusted::model::{Instance, Kind};

pub struct Start {
    pub file: String,
    pub instance: Instance,
    /// `None` if the local search cannot vary the instance.
    pub sketch: Option<Sketch>,
}

/// They all have to be of one kind: `kind`, if that is given.
pub fn read(
    paths: &[PathBuf],
    mut kind: Option<Kind>,
    reading: &ReadArgs,
    console: &Console,
) -> Result<Vec<Start>, Failure> {
    let mut starts = Vec::new();
    for path in instances_in(paths, console)? {
        let (file, instance) = (path.display().to_string(), reading.read(&path, console)?);
        let kind = *kind.get_or_insert(instance.kind());
        if instance.kind() != kind {
            return Err(
                format!("{file}: its kind is \"{}\", and the hunt's is \"{kind}\"", instance.kind()).into()
            );
        }
        if !instance.requirement().is_plain() {
            return Err(
                format!("{file}: it has a requirement, and the hunt measures gaps without one").into()
            );
        }
        if load(&instance)?.is_zero() {
            return Err(format!("{file}: its load is 0, so it has no gap").into());
        }
        let unvaried = |why: &String| {
            console.note(format!("{file}: {why}, so it is a record to beat, and is not varied"))
        };
        let sketch = start::sketch(&instance).inspect_err(unvaried).ok();
        starts.push(Start { file, instance, sketch });
    }
    Ok(starts)
}
