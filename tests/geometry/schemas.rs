//! Holds the JSON Schemas against what the product reads and writes.

use std::collections::BTreeSet;
use std::process::Command;

use sensorcover::{Certificate, Engine, InputError, Instance, SolveOptions, audit, solve};
use serde_json::{Value, json};

use crate::common::{FIGURE_1, instance};
use crate::validator::is_valid;

const RELAYS: &str = r#"{"kind": "sets", "sensors": [{"covers": ["door"], "duration": 9}, {"covers": []}],
    "require": {"network": {"gateways": [2], "links": [[1, 2]]}, "demands": [{"point": "door", "coverage": 1}]}}"#;

struct Format {
    schema: Value,
    read: fn(&str) -> Result<(), InputError>,
    samples: Vec<Value>,
}

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

fn instances() -> Format {
    let triangle = json!([[0, 0], [9, 0], [0, 9]]);
    let holes = json!([[[1, 1], [2, 1], [1, 2]]]);
    let mut samples = vec![
        json!({"$schema": "x", "kind": "strip", "sensors": [{"interval": [0, "10/3"], "duration": "1e-2"}]}),
        json!({"kind": "sets", "sensors": [{"id": 7, "covers": ["door", 2]}], "lifetime": 1, "ports": [7], "allowed": [[0]]}),
        json!({"kind": "plane", "region": {"rect": [0, 0, 1, 1]}, "sensors": [{"rect": [0, 0, 1, 1]}, {"disk": [0, 0, 1]}]}),
        json!({"kind": "plane", "region": {"targets": [[3, 4.5]]}, "sensors": [{"ellipse": [0, 0, 1, 2]}]}),
        json!({"kind": "plane", "region": {"polygon": triangle, "holes": holes}, "sensors": [{"polygon": triangle, "holes": holes}]}),
        parsed(RELAYS),
        json!({"kind": "plane", "region": {"targets": [[0, 0], [1, 1]]}, "sensors": [], "require": {"coverage": 2, "may_miss": 1, "demands": [{"point": [1, 1], "coverage": 3}]}}),
    ];
    samples.extend(samples.clone().iter().map(|sample| parsed(&instance(&sample.to_string()).to_json())));
    let schema = parsed(include_str!("../../docs/schemas/instance.schema.json"));
    Format { schema, read: |text| Instance::from_json(text).map(drop), samples }
}

