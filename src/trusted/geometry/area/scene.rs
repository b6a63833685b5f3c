//! Every shape as signs of walls, and every boundary as a track to walk.

use foldhash::{HashMap, HashSet};

use super::curve::{Path, Wall};
use super::index::Index;
use crate::trusted::geometry::Hull;
use crate::trusted::geometry::plane::bounding_box;
use crate::trusted::model::estimate::Estimate;
use crate::trusted::model::polygon::side_of;
use crate::trusted::model::{Number, Polygon, Rect, Shape};

/// Where a wall is positive, or where it is negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Side {
    pub wall: u32,
    pub positive: bool,
}

/// A convex piece: the points that are on all of these sides. A point that lies on no wall is in
/// a shape exactly if it is in an odd number of the shape's parts.
pub struct Part {
    pub shape: u32,
    pub sides: Vec<Side>,
    hull: Hull,
}

/// A circle or an edge, to be walked at a hair's distance on one side.
pub struct Track {
    pub path: Path<Number>,
    /// Outside the sensor, or inside the region.
    pub side: Side,
    /// An edge is the piece of its line that is on these sides.
    pub ends: Vec<Side>,
    pub hull: Hull,
    pub bounds_region: bool,
}

pub struct Scene {
    /// The sensors' shapes, and then those whose union is the region.
    pub shapes: Vec<Shape>,
    sensors: u32,
    /// Every y below has been multiplied by this, which turns the ellipses into disks.
    pub stretch: Number,
    pub walls: Vec<(Wall<Number>, Wall<Estimate>)>,
    /// In the order of their shapes.
    pub parts: Vec<Part>,
    pub tracks: Vec<Track>,
    pub index: Index,
}

impl Scene {
    /// The disks and ellipses must all have the same proportions.
    pub fn new(region: Vec<Shape>, sensors: &[&Shape]) -> Self {
        let shapes: Vec<Shape> = sensors.iter().copied().cloned().chain(region).collect();
        let stretch = shapes.iter().find_map(Shape::proportions).unwrap_or(Number::ONE);
        let mut builder = Builder { stretch, ..Builder::default() };
        for (shape, number) in shapes.iter().zip(0..) {
            (builder.shape, builder.is_region) = (number, number as usize >= sensors.len());
            builder.add(shape);
        }
        let Builder { stretch, walls, parts, tracks, .. } = builder;
        let index = Index::new(parts.iter().map(|part| part.hull));
        Self { shapes, sensors: sensors.len() as u32, stretch, walls, parts, tracks, index }
    }

    /// Where the region begins in `shapes`.
    pub fn region(&self) -> u32 {
        self.sensors
    }
}

#[derive(Default)]
struct Builder {
    stretch: Number,
    shape: u32,
    is_region: bool,
    walls: Vec<(Wall<Number>, Wall<Estimate>)>,
    known_walls: HashMap<Wall<Number>, u32>,
    parts: Vec<Part>,
    tracks: Vec<Track>,
    known_tracks: HashSet<(Side, Vec<Side>, bool)>,
}

impl Builder {
    fn add(&mut self, shape: &Shape) {
        let Some(bounds) = bounding_box(shape) else { return };
        let Rect { x0, y0, x1, y1 } = &bounds;
        let (low, high) = (self.stretched([x0, y0]), self.stretched([x1, y1]));
        match shape {
            // A flat shape covers no face, but witnesses have to keep off it.
            _ if x0 == x1 || y0 == y1 => {
                let sides = [self.between(0, &low, &high), self.between(1, &low, &high)].concat();
                self.parts.push(Part { shape: self.shape, sides, hull: Hull::of(&low, &high) });
            }
            Shape::Polygon(polygon) => self.add_polygon(polygon, &low[1]),
            Shape::Rect(rect) => {
                self.add_polygon(
                    &Polygon::new(rect.corners().map(|corner| corner.map(Number::clone))),
                    &low[1],
                );
            }
            _ => {
                let centre = self.stretched(bounds.middle().each_ref());
                let (radius, hull) = (x1 - &centre[0], Hull::of(&low, &high));
                let outside =
                    self.side(Wall::Circle { centre: centre.clone(), radius: radius.clone() }, true);
                self.parts.push(Part {
                    shape: self.shape,
                    sides: vec![Side { positive: false, ..outside }],
                    hull,
                });
                self.add_track(Path::Circle { centre, radius }, outside, Vec::new(), hull);
            }
        }
    }

    /// A part is the trapezoid between an edge and the floor. So a point is in one part for each
    /// edge above it, and an odd number of edges lie above the points of the polygon.
    fn add_polygon(&mut self, polygon: &Polygon, floor: &Number) {
        for (number, ring) in polygon.rings().iter().enumerate() {
            let inside_is_left = is_anticlockwise(ring) == (number == 0);
            let ring: Vec<_> = ring.iter().map(|vertex| self.stretched(vertex.each_ref())).collect();
            for (from, to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                let along = [0, 1].map(|axis| &to[axis] - &from[axis]);
                let is_upright = along[0].is_zero();
                let below = self.side(Wall::through(from, &along), false);
                let ends = self.between(usize::from(is_upright), from, to);
                let top = (&from[1]).max(&to[1]);
                if !is_upright && top > floor {
                    let sides = vec![ends[0], ends[1], below, self.side(Wall::level(1, floor), true)];
                    let hull = Hull::of(&[from[0].clone(), floor.clone()], &[to[0].clone(), top.clone()]);
                    self.parts.push(Part { shape: self.shape, sides, hull });
                }
                let left_is_positive =
                    if is_upright { along[1].is_negative() } else { along[0].is_positive() };
                let walks_on_left = inside_is_left == self.is_region;
                let side = Side { positive: left_is_positive == walks_on_left, ..below };
                self.add_track(
                    Path::Line { from: from.clone(), along },
                    side,
                    ends.into(),
                    Hull::of(from, to),
                );
            }
        }
    }

    fn add_track(&mut self, path: Path<Number>, side: Side, ends: Vec<Side>, hull: Hull) {
        if self.known_tracks.insert((side, ends.clone(), self.is_region)) {
            self.tracks.push(Track { path, side, ends, hull, bounds_region: self.is_region });
        }
    }

    fn side(&mut self, wall: Wall<Number>, positive: bool) -> Side {
        let wall = *self.known_walls.entry(wall).or_insert_with_key(|wall| {
            self.walls.push((wall.clone(), wall.estimate()));
            self.walls.len() as u32 - 1
        });
        Side { wall, positive }
    }

    /// The band in which one coordinate lies between those of two points.
    fn between(&mut self, axis: usize, one: &[Number; 2], other: &[Number; 2]) -> [Side; 2] {
        let (one, other) = (&one[axis], &other[axis]);
        [(one.min(other), true), (one.max(other), false)]
            .map(|(value, positive)| self.side(Wall::level(axis, value), positive))
    }

    fn stretched(&self, [x, y]: [&Number; 2]) -> [Number; 2] {
        [x.clone(), if self.stretch == Number::ONE { y.clone() } else { y * &self.stretch }]
    }
}

/// A simple ring turns its own way round at its least vertex.
fn is_anticlockwise(ring: &[[Number; 2]]) -> bool {
    let least = (0..ring.len()).min_by_key(|&k| &ring[k]).unwrap_or(0);
    let vertex = |ahead: usize| ring[(least + ahead) % ring.len()].each_ref();
    side_of([vertex(ring.len() - 1), vertex(0)], vertex(1)).is_gt()
}
