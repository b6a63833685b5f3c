//! The part of JSON Schema that our schemas use. It panics at any other keyword.

use serde_json::Value;

pub fn is_valid(root: &Value, schema: &Value, value: &Value) -> bool {
    let Some(keywords) = schema.as_object() else { return schema == true };
    let valid = |schema: &Value, value: &Value| is_valid(root, schema, value);
    let list = |value: &Value| value.as_array().cloned().unwrap_or_else(|| vec![value.clone()]);
    let (items, fields) = (value.as_array(), value.as_object());
    let has = |key: &Value| fields.is_none_or(|fields| fields.contains_key(key.as_str().unwrap()));
    keywords.iter().all(|(keyword, rule)| {
        let passing = || list(rule).iter().filter(|schema| valid(schema, value)).count();
        let size = || rule.as_u64().unwrap() as usize;
        match &**keyword {
            "$schema" | "$defs" | "title" | "description" | "default" | "then" | "else" => true,
            // Patterns are left to the outside validator.
            "pattern" => true,
            "$ref" => valid(root.pointer(&rule.as_str().unwrap()[1..]).unwrap(), value),
            "type" => list(rule).contains(&type_of(value).into()),
            "const" | "enum" => list(rule).contains(value),
            "allOf" => passing() == list(rule).len(),
            "anyOf" => passing() > 0,
            "oneOf" => passing() == 1,
            "if" => {
                let branch = if valid(rule, value) { "then" } else { "else" };
                keywords.get(branch).is_none_or(|branch| valid(branch, value))
            }
            "minimum" => value.as_f64().is_none_or(|number| number >= rule.as_f64().unwrap()),
            "minItems" => items.is_none_or(|items| items.len() >= size()),
            "maxItems" => items.is_none_or(|items| items.len() <= size()),
            "items" => items.into_iter().flatten().all(|item| valid(rule, item)),
            "prefixItems" => {
                list(rule).iter().zip(items.into_iter().flatten()).all(|(rule, item)| valid(rule, item))
            }
            "required" => list(rule).iter().all(has),
            "properties" | "additionalProperties" | "dependentRequired" => {
                fields.into_iter().flatten().all(|(key, field)| match &**keyword {
                    "properties" => rule.get(key).is_none_or(|rule| valid(rule, field)),
                    "additionalProperties" => schema["properties"].get(key).is_some() || valid(rule, field),
                    _ => rule.get(key).is_none_or(|needed| list(needed).iter().all(has)),
                })
            }
            other => panic!("the keyword {other} is not supported"),
        }
    })
}

fn type_of(value: &Value) -> &'static str {
    match value {
        Value::Null => "null",
        Value::Bool(_) => "boolean",
        Value::Number(_) => "number",
        Value::String(_) => "string",
        Value::Array(_) => "array",
        Value::Object(_) => "object",
    }
}
