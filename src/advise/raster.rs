//! The unseen patches of an area, estimated on a grid. Each sample is tested exactly.

use std::collections::VecDeque;

use crate::trusted::geometry::{bounding_box, holds};
use crate::trusted::model::{Number, Point, Rect, Sensor, Shape};

/// The most samples along a side. A patch of a ten-thousandth of the area is usually met.
const MOST_SAMPLES: u32 = 300;

/// Samples that no sensor sees, and that touch each other.
pub struct Patch {
    /// The sample that is farthest from all that is seen.
    pub middle: Point,
    /// Opposite corners of the box around the samples.
    pub extent: [Point; 2],
    pub size: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sample {
    Outside,
    Seen,
    Unseen,
}

struct Grid {
    axes: [Vec<Number>; 2],
    samples: Vec<Sample>,
}

/// The patches of the union of the parts, and its whole area.
pub fn unseen_patches<'a>(parts: &[Shape], sensors: impl Iterator<Item = &'a Sensor>) -> (Vec<Patch>, f64) {
    let corners =
        parts.iter().filter_map(bounding_box).flat_map(|Rect { x0, y0, x1, y1 }| [[x0, y0], [x1, y1]]);
    let bounds = Rect::around(&corners.collect::<Vec<_>>());
    let axes = [axis(&bounds.x0, &bounds.x1), axis(&bounds.y0, &bounds.y1)];
    let sample_area = (&axes[0][1] - &axes[0][0]) * (&axes[1][1] - &axes[1][0]);
    let area_of = |samples: usize| (&sample_area * Number::from(samples)).to_f64();
    let mut grid = Grid { samples: vec![Sample::Outside; axes[0].len() * axes[1].len()], axes };
    parts.iter().for_each(|part| grid.paint(part, Sample::Outside, Sample::Unseen));
    let whole = area_of(grid.all(Sample::Unseen).count().max(1));
    sensors.for_each(|sensor| grid.paint(sensor.shape(), Sample::Unseen, Sample::Seen));

    let mut depths = vec![0; grid.samples.len()];
    let by_depth = grid.flood(grid.all(Sample::Seen).collect(), &mut vec![false; grid.samples.len()]);
    by_depth.into_iter().enumerate().for_each(|(order, sample)| depths[sample] = order);
    let (mut patches, mut is_taken) = (Vec::new(), vec![false; grid.samples.len()]);
    for first in grid.all(Sample::Unseen) {
        if !is_taken[first] {
            let patch = grid.flood(vec![first], &mut is_taken);
            let width = grid.axes[0].len();
            let (columns, rows) = (patch.iter().map(|at| at % width), patch.iter().map(|at| at / width));
            let corners = [columns.clone().min().zip(rows.clone().min()), columns.max().zip(rows.max())];
            patches.push(Patch {
                middle: grid.point(patch.iter().copied().max_by_key(|&at| depths[at]).unwrap_or(first)),
                extent: corners.map(|corner| grid.point(corner.map_or(first, |(x, y)| y * width + x))),
                size: area_of(patch.len()),
            });
        }
    }
    (patches, whole)
}

/// The middles of equal stretches, whose length is 1, 2 or 5 times a power of ten so that they read well.
fn axis(low: &Number, high: &Number) -> Vec<Number> {
    let (least, ten) = ((high - low) / Number::from(MOST_SAMPLES), Number::from(10));
    let mut decade = Number::ONE;
    while decade > least {
        decade = decade / &ten;
    }
    while &decade * &ten <= least {
        decade = decade * &ten;
    }
    let pitch =
        [1, 2, 5].map(|factor| &decade * Number::from(factor)).into_iter().find(|pitch| *pitch >= least);
    let pitch = pitch.unwrap_or(decade * ten);
    let first = ((low / &pitch).floor() + Number::ratio(1, 2)) * &pitch;
    std::iter::successors(Some(first), |at| Some(at + &pitch)).take_while(|at| at <= high).collect()
}

impl Grid {
    fn point(&self, sample: usize) -> Point {
        let [xs, ys] = &self.axes;
        Point::Plane(xs[sample % xs.len()].clone(), ys[sample / xs.len()].clone())
    }

    fn all(&self, sort: Sample) -> impl Iterator<Item = usize> {
        (0..self.samples.len()).filter(move |&sample| self.samples[sample] == sort)
    }

    /// Changes the samples of one sort that the shape holds.
    fn paint(&mut self, shape: &Shape, old: Sample, new: Sample) {
        let (Some(bounds), [xs, ys]) = (bounding_box(shape), &self.axes) else { return };
        let within = |axis: &[Number], low: &Number, high: &Number| {
            axis.partition_point(|at| at < low)..axis.partition_point(|at| at <= high)
        };
        let columns = within(xs, &bounds.x0, &bounds.x1);
        for row in within(ys, &bounds.y0, &bounds.y1) {
            for column in columns.clone() {
                let sample = &mut self.samples[row * xs.len() + column];
                if *sample == old && holds(shape, [&xs[column], &ys[row]]) {
                    *sample = new;
                }
            }
        }
    }

    /// The seeds, and then the unseen samples that they reach, breadth first. Corners count as touching.
    fn flood(&self, seeds: Vec<usize>, is_taken: &mut [bool]) -> Vec<usize> {
        let [width, height] = self.axes.each_ref().map(Vec::len);
        let around = |at: usize, count: usize| at.saturating_sub(1)..count.min(at + 2);
        seeds.iter().for_each(|&seed| is_taken[seed] = true);
        let (mut waiting, mut reached) = (VecDeque::from(seeds), Vec::new());
        while let Some(sample) = waiting.pop_front() {
            reached.push(sample);
            let near = around(sample / width, height)
                .flat_map(|y| around(sample % width, width).map(move |x| y * width + x));
            waiting.extend(near.filter(|&at| {
                self.samples[at] == Sample::Unseen && !std::mem::replace(&mut is_taken[at], true)
            }));
        }
        reached
    }
}
