//! Seeded families of instances, for tests and benchmarks.
//!
//! ```
//! use sensorcover::generate::{Family, Recipe};
//! let fence = Recipe::new(Family::Fence).sensors(200).durations(1, 10).seed(7).build()?;
//! assert_eq!(fence.sensors().len(), 200);
//! # Ok::<(), sensorcover::InputError>(())
//! ```

#[cfg(any(feature = "cli", feature = "proptest"))]
pub(crate) mod cases;
pub(crate) mod compose;
mod draw;
mod graphs;
mod plane;
#[cfg(feature = "cli")]
pub(crate) mod samples;
mod sets;
mod strips;
#[cfg(feature = "cli")]
pub(crate) mod suite;

use std::fmt;

use fastrand::Rng;

use crate::trusted::model::{InputError, Instance, limits};
use draw::Draw;

/// A kind of instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// The paper's Figure 1, with load 4 and optimum 3.
    Figure1,
    /// Random intervals along a strip.
    Fence,
    /// A strip with the same load everywhere.
    Tight,
    /// A strip whose load varies by at most 2.
    Snug,
    /// A tight strip that is known to reach its load.
    Planted,
    /// Random disks over random target points.
    Targets,
    /// Random rectangles over a square.
    Boxes,
    /// Random equal squares over a square.
    Squares,
    /// Random disks over a square.
    Disks,
    /// Elements that are each seen by the same number of random sensors.
    Sets,
    /// A graph made of three random Hamiltonian cycles.
    Cycles,
    /// The queen's graph on a board.
    Queens,
    /// The hypercube graph.
    Cube,
    /// The grid graph on a torus.
    Torus,
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

/// A family and its settings. A family ignores the settings that mean nothing to it.
#[derive(Clone, Debug)]
#[must_use]
pub struct Recipe {
    family: Family,
    sensors: u32,
    depth: u32,
    places: Option<u32>,
    load: u32,
    size: u32,
    durations: Option<(u32, u32)>,
    seed: u64,
}

impl Recipe {
    /// The family with its default settings.
    pub fn new(family: Family) -> Self {
        let depth = if family == Family::Sets { 5 } else { 12 };
        Self { family, sensors: 100, depth, places: None, load: 24, size: 5, durations: None, seed: 0 }
    }

    /// How many sensors. Tight, snug and planted strips may get a few more. The default is 100.
    pub fn sensors(self, sensors: u32) -> Self {
        Self { sensors, ..self }
    }

    /// How many sensors see a point on average. The default is 12, or 5 for sets.
    pub fn depth(self, depth: u32) -> Self {
        Self { depth, ..self }
    }

    /// How many targets or elements. The default is a tenth of the sensors, or twice them for sets.
    pub fn places(self, places: u32) -> Self {
        Self { places: Some(places), ..self }
    }

    /// The load of a tight, snug or planted strip. The default is 24.
    pub fn load(self, load: u32) -> Self {
        Self { load, ..self }
    }

    /// The side of a board or a torus, or the dimension of a cube. The default is 5.
    pub fn size(self, size: u32) -> Self {
        Self { size, ..self }
    }

    /// The range of the whole-number durations. The default is 1 to 10, or 1 for graphs and squares.
    /// Tight, snug and planted strips heed only `longest`.
    pub fn durations(self, shortest: u32, longest: u32) -> Self {
        Self { durations: Some((shortest, longest)), ..self }
    }

    /// The same seed gives the same instance on every platform. The default is 0.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Makes the instance, or names the setting that is out of range.
    pub fn build(&self) -> Result<Instance, InputError> {
        use Family::*;
        let has_unit_durations = matches!(self.family, Squares | Cycles | Queens | Cube | Torus);
        let (shortest, longest) = self.durations.unwrap_or((1, if has_unit_durations { 1 } else { 10 }));
        let places = self.places.unwrap_or(if self.family == Sets {
            self.sensors.saturating_mul(2)
        } else {
            self.sensors.div_ceil(10)
        });
        let within = |name: &str, value: u32, most: usize| match value as usize {
            value if (1..=most).contains(&value) => Ok(()),
            _ => Err(InputError::at(name, format!("{value} is not between 1 and {most}"))),
        };
        within("sensors", self.sensors, limits::SENSORS)?;
        within(
            "depth",
            self.depth,
            if self.family == Sets {
                limits::INCIDENCES / 4 / places.max(1) as usize
            } else {
                limits::SENSORS
            },
        )?;
        within("places", places, limits::PLACES)?;
        within("longest", longest, u32::MAX as usize)?;
        within("shortest", shortest, longest as usize)?;
        within("load", self.load, (longest as usize).saturating_mul(100_000).min(1 << 31))?;
        within(
            "size",
            self.size,
            if self.family == Cube {
                18
            } else if self.family == Queens {
                100
            } else {
                1000
            },
        )?;

        let mut draw = Draw::new(Rng::with_seed(self.seed), shortest, longest);
        let Self { sensors, depth, load, size, .. } = *self;
        let region = match self.family {
            Figure1 => return strips::figure_1(),
            Fence => strips::fence(&mut draw, sensors, depth),
            Tight => strips::level(&mut draw, sensors, load, strips::Leaving::Anywhere, 0),
            Snug => strips::level(&mut draw, sensors, load, strips::Leaving::Anywhere, 2),
            Planted => strips::level(&mut draw, sensors, load, strips::Leaving::Together, 0),
            Targets => plane::targets(&mut draw, sensors, depth, places),
            Boxes => plane::area(&mut draw, sensors, depth, plane::Outline::Rectangle),
            Squares => plane::area(&mut draw, sensors, depth, plane::Outline::Square),
            Disks => plane::area(&mut draw, sensors, depth, plane::Outline::Disk),
            Sets => sets::random(&mut draw, sensors, depth, places),
            Cycles => graphs::cycles(&mut draw, sensors),
            Queens => graphs::queens(&mut draw, size),
            Cube => graphs::cube(&mut draw, size),
            Torus => graphs::torus(&mut draw, size),
        };
        compose::assemble(region, "", draw.sensors)
    }
}
