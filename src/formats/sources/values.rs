//! JSON values as the cells of a table.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::trusted::model::json::{self, scalar_text};

/// An object's members in the order of the file, with any key that it repeats.
pub struct Members<'a>(pub Vec<(String, &'a RawValue)>);

impl<'a> Members<'a> {
    pub fn get(&self, key: &str) -> Option<&'a RawValue> {
        self.0.iter().find(|(own, _)| own == key).map(|(_, value)| *value)
    }
}

impl<'de: 'a, 'a> Deserialize<'de> for Members<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct InOrder;

        impl<'de> Visitor<'de> for InOrder {
            type Value = Members<'de>;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a JSON object")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
                std::iter::from_fn(|| map.next_entry().transpose()).collect::<Result<_, _>>().map(Members)
            }
        }

        deserializer.deserialize_map(InOrder)
    }
}

pub fn parse<'a, T: Deserialize<'a>>(raw: &'a RawValue) -> Result<T, String> {
    serde_json::from_str(raw.get()).map_err(|error| json::cause_of(&error))
}

/// `null` is empty, and the names in a list lose their escapes.
pub fn cell(raw: &RawValue) -> Cow<'_, str> {
    let text = raw.get();
    let unescaped = || {
        let names: Vec<String> = parse(raw).ok()?;
        Some(crate::describe::json::line(&names).into())
    };
    match scalar_text(text) {
        Some(scalar) => scalar,
        None if text == "null" => "".into(),
        None if text.contains('\\') => unescaped().unwrap_or(text.into()),
        None if text.contains('\n') => text.replace(['\r', '\n'], " ").into(),
        None => text.into(),
    }
}
