//! Numbers, names and points in JSON.

use std::borrow::Cow;
use std::sync::Arc;

use serde::de::{Deserializer, Error as _};
use serde::ser::{Error as _, Serializer};
use serde::{Deserialize, Serialize};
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

/// A JSON number where the decimal ends, otherwise the string `"p/q"`. For `serde_json` only.
impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if let Some(whole) = self.to_integer().and_then(|whole| i64::try_from(whole).ok()) {
            return serializer.serialize_i64(whole);
        }
        let text = self.to_string();
        if text.contains('/') {
            return serializer.serialize_str(&text);
        }
        RawValue::from_string(text).map_err(S::Error::custom)?.serialize(serializer)
    }
}

/// Reads either form exactly. For `serde_json` only.
impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let raw = Box::<RawValue>::deserialize(deserializer)?;
        let text = scalar_text(raw.get()).ok_or_else(|| D::Error::custom("expected a number"))?;
        text.parse().map_err(D::Error::custom)
    }
}

/// An id or an element's name: a string, or a number read as its text.
#[derive(Serialize)]
#[serde(transparent)]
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

/// A number on a strip, `[x, y]` in the plane, a string for an element.
impl Serialize for Point {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Point::Line(x) => x.serialize(serializer),
            Point::Plane(x, y) => [x, y].serialize(serializer),
            Point::Element(name) => name.serialize(serializer),
        }
    }
}

/// A point in a certificate: `[x]`, `[x, y]` or an element's name. The brackets keep the
/// coordinate `"1/3"` apart from an element of that name.
pub(super) struct Witness(pub Point);

impl Serialize for Witness {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.0 {
            Point::Line(x) => [x].serialize(serializer),
            point => point.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Witness {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let raw = <&RawValue>::deserialize(deserializer)?.get();
        let point = (serde_json::from_str(raw).map(Point::Element))
            .or_else(|_| serde_json::from_str(raw).map(|[x]: [Number; 1]| Point::Line(x)))
            .or_else(|_| serde_json::from_str(raw).map(|[x, y]: [Number; 2]| Point::Plane(x, y)));
        point.map(Witness).map_err(|_| D::Error::custom("expected a point: [x], [x, y] or an element's name"))
    }
}
