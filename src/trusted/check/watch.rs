//! Whether the active sensors meet the requirement. Every schedule and every blocker is put to this test.

use super::Coverage;
use crate::trusted::geometry::{Cells, Lists};
use crate::trusted::model::{Instance, Network};

/// Sensors go on and off. One may be switched off only while it is on, and on only while it is off.
pub struct Watch<'a> {
    /// Counts the sensors that are heard.
    coverage: Coverage<'a>,
    may_miss: usize,
    relays: Option<Relays>,
}

impl<'a> Watch<'a> {
    /// All sensors are off. Under `may_miss`, each cell counts as one point.
    pub fn new(instance: &Instance, cells: &'a Cells) -> Self {
        let requirement = instance.requirement();
        let demands = requirement.demands_at(cells.len(), |cell| cells.witness(cell));
        Self {
            coverage: Coverage::new(cells, &demands),
            may_miss: requirement.may_miss(),
            relays: requirement.network().map(|network| Relays::new(network, instance.sensors().len())),
        }
    }

    pub fn switch(&mut self, sensor: usize, on: bool) {
        match &mut self.relays {
            Some(relays) => relays.is_on[sensor] = on,
            None => self.coverage.switch(sensor, on),
        }
    }

    /// `None` if the requirement is met, and otherwise the first cell that is short.
    pub fn failure(&mut self) -> Option<usize> {
        if let Some(relays) = &mut self.relays {
            relays.heard.iter().for_each(|&sensor| self.coverage.switch(sensor, false));
            relays.listen().iter().for_each(|&sensor| self.coverage.switch(sensor, true));
        }
        self.coverage.has_more_short_than(self.may_miss).then(|| self.coverage.first_uncovered()).flatten()
    }

    /// The same for just these sensors. All have to be off, and are left so.
    pub fn failure_of(&mut self, sensors: &[usize]) -> Option<usize> {
        sensors.iter().for_each(|&sensor| self.switch(sensor, true));
        let failure = self.failure();
        sensors.iter().for_each(|&sensor| self.switch(sensor, false));
        failure
    }
}

/// Those of the active sensors that count.
pub fn heard(instance: &Instance, active: &[usize]) -> Vec<usize> {
    let Some(network) = instance.requirement().network() else { return active.to_vec() };
    let mut relays = Relays::new(network, instance.sensors().len());
    active.iter().for_each(|&sensor| relays.is_on[sensor] = true);
    relays.listen().to_vec()
}

struct Relays {
    /// The neighbours of each sensor, and last those of the sink: the gateways.
    neighbours: Lists,
    is_on: Vec<bool>,
    /// As of the last search.
    heard: Vec<usize>,
    is_heard: Vec<bool>,
}

impl Relays {
    fn new(network: &Network, sensors: usize) -> Self {
        let mut neighbours = vec![Vec::new(); sensors];
        for &[a, b] in network.links() {
            neighbours[a].push(b as u32);
            neighbours[b].push(a as u32);
        }
        neighbours.push(network.gateways().iter().map(|&gateway| gateway as u32).collect());
        let none = vec![false; sensors];
        Self {
            neighbours: Lists::from_iter(neighbours),
            is_on: none.clone(),
            heard: Vec::new(),
            is_heard: none,
        }
    }

    /// A breadth-first search from the sink, through the sensors that are on.
    fn listen(&mut self) -> &[usize] {
        self.heard.drain(..).for_each(|sensor| self.is_heard[sensor] = false);
        let (mut speaker, mut next) = (Some(self.is_on.len()), 0);
        while let Some(from) = speaker {
            for sensor in self.neighbours[from].iter().map(|&sensor| sensor as usize) {
                if self.is_on[sensor] && !std::mem::replace(&mut self.is_heard[sensor], true) {
                    self.heard.push(sensor);
                }
            }
            (speaker, next) = (self.heard.get(next).copied(), next + 1);
        }
        &self.heard
    }
}
