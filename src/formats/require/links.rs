//! The network of sensors that are within a radius of each other, or of a sink.

use crate::formats::options::ReadOptions;
use crate::formats::site::{Frame, Nearby, Site, Spot, centre, range_fault, rough};
use crate::trusted::geometry::holds;
use crate::trusted::model::{Disk, InputError, Network, Number, Shape, limits};

/// Floats decide unless a distance is within this share of the numbers' sizes from the radius.
const DOUBT: f64 = 1e-12;

pub fn network(
    site: &Site,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Option<Network>, InputError> {
    let sinks = if options.sinks.is_empty() { &site.sinks } else { &options.sinks };
    let radius = match (&options.link_radius, sinks.is_empty()) {
        (Some(radius), _) if radius.is_negative() => {
            return Err(InputError::at("--link-radius", "it is negative"));
        }
        (Some(radius), false) => radius,
        (Some(_), true) => {
            return Err(InputError::new("--link-radius needs --sink X,Y, or a row whose `role` is \"sink\""));
        }
        (None, _) if !options.sinks.is_empty() => {
            return Err(InputError::new("--sink needs --link-radius R"));
        }
        (None, has_none) => {
            notes.extend((!has_none).then(|| {
                "a sink is no sensor, and is left out; with --link-radius R the sensors have to reach one"
                    .into()
            }));
            return Ok(None);
        }
    };
    let centres = || site.instance.sensors().iter().map(|sensor| centre(sensor.shape())).collect();
    let mut points: Vec<[Number; 2]> = site.positions.clone().or_else(centres).ok_or_else(|| {
        InputError::new("--sink does not apply: these sensors have no positions. In JSON, `require.network` names gateways and links")
    })?;
    let count = points.len();
    points.extend_from_slice(sinks);
    let network = if site.frame == Frame::Degrees {
        if let Some(cause) = sinks.iter().find_map(|sink| range_fault(sink.each_ref())) {
            return Err(InputError::at("--sink (longitude first)", cause));
        }
        let (spots, reach): (Vec<Spot>, _) = (points.iter().map(Spot::at).collect(), rough(radius));
        let in_space: Vec<_> = spots.iter().map(|spot| spot.in_space).collect();
        connect(&in_space, count, reach, |one, other| spots[one].is_within(reach, &spots[other]))
    } else {
        let (floats, reach): (Vec<_>, _) =
            (points.iter().map(|point| point.each_ref().map(rough)).collect(), rough(radius));
        connect(&floats, count, reach, |one, other| {
            let ([x, y], [u, v]) = (floats[one], floats[other]);
            let (excess, size) =
                (libm::hypot(x - u, y - v) - reach, reach + x.abs() + y.abs() + u.abs() + v.abs());
            if excess.abs() > DOUBT * size && (1e-50..1e50).contains(&size) {
                return excess < 0.0;
            }
            let [x, y] = points[one].clone();
            holds(&Shape::Disk(Disk::new(x, y, radius.clone())), points[other].each_ref())
        })
    }?;
    notes.push(match network.gateways().len() {
        0 if site.frame == Frame::Degrees => {
            format!("no sensor is within {radius} m of a sink; --sink takes the longitude first")
        }
        0 => format!("no sensor is within {radius} of a sink"),
        gateways => format!(
            "the network has {} links, and {gateways} of the {count} sensors reach a sink directly",
            network.links().len()
        ),
    });
    Ok(Some(network))
}

/// The first `sensors` points are the sensors, and the rest are sinks.
fn connect<const AXES: usize>(
    points: &[[f64; AXES]],
    sensors: usize,
    reach: f64,
    are_linked: impl Fn(usize, usize) -> bool,
) -> Result<Network, InputError> {
    let nearby = Nearby::new(points.iter().copied());
    let (mut gateways, mut links) = (Vec::new(), Vec::new());
    for (one, &point) in points[..sensors].iter().enumerate() {
        let mut later: Vec<usize> =
            nearby.around(point, reach).filter(|&other| other > one && are_linked(one, other)).collect();
        later.sort_unstable();
        gateways.extend(later.last().is_some_and(|&last| last >= sensors).then_some(one));
        links.extend(later.into_iter().filter(|&other| other < sensors).map(|other| [one, other]));
        if links.len() > limits::JSON_LIST {
            return Err(InputError::at(
                "--link-radius",
                format!("it gives more links than the limit of {}", limits::JSON_LIST),
            ));
        }
    }
    Ok(Network::new(gateways, links))
}
