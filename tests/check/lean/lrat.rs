//! Random additions and deletions before a true refutation. They bring RAT steps, new variables and the binary form.

use fastrand::Rng;

use super::Panel;

/// The example of `encodings/lrat.md`. Its formula has three variables and six clauses.
const TRIANGLE: &str = r#"{"kind": "sets", "sensors": [{"covers": ["x", "y"]}, {"covers": ["y", "z"]}, {"covers": ["z", "x"]}]}"#;

/// A clause's number, literals and hints. The number 0 stands for deleting the hints.
type Step = (i64, Vec<i64>, Vec<i64>);

fn random_steps(far: i64, rng: &mut Rng) -> Vec<Step> {
    // Two definitions of a new variable, so that it has candidates.
    let mut steps: Vec<Step> =
        vec![(7, vec![4, rng.i64(1..=3)], vec![]), (far, vec![4, -rng.i64(1..=3)], vec![])];
    steps.truncate(rng.usize(..=2));
    for _ in 0..rng.u8(1..=2) {
        let clause = |rng: &mut Rng| [1, 2, 3, 4, 5, 6, 7, 8, far][rng.usize(..9)];
        let sign = |rng: &mut Rng, odds: u8| if rng.u8(..odds) == 0 { -1 } else { 1 };
        let literals =
            (0..rng.u8(1..=3)).map(|_| [1, 2, 3, 4, 4, far][rng.usize(..6)] * sign(rng, 2)).collect();
        let mut hints: Vec<i64> = (0..rng.u8(..4)).map(|_| clause(rng) * sign(rng, 3)).collect();
        if rng.u8(..4) == 0 {
            hints.insert(0, -7);
        }
        steps.push(([0, 6, 7, 8, 8, 8, 9, 9][rng.usize(..8)], literals, hints));
    }
    steps.extend([(20, vec![1], vec![1, 3, 6]), (19, vec![], vec![20, 2, 4, 5])]);
    steps
}

/// Binary numbers below 64 take one byte, so these steps are still text in JSON.
fn written(steps: &[Step], is_binary: bool) -> String {
    let word = |n: i64| match is_binary {
        true => char::from((2 * n.abs() + i64::from(n < 0)) as u8).to_string(),
        false => format!("{n} "),
    };
    let list = |numbers: &[i64]| numbers.iter().chain(&[0]).map(|&n| word(n)).collect::<String>();
    let line = |(id, literals, hints): &Step| match (id, is_binary) {
        (0, true) => format!("d{}", list(hints)),
        (0, false) => format!("1 d {}\nc a comment\n", list(hints)),
        _ => format!("{}{}{}{}", if is_binary { "a" } else { "" }, word(*id), list(literals), list(hints)),
    };
    steps.iter().map(line).collect()
}

#[test]
#[ignore = "needs the checker in lean/"]
fn random_steps_before_a_refutation() {
    let (mut panel, mut rng) = (Panel::default(), Rng::with_seed(8));
    for _ in 0..8_000 {
        let is_binary = rng.bool();
        let steps = written(&random_steps(if is_binary { 63 } else { i64::MAX }, &mut rng), is_binary);
        let certificate = serde_json::json!({
            "format": 1, "preemptive": false, "lower": 0, "upper": 1, "schedule": [],
            "proof": {"kind": "lrat", "points": ["x", "y", "z"], "encoding": "order", "rules": [], "steps": steps}
        });
        panel.add(TRIANGLE, &certificate.to_string());
    }
    let tally = panel.agree();
    assert!(tally.valid >= 600 && tally.invalid >= 600);
}
