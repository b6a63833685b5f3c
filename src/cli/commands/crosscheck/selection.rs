//! Which families `crosscheck` draws from, and what their cases require.

use clap::builder::{PossibleValue, PossibleValuesParser};

use crate::approx::Algorithm;
use crate::cli::Failure;
use crate::cli::choice::{Choice, one_of};
use crate::generate::cases::requirement::{Key, with_random};
use crate::generate::cases::{FAMILIES, Family, Scale};
use crate::trusted::model::{InputError, Instance, Kind};

#[derive(clap::Args)]
pub struct Selection {
    /// The kind of instance [default: all that the algorithm takes; strip for a command]
    #[arg(long, value_parser = one_of::<Kind>())]
    kind: Option<Kind>,

    /// Only these families, separated by commas; `small-` may be left out
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    #[arg(value_parser = PossibleValuesParser::new(FAMILIES.iter().map(|family| PossibleValue::new(family.name).aliases(family.names().skip(1)))))]
    family: Vec<String>,

    /// Every sensor lasts 1
    #[arg(long)]
    equal_durations: bool,

    /// Give each case a random requirement with these keys, separated by commas
    #[arg(long, value_name = "KEY", value_delimiter = ',', value_parser = one_of::<Key>())]
    require: Vec<Key>,
}

impl Choice for Key {
    const CHOICES: &[Self] = &[Key::Coverage, Key::Demands, Key::MayMiss, Key::Network];

    fn value(self) -> PossibleValue {
        match self {
            Key::Coverage => "coverage".into(),
            Key::Demands => "demands".into(),
            Key::MayMiss => PossibleValue::new("may_miss").alias("may-miss"),
            Key::Network => "network".into(),
        }
    }
}

impl Selection {
    pub fn with_requirement(&self, case: Instance, seed: u64) -> Result<Instance, InputError> {
        with_random(&self.require, case, seed)
    }

    /// The families in the order of their turns, and whether durations are to be equal.
    pub fn families(&self, algorithm: Option<Algorithm>) -> Result<(Vec<&'static Family>, bool), Failure> {
        let is_equal = self.equal_durations || algorithm.is_some_and(Algorithm::needs_equal_durations);
        let obstacle = |family: &Family| match (self.kind, algorithm) {
            (Some(kind), _) if kind != family.kind => {
                Some(format!("its kind is \"{}\", not \"{kind}\"", family.kind))
            }
            _ if is_equal && !family.can_be_equal => Some("its durations are never equal".into()),
            (_, Some(algorithm)) => {
                algorithm.check_domain(&family.instance(0, is_equal)).err().map(|why| why.to_string())
            }
            _ => None,
        };
        if !self.family.is_empty() {
            let named: Vec<_> = FAMILIES
                .iter()
                .filter(|family| self.family.iter().any(|name| family.names().any(|own| own == name)))
                .collect();
            return match named.iter().find_map(|family| Some((family.name, obstacle(family)?))) {
                Some((name, why)) => Err(format!("the family `{name}` cannot be used: {why}").into()),
                None => Ok((named, is_equal)),
            };
        }
        let is_usual = |family: &Family| match algorithm {
            None => family.kind == self.kind.unwrap_or(Kind::Strip) && family.scale != Scale::Deep,
            Some(Algorithm::Dp | Algorithm::Ptas) => family.scale == Scale::Small,
            Some(_) => true,
        };
        let usual = FAMILIES.iter().filter(|family| is_usual(family) && obstacle(family).is_none());
        let (deep, small): (Vec<_>, Vec<_>) = usual.partition(|family| family.scale == Scale::Deep);
        if let (Some(algorithm), Some(kind), true) = (algorithm, self.kind, small.is_empty()) {
            let instead = Algorithm::general(kind);
            return Err(format!("`{algorithm}` does not take kind \"{kind}\"; `{instead}` does").into());
        }
        // These promise one cover at most on a small instance, so every other case is deep.
        use Algorithm::{Bootstrap, Cutting, Grouping, Sampling, Squares};
        let turns = if matches!(algorithm, Some(Grouping | Bootstrap | Sampling | Cutting | Squares)) {
            deep.into_iter().cycle().zip(small).flat_map(<[_; 2]>::from).collect()
        } else {
            [small, deep].concat()
        };
        Ok((turns, is_equal))
    }
}
