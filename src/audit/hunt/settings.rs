//! What a hunt looks for, and where.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::trusted::model::{InputError, Kind};

/// Lifetimes are bits of a machine word, in a sketch's search and in the sweep.
pub const MOST_LOAD: u32 = 24;
pub const MOST_DURATION: u32 = 15;

/// A pair of the three measures, load ≥ preemptive optimum ≥ optimum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Gap {
    #[serde(rename = "load:optimum")]
    LoadOptimum,
    #[serde(rename = "load:preemptive")]
    LoadPreemptive,
    #[serde(rename = "preemptive:optimum")]
    PreemptiveOptimum,
}

impl Gap {
    /// The larger measure and the smaller.
    pub fn names(self) -> [&'static str; 2] {
        match self {
            Gap::LoadOptimum => ["load", "optimum"],
            Gap::LoadPreemptive => ["load", "preemptive"],
            Gap::PreemptiveOptimum => ["preemptive", "optimum"],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Method {
    Local,
    Exhaustive,
    Sweep,
}

/// Everything that decides a hunt's course. Its shards share these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    pub kind: Kind,
    pub gap: Gap,
    pub method: Method,
    pub sensors: usize,
    /// A strip's places, the side of the plane's grid, or the elements of sets.
    pub width: usize,
    pub max_load: u32,
    pub max_duration: u32,
    /// For a sweep, the most sensors at one point.
    pub depth: usize,
    pub seed: u64,
    /// The fingerprint of the user's instances, if the search begins from some.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub starts: Option<u32>,
}

impl Settings {
    /// Sizes at which the method gets somewhere in a minute.
    pub fn new(kind: Kind, gap: Gap, method: Method) -> Self {
        let (sensors, width, max_load, max_duration) = match (method, kind) {
            (Method::Sweep, _) => (64, 64, 10, 15),
            (Method::Local, Kind::Strip) => (14, 9, 6, 6),
            (Method::Local, Kind::Plane) => (8, 6, 5, 3),
            (Method::Local, _) => (7, 64, 5, 3),
            (Method::Exhaustive, Kind::Strip) => (8, 6, 5, 5),
            (Method::Exhaustive, Kind::Plane) => (5, 4, 5, 1),
            (Method::Exhaustive, _) => (6, 64, 6, 1),
        };
        Self { kind, gap, method, sensors, width, max_load, max_duration, depth: 4, seed: 0, starts: None }
    }

    pub fn check(&self) -> Result<(), InputError> {
        if self.method == Method::Sweep && (self.kind, self.gap) != (Kind::Strip, Gap::LoadOptimum) {
            return Err(InputError::new("--method sweep takes only --kind strip --gap load:optimum"));
        }
        let most_sensors = if (self.method, self.kind) == (Method::Exhaustive, Kind::Sets) { 7 } else { 64 };
        let limits = [
            ("--sensors", self.sensors, 2..=most_sensors),
            ("--width", self.width, 1..=if self.kind == Kind::Plane { 8 } else { 64 }),
            ("--max-load", self.max_load as usize, 2..=MOST_LOAD as usize),
            ("--depth", self.depth, 2..=16),
            ("--max-duration", self.max_duration as usize, 1..=MOST_DURATION as usize),
        ];
        limits.into_iter().find(|(_, value, range)| !range.contains(value)).map_or(
            Ok(()),
            |(flag, _, range)| {
                Err(InputError::at(
                    flag,
                    format!("this hunt takes from {} to {}", range.start(), range.end()),
                ))
            },
        )
    }

    /// Why every instance of this search has the ratio 1, if that is known.
    pub fn why_no_gap(&self) -> Option<&'static str> {
        match self {
            Self { kind: Kind::Strip, gap: Gap::LoadPreemptive, .. } => {
                Some("with preemption every strip reaches its load")
            }
            // The user's instances need not keep to the sizes.
            Self { starts: Some(_), .. } => None,
            Self { kind: Kind::Strip, max_duration: 1, .. } => {
                Some("a strip with equal durations reaches its load")
            }
            Self { sensors: ..=2, .. } => Some("two sensors always reach their load"),
            _ => None,
        }
    }

    /// How the names of all files about this kind and gap begin.
    pub fn subject(&self) -> String {
        format!("{}-{}", self.kind, self.gap.names().join("-"))
    }

    /// Two runs share their files exactly if one can resume the other.
    pub fn file_stem(&self, shard: Shard) -> String {
        let Self { sensors, width, max_load, max_duration, depth, seed, .. } = self;
        let sizes = format!("n{sensors}-w{width}-l{max_load}-d{max_duration}");
        let search = match self.method {
            Method::Local => match self.starts {
                Some(starts) => format!("local-{sizes}-s{seed}-from{starts:08x}"),
                None => format!("local-{sizes}-s{seed}"),
            },
            Method::Exhaustive => format!("exhaustive-{sizes}"),
            Method::Sweep => format!("sweep-l{max_load}-k{depth}"),
        };
        format!("{}.{search}.{}of{}", self.subject(), shard.index, shard.count)
    }
}

impl fmt::Display for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { sensors, width, max_load, max_duration, depth, .. } = self;
        let method = match self.method {
            Method::Local if self.starts.is_some() => "local search from given instances,",
            Method::Local => "local search",
            Method::Exhaustive => "exhaustive search",
            Method::Sweep => {
                return write!(
                    f,
                    "sweep of strips of every length, up to load {max_load} and {depth} sensors deep"
                );
            }
        };
        write!(f, "{method} up to {sensors} sensors, width {width}, load {max_load}, duration {max_duration}")
    }
}

/// One of `count` disjoint shares of the work, numbered from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Shard {
    pub index: u32,
    pub count: u32,
}

impl Shard {
    pub fn owns(self, unit: u64) -> bool {
        unit % u64::from(self.count) + 1 == u64::from(self.index)
    }

    /// Its unit of work of this rank.
    pub fn unit(self, rank: u64) -> u64 {
        rank.wrapping_mul(self.count.into()).wrapping_add(u64::from(self.index - 1))
    }
}
