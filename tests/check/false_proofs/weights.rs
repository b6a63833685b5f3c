use sensorcover::Rejection;
use sensorcover::WeightsFault::{self, *};

use super::{PATH, TRIANGLE, all_points, assert_beyond_limit, assert_unreadable, bound, check};

fn proof(instance: &str, [a, b, c, cover]: [i32; 4], steps: &str) -> String {
    let weights = format!(r#""weights": [["a", {a}], ["b", {b}], ["c", {c}]], "cover_weight": {cover}"#);
    format!(r#""kind": "weights", {}, {weights}, "steps": {steps:?}"#, all_points(instance))
}

/// Checks the bound 1, without preemption.
fn replay(instance: &str, weights: [i32; 4], steps: &str) -> Result<(), Rejection> {
    check(instance, &bound(false, "1", &proof(instance, weights, steps)))
}

fn fails(fault: WeightsFault) -> Result<(), Rejection> {
    Err(Rejection::Weights(fault))
}

const EVEN: [i32; 4] = [1, 1, 1, 2];
const TREE: &str = "1 1 -3 3 -2 -1";

#[test]
fn no_multiplier_is_negative_and_no_divisor_is_zero() {
    assert_eq!(replay(PATH, [1, -1, 0, 1], "1 -1"), fails(NegativeWeight("b".into())));
    for cover in [0, -1] {
        assert_eq!(replay(PATH, [0, 0, 0, cover], "1 -1"), fails(WeightlessCover));
    }
    for steps in ["", "0 -1", "-1 -1"] {
        assert_eq!(replay(PATH, EVEN, steps), fails(NoScale));
    }
    assert_eq!(replay(PATH, EVEN, "1 [ 1 -1 ] -1"), fails(NegativePrice(1)));
    assert_eq!(replay(PATH, [0, 0, 0, 1], "1 * -1"), fails(NotDead(2)));
    let twice = proof(PATH, EVEN, TREE).replace("[\"b\"", "[\"a\"");
    assert_eq!(check(PATH, &bound(false, "1", &twice)), Err(Rejection::RepeatedSensor("a".into())));
}

#[test]
fn a_preemptive_bound_is_not_rounded() {
    let verdict =
        |preemptive, upper| check(TRIANGLE, &bound(preemptive, upper, &proof(TRIANGLE, EVEN, TREE)));
    assert_eq!([verdict(false, "1"), verdict(true, "1.5"), verdict(true, "1.6")], [Ok(()), Ok(()), Ok(())]);
    // At 0 the surplus is 0 for any weights.
    for (preemptive, upper) in [(false, "0.99"), (true, "1.49"), (true, "1"), (true, "0")] {
        assert_eq!(verdict(preemptive, upper), fails(BatteriesSuffice));
    }
}

#[test]
fn batteries_that_just_suffice_prove_nothing() {
    assert_eq!(replay(PATH, [1, 0, 1, 1], "1 -1"), fails(BatteriesSuffice));
    // The surplus is 0 from time 0 to time 1.
    let lone = r#"{"kind": "sets", "sensors": [
        {"id": "a", "covers": ["x", "y"]}, {"id": "b", "covers": []}, {"id": "c", "covers": []}]}"#;
    let verdict = |upper| check(lone, &bound(true, upper, &proof(lone, [1, 0, 0, 1], "1 -1")));
    assert_eq!([verdict("0.5"), verdict("1")], [fails(BatteriesSuffice), Ok(())]);
}

#[test]
fn the_search_for_a_light_cover_has_to_be_whole() {
    assert_eq!(replay(TRIANGLE, EVEN, "1 1 -3"), fails(Unfinished));
    assert_eq!(replay(TRIANGLE, EVEN, "1 1 -3 -1"), fails(NotDead(3)));
    assert_eq!(replay(TRIANGLE, EVEN, &format!("{TREE} -1")), fails(TrailingSteps));
    assert_eq!(replay(PATH, EVEN, "1 1 -1"), fails(NotUncovered(2)));
    assert_eq!(replay(PATH, EVEN, "1 -3"), fails(NotUncovered(1)));
    for steps in ["1 1 1", "1 1 2", "1 1 0", "1 1 4"] {
        assert_eq!(replay(TRIANGLE, EVEN, steps), fails(Unavailable(2)));
    }
}

#[test]
fn prices_ban_no_sensor_of_a_light_cover() {
    assert_eq!(replay(TRIANGLE, EVEN, "2 * -1"), Ok(()));
    assert_eq!(replay(TRIANGLE, EVEN, "2 [ 1 1 2 1 3 1 ] -1"), Ok(()));
    assert_eq!(replay(PATH, EVEN, "2 * -1"), fails(NotDead(2)));
    assert_eq!(replay(PATH, EVEN, "2 [ 1 50 2 50 ] -1"), fails(NotDead(2)));
    assert_eq!(replay(PATH, EVEN, "2 2 [ 2 9 ] -1"), fails(NotUncovered(2)));
    assert_unreadable(replay(PATH, EVEN, "2 [ 1 1 ]]"), "does not end with");
    assert_unreadable(replay(PATH, EVEN, "2 ** -1"), "neither a number");
}

#[test]
fn no_sum_can_overflow() {
    let limit = 1_i128 << 96;
    assert_eq!(replay(TRIANGLE, EVEN, &format!("{limit} * -1")), Ok(()));
    assert_beyond_limit(replay(TRIANGLE, EVEN, &format!("{} * -1", limit + 1)), "2^96");
    assert_beyond_limit(replay(PATH, EVEN, &format!("1 [ 1 {0} 2 {0} ] -1", i128::MAX)), "2^96");
    assert_eq!(replay(PATH, EVEN, &format!("1 {}", i128::MIN)), fails(NotUncovered(1)));
}
