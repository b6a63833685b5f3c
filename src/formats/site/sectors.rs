//! Cameras as polygons.
//!
//! A sector's arc and most of its edges pass through no rational points, so the polygon that stands
//! for it lies inside it: a schedule for the polygons is one for the cameras. Edges at multiples of
//! 45° are exact, so a camera in the corner of a room sees both walls.

use foldhash::HashSet;

use super::nearby::{Nearby, rough};
use crate::trusted::geometry::holds;
use crate::trusted::model::polygon::side_of;
use crate::trusted::model::{Disk, Number, Polygon, Region, Sensor, Shape};

/// In degrees. Rounding could turn a narrower sector inside out.
pub const NARROWEST_VIEW: f64 = 0.01;
/// The arc has a vertex at each multiple of this bearing, so a chord is short of it by
/// 1 - cos 2.5° < 0.1% of the radius. Finer arcs slow the geometry of areas down.
const ARC_STEP: i32 = 5;
/// Directions are cut off after nine decimals.
const GRAIN: f64 = 1e9;
/// In radians: more than cutting off can turn a direction back.
const LEAN: f64 = 2e-9;
/// Bearings from floats are trusted to this many degrees.
const BEARING_ERROR: f64 = 1e-10;
/// Vertices whose bearings are nearer than this are compared exactly.
const CLOSE_BEARINGS: f64 = 1e-4;

/// In degrees, clockwise from north.
pub struct View {
    pub bearing: Number,
    pub fov: Number,
}

impl View {
    /// The bearings of the left edge, which is below 360, and of the right one.
    fn edges(&self) -> [Number; 2] {
        let left = within_turn(&self.bearing - &self.fov / Number::from(2));
        [left.clone(), left + &self.fov]
    }

    /// How far a bearing is from the left edge, if it is in view.
    pub(super) fn turn_to(&self, bearing: f64) -> Option<f64> {
        let fov = self.fov.to_f64();
        let turn =
            (bearing - self.bearing.to_f64() + fov / 2.0 + BEARING_ERROR).rem_euclid(360.0) - BEARING_ERROR;
        (turn <= fov + BEARING_ERROR).then_some(turn)
    }
}

fn within_turn(bearing: Number) -> Number {
    let turn = Number::from(360);
    &bearing - (&bearing / &turn).floor() * turn
}

/// A vector no longer than 1. Unless it is exact, it is turned clockwise by `lean` radians.
fn direction(bearing: &Number, lean: f64) -> [Number; 2] {
    let bearing = within_turn(bearing.clone());
    let eighths = (&bearing / Number::from(45)).to_integer();
    let (east, north) =
        libm::sincos(bearing.to_f64().to_radians() + if eighths.is_some() { 0.0 } else { lean });
    let cut = |part: f64| {
        if eighths.is_some_and(|eighths| eighths % 2 == 0) { libm::round(part) * GRAIN } else { part * GRAIN }
    };
    [east, north].map(|part| Number::ratio(cut(part) as i128, GRAIN as i128))
}

/// Turns the disks of the cameras into polygons, and says how far they are off.
pub fn cut(sensors: &mut [Sensor], views: &[(usize, View)], region: &Region) -> String {
    let disk = |sensor: usize| match sensors[sensor].shape() {
        Shape::Disk(disk) if disk.radius.is_positive() => Some(disk.clone()),
        _ => None,
    };
    let cameras: Vec<(usize, Disk, &View)> =
        views.iter().filter_map(|(k, view)| Some((*k, disk(*k)?, view))).collect();
    let ray = |disk: &Disk, view: &View, side: usize| {
        (disk.x.clone(), disk.y.clone(), within_turn(view.edges()[side].clone()))
    };
    let rays = [0, 1]
        .map(|side| cameras.iter().map(|(_, disk, view)| ray(disk, view, side)).collect::<HashSet<_>>());
    let targets = if let Region::Targets(targets) = region { &targets[..] } else { &[] };
    let nearby = Nearby::new(targets.iter().map(|target| target.each_ref().map(rough)));
    for (sensor, disk, view) in cameras {
        // Where the view of another camera on the same mast begins, both keep the same ray, or a
        // sliver that nothing sees would open between them.
        let leans = [(0, LEAN), (1, -LEAN)]
            .map(|(side, lean)| if rays[1 - side].contains(&ray(&disk, view, side)) { 0.0 } else { lean });
        let mut fan = Fan::new(disk, view, leans);
        for target in nearby.around(fan.apex.each_ref().map(rough), rough(&fan.radius)) {
            fan.reach_for(&targets[target]);
        }
        sensors[sensor].shape = Shape::Polygon(Polygon::new(
            [fan.apex].into_iter().chain(fan.arc.into_iter().map(|vertex| vertex.1)),
        ));
    }
    let exactness = if targets.is_empty() {
        ", so the true optimum may be higher"
    } else {
        ", and sees the same targets"
    };
    format!(
        "each camera is a polygon inside its sector, with headings clockwise from north or +y; it falls short by at \
         most 0.1% of the range{exactness}"
    )
}

