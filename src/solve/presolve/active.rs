//! A set of active sensors under a requirement, kept up to date as sensors come and go.

use super::Presolved;
use crate::trusted::geometry::Lists;
use crate::trusted::model::Network;

/// Who is linked to whom, among the sensors that have battery.
pub struct Links {
    pub neighbours: Lists,
    pub gateways: Vec<u32>,
    pub is_gateway: Vec<bool>,
}

impl Links {
    pub(super) fn new(network: &Network, sensors: usize, is_alive: impl Fn(usize) -> bool) -> Self {
        let (mut neighbours, mut is_gateway) = (vec![Vec::new(); sensors], vec![false; sensors]);
        for &[a, b] in network.links().iter().filter(|&&[a, b]| a != b && is_alive(a) && is_alive(b)) {
            neighbours[a].push(b as u32);
            neighbours[b].push(a as u32);
        }
        for near in &mut neighbours {
            near.sort_unstable();
            near.dedup();
        }
        network.gateways().iter().for_each(|&gateway| is_gateway[gateway] = is_alive(gateway));
        let gateways = (0..sensors as u32).filter(|&sensor| is_gateway[sensor as usize]).collect();
        Self { neighbours: Lists::from_iter(neighbours), gateways, is_gateway }
    }
}

/// Small numbers, with insertion and removal in constant time (Briggs and Torczon).
#[derive(Clone)]
pub struct SparseSet {
    members: Vec<u32>,
    places: Vec<u32>,
}

impl SparseSet {
    const ABSENT: u32 = u32::MAX;

    pub fn new(capacity: usize) -> Self {
        Self { members: Vec::new(), places: vec![Self::ABSENT; capacity] }
    }

    pub fn grow(&mut self, capacity: usize) {
        self.places.resize(capacity, Self::ABSENT);
    }

    pub fn members(&self) -> &[u32] {
        &self.members
    }

    pub fn contains(&self, member: u32) -> bool {
        self.places[member as usize] != Self::ABSENT
    }

    /// It must be absent.
    pub fn insert(&mut self, member: u32) {
        self.places[member as usize] = self.members.len() as u32;
        self.members.push(member);
    }

    /// It must be present.
    pub fn remove(&mut self, member: u32) {
        let place = std::mem::replace(&mut self.places[member as usize], Self::ABSENT);
        self.members.swap_remove(place as usize);
        if let Some(&moved) = self.members.get(place as usize) {
            self.places[moved as usize] = place;
        }
    }
}

#[derive(Clone)]
pub struct Active {
    on: SparseSet,
    /// On, and joined to a gateway. Without a network, every sensor that is on.
    is_heard: Vec<bool>,
    /// For each cell, its demand less its heard sensors. The cell is *short* while that is positive.
    lacks: Vec<i32>,
    short: SparseSet,
    waiting: Vec<u32>,
    /// Work that no meter has been charged for yet.
    work: usize,
}

impl Active {
    /// All sensors are off.
    pub fn new(problem: &Presolved) -> Self {
        let (sensors, cells) = (problem.durations.len(), problem.cells.len());
        let mut short = SparseSet::new(cells);
        (0..cells as u32).for_each(|cell| short.insert(cell));
        Self {
            on: SparseSet::new(sensors),
            is_heard: vec![false; sensors],
            lacks: problem.demands.iter().map(|&demand| demand as i32).collect(),
            short,
            waiting: Vec::new(),
            work: 100 + sensors + 2 * cells,
        }
    }

    pub fn sensors(&self) -> &[u32] {
        self.on.members()
    }

    pub fn is_on(&self, sensor: u32) -> bool {
        self.on.contains(sensor)
    }

    pub fn is_heard(&self, sensor: u32) -> bool {
        self.is_heard[sensor as usize]
    }

    pub fn lack(&self, cell: u32) -> i32 {
        self.lacks[cell as usize]
    }

    pub fn short_cells(&self) -> &[u32] {
        self.short.members()
    }

    pub fn is_cover(&self, problem: &Presolved) -> bool {
        self.short_cells().len() <= problem.may_miss
    }

    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    /// The sensor must be off.
    pub fn add(&mut self, problem: &Presolved, sensor: u32) {
        self.on.insert(sensor);
        let is_linked = problem.links.as_ref().is_none_or(|links| {
            let near = &links.neighbours[sensor as usize];
            self.work += near.len();
            links.is_gateway[sensor as usize] || near.iter().any(|&other| self.is_heard(other))
        });
        if is_linked {
            self.hear(problem, sensor);
        }
    }

    /// The sensors must be on.
    pub fn remove(&mut self, problem: &Presolved, sensors: &[u32]) {
        let was_heard = sensors.iter().any(|&sensor| self.is_heard(sensor));
        for &sensor in sensors {
            self.on.remove(sensor);
            self.set_heard(problem, sensor, false);
        }
        let Some(links) = problem.links.as_ref().filter(|_| was_heard) else { return };
        let on = self.sensors().to_vec();
        on.iter().for_each(|&sensor| self.set_heard(problem, sensor, false));
        for gateway in on.into_iter().filter(|&sensor| links.is_gateway[sensor as usize]) {
            self.hear(problem, gateway);
        }
    }

    pub fn clear(&mut self, problem: &Presolved) {
        let on = self.sensors().to_vec();
        self.remove(problem, &on);
    }

    /// Removes the sensor if the others are a cover without it, and says whether it did.
    pub fn drop_if_spare(&mut self, problem: &Presolved, sensor: u32) -> bool {
        let cells = &problem.cells_of[sensor as usize];
        self.work += 5 + cells.len();
        let exposed = cells.iter().filter(|&&cell| self.lack(cell) == 0).count();
        if self.is_heard(sensor) && self.short_cells().len() + exposed > problem.may_miss {
            return false;
        }
        self.remove(problem, &[sensor]);
        let is_spare = self.is_cover(problem);
        if !is_spare {
            self.add(problem, sensor);
        }
        is_spare
    }

    /// Hears the sensor, and through it every active sensor that was cut off.
    fn hear(&mut self, problem: &Presolved, sensor: u32) {
        if self.is_heard(sensor) {
            return;
        }
        self.set_heard(problem, sensor, true);
        let Some(links) = &problem.links else { return };
        self.waiting.push(sensor);
        while let Some(relay) = self.waiting.pop() {
            let near = &links.neighbours[relay as usize];
            self.work += near.len();
            for &other in near {
                if self.is_on(other) && !self.is_heard(other) {
                    self.set_heard(problem, other, true);
                    self.waiting.push(other);
                }
            }
        }
    }

    fn set_heard(&mut self, problem: &Presolved, sensor: u32, is_heard: bool) {
        if std::mem::replace(&mut self.is_heard[sensor as usize], is_heard) == is_heard {
            return;
        }
        let cells = &problem.cells_of[sensor as usize];
        self.work += 10 + 3 * cells.len();
        for &cell in cells {
            let lack = &mut self.lacks[cell as usize];
            *lack += if is_heard { -1 } else { 1 };
            match (is_heard, *lack) {
                (true, 0) => self.short.remove(cell),
                (false, 1) => self.short.insert(cell),
                _ => {}
            }
        }
    }
}
