//! A cutting: faces that cover the region, each crossed by the boundaries of at most L/2 sensors.
//!
//! Boxes are split until their crossings, which are counted exactly, are few enough. Boxes cannot
//! get between curves that coincide or meet in one point. There the curves themselves cut the box.

use std::collections::VecDeque;
use std::ops::Range;

use super::arrangement::{Arrangement, by_shape};
use super::patch::Patch;
use crate::approx::sets::Sets;
use crate::approx::{Halt, Time, sampling};
use crate::overlap::{Overlap, overlap};
use crate::stop::Stop;
use crate::trusted::geometry::Lists;
use crate::trusted::model::{Instance, Shape};

/// A box that only this many different shapes cross is cut along them at once.
const FEW_SHAPES: usize = 4;
const MOST_HALVINGS: u32 = 80;

pub(in crate::approx) struct Cutter<'a> {
    instance: &'a Instance,
    /// The region's polygons. A rectangle has none.
    outlines: Vec<Shape>,
    load: usize,
    /// For each face, the sensors that contain it: at least L/2.
    faces: Lists,
    stop: &'a Stop,
}

impl<'a> Cutter<'a> {
    /// `load` is the least number of sensors at a point of the region.
    pub fn new(instance: &'a Instance, load: usize, stop: &'a Stop) -> Self {
        let outlines = instance.region().polygons().iter().cloned().map(Shape::Polygon).collect();
        Self { instance, outlines, load, faces: Lists::default(), stop }
    }

    /// Cuts the region's part in the patch, and returns the new faces.
    /// `None` as soon as they are so many that Lemma 3.7 could not promise a cover.
    pub fn cut(&mut self, patch: Patch) -> Result<Option<Range<usize>>, Halt> {
        let (sensors, first) = (self.instance.sensors(), self.faces.len());
        // A (1/r)-cutting needs O(r²) faces. Curves in general position stay far below this.
        let r = (2 * patch.crossing.len()).div_ceil(self.load);
        let mut halvings_left = r.saturating_pow(2).saturating_add(8).saturating_mul(128);
        let mut patches = VecDeque::from([patch]);
        while let Some(mut patch) = patches.pop_front() {
            Halt::poll(self.stop)?;
            if sampling::promised_covers(self.load, self.faces.len() - first) == 0 {
                return Ok(None);
            }
            let region = (self.outlines.iter().map(|shape| overlap(shape, &patch.area)))
                .max_by_key(|part| (*part == Overlap::Contains, *part == Overlap::Crosses))
                .unwrap_or(Overlap::Contains);
            patch.classify(sensors);
            // With fewer sensors than the load, it can only touch the region from outside.
            if region == Overlap::Misses || patch.inside.len() + patch.crossing.len() < self.load {
                continue;
            }
            if patch.crossing.len() <= self.load / 2 {
                self.faces.try_push(patch.inside)?;
            } else if let Some(parts) = patch.split_at_median(sensors) {
                patches.extend(parts);
            } else {
                let shapes = by_shape(sensors, &patch.crossing);
                if shapes.len() > FEW_SHAPES && halvings_left > 0 && patch.halvings < MOST_HALVINGS {
                    halvings_left -= 1;
                    patches.extend(patch.halve());
                } else {
                    let clip = (region == Overlap::Crosses).then(|| self.instance.region());
                    Arrangement { patch: &patch, shapes, clip }.add_faces(&mut self.faces)?;
                }
            }
        }
        Ok(Some(first..self.faces.len()))
    }

    /// Each sensor cropped to the faces that it contains.
    pub fn cropped(self, durations: &[Time]) -> Sets {
        let cells_of = self.faces.transposed(durations.len());
        Sets { cells: self.faces.len(), cells_of, durations: durations.to_vec() }
    }
}
