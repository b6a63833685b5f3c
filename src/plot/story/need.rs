//! What has to be watched, and what a moment of a schedule leaves unwatched.
//!
//! This says what to mark. When a schedule fails is the checker's word alone.

use std::collections::VecDeque;

use crate::trusted::geometry::{Lists, TooLarge, live_at};
use crate::trusted::model::{self, Instance, Number, Point};

/// A target or an element.
pub struct Place {
    pub point: Point,
    pub demand: usize,
    pub load: Number,
}

pub struct Network {
    pub gateways: Vec<usize>,
    /// Each sensor's neighbours.
    pub near: Lists,
}

pub struct Need {
    pub coverage: usize,
    pub may_miss: usize,
    /// Empty for a strip or an area.
    pub places: Vec<Place>,
    /// For each place, the sensors that see it.
    pub watchers: Lists,
    /// For each sensor, the places that it sees.
    pub seen: Lists,
    pub network: Option<Network>,
}

/// What a set of active sensors achieves.
pub struct Watch {
    pub is_on: Vec<bool>,
    /// On, and joined to a gateway if there is a network.
    pub is_heard: Vec<bool>,
    /// Each relayed sensor, after its next hop on a shortest way to a gateway.
    pub routes: Vec<[usize; 2]>,
    /// For each place, whether it has fewer heard watchers than it needs.
    pub is_missed: Vec<bool>,
}

impl Need {
    pub fn of(instance: &Instance) -> Result<Self, TooLarge> {
        let (sensors, requirement) = (instance.sensors(), instance.requirement());
        let points = instance.region().listed_points().unwrap_or_default();
        let watchers = live_at(instance, &points)?;
        let demands = requirement.demands_at(points.len(), |place| points[place].clone());
        let place = |(place, point): (usize, Point)| Place {
            point,
            demand: demands[place] as usize,
            load: watchers[place].iter().map(|&sensor| sensors[sensor as usize].duration()).sum(),
        };
        Ok(Self {
            coverage: requirement.coverage() as usize,
            may_miss: requirement.may_miss(),
            places: points.into_iter().enumerate().map(place).collect(),
            seen: watchers.transposed(sensors.len()),
            watchers,
            network: requirement.network().map(|network| Network::new(network, sensors.len())),
        })
    }

    pub fn demand_at(&self, point: &Point) -> usize {
        self.places.iter().find(|place| place.point == *point).map_or(self.coverage, |place| place.demand)
    }

    pub fn watch(&self, is_on: Vec<bool>) -> Watch {
        let (is_heard, routes) =
            self.network.as_ref().map_or_else(|| (is_on.clone(), Vec::new()), |network| network.hear(&is_on));
        let mut counts = vec![0; self.places.len()];
        for (seen, _) in self.seen.iter().zip(&is_heard).filter(|(_, is_heard)| **is_heard) {
            seen.iter().for_each(|&place| counts[place as usize] += 1);
        }
        let is_missed = self.places.iter().zip(counts).map(|(place, count)| count < place.demand).collect();
        Watch { is_on, is_heard, routes, is_missed }
    }
}

impl Network {
    fn new(network: &model::Network, sensors: usize) -> Self {
        let mut near = vec![Vec::new(); sensors];
        for &[a, b] in network.links() {
            near[a].push(b as u32);
            near[b].push(a as u32);
        }
        let mut gateways = network.gateways().to_vec();
        gateways.sort_unstable();
        gateways.dedup();
        Self { gateways, near: near.into_iter().collect() }
    }

    /// A breadth-first search from the gateways, through the sensors that are on.
    pub fn hear(&self, is_on: &[bool]) -> (Vec<bool>, Vec<[usize; 2]>) {
        let (mut is_heard, mut routes) = (vec![false; is_on.len()], Vec::new());
        let mut waiting: VecDeque<usize> =
            self.gateways.iter().copied().filter(|&sensor| is_on[sensor]).collect();
        waiting.iter().for_each(|&gateway| is_heard[gateway] = true);
        while let Some(relay) = waiting.pop_front() {
            for sensor in self.near[relay].iter().map(|&sensor| sensor as usize) {
                if is_on[sensor] && !std::mem::replace(&mut is_heard[sensor], true) {
                    routes.push([relay, sensor]);
                    waiting.push_back(sensor);
                }
            }
        }
        (is_heard, routes)
    }

    /// Each link once.
    pub fn links(&self) -> impl Iterator<Item = [usize; 2]> {
        let from = |(a, near): (usize, &[u32])| near.iter().map(|&b| [a, b as usize]).collect::<Vec<_>>();
        self.near.iter().enumerate().flat_map(from).filter(|[a, b]| a < b)
    }
}

impl Watch {
    pub fn missed(&self) -> usize {
        self.is_missed.iter().filter(|&&is_missed| is_missed).count()
    }
}
