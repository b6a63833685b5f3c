//! Theorem 3.8: crop the sensors to the faces of a cutting, and sample covers of those faces.

mod arrangement;
mod cutter;
mod patch;

pub(super) use cutter::Cutter;
use fastrand::Rng;
pub(super) use patch::{Patch, bounds_of};

use super::{Halt, Run, Time, sampling};
use crate::model::Instance;
use crate::stop::Stop;

/// `durations` are 1, or 0 for a dead sensor, and `load` is the instance's.
pub(super) fn run(
    instance: &Instance,
    durations: &[Time],
    load: usize,
    rng: &mut Rng,
    stop: &Stop,
) -> Result<Run, Halt> {
    let mut cutter = Cutter::new(instance, load, stop);
    match cutter.cut(Patch::whole(instance.region(), sampling::alive(durations).collect()))? {
        Some(_) => sampling::run(&cutter.cropped(durations), rng, stop),
        None => Ok(sampling::single_cover(durations)),
    }
}
