//! Completes a set of sensors to a cover, by the greedy rule for weighted set cover (Chvátal).
//!
//! In a network a sensor comes with the cheapest chain of relays to one that is heard, as in the
//! shortest-path heuristic for Steiner trees (Takahashi and Matsuyama).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;

use crate::solve::presolve::{Active, Links, Presolved};
use crate::solve::work::Meter;

/// Short cells that are compared to find an urgent one. More would cost time on large sites.
const TOURNAMENT: usize = 16;
/// Where points may be missed no cell has to be served, so the sensors of this many compete.
const RIVAL_CELLS: usize = 6;
/// The sensors of one cell that are weighed. A deep cell has good ones among any so many.
pub const CANDIDATES: usize = 96;
/// Sensors that Dijkstra's search settles between looks at whether it has gone far enough.
const STRIDE: usize = 12;
/// In place of the relay before it: the sensor is a gateway, or is heard.
const SINK: u32 = u32::MAX;

#[derive(Clone)]
pub struct Completion {
    pub rng: Rng,
    /// Each candidate's cost is raised at random by up to this share.
    pub noise: f32,
    pub candidates: usize,
    /// The sensors of the cell at hand, each with one over what it would serve.
    offers: Vec<(u32, f32)>,
    /// In a network: each sensor's own cost, that of its cheapest chain, and the relay before it.
    costs: Vec<f32>,
    distances: Vec<f32>,
    relays: Vec<u32>,
    /// Distances are never negative, so their bits are in the same order.
    frontier: BinaryHeap<Reverse<(u32, u32)>>,
}

impl Completion {
    pub fn new(rng: Rng) -> Self {
        Self {
            rng,
            noise: 0.0,
            candidates: CANDIDATES,
            offers: Vec::new(),
            costs: Vec::new(),
            distances: Vec::new(),
            relays: Vec::new(),
            frontier: BinaryHeap::new(),
        }
    }

    /// Adds sensors until `active` is a cover, then drops those of them that it can spare, dearest
    /// first. Returns the ones that stay, or `None` if the sensors of finite cost cannot do it.
    ///
    /// Costs are positive. Serving a short cell is worth its `urgency`, which is positive too.
    pub fn complete(
        &mut self,
        problem: &Presolved,
        active: &mut Active,
        cost: impl Fn(u32) -> f32,
        urgency: impl Fn(u32) -> f32,
        meter: &mut Meter,
    ) -> Option<Vec<u32>> {
        let mut added = Vec::new();
        if let Some(links) = problem.links.as_ref().filter(|_| !active.is_cover(problem)) {
            self.begin_paths(links, active, &cost, meter);
        }
        while !active.is_cover(problem) {
            let mut sensor = self.best_sensor(problem, active, &cost, &urgency, meter)?;
            let mut chain = vec![sensor];
            while problem.links.is_some() && !active.is_heard(sensor) {
                self.reach(sensor, 0.0, self.relays[sensor as usize]);
                sensor = self.relays[sensor as usize];
                if sensor == SINK {
                    break;
                }
                chain.push(sensor);
            }
            for sensor in chain.into_iter().rev() {
                if !active.is_on(sensor) {
                    active.add(problem, sensor);
                    added.push(sensor);
                }
            }
        }
        Some(Self::prune(problem, active, &added, &cost, meter))
    }

    /// Drops those of the `sensors` that the cover can spare, dearest first, and returns the rest.
    pub fn prune(
        problem: &Presolved,
        active: &mut Active,
        sensors: &[u32],
        cost: impl Fn(u32) -> f32,
        meter: &mut Meter,
    ) -> Vec<u32> {
        let mut by_cost: Vec<(f32, u32)> = sensors.iter().map(|&sensor| (cost(sensor), sensor)).collect();
        by_cost.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        let needed =
            by_cost.into_iter().map(|(_, s)| s).filter(|&sensor| !active.drop_if_spare(problem, sensor));
        let needed = needed.collect();
        meter.spend(100 + 40 * sensors.len() + active.take_work());
        needed
    }

