//! The order encoding against every possible schedule, and against its page.

use fastrand::Rng;

use super::{Formula, FormulaTooLarge, OrderEncoding, Question, Term};
use crate::trusted::geometry::Lists;
use crate::trusted::model::proof::Rule;
use crate::trusted::model::{Instance, Number, Region, Sensor, Shape, limits};

/// `cells` lists positions in `durations`.
fn question(durations: &[i32], cells: &[Vec<u32>], horizon: i32) -> Question {
    // One more sensor, in no cell, makes the step 1.
    let sensors = durations.iter().chain(&[1]).enumerate();
    let sensors = sensors.map(|(k, &duration)| Sensor::new(k.to_string(), Shape::Elements(vec![]), duration));
    let instance = Instance::new(Region::Universe(vec!["p".into()]), sensors.collect()).unwrap();
    Question::new(&instance, &Lists::from_iter(cells.to_vec()), &[], &horizon.into()).unwrap()
}

/// Cells with little slack, so that every rule has work to do. Twins, repeated cells, dead
/// sensors and sensors that outlast the horizon are all common.
fn tight_question(rng: &mut Rng) -> Question {
    let (horizon, longest) = (rng.i32(2..=4), [1, 1, 2, 3][rng.usize(..4)]);
    let duration = |_| if rng.u8(..12) == 0 { [0, 9][rng.usize(..2)] } else { rng.i32(1..=longest) };
    let durations: Vec<i32> = (0..5).map(duration).collect();
    let cell = |_| {
        let mut sensors = vec![0, 1, 2, 3, 4];
        rng.shuffle(&mut sensors);
        let mut wanted = horizon + [0, 0, 1, 1, 2, 3][rng.usize(..6)];
        sensors.retain(|&sensor| {
            wanted -= durations[sensor as usize];
            wanted + durations[sensor as usize] > 0
        });
        sensors
    };
    let cells: Vec<Vec<u32>> = (0..4).map(cell).collect();
    question(&durations, &cells[..rng.usize(1..=4)], horizon)
}

/// Every list of starts inside the horizon, in lexicographic order, and whether it covers the cells.
fn schedules(question: &Question) -> Vec<(Vec<i128>, bool)> {
    let mut all = vec![Vec::new()];
    for duration in &question.durations {
        let longer =
            |starts: Vec<i128>| (0..=question.horizon - duration).map(move |s| [&starts[..], &[s]].concat());
        all = all.into_iter().flat_map(longer).collect();
    }
    let judged = |starts: Vec<i128>| {
        let slots = |&s: &u32| ((1 << question.durations[s as usize]) - 1) << starts[s as usize];
        let covered =
            |cell: &[u32]| cell.iter().map(slots).fold(0, |a, b: i32| a | b) == (1 << question.horizon) - 1;
        let covers = question.cells.iter().all(covered);
        (starts, covers)
    };
    all.into_iter().map(judged).collect()
}

/// Whether the clauses have a model with these starts. Unit propagation decides it: where that
/// finds no conflict, the test insists that the variables left open can all be false.
fn admits(encoding: &OrderEncoding, starts: &[i128]) -> bool {
    let mut values = vec![0; encoding.formula.variables() + 1];
    for (sensor, &start) in (0..).zip(starts) {
        for time in 0..encoding.starts.latest_start(sensor) {
            let Term::Literal(variable) = encoding.starts.started(sensor, time) else {
                panic!("no variable")
            };
            values[variable as usize] = if start <= time.into() { 1 } else { -1 };
        }
    }
    loop {
        let (mut has_changed, mut is_model) = (false, true);
        'clauses: for clause in encoding.formula.clauses() {
            let mut open = Vec::new();
            for &literal in clause {
                match values[literal.unsigned_abs() as usize] * literal.signum() {
                    1 => continue 'clauses,
                    0 => open.push(literal),
                    _ => {}
                }
            }
            match open[..] {
                [] => return false,
                [unit] => (values[unit.unsigned_abs() as usize], has_changed) = (unit.signum(), true),
                _ => is_model &= open.iter().any(|&literal| literal < 0),
            }
        }
        if !has_changed {
            assert!(is_model);
            return true;
        }
    }
}

/// Every model is a cover. The first cover is a model, and so are the rest unless symmetry is broken.
/// Returns, for each rule, how often it added clauses to a formula that has a model.
fn hold_against_brute_force(seeds: std::ops::Range<u64>, subsets: &[u32]) -> [u32; 6] {
    let mut uses = [0; 6];
    for seed in seeds {
        let question = tight_question(&mut Rng::with_seed(seed));
        let schedules = schedules(&question);
        let first = schedules.iter().position(|(_, covers)| *covers);
        let basic = OrderEncoding::new(&question, &[]).unwrap().formula.len();
        for &subset in subsets {
            let rules: Vec<Rule> = (0..6).filter(|k| subset >> k & 1 == 1).map(|k| Rule::ALL[k]).collect();
            let encoding = OrderEncoding::new(&question, &rules).unwrap();
            let may_discard = rules.iter().any(|rule| rule.breaks_symmetry());
            // A rule only adds clauses, so the formula without rules answers for the other schedules.
            let telling = |(k, (_, covers)): &(usize, &(_, bool))| {
                subset == 0 || Some(*k) == first || (*covers && !may_discard)
            };
            for (_, (starts, covers)) in schedules.iter().enumerate().filter(telling) {
                assert_eq!(admits(&encoding, starts), *covers, "seed {seed}, {rules:?}, {starts:?}");
            }
            if rules.len() == 1 && first.is_some() && encoding.formula.len() > basic {
                uses[subset.ilog2() as usize] += 1;
            }
        }
    }
    uses
}

