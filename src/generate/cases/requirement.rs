//! Random requirements for the cases of cross-checks.

use fastrand::Rng;

use crate::trusted::model::{InputError, Instance, Network, Requirement};

/// A key of `require`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    Coverage,
    Demands,
    MayMiss,
    Network,
}

/// The instance with a value for each of these keys. Its sensors may be too few for it.
pub(crate) fn with_random(keys: &[Key], instance: Instance, seed: u64) -> Result<Instance, InputError> {
    let (mut rng, mut requirement) = (Rng::with_seed(seed), Requirement::new());
    let points = || {
        let none = || InputError::new("`demands` and `may_miss` need targets or elements");
        instance.region().listed_points().ok_or_else(none)
    };
    if keys.contains(&Key::Coverage) {
        requirement = requirement.with_coverage(rng.u32(2..=3));
    }
    if keys.contains(&Key::Demands) {
        let mut chosen = Vec::new();
        for point in points()? {
            if chosen.is_empty() || (rng.u32(..3) == 0 && !chosen.contains(&point)) {
                chosen.push(point);
            }
        }
        for point in chosen {
            // One of 1, 2 and 3 that is not the coverage.
            let demand = (requirement.coverage() + rng.u32(..2)) % 3 + 1;
            requirement = requirement.with_demand(point, demand);
        }
    }
    if keys.contains(&Key::MayMiss) {
        requirement = requirement.with_may_miss(rng.u32(1..=points()?.len().div_ceil(3) as u32) as usize);
    }
    if keys.contains(&Key::Network) {
        requirement = requirement.with_network(network(&mut rng, instance.sensors().len()));
    }
    instance.with_requirement(requirement)
}

/// Each sensor is a gateway or is linked to one or two earlier ones, so all together are heard.
fn network(rng: &mut Rng, sensors: usize) -> Network {
    let (mut gateways, mut links) = (Vec::new(), Vec::new());
    for sensor in 0..sensors {
        if sensor == 0 || rng.u32(..3) == 0 {
            gateways.push(sensor);
        } else {
            links.extend([(); 2].map(|()| [rng.u32(..sensor as u32) as usize, sensor]));
            links.dedup();
        }
    }
    Network::new(gateways, links)
}
