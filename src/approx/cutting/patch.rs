//! A box of the plane, with the sensors that contain it and those that cross it.

use crate::overlap::{Overlap, overlap};
use crate::trusted::geometry::bounding_box;
use crate::trusted::model::{Number, Rect, Region, Sensor, Shape};

type Target<'a> = &'a [Number; 2];

#[derive(Clone)]
pub(in crate::approx) struct Patch<'a> {
    pub(super) area: Rect,
    /// Where the region is a set of targets, those of this patch. `area` is then their bounds.
    targets: Vec<Target<'a>>,
    pub(super) inside: Vec<u32>,
    /// Until [`Patch::classify`], all other sensors that may meet the patch.
    pub(super) crossing: Vec<u32>,
    /// How often it was cut in the middle, for want of a straight side to cut along.
    pub(super) halvings: u32,
}

/// The least box around a region of the plane.
pub(in crate::approx) fn bounds_of(region: &Region) -> Rect {
    match region {
        Region::Rect(rect) => rect.clone(),
        Region::Polygon(_) | Region::Polygons(_) => {
            around(region.polygons().iter().flat_map(|part| part.outline()))
        }
        Region::Targets(targets) => around(targets.iter()),
        _ => Rect::new(0, 0, 0, 0),
    }
}

fn around<'a>(targets: impl Iterator<Item = Target<'a>> + Clone) -> Rect {
    let along = |axis: usize| targets.clone().map(move |target| &target[axis]);
    let [x0, y0, x1, y1] = [along(0).min(), along(1).min(), along(0).max(), along(1).max()]
        .map(|end| end.cloned().unwrap_or_default());
    Rect { x0, y0, x1, y1 }
}

fn ends(rect: &Rect, axis: usize) -> [&Number; 2] {
    if axis == 0 { [&rect.x0, &rect.x1] } else { [&rect.y0, &rect.y1] }
}

impl<'a> Patch<'a> {
    pub fn of_area(area: Rect, sensors: Vec<u32>) -> Self {
        Self { area, targets: Vec::new(), inside: Vec::new(), crossing: sensors, halvings: 0 }
    }

    pub fn of_targets(targets: Vec<Target<'a>>, sensors: Vec<u32>) -> Self {
        let area = around(targets.iter().copied());
        Self { targets, ..Self::of_area(area, sensors) }
    }

    pub(super) fn whole(region: &'a Region, sensors: Vec<u32>) -> Self {
        match region {
            Region::Targets(targets) => Self::of_targets(targets.iter().collect(), sensors),
            _ => Self::of_area(bounds_of(region), sensors),
        }
    }

    /// Leaves in `crossing` only the sensors whose boundary crosses the patch.
    ///
    /// Sensors are closed, so what covers the inside of an area covers its rim. A sensor that only
    /// touches the rim can be forgotten.
    pub(super) fn classify(&mut self, sensors: &[Sensor]) {
        let Self { area, targets, inside, crossing, .. } = self;
        let enters = |bounds: Rect| {
            (0..2).all(|axis| {
                ends(&bounds, axis)[0] < ends(area, axis)[1] && ends(area, axis)[0] < ends(&bounds, axis)[1]
            })
        };
        crossing.retain(|&sensor| {
            let shape = sensors[sensor as usize].shape();
            if targets.is_empty() && !bounding_box(shape).is_some_and(enters) {
                return false;
            }
            let overlap = overlap(shape, area);
            inside.extend((overlap == Overlap::Contains).then_some(sensor));
            overlap == Overlap::Crosses
        });
    }

    fn longer_axis(&self) -> usize {
        usize::from(&self.area.y1 - &self.area.y0 > &self.area.x1 - &self.area.x0)
    }

    /// Cuts at the median target, or at the median side if most crossing sensors are rectangles.
    /// Either cut leaves each part fewer of them, so such cuts cannot go on for ever.
    pub(super) fn split_at_median(&mut self, sensors: &[Sensor]) -> Option<[Self; 2]> {
        if !self.targets.is_empty() {
            let (axis, half) = (self.longer_axis(), self.targets.len() / 2);
            self.targets.select_nth_unstable_by_key(half, |target| &target[axis]);
            let part = |targets: &[Target<'a>]| Self {
                inside: self.inside.clone(),
                ..Self::of_targets(targets.to_vec(), self.crossing.clone())
            };
            return Some([part(&self.targets[..half]), part(&self.targets[half..])]);
        }
        let as_rect = |&sensor: &u32| match sensors[sensor as usize].shape() {
            Shape::Rect(rect) => Some(rect),
            _ => None,
        };
        let rects: Vec<&Rect> = self.crossing.iter().filter_map(as_rect).collect();
        if 2 * rects.len() < self.crossing.len() {
            return None;
        }
        let mut sides = [0, 1].map(|axis| {
            let [low, high] = ends(&self.area, axis);
            let sides = rects.iter().flat_map(|rect| ends(rect, axis));
            sides.filter(|&side| low < side && side < high).collect::<Vec<_>>()
        });
        let axis = usize::from(sides[1].len() > sides[0].len());
        let half = sides[axis].len() / 2;
        Some(self.split(axis, sides[axis].select_nth_unstable(half).1))
    }

    pub(super) fn halve(&self) -> [Self; 2] {
        let axis = self.longer_axis();
        self.split(axis, &self.area.middle()[axis]).map(|half| Self { halvings: self.halvings + 1, ..half })
    }

    fn split(&self, axis: usize, at: &Number) -> [Self; 2] {
        let (mut low, mut high) = (self.clone(), self.clone());
        let ends = if axis == 0 {
            [&mut low.area.x1, &mut high.area.x0]
        } else {
            [&mut low.area.y1, &mut high.area.y0]
        };
        ends.into_iter().for_each(|end| *end = at.clone());
        [low, high]
    }
}
