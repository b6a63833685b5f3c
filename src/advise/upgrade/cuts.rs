//! Sets of sensors of which so many have to be active at all times.

use super::runs::{Target, Time};
use crate::advise::places::Places;
use crate::solve::presolve::minimal_cells;
use crate::trusted::check::Watch;
use crate::trusted::geometry::{Lists, live_at};
use crate::trusted::model::Instance;
use crate::trusted::model::proof::Proof;

pub struct Cuts {
    /// In increasing order.
    pub sensors: Lists,
    pub needs: Vec<u32>,
    /// Whether a set that meets these cuts meets the requirement.
    pub are_complete: bool,
}

impl Cuts {
    /// The cells, unless some may be missed.
    pub fn of(instance: &Instance, places: &Places) -> Self {
        let requirement = instance.requirement();
        let cells = match (requirement.may_miss(), requirement.demands()) {
            (0, []) => minimal_cells(
                &places.sensors,
                &places.sensors.transposed(instance.sensors().len()),
                &vec![1; places.sensors.len()],
            ),
            (0, _) => (0..places.sensors.len() as u32).collect(),
            _ => Vec::new(),
        };
        Self {
            sensors: cells.iter().map(|&cell| places.sensors[cell as usize].iter().copied()).collect(),
            needs: cells.iter().map(|&cell| places.demands[cell as usize]).collect(),
            are_complete: requirement.may_miss() == 0 && requirement.network().is_none(),
        }
    }

    /// For each cut, how much battery it lacks to be met until the horizon. That may be negative.
    pub fn lacks(&self, target: &Target, battery: impl Fn(usize) -> Time) -> Vec<Time> {
        let lack = |(sensors, &need): (&[u32], &u32)| {
            Time::from(need) * target.horizon
                - sensors.iter().map(|&sensor| battery(sensor as usize)).sum::<Time>()
        };
        self.sensors.iter().zip(&self.needs).map(lack).collect()
    }

    /// Adds the blockers that a proof suggests: its own, and one among the sensors of its points.
    /// Returns whether one of them is new. `battery` is that of the instance which the proof is about.
    pub fn learn(
        &mut self,
        instance: &Instance,
        places: &Places,
        proof: &Proof,
        battery: impl Fn(usize) -> Time,
    ) -> bool {
        let all = 0..instance.sensors().len();
        let at_points = live_at(instance, proof.points()).unwrap_or_default();
        let named =
            proof.blockers().iter().map(|ids| ids.iter().filter_map(|id| instance.position(id)).collect());
        let suggested =
            named.chain([at_points.iter().flatten().map(|&sensor| sensor as usize).collect::<Vec<_>>()]);
        let (mut watch, known) = (Watch::new(instance, &places.cells), self.sensors.len());
        all.clone().for_each(|sensor| watch.switch(sensor, true));
        for mut blocker in suggested {
            // A proof may pass over dead sensors, which an upgrade can revive.
            blocker.extend(all.clone().filter(|&sensor| battery(sensor) == 0));
            blocker.sort_unstable_by_key(|&sensor| (-battery(sensor), sensor));
            blocker.dedup();
            blocker.iter().for_each(|&sensor| watch.switch(sensor, false));
            let blocks = watch.failure().is_some();
            blocker.retain(|&sensor| {
                watch.switch(sensor, true);
                let is_needed = blocks && watch.failure().is_none();
                if is_needed {
                    watch.switch(sensor, false);
                }
                is_needed
            });
            blocker.iter().for_each(|&sensor| watch.switch(sensor, true));
            let mut cut: Vec<u32> = blocker.into_iter().map(|sensor| sensor as u32).collect();
            cut.sort_unstable();
            if blocks && self.sensors.iter().all(|other| other != cut) {
                self.sensors.push(cut);
                self.needs.push(1);
            }
        }
        self.sensors.len() > known
    }
}