/// A polygon whose every point is seen from the apex.
struct Fan<'a> {
    apex: [Number; 2],
    radius: Number,
    view: &'a View,
    /// Clockwise, each with its turn from the left edge.
    arc: Vec<(f64, [Number; 2])>,
}

impl<'a> Fan<'a> {
    fn new(Disk { x, y, radius }: Disk, view: &'a View, leans: [f64; 2]) -> Self {
        let [left, right] = view.edges();
        let between = (0..720).step_by(ARC_STEP as usize).filter(|&bearing| {
            left.to_f64() + CLOSE_BEARINGS < f64::from(bearing)
                && f64::from(bearing) < right.to_f64() - CLOSE_BEARINGS
        });
        let bearings = [(left.clone(), leans[0])]
            .into_iter()
            .chain(between.map(|bearing| (bearing.into(), 0.0)))
            .chain([(right.clone(), leans[1])]);
        let vertex = |(bearing, lean): (Number, f64)| {
            let [east, north] = direction(&bearing, lean);
            ((bearing - &left).to_f64(), [&x + east * &radius, &y + north * &radius])
        };
        let arc = bearings.map(vertex).collect();
        Self { apex: [x, y], radius, view, arc }
    }

    /// Makes a vertex of a target that is in the sector but outside the polygon. That only adds to
    /// the polygon, and it stays inside the sector.
    fn reach_for(&mut self, target: &[Number; 2]) {
        let [east, north] = [0, 1].map(|axis| rough(&(&target[axis] - &self.apex[axis])));
        let Some(turn) = self.view.turn_to(libm::atan2(east, north).to_degrees()) else { return };
        let is_deep = libm::hypot(east, north) < 0.998 * rough(&self.radius)
            && (CLOSE_BEARINGS..self.view.fov.to_f64() - CLOSE_BEARINGS).contains(&turn);
        let [x, y] = self.apex.clone();
        if is_deep
            || *target == self.apex
            || !holds(&Shape::Disk(Disk::new(x, y, self.radius.clone())), target.each_ref())
        {
            return;
        }
        let (apex, point) = (self.apex.each_ref(), target.each_ref());
        let order = |(own, vertex): &(f64, [Number; 2])| match (own - turn).abs() < CLOSE_BEARINGS {
            true => side_of([apex, vertex.each_ref()], point),
            false => own.total_cmp(&turn),
        };
        match self.arc.binary_search_by(order) {
            Ok(k) => {
                let is_beyond = |axis: usize| {
                    (point[axis] - &self.arc[k].1[axis]) * (point[axis] - apex[axis]) > Number::ZERO
                };
                if is_beyond(0) || is_beyond(1) {
                    self.arc[k].1 = target.clone();
                }
            }
            Err(k) => {
                let chord = k
                    .checked_sub(1)
                    .zip(self.arc.get(k))
                    .map(|(before, after)| [self.arc[before].1.each_ref(), after.1.each_ref()]);
                if chord.is_none_or(|chord| side_of(chord, point).is_gt()) {
                    self.arc.insert(k, (turn, target.clone()));
                }
            }
        }
    }
}