fn certificates() -> Format {
    let solved = |text, options| solve(&instance(text), &options).unwrap().certificate().clone();
    let triangle =
        r#"{"kind": "sets", "sensors": [{"covers": [1, 2]}, {"covers": [2, 3]}, {"covers": [1, 3]}]}"#;
    let gadget = r#"{"kind": "sets", "sensors": [{"covers": [1]}, {"covers": [1]}], "lifetime": 2, "ports": [1], "allowed": []}"#;
    let written = [
        solved(r#"{"kind": "plane", "region": {"rect": [0, 0, 1, 1]}, "sensors": []}"#, SolveOptions::new()),
        solved(FIGURE_1, SolveOptions::new().engine(Engine::Tree)),
        solved(FIGURE_1, SolveOptions::new().engine(Engine::Varisat)),
        solved(triangle, SolveOptions::new().preemptive(true)),
        solved(RELAYS, SolveOptions::new().slot(1)),
        audit::gadget(&instance(gadget), &SolveOptions::new()).unwrap().certificate().unwrap().clone(),
    ];
    let kinds: BTreeSet<_> = written.iter().map(Certificate::proof_kind).collect();
    assert_eq!(kinds, ["load", "lrat", "tree", "weights"].into());
    let folder = tempfile::tempdir().unwrap();
    let saved = |certificate: &Certificate| {
        let path = folder.path().join("proof.json");
        certificate.save(&path).unwrap();
        let mut value = parsed(&std::fs::read_to_string(path).unwrap());
        // Text alone cannot reach a proof that lies beside it.
        for pointer in ["/proof", "/gadget/proof"] {
            if let Some(Value::Object(proof)) = value.pointer_mut(pointer)
                && proof.remove("file").is_some()
            {
                proof.insert("steps".into(), "".into());
            }
        }
        value
    };
    let schema = parsed(include_str!("../../docs/schemas/certificate.schema.json"));
    Format {
        schema,
        read: |text| Certificate::from_json(text).map(drop),
        samples: written.iter().map(saved).collect(),
    }
}

/// The value with one change somewhere: a key dropped or added, an item added, or a wrong type.
fn damaged(value: &Value) -> Vec<Value> {
    let mut all = vec![if value.is_boolean() { json!("yes") } else { json!(true) }];
    let mut change = |edit: &dyn Fn(&mut Value)| {
        all.push(value.clone());
        edit(all.last_mut().unwrap());
    };
    for (key, field) in value.as_object().into_iter().flatten() {
        change(&|copy| _ = copy.as_object_mut().unwrap().remove(key));
        change(&|copy| copy[format!("{key}x")] = field.clone());
        damaged(field).iter().for_each(|field| change(&|copy| copy[key] = field.clone()));
    }
    if let Some(first) = value.get(0) {
        change(&|copy| copy.as_array_mut().unwrap().push(first.clone()));
        damaged(first).iter().for_each(|first| change(&|copy| copy[0] = first.clone()));
    }
    all
}

impl Format {
    /// Documents, each with whether the product finds its form right.
    fn cases(&self) -> Vec<(Value, bool)> {
        let of_meaning = [
            "is repeated",
            "no sensor has the id",
            "one start for each",
            "is empty",
            "touches itself",
            "has a demand already",
        ];
        let judged = |case: Value| match (self.read)(&case.to_string()) {
            Err(error) if of_meaning.iter().any(|cause| error.cause.contains(cause)) => None,
            verdict => Some((case, verdict.is_ok())),
        };
        let sound = self.samples.iter().map(|sample| (sample.clone(), true));
        sound.chain(self.samples.iter().flat_map(damaged).filter_map(judged)).collect()
    }

    /// The names that the reader offers in place of a wrong one.
    fn offered(&self, document: Value) -> BTreeSet<String> {
        let cause = (self.read)(&document.to_string()).unwrap_err().cause;
        cause.split_once("expected").unwrap().1.split('`').skip(1).step_by(2).map(String::from).collect()
    }

    fn listed(&self, pointer: &str) -> BTreeSet<String> {
        match self.schema.pointer(pointer).unwrap() {
            Value::Object(fields) => fields.keys().cloned().collect(),
            names => serde_json::from_value(names.clone()).unwrap(),
        }
    }
}

#[test]
fn schemas_accept_what_the_reader_accepts() {
    for format in [instances(), certificates()] {
        let cases = format.cases();
        assert!(cases.iter().filter(|(_, is_read)| !is_read).count() > 100);
        for (case, is_read) in cases {
            assert_eq!(is_valid(&format.schema, &format.schema, &case), is_read, "{case}");
        }
    }
}

#[test]
fn schemas_list_every_key_and_name() {
    let (instance, certificate) = (instances(), certificates());
    let proof = |proof: Value| json!({"format": 1, "proof": proof});
    let places = [
        (&instance, json!({"?": 0}), "/properties"),
        (&instance, json!({"kind": "?"}), "/properties/kind/enum"),
        (&instance, json!({"require": {"?": 0}}), "/$defs/requirement/properties"),
        (&instance, json!({"sensors": [{"?": 0}]}), "/$defs/sensor/properties"),
        (
            &instance,
            json!({"kind": "plane", "sensors": [], "region": {"?": 0}}),
            "/$defs/planeRegion/properties",
        ),
        (&certificate, json!({"format": 1, "?": 0}), "/properties"),
        (&certificate, json!({"format": 1, "gadget": {"?": 0}}), "/$defs/gadget/properties"),
        (&certificate, proof(json!({"?": 0})), "/$defs/proof/properties"),
        (&certificate, proof(json!({"encoding": "?"})), "/$defs/proof/properties/encoding/enum"),
        (&certificate, proof(json!({"rules": ["?"]})), "/$defs/proof/properties/rules/items/enum"),
    ];
    for (format, document, pointer) in places {
        assert_eq!(format.offered(document), format.listed(pointer), "{pointer}");
    }
}

#[test]
#[ignore = "needs python3, or the one that PYTHON names, with the jsonschema package"]
fn an_outside_validator_agrees() {
    const SCRIPT: &str = "import json, sys
from jsonschema import Draft202012Validator as Validator
schema, cases = json.load(open(sys.argv[1]))
Validator.check_schema(schema)
for case, is_read in cases:
    assert Validator(schema).is_valid(case) == is_read, case";
    let instances = instances();
    let numbers = ["1/3", "+.5", "2.", "1E+3", "1/0", "1/-3", "1.5/2", ".", "", "1e", "0x1", " 1", "NaN"]
        .map(|text| {
            let case = json!({"kind": "strip", "sensors": [{"interval": [0, text]}]});
            let is_read = (instances.read)(&case.to_string()).is_ok();
            (case, is_read)
        });
    for (format, more) in [(instances, &numbers[..]), (certificates(), &[])] {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, json!([format.schema, ([&format.cases(), more].concat())]).to_string())
            .unwrap();
        let python = std::env::var("PYTHON").unwrap_or("python3".into());
        let output = Command::new(python).args(["-c", SCRIPT]).arg(file.path()).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
}
