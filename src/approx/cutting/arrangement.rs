//! Cuts a box along the boundaries that cross it. No boundary crosses the faces that result.

use foldhash::HashMap;

use super::patch::{Patch, bounds_of};
use crate::approx::Halt;
use crate::approx::sets::Sets;
use crate::trusted::geometry::{Cells, Lists};
use crate::trusted::model::{Instance, Rect, Region, Sensor, Shape};

/// The different shapes among the chosen sensors, each with the sensors that have it.
pub(super) fn by_shape<'a>(sensors: &'a [Sensor], chosen: &[u32]) -> Vec<(&'a Shape, Vec<u32>)> {
    let mut alike = HashMap::<&Shape, Vec<u32>>::default();
    chosen.iter().for_each(|&sensor| alike.entry(sensors[sensor as usize].shape()).or_default().push(sensor));
    let mut shapes: Vec<_> = alike.into_iter().collect();
    shapes.sort_unstable_by_key(|(_, sensors)| sensors[0]);
    shapes
}

pub(super) struct Arrangement<'a> {
    pub patch: &'a Patch<'a>,
    pub shapes: Vec<(&'a Shape, Vec<u32>)>,
    /// The region, unless it holds the whole patch.
    pub clip: Option<&'a Region>,
}

impl Arrangement<'_> {
    pub fn add_faces(&self, faces: &mut Lists) -> Result<(), Halt> {
        let area = &self.patch.area;
        // Masks lie over the rest of the region, so the cells without a mask are those of the patch.
        let masks = self.clip.into_iter().flat_map(|region| surroundings(area, &bounds_of(region)));
        let shapes = self.shapes.iter().map(|(shape, _)| (*shape).clone()).chain(masks.map(Shape::Rect));
        let sensors: Vec<_> =
            shapes.enumerate().map(|(k, shape)| Sensor::new(k.to_string(), shape, 1)).collect();
        let durations = vec![1; sensors.len()];
        let region = self.clip.cloned().unwrap_or_else(|| Region::Rect(area.clone()));
        let part = Instance::new(region, sensors).map_err(|_| Halt::TooLarge)?;
        let sets = Sets::new(&Cells::of(&part)?, &durations)?;
        for cell in sets.cells_of.transposed(sets.cells).iter() {
            if cell.iter().all(|&shape| (shape as usize) < self.shapes.len()) {
                let crossing = cell.iter().flat_map(|&shape| &self.shapes[shape as usize].1);
                faces.try_push(self.patch.inside.iter().chain(crossing).copied())?;
            }
        }
        Ok(())
    }
}

/// Four rectangles that cover all of `bounds` but the inside of `area`.
fn surroundings(area: &Rect, bounds: &Rect) -> [Rect; 4] {
    [
        Rect { x1: area.x0.clone(), ..bounds.clone() },
        Rect { x0: area.x1.clone(), ..bounds.clone() },
        Rect { y1: area.y0.clone(), ..bounds.clone() },
        Rect { y0: area.y1.clone(), ..bounds.clone() },
    ]
}