    fn best_sensor(
        &mut self,
        problem: &Presolved,
        active: &Active,
        cost: impl Fn(u32) -> f32,
        urgency: impl Fn(u32) -> f32,
        meter: &mut Meter,
    ) -> Option<u32> {
        let short = active.short_cells();
        let (before, after) = short.split_at(self.rng.usize(..short.len()));
        let cells = after.iter().chain(before).copied();
        if problem.may_miss == 0 {
            let (_, cell) = cells
                .take(TOURNAMENT)
                .map(|cell| (urgency(cell), cell))
                .max_by(|a, b| a.0.total_cmp(&b.0))?;
            return self.best_in(cell, problem, active, &cost, &urgency, meter).map(|(_, sensor)| sensor);
        }
        let offers = cells.filter_map(|cell| self.best_in(cell, problem, active, &cost, &urgency, meter));
        offers.take(RIVAL_CELLS).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, sensor)| sensor)
    }

    /// The sensor of the cell that costs least for what it serves, with that ratio.
    fn best_in(
        &mut self,
        cell: u32,
        problem: &Presolved,
        active: &Active,
        cost: impl Fn(u32) -> f32,
        urgency: impl Fn(u32) -> f32,
        meter: &mut Meter,
    ) -> Option<(f32, u32)> {
        let sensors = &problem.cells[cell as usize];
        let (before, after) = sensors.split_at(self.rng.usize(..=sensors.len()));
        let surplus = (active.short_cells().len() - problem.may_miss) as f32;
        let (mut best, mut left) = (None::<(f32, u32)>, self.candidates);
        self.offers.clear();
        for &sensor in after.iter().chain(before).filter(|&&sensor| !active.is_heard(sensor)) {
            let price = if problem.links.is_some() { self.costs[sensor as usize] } else { cost(sensor) };
            if !price.is_finite() {
                continue;
            }
            let (mut gain, mut served) = (0.0, 0.0);
            for &cell in problem.cells_of[sensor as usize].iter().filter(|&&cell| active.lack(cell) > 0) {
                // A cell that may be missed pays only once it has all that it lacks.
                let part = if problem.may_miss > 0 { 1.0 / active.lack(cell) as f32 } else { 1.0 };
                (gain, served) = (gain + part * urgency(cell), served + part);
            }
            let scale = (1.0 + self.noise * self.rng.f32()) / (gain * f32::min(1.0, surplus / served));
            meter.spend(30 + 8 * problem.cells_of[sensor as usize].len());
            if problem.links.is_some() {
                // Any of them may be the only one that can be reached, so none is left out.
                self.offers.push((sensor, scale));
                continue;
            }
            best = best.filter(|best| best.0 <= price * scale).or(Some((price * scale, sensor)));
            left -= 1;
            if left == 0 {
                break;
            }
        }
        meter.spend(30 + sensors.len());
        problem.links.as_ref().map_or(best, |links| self.best_chain(links, meter))
    }

    /// The offer whose chain costs least for what it serves. Dijkstra's search goes only as far as it takes
    /// to tell. Distances only fall as the cover grows, so it goes on from the sensors that joined it.
    fn best_chain(&mut self, links: &Links, meter: &mut Meter) -> Option<(f32, u32)> {
        loop {
            let settled =
                self.frontier.peek().map_or(f32::INFINITY, |Reverse((bits, _))| f32::from_bits(*bits));
            let (mut best, mut hope) = ((f32::INFINITY, 0), f32::INFINITY);
            for &(sensor, scale) in &self.offers {
                let ratio = self.distances[sensor as usize] * scale;
                best = if ratio < best.0 { (ratio, sensor) } else { best };
                hope = hope.min((settled + self.costs[sensor as usize]) * scale);
            }
            meter.spend(20 + 3 * self.offers.len());
            if hope >= best.0 {
                return best.0.is_finite().then_some(best);
            }
            (0..STRIDE).for_each(|_| self.settle_next(links, meter));
        }
    }

    /// Starts Dijkstra's search from the sink. Sensors that are on cost nothing.
    fn begin_paths(&mut self, links: &Links, active: &Active, cost: impl Fn(u32) -> f32, meter: &mut Meter) {
        let sensors = links.neighbours.len();
        self.costs.clear();
        self.costs
            .extend((0..sensors as u32).map(|sensor| if active.is_on(sensor) { 0.0 } else { cost(sensor) }));
        (self.distances, self.relays) = (vec![f32::INFINITY; sensors], vec![SINK; sensors]);
        self.frontier.clear();
        for &gateway in links.gateways.iter() {
            if self.costs[gateway as usize].is_finite() {
                self.reach(gateway, self.costs[gateway as usize], SINK);
            }
        }
        meter.spend(20 * sensors);
    }

    fn reach(&mut self, sensor: u32, distance: f32, relay: u32) {
        (self.distances[sensor as usize], self.relays[sensor as usize]) = (distance, relay);
        self.frontier.push(Reverse((distance.to_bits(), sensor)));
    }

    fn settle_next(&mut self, links: &Links, meter: &mut Meter) {
        let Some(Reverse((bits, relay))) = self.frontier.pop() else { return };
        let distance = self.distances[relay as usize];
        meter.spend(60);
        if bits != distance.to_bits() {
            return;
        }
        let near = &links.neighbours[relay as usize];
        for &sensor in near {
            let through = distance + self.costs[sensor as usize];
            if through < self.distances[sensor as usize] {
                self.reach(sensor, through, relay);
                meter.spend(20);
            }
        }
        meter.spend(near.len());
    }
}
