//! Preemptive optima of tiny instances from a list of all covers. Shares no code with the product.

use sensorcover::Number;

use crate::common::brute::{Tiny, longest_mixture};

/// Every set of living sensors that covers all places, as a bit mask.
pub fn covers(tiny: &Tiny) -> Vec<u32> {
    let seen = |set: u32| {
        let members =
            tiny.sensors.iter().enumerate().filter(|&(k, sensor)| set >> k & 1 == 1 && sensor.1 > 0);
        members.fold(0, |seen, (_, sensor)| seen | sensor.0)
    };
    (0..1 << tiny.sensors.len()).filter(|&set| seen(set) == (1 << tiny.places) - 1).collect()
}

pub fn lightest_cover(tiny: &Tiny, weights: &[u32]) -> Option<u32> {
    let weigh = |set: u32| (0..weights.len()).filter(|k| set >> k & 1 == 1).map(|k| weights[k]).sum();
    covers(tiny).into_iter().map(weigh).min()
}

pub fn preemptive_optimum(tiny: &Tiny) -> Number {
    longest_mixture(&covers(tiny), &tiny.sensors.iter().map(|sensor| sensor.1).collect::<Vec<_>>())
}
