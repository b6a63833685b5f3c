//! What counts as watched.

use foldhash::{HashMap, HashSet};

use super::{InputError, Point, Region, limits};

/// Which sets of active sensors keep the region watched. The default is the paper's: one sensor
/// at every point.
///
/// Every requirement is *monotone*: if a set meets it, so does any larger set.
///
/// ```
/// use sensorcover::{Instance, Requirement, evaluate};
/// let text = r#"{"kind": "sets", "sensors": [{"covers": ["door"], "duration": 6}, {"covers": ["door"]}]}"#;
/// let instance = Instance::from_json(text)?.with_requirement(Requirement::new().with_coverage(2))?;
/// assert_eq!(evaluate(&instance, &[("1", 0), ("2", 0)].into_iter().collect())?.time, 1.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Requirement {
    coverage: u32,
    demands: Vec<(Point, u32)>,
    may_miss: usize,
    network: Option<Network>,
}

/// Who can pass messages to whom. Sensors are known by their positions in
/// [`Instance::sensors`](crate::Instance::sensors).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Network {
    gateways: Vec<usize>,
    links: Vec<[usize; 2]>,
}

impl Network {
    /// The gateways reach the sink directly. Each link runs both ways.
    pub fn new(gateways: Vec<usize>, links: Vec<[usize; 2]>) -> Self {
        Self { gateways, links }
    }

    /// The sensors that reach the sink directly.
    pub fn gateways(&self) -> &[usize] {
        &self.gateways
    }

    /// The pairs of sensors that hear each other.
    pub fn links(&self) -> &[[usize; 2]] {
        &self.links
    }
}

impl Default for Requirement {
    fn default() -> Self {
        Self { coverage: 1, demands: Vec::new(), may_miss: 0, network: None }
    }
}

impl Requirement {
    /// One sensor at every point.
    pub fn new() -> Self {
        Self::default()
    }

    /// A point is watched while this many active sensors see it.
    pub fn with_coverage(self, coverage: u32) -> Self {
        Self { coverage, ..self }
    }

    /// Another number for one target or element.
    pub fn with_demand(mut self, point: Point, coverage: u32) -> Self {
        self.demands.push((point, coverage));
        self
    }

    /// At each moment this many targets or elements may go unwatched.
    pub fn with_may_miss(self, may_miss: usize) -> Self {
        Self { may_miss, ..self }
    }

    /// An active sensor counts only while a chain of active sensors links it to an active gateway.
    pub fn with_network(self, network: Network) -> Self {
        Self { network: Some(network), ..self }
    }

    /// How many sensors a point needs, unless it has a demand of its own.
    pub fn coverage(&self) -> u32 {
        self.coverage
    }

    /// The points that have a demand of their own.
    pub fn demands(&self) -> &[(Point, u32)] {
        &self.demands
    }

    /// How many points may go unwatched at each moment.
    pub fn may_miss(&self) -> usize {
        self.may_miss
    }

    /// The gateways and links, if sensors have to reach a sink.
    pub fn network(&self) -> Option<&Network> {
        self.network.as_ref()
    }

    /// Whether this asks just what the paper asks.
    pub fn is_plain(&self) -> bool {
        self.coverage == 1
            && self.demands.iter().all(|&(_, demand)| demand == 1)
            && self.may_miss == 0
            && self.network.is_none()
    }

    /// The demand at each of `count` points, which are looked at only if demands differ.
    pub(crate) fn demands_at(&self, count: usize, point: impl Fn(usize) -> Point) -> Vec<u32> {
        if self.demands.is_empty() {
            return vec![self.coverage; count];
        }
        let own: HashMap<&Point, u32> = self.demands.iter().map(|(point, demand)| (point, *demand)).collect();
        (0..count).map(|k| own.get(&point(k)).copied().unwrap_or(self.coverage)).collect()
    }

    pub(super) fn check(&self, region: &Region, sensors: usize) -> Result<(), InputError> {
        let fail = |key: &str, cause: String| Err(InputError::at(format!("require.{key}"), cause));
        let is_demand = |demand: u32| (1..=limits::SENSORS).contains(&(demand as usize));
        let no_demand = |demand| format!("a point needs from 1 to {} sensors, not {demand}", limits::SENSORS);
        if !is_demand(self.coverage) {
            return fail("coverage", no_demand(self.coverage));
        }
        if !self.demands.is_empty() || self.may_miss > 0 {
            let Some(points) = region.listed_points() else {
                let key = if self.may_miss > 0 { "may_miss" } else { "demands" };
                return fail(key, "it needs targets or elements, and this region is continuous".into());
            };
            if self.may_miss >= points.len() {
                let (missed, all) = (self.may_miss, points.len());
                return fail(
                    "may_miss",
                    format!("{missed} is not fewer than all {all} points of the region"),
                );
            }
            let (points, mut seen) = (HashSet::from_iter(&points), HashSet::default());
            for (k, (point, demand)) in self.demands.iter().enumerate() {
                let cause = match () {
                    () if !points.contains(point) => format!("{point} is not in the region"),
                    () if !seen.insert(point) => format!("{point} has a demand already"),
                    () if !is_demand(*demand) => no_demand(*demand),
                    () => continue,
                };
                return fail(&format!("demands[{k}]"), cause);
            }
        }
        let named = self.network.iter().flat_map(|net| net.gateways.iter().chain(net.links.as_flattened()));
        match named.max().filter(|&&position| position >= sensors) {
            Some(stray) => fail("network", format!("there is no sensor at position {stray}")),
            None => Ok(()),
        }
    }
}
