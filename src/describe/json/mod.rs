//! Writes the JSON form of the model. Numbers never pass through a float.

#[cfg(feature = "solvers")]
pub(crate) mod certificate;
mod instance;

use serde::ser::{Error as _, Serialize, Serializer};
use serde_json::value::RawValue;

use crate::trusted::model::{Number, Point};

/// One line of JSON for a type of ours.
pub(crate) fn line(value: &(impl Serialize + ?Sized)) -> String {
    serde_json::to_string(value).expect("our types have string keys and no failing field")
}

/// A JSON array with one item to a line.
pub(crate) fn rows<T: Serialize>(items: impl IntoIterator<Item = T>) -> String {
    let mut text = String::from("[");
    for item in items {
        text += if text.len() == 1 { "\n  " } else { ",\n  " };
        text += &line(&item);
    }
    text + "\n ]"
}

/// A JSON object with one field to a line, from values that are JSON already.
pub(crate) fn object(fields: &[(&str, String)]) -> String {
    let mut text = String::from("{");
    for (key, value) in fields {
        text.extend([if text.len() == 1 { "\n \"" } else { ",\n \"" }, key, "\": ", value]);
    }
    text + "\n}"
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
