//! The checker of `weights` proofs, on proofs written by hand and at random.

use fastrand::Rng;
use sensorcover::{Certificate, Instance, Rejection, WeightsFault as Fault, verify};

use crate::common::brute::Tiny;
use crate::families::triangle;
use crate::oracle;

/// As given, a true claim about the unit triangle.
#[derive(Clone, Copy)]
struct Claim<'a> {
    preemptive: bool,
    upper: &'a str,
    points: &'a str,
    weights: &'a str,
    cover_weight: &'a str,
    steps: &'a str,
}

const TRUE: Claim = Claim {
    preemptive: true,
    upper: "1.5",
    points: r#"["0", "1", "2"]"#,
    weights: r#"[["1", 1], ["2", 1], ["3", 1]]"#,
    cover_weight: "2",
    steps: "1 1 -3 3 -2 -1",
};

impl Claim<'_> {
    fn check_on(self, instance: &Instance) -> Result<(), Rejection> {
        let Self { preemptive, upper, points, weights, cover_weight, steps } = self;
        let text = format!(
            r#"{{"format": 1, "preemptive": {preemptive}, "lower": 0, "upper": {upper}, "schedule": [],
                "proof": {{"kind": "weights", "points": {points}, "weights": {weights},
                           "cover_weight": {cover_weight}, "steps": "{steps}"}}}}"#
        );
        verify(instance, &Certificate::from_json(&text).unwrap()).map(drop)
    }

    fn check(self) -> Result<(), Rejection> {
        self.check_on(&triangle(["1"; 3]))
    }

    #[track_caller]
    fn fails(self, fault: Fault) {
        assert_eq!(self.check(), Err(Rejection::Weights(fault)));
    }
}

fn steps(steps: &str) -> Claim<'_> {
    Claim { steps, ..TRUE }
}

#[test]
fn true_proofs_pass_in_every_form() {
    let tenths = r#"[["1", 0.1], ["2", 0.1], ["3", 0.1]]"#;
    let claims = [
        TRUE,
        steps("2 * -1"),
        steps("2 [ 1 1 2 1 3 1 ] -2"),
        Claim { preemptive: false, upper: "1", ..TRUE },
        Claim { weights: tenths, cover_weight: "0.2", ..TRUE },
        Claim { upper: "2", cover_weight: "1.5", ..TRUE },
    ];
    claims.into_iter().for_each(|claim| assert_eq!(claim.check(), Ok(())));
}

