//! Tiny instances with requirements, and their optima by brute force. Shares no code with the product.

use std::collections::HashMap;

use fastrand::Rng;
use sensorcover::{Instance, Number, SolveOptions};
use serde_json::{Value, json};

use crate::common::brute::longest_mixture;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mode {
    Starts,
    Preemptive,
    Slots(u32),
}

pub const MODES: [Mode; 4] = [Mode::Starts, Mode::Preemptive, Mode::Slots(1), Mode::Slots(2)];

impl Mode {
    pub fn options(self) -> SolveOptions {
        let options = SolveOptions::new().threads(1).time_limit(std::time::Duration::from_secs(60));
        match self {
            Mode::Starts => options,
            Mode::Preemptive => options.preemptive(true),
            Mode::Slots(slot) => options.slot(slot),
        }
    }
}

/// Which keys of `require` are in use.
#[derive(Clone, Copy, Debug, Default)]
pub struct Keys {
    pub coverage: bool,
    pub demands: bool,
    pub may_miss: bool,
    pub network: bool,
}

impl Keys {
    pub fn from_bits(bits: u8) -> Self {
        Self { coverage: bits & 1 > 0, demands: bits & 2 > 0, may_miss: bits & 4 > 0, network: bits & 8 > 0 }
    }
}

#[derive(Clone, Debug)]
pub struct World {
    /// Each sensor's places as a bit mask, and its duration.
    pub sensors: Vec<(u32, u32)>,
    pub coverage: u32,
    /// By place. 0 stands for `coverage`.
    pub demands: Vec<u32>,
    pub may_miss: usize,
    /// The gateways as a bit mask, and the links.
    pub network: Option<(u32, Vec<[usize; 2]>)>,
    pub is_strip: bool,
}

pub fn members(set: u32) -> impl Iterator<Item = usize> {
    (0..32).filter(move |k| set >> k & 1 == 1)
}

impl World {
    pub fn random(keys: Keys, rng: &mut Rng) -> Self {
        let (count, places) = (rng.usize(4..=7), rng.usize(3..=5));
        let is_strip = !keys.demands && !keys.may_miss && rng.u8(..4) == 0;
        let density =
            if keys.coverage || keys.demands { 0.75 } else { 0.5 } - if keys.may_miss { 0.15 } else { 0.0 };
        let longest = rng.u32(1..=4);
        let mut sensor = |_| {
            let (left, right) = (rng.usize(..2), rng.usize(places - 2..=places));
            let sees = (0..places).filter(|place| {
                if is_strip { (left..right.max(left + 1)).contains(place) } else { rng.f64() < density }
            });
            (sees.map(|place| 1 << place).sum(), if rng.u8(..15) == 0 { 0 } else { rng.u32(1..=longest) })
        };
        let sensors = (0..count).map(&mut sensor).collect();
        let pairs = (0..count).flat_map(|a| (0..a).map(move |b| [a, b]));
        let links = pairs.filter(|_| rng.f64() < 0.45).collect();
        Self {
            sensors,
            coverage: if keys.coverage { 2 + u32::from(rng.u8(..6) == 0) } else { 1 },
            demands: (0..places)
                .map(|_| if keys.demands && rng.bool() { rng.u32(1..=3) } else { 0 })
                .collect(),
            may_miss: if keys.may_miss { rng.usize(1..=2) } else { 0 },
            network: keys.network.then(|| ((0..3).fold(0, |set, _| set | 1 << rng.usize(..count)), links)),
            is_strip,
        }
    }

    pub fn json(&self) -> Value {
        let places = self.demands.len();
        let sensor = |(id, &(sees, duration)): (usize, &(u32, u32))| match self.is_strip {
            true => {
                json!({"id": id.to_string(), "duration": duration, "interval": [sees.trailing_zeros(), sees.ilog2() + 1]})
            }
            false => {
                json!({"id": id.to_string(), "duration": duration, "covers": Vec::from_iter(members(sees))})
            }
        };
        let demands = self.demands.iter().enumerate().filter(|(_, demand)| **demand > 0);
        let demands: Vec<Value> =
            demands.map(|(place, demand)| json!({"point": place, "coverage": demand})).collect();
        let mut require = json!({"coverage": self.coverage, "demands": demands, "may_miss": self.may_miss});
        if let Some((gateways, links)) = &self.network {
            require["network"] = json!({"gateways": Vec::from_iter(members(*gateways)), "links": links});
        }
        let sensors: Vec<Value> = self.sensors.iter().enumerate().map(sensor).collect();
        match self.is_strip {
            true => json!({"kind": "strip", "region": [0, places], "require": require, "sensors": sensors}),
            false => {
                json!({"kind": "sets", "universe": Vec::from_iter(0..places), "require": require, "sensors": sensors})
            }
        }
    }

    pub fn instance(&self) -> Instance {
        Instance::from_json(&self.json().to_string()).unwrap()
    }

    pub fn is_met(&self, active: u32) -> bool {
        let mut heard = active;
        if let Some((gateways, links)) = &self.network {
            heard = active & gateways;
            for &[a, b] in links.iter().cycle().take(links.len() * self.sensors.len()) {
                if heard & (1 << a | 1 << b) != 0 {
                    heard |= active & (1 << a | 1 << b);
                }
            }
        }
        let is_short = |(place, &demand): (usize, &u32)| {
            let watchers = members(heard).filter(|&sensor| self.sensors[sensor].0 >> place & 1 == 1).count();
            (watchers as u32) < if demand == 0 { self.coverage } else { demand }
        };
        self.demands.iter().enumerate().filter(|&entry| is_short(entry)).count() <= self.may_miss
    }

    /// The minimal sets that meet the requirement.
    fn covers(&self) -> Vec<u32> {
        let is_minimal = |set: u32| members(set).all(|sensor| !self.is_met(set ^ 1 << sensor));
        (0..1 << self.sensors.len()).filter(|&set| self.is_met(set) && is_minimal(set)).collect()
    }

    pub fn optimum(&self, mode: Mode) -> Number {
        let (covers, durations) = (self.covers(), self.sensors.iter().map(|sensor| sensor.1));
        match mode {
            Mode::Preemptive => longest_mixture(&covers, &durations.collect::<Vec<_>>()),
            Mode::Starts => most_steps(&covers, durations.collect(), Some(0), &mut HashMap::new()).into(),
            Mode::Slots(slot) => {
                (most_steps(&covers, durations.map(|d| d / slot).collect(), None, &mut HashMap::new()) * slot)
                    .into()
            }
        }
    }
}

/// Tries every cover for the next step. Without preemption, the sensors that have `started` burn on.
fn most_steps(
    covers: &[u32],
    left: Vec<u32>,
    started: Option<u32>,
    known: &mut HashMap<(Vec<u32>, Option<u32>), u32>,
) -> u32 {
    if let Some(&most) = known.get(&(left.clone(), started)) {
        return most;
    }
    let mut most = 0;
    for &cover in covers.iter().filter(|&&cover| members(cover).all(|sensor| left[sensor] > 0)) {
        let mut rest = left.clone();
        members(cover | started.unwrap_or(0))
            .for_each(|sensor| rest[sensor] = rest[sensor].saturating_sub(1));
        most = most.max(1 + most_steps(covers, rest, started.map(|started| started | cover), known));
    }
    known.insert((left, started), most);
    most
}
