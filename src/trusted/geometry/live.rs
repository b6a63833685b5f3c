//! Who is live at given points, worked out from the instance alone.

use foldhash::{HashMap, HashSet};

use super::{Lists, TooLarge, plane, targets};
use crate::trusted::model::{Instance, Number, Point, Region, Sensor, Shape};

/// The first of the points that does not belong to the region.
pub fn first_outside<'a>(region: &Region, points: &'a [Point]) -> Option<&'a Point> {
    let outside = |inside: &dyn Fn(&Point) -> bool| points.iter().find(|point| !inside(point));
    match region {
        Region::Interval(strip) => {
            outside(&|point| matches!(point, Point::Line(x) if strip.left <= *x && *x < strip.right))
        }
        Region::Rect(rect) => {
            outside(&|point| matches!(point, Point::Plane(x, y) if plane::rect_holds(rect, [x, y])))
        }
        Region::Polygon(_) | Region::Polygons(_) => {
            let holds = |x: &Number, y: &Number| region.polygons().iter().any(|part| part.holds([x, y]));
            outside(&|point| matches!(point, Point::Plane(x, y) if holds(x, y)))
        }
        Region::Targets(targets) => {
            let targets: HashSet<[&Number; 2]> = targets.iter().map(|[x, y]| [x, y]).collect();
            outside(&|point| matches!(point, Point::Plane(x, y) if targets.contains(&[x, y])))
        }
        Region::Universe(names) => {
            let names: HashSet<&String> = names.iter().collect();
            outside(&|point| matches!(point, Point::Element(name) if names.contains(name)))
        }
    }
}

/// For each point, the sensors live there, in increasing order.
///
/// The points must belong to the region: see [`first_outside`].
pub fn live_at(instance: &Instance, points: &[Point]) -> Result<Lists, TooLarge> {
    let sensors = instance.sensors();
    let seen = match instance.region() {
        Region::Interval(_) => seen_on_strip(sensors, points)?,
        Region::Universe(names) => return live_at_elements(sensors, names, points),
        Region::Rect(_) | Region::Polygon(_) | Region::Polygons(_) | Region::Targets(_) => {
            let coordinates = points.iter().filter_map(|point| match point {
                Point::Plane(x, y) => Some([x, y]),
                _ => None,
            });
            return targets::live_at(sensors, &coordinates.collect::<Vec<_>>());
        }
    };
    Ok(seen.transposed(points.len()))
}

fn seen_on_strip(sensors: &[Sensor], points: &[Point]) -> Result<Lists, TooLarge> {
    let coordinates = points.iter().zip(0..).filter_map(|(point, k)| match point {
        Point::Line(x) => Some((x, k)),
        _ => None,
    });
    let mut sorted: Vec<(&Number, u32)> = coordinates.collect();
    sorted.sort_unstable();
    let rank = |bound: &Number| sorted.partition_point(|&(x, _)| x < bound);
    let mut seen = Lists::default();
    for sensor in sensors {
        let inside = sensor.shape().interval().map_or(0..0, |span| rank(&span.left)..rank(&span.right));
        seen.try_push(sorted[inside].iter().map(|&(_, k)| k))?;
    }
    Ok(seen)
}

fn live_at_elements(sensors: &[Sensor], names: &[String], points: &[Point]) -> Result<Lists, TooLarge> {
    let seen: Lists = sensors.iter().map(|sensor| elements(sensor).iter().copied()).collect();
    let by_element = seen.transposed(names.len());
    let by_name: HashMap<&String, &[u32]> = names.iter().zip(by_element.iter()).collect();
    let mut live = Lists::default();
    for point in points {
        let cell = if let Point::Element(name) = point { by_name.get(name) } else { None };
        live.try_push(cell.copied().unwrap_or_default().iter().copied())?;
    }
    Ok(live)
}

pub(super) fn elements(sensor: &Sensor) -> &[u32] {
    if let Shape::Elements(elements) = sensor.shape() { elements } else { &[] }
}
