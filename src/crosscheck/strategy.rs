//! Instances for `proptest`.

use proptest::prelude::any;
use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use super::shrink::Shrinker;
use crate::generate::cases::{FAMILIES, Scale};
use crate::trusted::model::{Instance, Kind};

/// A strategy for small instances of one kind: random ones, ones without slack, gadgets, and ones
/// whose optimum is below the load. A case that fails shrinks to few sensors with short durations.
///
/// ```
/// use sensorcover::approx::{Algorithm, ApproxOptions, approximate};
/// use sensorcover::crosscheck::{assert_ratio, instances};
/// proptest::proptest!(|(instance in instances(sensorcover::Kind::Strip).equal_durations())| {
///     let found = approximate(&instance, Algorithm::Uniform, &ApproxOptions::new()).unwrap();
///     assert_ratio(&instance, &found.schedule, 1);
/// });
/// ```
pub fn instances(kind: Kind) -> Instances {
    Instances { kind, has_equal_durations: false }
}

/// The strategy that [`instances`] returns.
#[derive(Clone, Debug)]
#[must_use]
pub struct Instances {
    kind: Kind,
    has_equal_durations: bool,
}

impl Instances {
    /// Every sensor lasts 1.
    pub fn equal_durations(self) -> Self {
        Self { has_equal_durations: true, ..self }
    }
}

impl Strategy for Instances {
    type Tree = Box<dyn ValueTree<Value = Instance>>;
    type Value = Instance;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let suitable = FAMILIES.iter().filter(|family| {
            family.kind == self.kind
                && family.scale != Scale::Deep
                && (family.can_be_equal || !self.has_equal_durations)
        });
        let families: Vec<_> = suitable.collect();
        let (family, seed) = (0..families.len(), any::<u64>()).new_tree(runner)?.current();
        let instance = families[family].instance(seed, self.has_equal_durations);
        Ok(Box::new(Tree { shrinker: Shrinker::new(instance), proposal: None }))
    }
}

/// `proptest` calls `simplify` when the current instance has failed, and `complicate` when it has passed.
struct Tree {
    shrinker: Shrinker,
    proposal: Option<Instance>,
}

impl ValueTree for Tree {
    type Value = Instance;

    fn current(&self) -> Instance {
        self.proposal.as_ref().unwrap_or(self.shrinker.best()).clone()
    }

    fn simplify(&mut self) -> bool {
        if let Some(failing) = self.proposal.take() {
            self.shrinker.accept(failing);
        }
        self.proposal = self.shrinker.propose();
        self.proposal.is_some()
    }

    /// After the last proposal it goes back to the best instance, which is a change too.
    fn complicate(&mut self) -> bool {
        let had_proposal = self.proposal.is_some();
        if had_proposal {
            self.proposal = self.shrinker.propose();
        }
        had_proposal
    }
}
