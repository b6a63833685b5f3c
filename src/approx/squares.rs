//! Theorem 3.9: equal squares, one cell of a grid at a time.
//!
//! The grid has the squares' side, so a square that meets a grid cell stays within the 3 × 3 block
//! around it. Grid cells that agree modulo 3 in both directions have disjoint blocks, and form one
//! of nine independent sets. The paper lets each set cut the load by a factor of 8. That leaves
//! nothing of any real load, so here each may spend a ninth of it.

use std::collections::BTreeMap;
use std::ops::Range;

use fastrand::Rng;

use super::cutting::{Cutter, Patch, bounds_of};
use super::domain::side;
use super::sampling::{self, Sampler, Task};
use super::{Halt, Run, Time};
use crate::stop::Stop;
use crate::trusted::model::{Instance, Number, Rect, Region, Shape};

/// A grid cell's column and row.
type Place = [Number; 2];

const SETS: usize = 9;

struct Grid {
    bounds: Rect,
    side: Number,
}

impl Grid {
    fn place(&self, x: &Number, y: &Number) -> Place {
        [x - &self.bounds.x0, y - &self.bounds.y0].map(|offset| (offset / &self.side).floor())
    }

    /// The grid cell's part of the bounds, if it has an inside.
    fn area(&self, [column, row]: &Place) -> Option<Rect> {
        let (x0, y0) = (&self.bounds.x0 + column * &self.side, &self.bounds.y0 + row * &self.side);
        let (x1, y1) =
            ((&x0 + &self.side).min(self.bounds.x1.clone()), (&y0 + &self.side).min(self.bounds.y1.clone()));
        (!column.is_negative() && !row.is_negative() && x0 < x1 && y0 < y1).then_some(Rect { x0, y0, x1, y1 })
    }
}

fn shifted([column, row]: &Place, offsets: Range<i32>) -> impl Iterator<Item = Place> {
    let shift = move |right: i32, up: i32| [column + Number::from(right), row + Number::from(up)];
    offsets.clone().flat_map(move |right| offsets.clone().map(move |up| shift(right, up)))
}

fn independent_set(place: &Place) -> usize {
    let three = Number::from(3);
    let [column, row] =
        place.each_ref().map(|k| (k - (k / &three).floor() * &three).to_integer().unwrap_or(0));
    (3 * column + row) as usize
}

/// `durations` are 1, or 0 for a dead sensor, and `load` is the instance's.
pub(super) fn run(
    instance: &Instance,
    durations: &[Time],
    load: usize,
    rng: &mut Rng,
    stop: &Stop,
) -> Result<Run, Halt> {
    let sensor = |k: u32| &instance.sensors()[k as usize];
    let side = sampling::alive(durations).find_map(|k| side(sensor(k))).unwrap_or(Number::ONE);
    let grid = Grid { bounds: bounds_of(instance.region()), side };
    let mut squares = BTreeMap::<Place, Vec<u32>>::new();
    for k in sampling::alive(durations) {
        if let Shape::Rect(square) = sensor(k).shape() {
            let corner = grid.place(&square.x0, &square.y0);
            shifted(&corner, 0..2).for_each(|place| squares.entry(place).or_default().push(k));
        }
    }
    let mut targets = BTreeMap::<Place, Vec<&[Number; 2]>>::new();
    if let Region::Targets(all) = instance.region() {
        all.iter()
            .for_each(|target| targets.entry(grid.place(&target[0], &target[1])).or_default().push(target));
    }

    let mut cutter = Cutter::new(instance, load, stop);
    let mut faces = BTreeMap::<&Place, Range<usize>>::new();
    for (place, squares) in &squares {
        let patch = match instance.region() {
            Region::Targets(_) => {
                targets.remove(place).map(|targets| Patch::of_targets(targets, squares.clone()))
            }
            _ => grid.area(place).map(|area| Patch::of_area(area, squares.clone())),
        };
        let Some(patch) = patch else { continue };
        let Some(own) = cutter.cut(patch)? else { return Ok(sampling::single_cover(durations)) };
        faces.extend((!own.is_empty()).then_some((place, own)));
    }
    let block = |place: &Place| -> Vec<usize> {
        shifted(place, -1..2).filter_map(|near| faces.get(&near).cloned()).flatten().collect()
    };

    let sets = cutter.cropped(durations);
    let cropped_load = sets.depths().into_iter().min().unwrap_or(0);
    let share = cropped_load / SETS;
    let promised =
        share / sampling::cost_of_cover(faces.keys().map(|place| block(place).len()).max().unwrap_or(1));
    if promised == 0 {
        return Ok(sampling::single_cover(durations));
    }
    let mut sampler = Sampler::new(&sets);
    let mut order: Vec<_> = faces.iter().collect();
    order.sort_by_cached_key(|(place, _)| independent_set(place));
    let mut starts = Vec::new();
    for (&place, own) in order {
        let reserve = cropped_load - (independent_set(place) + 1) * share;
        let task = Task { needed: &own.clone().collect::<Vec<_>>(), watched: &block(place), reserve };
        starts.extend(sampling::one_per_tick(sampler.take(squares[place].clone(), &task, rng, stop)?));
    }
    Ok(Run::new(starts, promised).after(sampler.draws))
}
