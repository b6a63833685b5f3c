//! `encode` and `import`.
#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;

mod answers;
mod models;
mod outside;

/// Sensor `a` lasts 2 and `b` lasts 1, on the same place.
const PAIR: &str = r#"{"kind": "sets", "sensors": [
    {"id": "a", "covers": ["door"], "duration": 2}, {"id": "b", "covers": ["door"]}]}"#;

/// Ids that would be syntax in one format or another.
fn awkward_ids() -> String {
    let ids = ["a\nEnd\n1 0\r", "\\* ;\u{1b}[2J", "é\u{2028}\"", &"long ".repeat(2000)];
    let sensors = ids.map(|id| serde_json::json!({"id": id, "covers": [id, "all"]}));
    serde_json::json!({"kind": "sets", "sensors": sensors}).to_string()
}
