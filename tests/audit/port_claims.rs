//! The checker refuses every false claim about ports, and says why.

use sensorcover::{Certificate, GadgetFault, Rejection, verify};
use serde_json::{Value, json};

use crate::common::instance;

const PAGE: &str = include_str!("../../encodings/gadget.md");

/// The page's frozen example: a gadget, and its certificate.
fn example() -> [Value; 2] {
    let mut blocks = PAGE.split("```json").skip(1).map(|rest| rest.split("```").next().unwrap());
    [(); 2].map(|()| serde_json::from_str(blocks.next().unwrap()).unwrap())
}

fn check(edit: impl FnOnce(&mut Value, &mut Value)) -> Result<(), Rejection> {
    let [mut gadget, mut certificate] = example();
    edit(&mut gadget, &mut certificate["gadget"]);
    verify(&instance(&gadget.to_string()), &Certificate::from_json(&certificate.to_string()).unwrap())
        .map(drop)
}

#[track_caller]
fn refused(fault: GadgetFault, edit: impl FnOnce(&mut Value, &mut Value)) {
    assert_eq!(check(edit), Err(Rejection::Gadget(fault)));
}

fn possible(claim: &mut Value) -> &mut Vec<Value> {
    claim["possible"].as_array_mut().unwrap()
}

#[test]
fn the_frozen_example_is_accepted() {
    assert_eq!(check(|_, _| {}), Ok(()));
}

#[test]
fn the_claim_is_tied_to_the_instance() {
    refused(GadgetFault::OtherLifetime, |_, claim| claim["lifetime"] = json!(1));
    refused(GadgetFault::OtherLifetime, |gadget, _| gadget["lifetime"] = json!(3));
    refused(GadgetFault::OtherPorts, |_, claim| claim["ports"] = json!(["out", "in"]));
    refused(GadgetFault::OtherPorts, |_, claim| claim["ports"] = json!(["in"]));
    refused(GadgetFault::NoLifetime, |gadget, _| gadget["lifetime"] = json!(0));
    refused(GadgetFault::NoPorts, |gadget, _| (gadget["ports"], gadget["allowed"]) = (json!([]), json!([])));
    refused(GadgetFault::UnfitPort("out".into()), |gadget, _| gadget["sensors"][2]["duration"] = json!(3));
}

#[test]
fn a_tuple_cannot_be_hidden() {
    for hidden in 0..2 {
        let result = check(|_, claim| _ = possible(claim).remove(hidden));
        assert!(matches!(result, Err(Rejection::Lrat { .. })), "{result:?}");
    }
    for rule in ["twins", "mirror", "slots"] {
        refused(GadgetFault::SymmetryRule, |_, claim| claim["proof"]["rules"] = json!([rule]));
    }
    let outside = check(|_, claim| claim["proof"]["points"] = json!(["x", "z"]));
    assert!(matches!(outside, Err(Rejection::OutsideRegion(_))), "{outside:?}");
}

#[test]
fn a_tuple_cannot_be_invented() {
    let invented = json!([{"id": "in", "start": 0}, {"id": "link", "start": 1}, {"id": "out", "start": 1}]);
    let result = check(|_, claim| possible(claim).push(invented));
    assert!(matches!(result, Err(Rejection::EndsEarly { .. })), "{result:?}");
    refused(GadgetFault::RepeatedTuple, |_, claim| {
        let first = possible(claim)[0].clone();
        possible(claim).push(first);
    });
}

#[test]
fn ports_start_at_legal_times() {
    // With a spare sensor the schedule lasts wherever `out` is.
    let with_out = |start: Option<Value>| {
        move |gadget: &mut Value, claim: &mut Value| {
            gadget["sensors"]
                .as_array_mut()
                .unwrap()
                .push(json!({"id": "spare", "covers": ["y"], "duration": 2}));
            let mut schedule = vec![
                json!({"id": "in", "start": 0}),
                json!({"id": "link", "start": 1}),
                json!({"id": "spare", "start": 0}),
            ];
            schedule.extend(start.map(|start| json!({"id": "out", "start": start})));
            claim["possible"] = json!([schedule]);
        }
    };
    refused(GadgetFault::UnusedPort("out".into()), with_out(None));
    for start in ["0.5", "2", "4294967296"] {
        let fault = GadgetFault::IllegalStart { port: "out".into(), start: start.parse().unwrap() };
        refused(fault, with_out(Some(json!(start))));
    }
}
