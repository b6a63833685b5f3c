//! Applies the options that say what counts as watched, whatever the format.

mod links;
mod targets;

use foldhash::HashMap;

use super::options::{MayMiss, ReadOptions};
use super::site::Site;
use crate::trusted::model::{InputError, Instance, Number, Point, Requirement};
pub(super) use targets::replace_targets;

/// The site's instance with its requirement. An option replaces what the file says of the same key.
pub fn apply(site: &Site, options: &ReadOptions, notes: &mut Vec<String>) -> Result<Instance, InputError> {
    let network = links::network(site, options, notes)?;
    let mut instance = site.instance.clone();
    let own = site.instance.requirement();
    let is_asked = options.coverage.is_some()
        || options.may_miss.is_some()
        || network.is_some()
        || !site.demands.is_empty();
    if !is_asked && !options.skip_unseen {
        return Ok(instance);
    }
    let coverage = options.coverage.unwrap_or(own.coverage());
    let mut demands =
        if site.demands.is_empty() { own.demands().to_vec() } else { listed_demands(site, coverage) };
    if options.skip_unseen {
        instance = targets::skip_unseen(site, notes)?;
        let left: foldhash::HashSet<Point> =
            instance.region().listed_points().into_iter().flatten().collect();
        demands.retain(|(point, _)| left.contains(point));
    }
    let may_miss = match &options.may_miss {
        None => own.may_miss(),
        Some(MayMiss::Points(count)) => *count,
        Some(MayMiss::Percent(percent)) => share_of_points(&instance, percent, notes)?,
    };
    let mut requirement = Requirement::new().with_coverage(coverage).with_may_miss(may_miss);
    requirement =
        demands.into_iter().fold(requirement, |so_far, (point, demand)| so_far.with_demand(point, demand));
    if let Some(network) = network.or_else(|| own.network().cloned()) {
        requirement = requirement.with_network(network);
    }
    instance.with_requirement(requirement).map_err(|mut error| {
        match error.place.as_deref() {
            Some("require.coverage") => error.place = Some("--coverage".into()),
            Some("require.may_miss") if options.may_miss.is_some() => error.place = Some("--may-miss".into()),
            _ => {}
        }
        error
    })
}

/// The demands that differ from `coverage`. A point that is listed twice needs the higher.
fn listed_demands(site: &Site, coverage: u32) -> Vec<(Point, u32)> {
    let points = site.instance.region().listed_points().unwrap_or_default();
    let mut each = vec![coverage; points.len()];
    site.demands.iter().for_each(|&(point, demand)| each[point] = demand);
    let mut highest = HashMap::<&Point, u32>::default();
    for (point, &demand) in points.iter().zip(&each) {
        highest.entry(point).and_modify(|so_far| *so_far = demand.max(*so_far)).or_insert(demand);
    }
    let own = points.iter().filter_map(|point| highest.remove(point).map(|demand| (point, demand)));
    own.filter(|(_, demand)| *demand != coverage).map(|(point, demand)| (point.clone(), demand)).collect()
}

fn share_of_points(
    instance: &Instance,
    percent: &Number,
    notes: &mut Vec<String>,
) -> Result<usize, InputError> {
    let fail = |cause: String| Err(InputError::at("--may-miss", cause));
    if percent.is_negative() || *percent >= Number::from(100) {
        return fail(format!("{percent}% is not from 0 up to but below 100%"));
    }
    let Some(all) = instance.region().listed_points().map(|points| points.len()) else {
        return if percent.is_zero() {
            Ok(0)
        } else {
            fail("it needs targets or elements, and this region is continuous".into())
        };
    };
    let count =
        (percent * Number::from(all as u64) / Number::from(100)).floor().to_integer().unwrap_or(0) as usize;
    notes.push(format!("{percent}% of {all} points is rounded down: {count} may go unwatched"));
    Ok(count)
}
