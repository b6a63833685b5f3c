//! Numbers, names and points in JSON.

use std::borrow::Cow;
use std::sync::Arc;

use serde::Deserialize;
use serde::de::{Deserializer, Error};
use serde_json::value::RawValue;

use crate::trusted::model::{Number, Point};

/// The text of a JSON number, or the contents of a JSON string.
pub(crate) fn scalar_text(raw: &str) -> Option<Cow<'_, str>> {
    match raw.as_bytes().first()? {
        b'"' if !raw.contains('\\') => Some(raw[1..raw.len() - 1].into()),
        b'"' => serde_json::from_str::<String>(raw).ok().map(Cow::Owned),
        b'-' | b'0'..=b'9' => Some(raw.into()),
        _ => None,
    }
}

/// Reads a JSON number, or a string such as `"p/q"`, exactly. For `serde_json` only.
impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        number(&Box::<RawValue>::deserialize(deserializer)?)
    }
}

/// A number that is read without a copy, from JSON that is all in memory.
pub(super) struct InPlace(pub Number);

impl<'de> Deserialize<'de> for InPlace {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        number(<&RawValue>::deserialize(deserializer)?).map(InPlace)
    }
}

fn number<E: Error>(raw: &RawValue) -> Result<Number, E> {
    scalar_text(raw.get()).ok_or_else(|| E::custom("expected a number"))?.parse().map_err(E::custom)
}

/// An id or an element's name: a string, or a number read as its text.
pub(crate) struct Name(pub Arc<str>);

impl AsRef<str> for Name {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl<'de> Deserialize<'de> for Name {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let raw = <&RawValue>::deserialize(deserializer)?;
        let text = scalar_text(raw.get()).ok_or_else(|| D::Error::custom("expected a string or a number"))?;
        Ok(Name(text.into()))
    }
}

/// A point in a certificate: `[x]`, `[x, y]` or an element's name. The brackets keep the
/// coordinate `"1/3"` apart from an element of that name.
pub(super) struct Witness(pub Point);

impl<'de> Deserialize<'de> for Witness {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let raw = <&RawValue>::deserialize(deserializer)?.get();
        let point = (serde_json::from_str(raw).map(Point::Element))
            .or_else(|_| serde_json::from_str(raw).map(|[x]: [Number; 1]| Point::Line(x)))
            .or_else(|_| serde_json::from_str(raw).map(|[x, y]: [Number; 2]| Point::Plane(x, y)));
        point.map(Witness).map_err(|_| D::Error::custom("expected a point: [x], [x, y] or an element's name"))
    }
}
