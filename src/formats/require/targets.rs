//! Changes which points of an instance are watched.

use foldhash::{HashMap, HashSet};

use crate::formats::site::{Site, Watched};
use crate::formats::words::{listed, quoted};
use crate::trusted::geometry::live_at;
use crate::trusted::model::{InputError, Instance, Point, Region, Requirement, Sensor, Shape};

/// The same sensors over other points, without a requirement.
fn over(instance: &Instance, region: Region) -> Result<Instance, InputError> {
    let mut sensors = instance.sensors().to_vec();
    if let (Region::Universe(old), Region::Universe(new)) = (instance.region(), &region) {
        let positions: HashMap<&String, u32> = new.iter().zip(0..).collect();
        let moved: Vec<Option<u32>> = old.iter().map(|name| positions.get(name).copied()).collect();
        for sensor in &mut sensors {
            if let Shape::Elements(elements) = &sensor.shape {
                let elements = elements.iter().filter_map(|&element| moved[element as usize]).collect();
                *sensor =
                    Sensor::with_id(sensor.id.clone(), Shape::Elements(elements), sensor.duration.clone());
            }
        }
    }
    let ports: Vec<&str> = instance.ports().iter().map(|&port| instance.sensors()[port].id()).collect();
    let changed =
        Instance::new(region, sensors)?.with_ports(&ports, instance.allowed().map(<[_]>::to_vec))?;
    instance
        .lifetime()
        .into_iter()
        .try_fold(changed, |changed, lifetime| changed.with_lifetime(lifetime.clone()))
}

/// Puts the points of a file of targets in place of the instance's own.
pub fn replace_targets(
    site: &mut Site,
    Watched { region, names, demands }: Watched,
    notes: &mut Vec<String>,
) -> Result<(), InputError> {
    let own = site.instance.requirement().clone();
    let points: HashSet<Point> = region.listed_points().into_iter().flatten().collect();
    if let (Region::Universe(old), Region::Universe(new)) = (site.instance.region(), &region) {
        let dropped: Vec<_> =
            old.iter().filter(|&name| !points.contains(&Point::Element(name.clone()))).collect();
        if dropped.len() == old.len() {
            return Err(InputError::at(
                "--targets",
                format!("no sensor sees any of {}", listed(new.iter().map(|name| quoted(name)))),
            ));
        }
        let names = listed(dropped.iter().map(|name| quoted(name)));
        notes
            .extend((!dropped.is_empty()).then(|| {
                format!("--targets does not list these elements, so they are not watched: {names}")
            }));
    }
    let mut requirement = Requirement::new().with_coverage(own.coverage()).with_may_miss(own.may_miss());
    for (point, demand) in own.demands().iter().filter(|(point, _)| points.contains(point)) {
        requirement = requirement.with_demand(point.clone(), *demand);
    }
    requirement = own.network().cloned().into_iter().fold(requirement, Requirement::with_network);
    site.instance = over(&site.instance, region)?.with_requirement(requirement)?;
    (site.names, site.demands) = (names, demands);
    Ok(())
}

/// The instance without the points that no sensor sees, and without its requirement.
pub fn skip_unseen(site: &Site, notes: &mut Vec<String>) -> Result<Instance, InputError> {
    fn kept<T: Clone>(items: &[T], is_seen: &[bool]) -> Vec<T> {
        items.iter().zip(is_seen).filter(|(_, is_seen)| **is_seen).map(|(item, _)| item.clone()).collect()
    }
    let (instance, fail) = (&site.instance, |cause: &str| InputError::at("--skip-unseen", cause));
    let points = instance
        .region()
        .listed_points()
        .ok_or_else(|| fail("it needs targets or elements, and this region is continuous"))?;
    let live = live_at(instance, &points).map_err(InputError::new)?;
    let is_seen: Vec<bool> = live.iter().map(|sensors| !sensors.is_empty()).collect();
    let unseen: Vec<usize> = (0..points.len()).filter(|&point| !is_seen[point]).collect();
    if unseen.len() == points.len() {
        return Err(fail("no sensor sees any target, so none would be left"));
    }
    let describe = |&k: &usize| {
        let degrees = site.georeference.as_ref().and_then(|way| way.degrees(&points[k]));
        let place = degrees.map_or_else(|| points[k].to_string(), |degrees| format!("({degrees})"));
        site.names
            .get(k)
            .filter(|name| !name.is_empty())
            .map_or_else(|| place.clone(), |name| format!("{} at {place}", quoted(name)))
    };
    // All are named, since the result says nothing of them.
    let all = unseen.iter().map(describe).collect::<Vec<_>>().join(", ");
    notes.extend((!unseen.is_empty()).then(|| {
        format!(
            "no sensor sees these {} of the {} targets, so they are left out: {all}",
            unseen.len(),
            points.len()
        )
    }));
    let region = match instance.region() {
        Region::Universe(names) => Region::Universe(kept(names, &is_seen)),
        Region::Targets(targets) => Region::Targets(kept(targets, &is_seen)),
        other => other.clone(),
    };
    over(instance, region)
}
