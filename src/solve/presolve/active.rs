//! A set of active sensors under a requirement, kept up to date as sensors come and go.

use super::{Presolved, SparseSet};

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