#[test]
fn each_rule_is_sound_alone_and_with_the_others() {
    let uses = hold_against_brute_force(0..60, &[0, 1, 2, 4, 8, 16, 32, 0b111, 0b111_111]);
    assert!(uses.iter().all(|&count| count >= 5), "{uses:?}");
}

#[test]
#[ignore = "takes a minute"]
fn long_every_set_of_rules_is_sound() {
    let uses = hold_against_brute_force(0..2000, &(0..64).collect::<Vec<_>>());
    assert!(uses.iter().all(|&count| count >= 200), "{uses:?}");
}

/// A line for each group of clauses, as the page prints them.
fn listing(question: &Question, rules: &[Rule]) -> String {
    let (mut text, mut listed) = (String::new(), 0);
    for count in 0..=rules.len() {
        let formula = OrderEncoding::new(question, &rules[..count]).unwrap().formula;
        let name = rules[..count].last().map_or("basic".into(), |rule| format!("{rule:?}").to_lowercase());
        let clauses: Vec<String> =
            formula.clauses().skip(listed).map(|clause| format!("{clause:?}")).collect();
        for (line, chunk) in clauses.chunks(6).enumerate() {
            let name = if line == 0 { &name } else { "" };
            text += &format!("{name:9}{:2}: {}\n", listed + 6 * line + 1, chunk.join(" ").replace(',', ""));
        }
        listed = formula.len();
    }
    text
}

#[test]
fn the_frozen_examples_are_what_the_encoding_writes() {
    let mixed = question(&[1, 2, 1, 2], &[vec![0, 1], vec![1, 3], vec![0, 2, 3]], 3);
    assert_eq!(mixed.positions, [1, 0, 3, 2]);
    let unit = question(&[1, 1, 1], &[vec![0, 1, 2]], 3);
    for text in [listing(&mixed, &Rule::ALL), listing(&unit, &Rule::ALL[3..])] {
        assert!(
            include_str!("../../../encodings/order.md").contains(&format!("```text\n{text}```")),
            "\n{text}"
        );
    }
}

#[test]
fn sensors_are_numbered_by_cell_then_capped_duration_then_position() {
    let question = question(&[1, 0, 4, 9, 2, 1, 1], &[vec![0, 1, 2, 3], vec![0, 4, 5, 6], vec![1]], 4);
    assert_eq!(
        (&question.positions[..], &question.durations[..]),
        (&[2, 3, 0, 4, 5, 6][..], &[4, 4, 1, 2, 1, 1][..])
    );
    assert_eq!(question.cells, Lists::from_iter([vec![0, 1, 2], vec![2, 3, 4, 5], vec![]]));
    assert_eq!(question.first_twins(), [0, 0, 2, 3, 4, 4]);
    assert_eq!([0, 1, 2].map(|cell| question.slack(cell)), [5, 1, -4]);
}

#[test]
fn a_horizon_is_a_whole_number_within_the_limit() {
    let instance = Instance::new(Region::Universe(vec!["p".into()]), vec![]).unwrap();
    let fits = |horizon: Number| Question::new(&instance, &Lists::default(), &[], &horizon).is_some();
    let horizons = [0, 1, 1 << 100, (1_i128 << 100) + 1];
    assert_eq!(horizons.map(|horizon| fits(horizon.into())), [false, true, true, false]);
    assert!(!fits(Number::ratio(3, 2)));
}

#[test]
fn a_formula_counts_its_variables_literals_and_clauses_against_the_limit() {
    let mut formula = Formula::default();
    assert_eq!(formula.add_variables(limits::FORMULA_SIZE - 3), Ok(1));
    assert_eq!(formula.add([Term::Literal(1), Term::Known(false), Term::Literal(2)]), Ok(()));
    assert_eq!(formula.add([Term::Literal(1), Term::Known(true)]), Ok(()));
    assert_eq!(formula.clone().add_variables(1), Err(FormulaTooLarge));
    assert_eq!(formula.add([]), Err(FormulaTooLarge));
}

#[test]
fn slots_are_ordered_for_twice_as_many_sensors_as_there_are_slots() {
    let question = question(&[1; 9], &[(0..9).collect()], 3);
    let clauses = |rules| OrderEncoding::new(&question, rules).unwrap().formula.len();
    assert_eq!(clauses(&[Rule::Slots]) - clauses(&[]), 6 * 2);
}

#[test]
fn a_question_that_is_too_large_is_refused_before_it_is_encoded() {
    let lone = |horizon| question(&[i32::MAX], &[vec![0], vec![0], vec![0]], horizon);
    assert_eq!(OrderEncoding::size(&lone(10)), 10 * (3 + 3 + 15 + 1));
    assert_eq!(OrderEncoding::new(&lone(5_000_000), &[]).err(), Some(FormulaTooLarge));
    let empty = |horizon| OrderEncoding::new(&question(&[], &[], horizon), &[]).is_ok();
    assert_eq!([100_000_000, 100_000_001].map(empty), [true, false]);
}
