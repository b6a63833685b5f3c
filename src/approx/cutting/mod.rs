//! Theorem 3.8: crop the sensors to the faces of a cutting, and sample covers of those faces.

mod arrangement;
mod cutter;
mod patch;

pub(super) use cutter::Cutter;
use fastrand::Rng;
pub(super) use patch::{Patch, bounds_of};

use super::{Halt, Run, Time, sampling};
use crate::stop::Stop;
use crate::trusted::model::Instance;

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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::geometry::holds;
    use crate::trusted::model::{Disk, Number, Rect, Region, Sensor, Shape};

    /// Every point lies in a face whose sensors all see it, and that lacks at most L/2 of those that do.
    #[test]
    fn few_boundaries_cross_each_face() {
        let mut rng = Rng::with_seed(0);
        for disk_share in [0, 1, 4] {
            let mut shape = || {
                let (x, y, reach) = (rng.i32(-30..130), rng.i32(-30..130), rng.i32(40..80));
                let square = Rect::new(x - reach, y - reach, x + reach, y + reach);
                if rng.u8(..4) < disk_share {
                    Shape::Disk(Disk::new(x, y, reach))
                } else {
                    Shape::Rect(square)
                }
            };
            let sensors: Vec<_> = (0..300).map(|k| Sensor::new(k.to_string(), shape(), 1)).collect();
            let instance = Instance::new(Region::Rect(Rect::new(0, 0, 100, 100)), sensors).unwrap();
            let load = crate::describe::load::load(&instance).unwrap().to_integer().unwrap() as usize;
            let stop = Stop::new();
            let mut cutter = Cutter::new(&instance, load, &stop);
            let count =
                cutter.cut(Patch::whole(instance.region(), (0..300).collect())).unwrap().unwrap().len();
            let faces = cutter.cropped(&[1; 300]).cells_of.transposed(count);
            assert!(faces.iter().all(|face| 2 * face.len() >= load));
            assert!(count > 16 && count <= 16 * 600_usize.div_ceil(load).pow(2), "{count}");
            for _ in 0..300 {
                let point = [(); 2].map(|()| Number::ratio(2 * rng.i128(0..50_000) + 1, 1000));
                let sees: Vec<bool> =
                    instance.sensors().iter().map(|sensor| holds(sensor.shape(), point.each_ref())).collect();
                let depth = sees.iter().filter(|&&sees| sees).count();
                let is_its_face =
                    |face: &[u32]| face.iter().all(|&s| sees[s as usize]) && face.len() + load / 2 >= depth;
                assert!(faces.iter().any(is_its_face), "{point:?}");
            }
        }
    }
}
