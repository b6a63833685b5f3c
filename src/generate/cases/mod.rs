//! Small, nasty instances for cross-checks. Every number in them is whole, and every load is above 0.

mod plane;
#[cfg(feature = "cli")]
pub(crate) mod requirement;
mod sets;
mod strip;

use fastrand::Rng;

use super::compose::assemble;
use super::draw::Draw;
use crate::trusted::model::{Instance, Kind, Region};

/// What a family asks of an algorithm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scale {
    /// Few sensors with short durations.
    Small,
    /// Few sensors, but the load is many steps.
    Long,
    /// Enough sensors for the paper's guarantees to promise something.
    Deep,
}

#[derive(Debug)]
pub(crate) struct Family {
    #[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only the command names families"))]
    pub name: &'static str,
    pub kind: Kind,
    pub scale: Scale,
    /// Whether it has members whose durations are all equal.
    pub can_be_equal: bool,
    make: fn(&mut Draw) -> Instance,
}

const fn family(name: &'static str, kind: Kind, scale: Scale, make: fn(&mut Draw) -> Instance) -> Family {
    Family { name, kind, scale, can_be_equal: true, make }
}

const fn unequal(family: Family) -> Family {
    Family { can_be_equal: false, ..family }
}

pub(crate) const FAMILIES: &[Family] = &[
    family("small-fence", Kind::Strip, Scale::Small, strip::fence),
    family("small-tight", Kind::Strip, Scale::Small, strip::tight),
    unequal(family("small-figure1", Kind::Strip, Scale::Small, strip::figure_1)),
    unequal(family("3partition", Kind::Strip, Scale::Small, strip::gadget)),
    unequal(family("long", Kind::Strip, Scale::Long, strip::long)),
    family("deep-fence", Kind::Strip, Scale::Deep, strip::deep),
    family("small-boxes", Kind::Plane, Scale::Small, plane::boxes),
    family("small-squares", Kind::Plane, Scale::Small, plane::squares),
    family("tilings", Kind::Plane, Scale::Small, plane::tilings),
    family("ring", Kind::Plane, Scale::Small, plane::ring),
    family("nae3sat", Kind::Plane, Scale::Small, plane::gadget),
    family("small-targets", Kind::Plane, Scale::Small, plane::targets),
    family("small-disks", Kind::Plane, Scale::Small, plane::disks),
    family("deep-squares", Kind::Plane, Scale::Deep, plane::deep_squares),
    family("deep-targets", Kind::Plane, Scale::Deep, plane::deep_targets),
    family("small-sets", Kind::Sets, Scale::Small, sets::random),
    family("layers", Kind::Sets, Scale::Small, sets::layers),
    family("clauses", Kind::Sets, Scale::Small, sets::clauses),
    family("subsets", Kind::Sets, Scale::Small, sets::subsets),
    family("deep-sets", Kind::Sets, Scale::Deep, sets::deep),
];

impl Family {
    pub fn instance(&self, seed: u64, has_equal_durations: bool) -> Instance {
        let mut rng = Rng::with_seed(seed);
        let longest = if has_equal_durations { 1 } else { [1, 2, 3, 4, 6, 9][rng.usize(..6)] };
        (self.make)(&mut Draw::new(rng, 1, longest))
    }

    /// Its name, or that without `small-`, which tells it from the family of a [`Recipe`](super::Recipe).
    #[cfg(feature = "cli")]
    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        std::iter::once(self.name).chain(self.name.strip_prefix("small-"))
    }
}

impl Draw {
    /// A stretch of `0..=length` that is not empty. Its ends are likelier than other coordinates.
    fn span(&mut self, length: i32) -> [i32; 2] {
        let left = self.rng.i32(-1..length).max(0);
        [left, self.rng.i32(left + 1..=length + 1).min(length)]
    }

    /// The sensors are shuffled, so that their order gives nothing away.
    fn finish(&mut self, region: Region) -> Instance {
        self.rng.shuffle(&mut self.sensors);
        assemble(region, "s", self.sensors.drain(..)).expect("a family's instances are consistent")
    }
}
