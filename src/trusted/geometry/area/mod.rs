//! The cells that disks, ellipses, rectangles and polygons cut out of an area.
//!
//! A face whose live set is minimal lies outside every sensor that borders it. So walking round
//! the outside of each sensor, and round the inside of the region, passes all such faces.
//! `docs/geometry.md` has the whole argument.

mod curve;
mod index;
mod scene;
mod surd;
#[cfg(test)]
mod tests;
mod walk;

use foldhash::HashMap;

use super::{Cells, Lists, Members, TooLarge, Weight, Witness};
use crate::trusted::model::{Point, Shape, limits};
pub use scene::{Scene, Track};
pub use surd::Surd;
pub use walk::{Arc, Crossing, Step};

/// It takes three edges or disks to fence a face in.
const LEAST_FENCE: u32 = 3;
/// The memory that a remembered set takes beside its sensors, counted in sensors.
const OVERHEAD: usize = 20;

pub(super) fn cells(region: Vec<Shape>, sensors: &[&Shape]) -> Result<Cells, TooLarge> {
    let scene = Scene::new(region, sensors);
    // Each set at a dip, with the first arc and the number of arcs that had it.
    let mut dips = HashMap::<Box<[u32]>, (Arc, u32)>::default();
    let mut size = 0;
    for (number, track) in (0..).zip(&scene.tracks) {
        let mut live = Live::default();
        let credit = if track.bounds_region { LEAST_FENCE } else { 1 };
        scene.walk(number, |step| match step {
            _ if size > limits::INCIDENCES => {}
            Step::Dip(arc) => match dips.get_mut(&live.0[..]) {
                Some((_, arcs)) => *arcs = arcs.saturating_add(credit),
                None => {
                    size += live.0.len() + OVERHEAD;
                    dips.insert(live.0[..].into(), (arc, credit));
                }
            },
            step => live.take(&step),
        });
        if size > limits::INCIDENCES {
            return Err(TooLarge);
        }
    }
    let fenced = dips.into_iter().filter(|(_, (_, arcs))| *arcs >= LEAST_FENCE);
    let mut found: Vec<_> = fenced.map(|(cell, (arc, _))| (arc, cell)).collect();
    found.sort_unstable();
    let (arcs, cells): (Vec<Arc>, Vec<_>) = found.into_iter().unzip();
    let members = Members::Lists(Lists::from_iter(cells).transposed(sensors.len()));
    Ok(Cells::new(arcs.len(), members, move |cell| scene.witness(arcs[cell])))
}

pub(super) fn lightest<W: Weight>(region: Vec<Shape>, sensors: &[&Shape], weights: &[W]) -> (Point, W) {
    let scene = Scene::new(region, sensors);
    let mut best: Option<(Arc, W)> = None;
    for track in 0..scene.tracks.len() as u32 {
        let mut sum = W::zero();
        scene.walk(track, |step| match step {
            Step::Enter(sensor) => sum += &weights[sensor as usize],
            Step::Leave(sensor) => sum -= &weights[sensor as usize],
            Step::Dip(arc) if best.as_ref().is_none_or(|(_, least)| sum < *least) => {
                best = Some((arc, sum.clone()))
            }
            Step::Dip(_) => {}
        });
    }
    let (arc, least) = best.expect("the walk along any edge of the region has a dip");
    (scene.witness(arc), least)
}

/// The sensors that see the walker, in increasing order.
#[derive(Default)]
pub struct Live(pub Vec<u32>);

impl Live {
    pub fn take(&mut self, step: &Step) {
        match *step {
            Step::Enter(sensor) => self.0.insert(self.0.partition_point(|&other| other < sensor), sensor),
            Step::Leave(sensor) => _ = self.0.remove(self.0.partition_point(|&other| other < sensor)),
            Step::Dip(_) => {}
        }
    }
}
