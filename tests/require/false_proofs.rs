//! False proofs of format 2, each with the reason for its rejection, beside a true one.

use sensorcover::{Certificate, GadgetFault, Point, Rejection, TreeFault, WeightsFault, verify};

use crate::common::instance;

/// `a` and `b` see x, and `c` sees y. `r` sees nothing, and `dead` has no battery.
fn check(require: &str, head: &str, upper: &str, proof: &str) -> Result<(), Rejection> {
    let sensors = r#"[{"id": "a", "covers": ["x"], "duration": 3}, {"id": "b", "covers": ["x"], "duration": 2},
        {"id": "c", "covers": ["y"], "duration": 9}, {"id": "r", "covers": [], "duration": 1},
        {"id": "dead", "covers": ["x", "y"], "duration": 0}]"#;
    let instance =
        instance(&format!(r#"{{"kind": "sets", "require": {{{require}}}, "sensors": {sensors}}}"#));
    let text = format!(r#"{{{head}, "lower": 0, "upper": {upper}, "schedule": [], "proof": {{{proof}}}}}"#);
    verify(&instance, &Certificate::from_json(&text).unwrap()).map(drop)
}

const STARTS: &str = r#""format": 2, "preemptive": false"#;
const FORMAT_1: &str = r#""format": 1, "preemptive": false"#;
const MISS_ONE: &str = r#""may_miss": 1"#;
const TWO_AT_X: &str = r#""demands": [{"point": "x", "coverage": 2}]"#;
const VIA_R: &str = r#""network": {"gateways": ["r"], "links": [["r", "a"], ["r", "b"], ["r", "c"]]}"#;

fn weights(points: &str, weights: &str, cover_weight: u32, steps: &str) -> String {
    format!(
        r#""kind": "weights", "points": {points}, "weights": {weights}, "cover_weight": {cover_weight}, "steps": "{steps}""#
    )
}

#[test]
fn no_proof_for_every_point_passes_where_one_may_be_missed() {
    let load = r#""kind": "load", "points": ["x"]"#;
    let tree = r#""kind": "tree", "points": ["x"], "steps": "-1""#;
    let heavy = &weights(r#"["x"]"#, r#"[["a", 1], ["b", 1]]"#, 1, "1 -1");
    for (proof, reason) in [
        (load, Rejection::AssumesNoMiss),
        (tree, Rejection::Tree { node: 1, fault: TreeFault::UnknownPoint }),
        (heavy, WeightsFault::MayBeMissed(1).into()),
    ] {
        for head in [FORMAT_1, STARTS] {
            assert_eq!(check("", head, "5", proof), Ok(()));
            assert_eq!(check(VIA_R, head, "5", proof), Ok(()));
        }
        assert_eq!(check(MISS_ONE, STARTS, "5", proof), Err(reason));
        assert_eq!(check(MISS_ONE, FORMAT_1, "5", proof), Err(Rejection::AssumesNoMiss));
    }
}

#[test]
fn a_point_cannot_use_up_two_misses() {
    let twice = weights(r#"["x", "x"]"#, r#"[["a", 1], ["b", 1]]"#, 1, "1 !");
    assert_eq!(check("", STARTS, "5", &twice), Ok(()));
    assert_eq!(
        check(MISS_ONE, STARTS, "5", &twice),
        Err(Rejection::RepeatedPoint(Point::Element("x".into())))
    );
}

#[test]
fn the_largest_dues_are_dropped() {
    let all = r#"[["a", 2], ["b", 2], ["c", 1]]"#;
    assert_eq!(check(MISS_ONE, STARTS, "19", &weights(r#"["x", "y"]"#, all, 1, "1 !")), Ok(()));
    // With x's due, B would be 3 or 2 against a room of 1.
    for prices in ["[ 1 2 2 1 ]", "*"] {
        let proof = weights(r#"["x", "y"]"#, all, 2, &format!("1 {prices} !"));
        assert_eq!(check("", STARTS, "9", &proof), Ok(()));
        assert_eq!(check(MISS_ONE, STARTS, "9", &proof), Err(WeightsFault::NotDead(2).into()));
    }
}

#[test]
fn as_many_dues_are_dropped_as_points_may_be_missed() {
    let sensors = r#"[{"covers": ["x"]}, {"covers": ["y"]}, {"covers": ["z"]}]"#;
    let proof = weights(r#"["x", "y", "z"]"#, r#"[["1", 1], ["2", 1], ["3", 1]]"#, 2, "1 * !");
    let text = format!(r#"{{{STARTS}, "lower": 0, "upper": 1, "schedule": [], "proof": {{{proof}}}}}"#);
    let verdicts = [1, 2].map(|missed| {
        let site =
            format!(r#"{{"kind": "sets", "require": {{"may_miss": {missed}}}, "sensors": {sensors}}}"#);
        verify(&instance(&site), &Certificate::from_json(&text).unwrap()).map(drop)
    });
    assert_eq!(verdicts, [Ok(()), Err(WeightsFault::NotDead(2).into())]);
}

#[test]
fn a_point_that_nobody_sees_uses_up_a_miss() {
    let sensors = r#"[{"covers": ["x"]}, {"covers": ["y"]}]"#;
    let proof = weights(r#"["x", "y", "z"]"#, r#"[["1", 1], ["2", 1]]"#, 2, "1 * !");
    let text = format!(r#"{{{STARTS}, "lower": 0, "upper": 1, "schedule": [], "proof": {{{proof}}}}}"#);
    let verdicts = [1, 2].map(|missed| {
        let site = format!(
            r#"{{"kind": "sets", "universe": ["x", "y", "z"], "require": {{"may_miss": {missed}}}, "sensors": {sensors}}}"#
        );
        verify(&instance(&site), &Certificate::from_json(&text).unwrap()).map(drop)
    });
    assert_eq!(verdicts, [Ok(()), Err(WeightsFault::NotDead(2).into())]);
}

#[test]
fn a_node_that_just_holds_a_light_cover_is_not_closed() {
    let ab = r#"[["a", 1], ["b", 1]]"#;
    let two_via_r = format!(r#""coverage": 2, "demands": [{{"point": "y", "coverage": 1}}], {VIA_R}"#);
    for (require, upper, proof, step) in [
        // A blocker needs one sensor, whatever the points need.
        (&*two_via_r, "0", weights(r#"["x"], "blockers": [["r"]]"#, r#"[["r", 1]]"#, 2, "1 -2"), 1),
        // The dues use up the room, and do not exceed it.
        (TWO_AT_X, "1", weights(r#"["x"]"#, ab, 3, "1 * -1"), 2),
        // The cover is a sensor that is taken, or the only one that is available.
        ("", "2", weights(r#"["x"]"#, ab, 2, "1 1 !"), 2),
        ("", "6", weights(r#"["x"]"#, r#"[["a", 1], ["b", 5]]"#, 2, "1 !"), 1),
    ] {
        assert_eq!(check(require, STARTS, upper, &proof), Err(WeightsFault::NotDead(step).into()), "{proof}");
    }
}

#[test]
fn a_proof_for_a_demand_does_not_pass_for_a_lower_one() {
    for steps in ["1 * -1", "1 [ 1 1 ] !", "1 1 -1 -1"] {
        let proof = weights(r#"["x"]"#, r#"[["a", 1], ["b", 1]]"#, 2, steps);
        assert_eq!(check(TWO_AT_X, STARTS, "2", &proof), Ok(()));
        assert_eq!(check(TWO_AT_X, STARTS, "1", &proof), Err(WeightsFault::BatteriesSuffice.into()));
        let reason =
            if steps.ends_with("-1 -1") { WeightsFault::NotUncovered(2) } else { WeightsFault::NotDead(2) };
        assert_eq!(check("", STARTS, "2", &proof), Err(reason.into()));
        assert!(check(r#""demands": [{"point": "y", "coverage": 2}]"#, STARTS, "2", &proof).is_err());
    }
}

#[test]
fn format_1_knows_neither_demands_nor_the_new_step() {
    let ab = r#"[["a", 1], ["b", 1]]"#;
    let by_demand = weights(r#"["x"]"#, ab, 2, "1 * -1");
    assert_eq!(check(TWO_AT_X, FORMAT_1, "2", &by_demand), Err(WeightsFault::NotDead(2).into()));
    let unreadable = |head, steps| {
        matches!(check("", head, "5", &weights(r#"["x"]"#, ab, 1, steps)), Err(Rejection::Unreadable(_)))
    };
    assert!(unreadable(FORMAT_1, "1 !") && unreadable(STARTS, "1 !1") && !unreadable(STARTS, "1 !"));
}

#[test]
fn a_blocker_has_to_block() {
    let tree = |points: &str, blockers: &str| {
        format!(r#""kind": "tree", "points": {points}, "blockers": {blockers}, "steps": "-2""#)
    };
    let relay = tree(r#"["y"]"#, r#"[["r"]]"#);
    assert_eq!(check(VIA_R, STARTS, "1", &relay), Ok(()));
    assert_eq!(
        check(VIA_R, STARTS, "0", &relay),
        Err(Rejection::Tree { node: 1, fault: TreeFault::NotDead })
    );
    for weaker in ["", &VIA_R.replace(r#"["r"]"#, r#"["r", "c"]"#), &format!("{VIA_R}, {MISS_ONE}")] {
        assert_eq!(check(weaker, STARTS, "1", &relay), Err(Rejection::NotBlocking(1)), "{weaker}");
    }
    // The dead sensor is no way round, and a blocker that held stays no excuse for the next one.
    assert_eq!(check(TWO_AT_X, STARTS, "2", &tree(r#"["x"]"#, r#"[["b"]]"#)), Ok(()));
    assert_eq!(
        check(TWO_AT_X, STARTS, "2", &tree(r#"["x"]"#, r#"[["b"], ["r"]]"#)),
        Err(Rejection::NotBlocking(2))
    );
    assert_eq!(check(TWO_AT_X, STARTS, "2", &tree(r#"["y"]"#, r#"[["b"]]"#)), Err(Rejection::NotBlocking(1)));
    assert_eq!(check("", STARTS, "0", &tree(r#"["x"]"#, "[[]]")), Err(Rejection::NotBlocking(1)));
    assert_eq!(
        check("", STARTS, "5", &tree(r#"["x"]"#, r#"[["a", "a", "b"]]"#)),
        Err(Rejection::RepeatedSensor("a".into()))
    );
    assert_eq!(
        check("", STARTS, "5", &tree(r#"["x"]"#, r#"[["z"]]"#)),
        Err(Rejection::UnknownSensor("z".into()))
    );
}

#[test]
fn a_bound_in_slots_holds_for_that_slot_alone() {
    let slots = |slot: &str| format!(r#""format": 2, "preemptive": true, "slot": {slot}"#);
    let tree = r#""kind": "tree", "points": ["x"], "steps": "-1""#;
    let load = r#""kind": "load", "points": ["x"]"#;
    let heavy = &weights(r#"["x"]"#, r#"[["a", 1], ["b", 1]]"#, 1, "1 -1");
    for (proof, reason) in [
        (load, Rejection::LoadTooHigh { load: 5.into(), claimed: 4.into() }),
        (tree, Rejection::Tree { node: 1, fault: TreeFault::NotDead }),
        (heavy, WeightsFault::BatteriesSuffice.into()),
    ] {
        assert_eq!(check("", &slots("2"), "4", proof), Ok(()));
        assert_eq!(check("", &slots("1"), "4", proof), Err(reason));
    }
    assert_eq!(
        check("", r#""format": 2, "preemptive": true"#, "5", tree),
        Err(Rejection::NotPreemptive("tree"))
    );
    // Sensor b has two slots of 1, so a third branch on it finds no copy.
    let thrice = r#""kind": "tree", "points": ["x"], "steps": "2 2 2""#;
    assert_eq!(
        check("", &slots("1"), "4", thrice),
        Err(Rejection::Tree { node: 3, fault: TreeFault::Unavailable })
    );
    assert!(matches!(check("", &slots("1e-9"), "5", tree), Err(Rejection::BeyondLimit(_))));
}

#[test]
fn a_phase_has_to_be_whole_slots() {
    let instance = instance(r#"{"kind": "sets", "sensors": [{"id": "a", "covers": ["x"], "duration": 4}]}"#);
    let check = |lengths: [u32; 2]| {
        let phases = lengths.map(|length| format!(r#"{{"sensors": ["a"], "length": {length}}}"#)).join(",");
        let claim = r#""format": 2, "preemptive": true, "slot": 2, "lower": 2, "upper": 4"#;
        let text =
            format!(r#"{{{claim}, "schedule": [{phases}], "proof": {{"kind": "load", "points": ["x"]}}}}"#);
        verify(&instance, &Certificate::from_json(&text).unwrap()).map(|verdict| verdict.slot)
    };
    assert_eq!(check([2, 2]), Ok(Some(2.into())));
    assert_eq!(check([2, 1]), Err(Rejection::BrokenSlot(2)));
}

#[test]
fn a_key_of_format_2_is_refused_where_it_has_no_place() {
    let (load, tree) = (r#""kind": "load", "points": ["x"]"#, r#""kind": "tree", "points": [], "steps": """#);
    for (head, proof, blockers, cause) in [
        (r#""format": 1, "preemptive": true, "slot": 1"#, load, "", "format 1 has neither"),
        (FORMAT_1, tree, r#", "blockers": []"#, "format 1 has neither"),
        (STARTS, load, r#", "blockers": []"#, "and no other key"),
        (STARTS, tree, r#", "blockers": null"#, "blockers"),
        (r#""format": 2, "preemptive": true, "slot": null"#, load, "", "expected a number"),
        (r#""format": 2, "preemptive": true, "slot": 0"#, load, "", "longer than 0"),
        (r#""format": 2, "preemptive": true, "slot": -1"#, load, "", "longer than 0"),
        (r#""format": 2, "preemptive": false, "slot": 1"#, load, "", "needs `preemptive`"),
    ] {
        let text =
            format!(r#"{{{head}, "lower": 0, "upper": 9, "schedule": [], "proof": {{{proof}{blockers}}}}}"#);
        let error = Certificate::from_json(&text).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn a_gadgets_claim_is_refused_under_a_requirement() {
    let (pipe, claim) =
        (include_str!("../check/format1/pipe.json"), include_str!("../check/format1/pipe.gadget.json"));
    let ids: Vec<String> = instance(pipe).sensors().iter().map(|sensor| sensor.id().into()).collect();
    let linked = pipe.replacen('{', &format!(r#"{{"require": {{"network": {{"gateways": {ids:?}}}}},"#), 1);
    let verdict = verify(&instance(&linked), &Certificate::from_json(claim).unwrap());
    assert_eq!(verdict, Err(GadgetFault::Requirement.into()));
}
