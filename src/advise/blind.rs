//! What no sensor sees: how much, where, and who is nearest.

use super::{AdviceError, distance, raster};
use crate::describe::load::bottleneck;
use crate::trusted::geometry::live_at;
use crate::trusted::model::{Instance, Interval, Number, Point, Region, Sensor, Shape};

/// Each spot that is described costs a pass over all sensors.
const MOST_SPOTS: usize = 100;

/// The part of a region that no sensor with a battery sees.
///
/// An amount is a number of targets or elements, a length of strip, or an area. Areas are estimated
/// on a grid, so a sliver may have the size 0.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Blind {
    /// The amount that is unseen.
    pub unseen: f64,
    /// The amount of the whole region.
    pub whole: f64,
    /// How many separate points, stretches or patches are unseen.
    pub count: usize,
    /// Up to a hundred of them, the largest first.
    pub spots: Vec<BlindSpot>,
}

/// One unseen point, stretch or patch.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BlindSpot {
    /// A point deep inside it, which is exactly known to be unseen.
    pub point: Point,
    /// Its amount.
    pub size: f64,
    /// The ends of a stretch, or opposite corners of about the box around a patch.
    pub extent: Option<[Point; 2]>,
    /// The sensor with a battery that comes closest to seeing the point, and by how much it misses.
    pub nearest: Option<(String, f64)>,
    /// The sensors that would see the point if they had a battery.
    pub dead: Vec<String>,
}

/// `None` if everything is seen. Of a requirement this takes no notice.
pub fn blind_spots(instance: &Instance) -> Result<Option<Blind>, AdviceError> {
    let (lightest, load) = bottleneck(instance)?;
    if load.is_positive() {
        return Ok(None);
    }
    let living = instance.sensors().iter().filter(|sensor| sensor.duration().is_positive());
    let spot = |point, size, extent| BlindSpot { point, size, extent, nearest: None, dead: Vec::new() };
    let on_area = |parts: Vec<Shape>| {
        let (patches, whole) = raster::unseen_patches(&parts, living.clone());
        (patches.into_iter().map(|patch| spot(patch.middle, patch.size, Some(patch.extent))).collect(), whole)
    };
    let (mut spots, whole): (Vec<BlindSpot>, f64) = match instance.region() {
        Region::Interval(strip) => {
            let stretch = |[left, right]: [Number; 2]| {
                let (middle, size) = ((&left + &right) / Number::from(2), (&right - &left).to_f64());
                spot(Point::Line(middle), size, Some([left, right].map(Point::Line)))
            };
            (
                unseen_stretches(strip, living.clone()).into_iter().map(stretch).collect(),
                (&strip.right - &strip.left).to_f64(),
            )
        }
        Region::Rect(rect) => on_area(vec![Shape::Rect(rect.clone())]),
        region @ (Region::Polygon(_) | Region::Polygons(_)) => {
            on_area(region.polygons().iter().cloned().map(Shape::Polygon).collect())
        }
        region @ (Region::Targets(_) | Region::Universe(_)) => {
            let points = region.listed_points().unwrap_or_default();
            let live = live_at(instance, &points)?;
            let is_dead = |&sensor: &u32| instance.sensors()[sensor as usize].duration().is_zero();
            let unseen = points.iter().zip(live.iter()).filter(|(_, sensors)| sensors.iter().all(is_dead));
            (unseen.map(|(point, _)| spot(point.clone(), 1.0, None)).collect(), points.len() as f64)
        }
    };
    if spots.is_empty() {
        spots.push(spot(lightest, 0.0, None));
    }
    let (unseen, count) = (spots.iter().map(|spot| spot.size).sum(), spots.len());
    spots.sort_by(|a, b| b.size.total_cmp(&a.size));
    spots.truncate(MOST_SPOTS);
    let dead = live_at(instance, &spots.iter().map(|spot| spot.point.clone()).collect::<Vec<_>>())?;
    for (spot, dead) in spots.iter_mut().zip(dead.iter()) {
        spot.dead = dead.iter().map(|&sensor| instance.sensors()[sensor as usize].id().into()).collect();
        let misses = living
            .clone()
            .filter_map(|sensor| Some((sensor, distance::outside(sensor.shape(), &spot.point)?)));
        spot.nearest =
            misses.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(sensor, miss)| (sensor.id().into(), miss));
    }
    Ok(Some(Blind { unseen, whole, count, spots }))
}

fn unseen_stretches<'a>(strip: &Interval, sensors: impl Iterator<Item = &'a Sensor>) -> Vec<[Number; 2]> {
    let intervals = sensors.filter_map(|sensor| sensor.shape().interval());
    let mut seen: Vec<[&Number; 2]> = intervals
        .filter(|seen| seen.left < seen.right && seen.left < strip.right)
        .map(|seen| [&seen.left, &seen.right])
        .collect();
    seen.sort_unstable();
    let (mut stretches, mut reach) = (Vec::new(), &strip.left);
    for [left, right] in seen.into_iter().chain([[&strip.right; 2]]) {
        stretches.extend((left > reach).then(|| [reach.clone(), left.clone()]));
        reach = reach.max(right);
    }
    stretches
}
