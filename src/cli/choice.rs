//! Arguments that name one of the library's choices.
//!
//! Implementing `clap::ValueEnum` for a public type would make clap part of the library's API.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::trusted::model::Kind;

pub trait Choice: Copy + Send + Sync + 'static {
    const CHOICES: &[Self];

    fn value(self) -> PossibleValue;
}

pub fn one_of<T: Choice>() -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(T::CHOICES.iter().map(|choice| choice.value())).try_map(|name| {
        T::CHOICES.iter().copied().find(|choice| choice.value().matches(&name, false)).ok_or("no such choice")
    })
}

impl Choice for Kind {
    const CHOICES: &[Self] = &[Kind::Strip, Kind::Plane, Kind::Sets];

    fn value(self) -> PossibleValue {
        PossibleValue::new(match self {
            Kind::Strip => "strip",
            Kind::Plane => "plane",
            Kind::Sets => "sets",
        })
    }
}
