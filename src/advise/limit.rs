//! The one thing that holds a lifetime down, if one thing does.

use super::weak::longest_watch;
use crate::trusted::check::{self, Cuts, Gap, Rejection};
use crate::trusted::model::proof::Proof;
use crate::trusted::model::{Certificate, Instance, Number, Point, Schedule};

/// What gives a bound all by itself. Sensors are positions in the instance.
pub(crate) enum Limit {
    /// The requirement fails though every sensor is on.
    Impossible(Gap),
    /// These sensors see the point, which needs `need` of them. `battery` is the sum of their durations.
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the command words the rest"))]
    Point { point: Point, need: u32, sensors: Vec<u32>, battery: Number },
    /// One of these has to be on at every moment.
    Blocker { sensors: Vec<u32>, battery: Number },
}

impl Limit {
    /// For a certificate that the checker has accepted. In whole slots, durations are rounded down to them.
    pub fn of(instance: &Instance, certificate: &Certificate) -> Option<Self> {
        let instance = &certificate.slot().map_or_else(|| instance.clone(), |slot| instance.in_slots(slot));
        let proof = &certificate.proof;
        let among = |blockers: &[_]| {
            let cuts = Cuts::new(instance, proof.points(), blockers).ok()?;
            let durations = |cut: usize| {
                cuts.sensors[cut].iter().map(|&sensor| instance.sensors()[sensor as usize].duration())
            };
            let suffices = |&cut: &usize| {
                usable(instance, certificate, longest_watch(durations(cut), cuts.needs[cut]))
                    <= *certificate.upper()
            };
            let cut = (cuts.first_firm..cuts.needs.len()).find(suffices)?;
            let (sensors, battery) = (cuts.sensors[cut].to_vec(), durations(cut).sum());
            Some(match proof.points().get(cut) {
                Some(point) => Self::Point { point: point.clone(), need: cuts.needs[cut], sensors, battery },
                None => Self::Blocker { sensors, battery },
            })
        };
        // The sensors that have a weight may be a blocker that the proof had no need to list.
        let weighted = || {
            let Proof::Weights(proof) = proof else { return None };
            let ids =
                proof.weights.iter().filter(|(_, weight)| weight.is_positive()).map(|(id, _)| id.clone());
            (!instance.requirement().is_plain()).then(|| among(&[ids.collect()]))?
        };
        let impossible = certificate.upper().is_zero().then(|| obstacle(instance)).flatten();
        impossible.map(Self::Impossible).or_else(|| among(proof.blockers())).or_else(weighted)
    }
}

/// Where a requirement other than the plain one fails though every sensor is on.
pub(crate) fn obstacle(instance: &Instance) -> Option<Gap> {
    (!instance.requirement().is_plain()).then(|| all_fall_short(instance).ok())??
}

/// The most that a schedule of the certificate's sort gets out of this much time.
pub(crate) fn usable(instance: &Instance, certificate: &Certificate, time: Number) -> Number {
    let step = certificate.slot().or((!certificate.is_preemptive()).then(|| instance.step()));
    step.map(|step| (&time / step).floor() * step).unwrap_or(time)
}

/// Where the requirement fails though every sensor is on, if it does.
pub(super) fn all_fall_short(instance: &Instance) -> Result<Option<Gap>, Rejection> {
    let starts = (0..instance.sensors().len()).map(|sensor| (sensor, Number::ZERO));
    let gap = check::evaluate(instance, &Schedule::from_positions(instance, starts))?;
    Ok(Some(gap).filter(|gap| gap.time.is_zero()))
}