#[test]
fn the_batteries_must_fall_short() {
    Claim { upper: "1.4999", ..TRUE }.fails(Fault::BatteriesSuffice);
    Claim { preemptive: false, upper: "0.9", ..TRUE }.fails(Fault::BatteriesSuffice);
    // Rounding down to a step is for schedules without preemption alone.
    Claim { upper: "1", ..TRUE }.fails(Fault::BatteriesSuffice);
    // At 0 the two sides are always equal.
    Claim { upper: "0", ..TRUE }.fails(Fault::BatteriesSuffice);
    // They are equal at 2 and at 4 here, and the optimum is 4.
    let one = Claim { upper: "2", weights: r#"[["1", 1]]"#, cover_weight: "1", steps: "1 -1", ..TRUE };
    let alone = crate::families::sets(3, [(vec![0, 1, 2], "4".into())]);
    assert_eq!(one.check_on(&alone), Err(Rejection::Weights(Fault::BatteriesSuffice)));
    assert_eq!(Claim { upper: "4", ..one }.check_on(&alone), Ok(()));
}

#[test]
fn signs_and_divisors_are_checked() {
    Claim { weights: r#"[["1", 1], ["2", -1]]"#, ..TRUE }.fails(Fault::NegativeWeight("2".into()));
    Claim { cover_weight: "0", ..TRUE }.fails(Fault::WeightlessCover);
    Claim { cover_weight: "-2", ..TRUE }.fails(Fault::WeightlessCover);
    ["", "0 -1", "-1 -1"].into_iter().for_each(|text| steps(text).fails(Fault::NoScale));
    steps("2 [ 1 -1 ] -1").fails(Fault::NegativePrice(1));
    Claim { weights: "[]", steps: "1 * -1", ..TRUE }.fails(Fault::NotDead(2));
}

#[test]
fn names_are_checked() {
    let with = |weights| Claim { weights, ..TRUE }.check();
    assert_eq!(with(r#"[["1", 1], ["1", 1]]"#), Err(Rejection::RepeatedSensor("1".into())));
    assert_eq!(with(r#"[["9", 1]]"#), Err(Rejection::UnknownSensor("9".into())));
    assert!(matches!(Claim { points: r#"["7"]"#, ..TRUE }.check(), Err(Rejection::OutsideRegion(_))));
    Claim { points: "[]", steps: "1 -1", ..TRUE }.fails(Fault::NotUncovered(1));
}

#[test]
fn numbers_do_not_wrap_round() {
    for text in ["1 0", "1 4", "1 4294967297", "1 18446744073709551617"] {
        steps(text).fails(Fault::Unavailable(1));
    }
    for text in ["1 -0", "1 -4", "1 -18446744073709551617", "1 -170141183460469231731687303715884105728"] {
        steps(text).fails(Fault::NotUncovered(1));
    }
    let huge = "170141183460469231731687303715884105727";
    for text in [format!("{huge} -1"), format!("1 [ 1 {huge} 2 {huge} ] -1")] {
        assert!(matches!(steps(&text).check(), Err(Rejection::BeyondLimit(_))));
    }
    for text in [&format!("1 {huge}0"), "1 *1", "1 [ ]x -1", "1 take"] {
        assert!(matches!(steps(text).check(), Err(Rejection::Unreadable(_))), "{text}");
    }
}

#[test]
fn every_branch_must_close_on_its_own() {
    steps("1").fails(Fault::Unfinished);
    steps("1 1 -3").fails(Fault::Unfinished);
    steps("1 [ 1 1").fails(Fault::Unfinished);
    steps("1 1 -3 3 -2 -1 -1").fails(Fault::TrailingSteps);
    steps("1 -1").fails(Fault::NotDead(1));
    steps("1 1 -3 -1").fails(Fault::NotDead(3));
    steps("1 1 -1").fails(Fault::NotUncovered(2));
    steps("1 1 [ 1 9 ] -3").fails(Fault::NotUncovered(2));
    steps("1 1 1").fails(Fault::Unavailable(2));
    steps("1 1 -3 1").fails(Fault::Unavailable(3));
    // What prices ban in one branch is free again in the next.
    let heavier = r#"[["1", 3], ["2", 2], ["3", 2]]"#;
    let claim = Claim { upper: "2", weights: heavier, cover_weight: "4", steps: "1 2 [ 1 2 ] -1 -3", ..TRUE };
    claim.fails(Fault::NotDead(4));
}

#[test]
fn a_price_beyond_the_weights_gains_nothing() {
    let claim = Claim { upper: "1", cover_weight: "3.5", ..TRUE };
    Claim { steps: "1 [ 1 100 2 100 3 100 ] -1", ..claim }.fails(Fault::NotDead(2));
    Claim { steps: "1 [ 1 1 1 1 1 1 1 1 ] -1", ..claim }.fails(Fault::NotDead(2));
    Claim { steps: "1 1 2 -3", ..claim }.fails(Fault::NotUncovered(3));
}

/// Grows a tree at random, keeping each step that the checker does not object to.
fn grow(claim: Claim, tiny: &Tiny, rng: &mut Rng) -> bool {
    let (instance, scale) = (tiny.instance(), rng.u32(1..=6));
    let mut text = scale.to_string();
    for _ in 0..120 {
        let place = rng.u32(1..=tiny.places);
        let step = match rng.u32(..10) {
            0 => "*".into(),
            1 => format!("[ {place} {} {} {} ]", rng.u32(..4 * scale), rng.u32(1..=3), rng.u32(..4 * scale)),
            2 | 3 => rng.usize(1..=tiny.sensors.len()).to_string(),
            _ => format!("-{place}"),
        };
        let longer = format!("{text} {step}");
        match (Claim { steps: &longer, ..claim }).check_on(&instance) {
            Ok(()) => return true,
            Err(Rejection::Weights(Fault::Unfinished)) => text = longer,
            Err(_) => {}
        }
    }
    false
}

#[test]
fn random_trees_close_only_if_no_cover_is_light() {
    let mut closed = 0;
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let tiny = Tiny::sets(&mut rng);
        let weights: Vec<u32> = tiny.sensors.iter().map(|_| rng.u32(..=4)).collect();
        let Some(lightest @ 1..) = oracle::lightest_cover(&tiny, &weights) else { continue };
        let named: Vec<_> =
            (1..).zip(&weights).map(|(id, weight): (u32, _)| (id.to_string(), weight)).collect();
        let claim = Claim {
            upper: "1000",
            points: &format!("{:?}", (0..tiny.places).map(|place| place.to_string()).collect::<Vec<_>>()),
            weights: &serde_json::to_string(&named).unwrap(),
            ..TRUE
        };
        closed += usize::from(grow(Claim { cover_weight: &lightest.to_string(), ..claim }, &tiny, &mut rng));
        let too_much = format!("{lightest}.01");
        assert!(!grow(Claim { cover_weight: &too_much, ..claim }, &tiny, &mut rng), "seed {seed}");
    }
    assert!(closed > 150, "only {closed} true claims were proved, so the false ones were barely tried");
}
